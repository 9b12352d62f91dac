package lists

import (
	"errors"
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stiva-planner/stiva/engine"
)

// The cells of a worksheet are read here, not by excelize: its row reader does
// not tell the text "1.125" from the number, parses the sheet a second time for
// merged cells, and alone takes two seconds for 50,000 rows.

// tag is an XML tag with the text that follows it.
type tag struct {
	// name has no namespace, and starts with a slash for an end tag.
	name, attributes, text string
}

// markup is a part of a workbook.
type markup string

func (m markup) tags(yield func(tag) bool) {
	_, rest, _ := strings.Cut(string(m), "<")
	for rest != "" {
		var t tag
		if data, ok := strings.CutPrefix(rest, "![CDATA["); ok {
			data, rest, _ = strings.Cut(data, "]]>")
			_, rest, _ = strings.Cut(rest, "<")
			t = tag{name: "t", text: html.EscapeString(data)}
		} else {
			t.name, rest, _ = strings.Cut(rest, ">")
			t.text, rest, _ = strings.Cut(rest, "<")
			t.name = strings.TrimSuffix(t.name, "/")
			if at := strings.IndexFunc(t.name, func(r rune) bool { return r <= ' ' }); at >= 0 {
				t.name, t.attributes = t.name[:at], t.name[at:]
			}
			if prefix, local, ok := strings.Cut(t.name, ":"); ok {
				if t.name = local; strings.HasPrefix(prefix, "/") {
					t.name = "/" + local
				}
			}
		}
		if !yield(t) {
			return
		}
	}
}

func (t tag) get(attribute string) string {
	for rest := t.attributes; ; {
		name, after, _ := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); after == "" {
			return ""
		}
		var value string
		if value, rest, _ = strings.Cut(after[1:], after[:1]); strings.TrimSpace(name) == attribute {
			return value
		}
	}
}

// escaped is how a workbook spells a control character.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func plainText(text string) string {
	if text = html.UnescapeString(text); !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16) // The pattern admits only hex digits.
		return string(rune(r))
	})
}

// sharedStrings returns the texts that cells refer to by number.
func (m markup) sharedStrings() (texts []string, err error) {
	var text strings.Builder
	phonetic := false
	for t := range m.tags {
		switch t.name {
		case "si":
			if texts = append(texts, ""); len(texts) > maxCells {
				return nil, tooLong()
			}
			text.Reset()
		case "rPh", "/rPh":
			phonetic = t.name == "rPh"
		case "t":
			if !phonetic && texts != nil {
				text.WriteString(plainText(t.text))
				texts[len(texts)-1] = text.String()
			}
		}
	}
	return texts, nil
}

// worksheet is what a list needs of one.
type worksheet struct {
	collector
	hidden int
	// merged holds ranges such as A1:B2.
	merged []string
}

// worksheet reads at most so many rows that are not empty.
func (m markup) worksheet(styles *styles, most int) (sheet worksheet, err error) {
	var cells []Cell
	var inline strings.Builder
	number, column, kind, hidden, whole := 0, 0, "", false, false
	shared, style, formula := styles.shared, 0, false
	set := func(cell Cell) {
		cells = append(cells, make([]Cell, max(0, column-len(cells)))...)
		cells[column-1] = cell
	}
	for t := range m.tags {
		switch t.name {
		case "row":
			if given, err := strconv.Atoi(t.get("r")); err == nil {
				number = given - 1
			}
			flag := t.get("hidden")
			number, column, cells, hidden = number+1, 0, cells[:0], flag == "1" || flag == "true"
		case "c":
			column, kind = column+1, t.get("t")
			if letters := strings.TrimRight(t.get("r"), "0123456789"); letters != "" {
				column, err = excelize.ColumnNameToNumber(letters)
			}
			style, _ = strconv.Atoi(t.get("s")) // An absent one is 0.
			formula = false
			inline.Reset()
		case "f":
			// The formula stands in the cell until a result replaces it.
			if formula = true; column >= 1 && column <= maxColumns {
				set(Cell{Text: "=" + plainText(t.text), unsaved: true})
			}
		case "rPh":
			kind = "phonetic"
		case "v", "t":
			switch {
			case column < 1 || kind == "phonetic":
			case t.text == "" && formula && kind == "str" && column <= maxColumns:
				set(Cell{})
			// Programs that cannot calculate write 0 for every result.
			case t.text == "" || formula && t.text == "0" && styles.uncalculated:
			case column > maxColumns:
				err = engine.Refuse("", engine.Say("row %d is wider than the limit of %d columns", number, maxColumns))
			case kind == "s":
				index, wrong := strconv.Atoi(strings.TrimSpace(t.text))
				if wrong != nil || index < 0 || index >= len(shared) {
					return sheet, errors.New("a cell refers to a text that is not there")
				}
				set(Cell{Text: shared[index]})
			case kind == "b":
				set(Cell{Text: map[bool]string{false: "FALSE", true: "TRUE"}[t.text == "1" || t.text == "true"]})
			case kind == "" || kind == "n":
				set(Cell{Text: styles.show(plainText(t.text), style), Exact: true})
			default:
				inline.WriteString(plainText(t.text))
				set(Cell{Text: inline.String(), failed: kind == "e"})
			}
		case "/row":
			before := len(sheet.rows)
			if err = sheet.add(number, cells); hidden {
				sheet.hidden += len(sheet.rows) - before
			}
		case "mergeCell":
			if sheet.merged = append(sheet.merged, t.get("ref")); len(sheet.merged) > maxMerged {
				err = engine.Refuse("", engine.Say("the worksheet has more than the limit of %d merged cells", maxMerged))
			}
		case "/worksheet":
			whole = true
		}
		if err != nil || len(sheet.rows) >= most {
			return sheet, err
		}
	}
	if !whole {
		err = errors.New("a worksheet is cut off")
	}
	return sheet, err
}
