package lists

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"
)

// A workbook's number is read as its format shows it: with its unit, its per
// cent sign, its leading zeros, or as a time. Unlike a spreadsheet this never
// rounds and never groups thousands, so that the text is still the exact value.

// builtInFormats are those that workbooks name by number only. The others show
// a plain number.
var builtInFormats = map[int]string{2: "0.00", 4: "0.00", 9: "0%", 10: "0.00%", 39: "0.00", 40: "0.00"}

func builtInFormat(id int) string {
	switch {
	case id >= 18 && id <= 21 || id >= 45 && id <= 47:
		return "h:mm:ss"
	case id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58:
		return "yyyy-mm-dd"
	}
	return builtInFormats[id]
}

// numberFormat is a parsed format. Without sections it shows a plain number.
type numberFormat []nfp.Section

// styles are what a worksheet's cells refer to.
type styles struct {
	shared   []string
	formats  []numberFormat
	from1904 bool
	// uncalculated marks a workbook that a program wrote, and no spreadsheet has saved.
	uncalculated bool
}

func (s *styles) readFormats(book *excelize.File) {
	if properties := book.WorkBook.WorkbookPr; properties != nil {
		s.from1904 = properties.Date1904
	}
	if calculation := book.WorkBook.CalcPr; calculation != nil && calculation.FullCalcOnLoad != nil {
		s.uncalculated = *calculation.FullCalcOnLoad
	}
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return
	}
	codes, parsed := map[int]string{}, map[int]numberFormat{}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	for _, style := range book.Styles.CellXfs.Xf {
		id := 0
		if style.NumFmtID != nil {
			id = *style.NumFmtID
		}
		if _, known := parsed[id]; !known {
			code, own := codes[id]
			if !own {
				code = builtInFormat(id)
			}
			parsed[id] = parseFormat(code)
		}
		s.formats = append(s.formats, parsed[id])
	}
}

func parseFormat(code string) numberFormat {
	const longest = 255 // As in Excel.
	if code == "" || len(code) > 4*longest {
		return nil
	}
	parser := nfp.NumberFormatParser()
	return slices.DeleteFunc(parser.Parse(code), func(s nfp.Section) bool { return holds(s.Items, nfp.TokenTypeTextPlaceHolder) })
}

func holds(tokens []nfp.Token, types ...string) bool {
	return slices.ContainsFunc(tokens, func(t nfp.Token) bool { return slices.Contains(types, t.TType) })
}

// show returns a stored number as the style with that index shows it.
func (s *styles) show(stored string, style int) string {
	var format numberFormat
	if style >= 0 && style < len(s.formats) {
		format = s.formats[style]
	}
	if len(format) == 0 && len(stored) < 15 && !strings.ContainsAny(stored, "eE") {
		return stored
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	if err != nil || math.IsNaN(value) || math.Abs(value) > 1e30 {
		return stored
	}
	tokens := format.section(value)
	switch {
	case holds(tokens, nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes):
		return s.showTime(value, tokens)
	case holds(tokens, nfp.TokenTypeFraction, nfp.TokenTypeExponential):
		// Only the unit behind such a number matters.
		if last := tokens[len(tokens)-1]; last.TType == nfp.TokenTypeLiteral {
			return plainNumber(value) + last.TValue
		}
		return plainNumber(value)
	}
	return showNumber(value, tokens)
}

// plainNumber keeps the fifteen digits that a spreadsheet does: 1.1 is stored as 1.1000000000000001.
func plainNumber(value float64) string {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64) // It has just been formatted.
	return strconv.FormatFloat(value, 'f', -1, 64)
}

var numberTokens = []string{nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder, nfp.TokenTypeGeneral}

// section returns the part of a format that applies to a value. Those for
// negative numbers and zero count only if they show a word, such as "no": a dash
// or brackets would hide the number.
func (f numberFormat) section(value float64) []nfp.Token {
	if len(f) == 0 {
		return nil
	}
	if holds(f[0].Items, nfp.TokenTypeCondition) {
		for _, section := range f {
			if at := slices.IndexFunc(section.Items, func(t nfp.Token) bool { return t.TType == nfp.TokenTypeCondition }); at < 0 || meets(value, section.Items[at]) {
				return section.Items
			}
		}
		return nil
	}
	if value == 0 && len(f) > 2 && !holds(f[2].Items, numberTokens...) && fold(showNumber(0, f[2].Items)) != "0" {
		return f[2].Items
	}
	return f[0].Items
}

func meets(value float64, condition nfp.Token) bool {
	if len(condition.Parts) != 2 {
		return false
	}
	operator := condition.Parts[0].Token.TValue
	limit, _ := strconv.ParseFloat(condition.Parts[1].Token.TValue, 64) // A wrong one counts as 0.
	return value < limit && strings.Contains(operator, "<") || value > limit && strings.Contains(operator, ">") || value == limit && strings.Contains(operator, "=")
}

func (s *styles) showTime(days float64, tokens []nfp.Token) string {
	isDate := slices.ContainsFunc(tokens, func(t nfp.Token) bool {
		return t.TType == nfp.TokenTypeDateTimes && (strings.ContainsAny(t.TValue, "yYdD") && !strings.Contains(t.TValue, "/") || len(t.TValue) > 2 && strings.Trim(t.TValue, "mM") == "")
	})
	if !isDate && days >= 0 && days < 1e6 {
		seconds := int(math.Round(days * 86400))
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	when, err := excelize.ExcelDateToTime(min(days, 3e6), s.from1904)
	switch {
	case err != nil:
		return plainNumber(days)
	case days == math.Floor(days):
		return when.Format(time.DateOnly)
	}
	return when.Round(time.Second).Format(time.DateTime)
}

// layout is a section of a format, as far as it bears on a number's meaning.
type layout struct {
	before, after string
	// mask has the places before the decimal point: 0, # and the text among them.
	mask     []string
	decimals int
	scale    float64
	numeric  bool
}

func layoutOf(tokens []nfp.Token) layout {
	l, fractional := layout{scale: 1}, false
	for i, t := range tokens {
		more := holds(tokens[i+1:], numberTokens...)
		switch text := t.TValue; {
		case slices.Contains(numberTokens, t.TType):
			if l.numeric = true; fractional {
				l.decimals += strings.Count(text, "0")
			} else if t.TType != nfp.TokenTypeGeneral {
				l.mask = append(l.mask, strings.Split(strings.ReplaceAll(text, "?", "#"), "")...)
			}
		case t.TType == nfp.TokenTypeDecimalPoint:
			fractional = true
		case t.TType == nfp.TokenTypePercent:
			l.scale, l.after = l.scale*100, l.after+"%"
		case l.numeric && !more && l.after == "" && strings.Trim(text, ",") == "":
			l.scale /= math.Pow(1000, float64(len(text))) // Each comma behind the digits shows thousands.
		case t.TType != nfp.TokenTypeLiteral || i > 0 && tokens[i-1].TType == nfp.TokenTypeRepeatsChar:
		case !l.numeric:
			l.before += text
		case !more:
			l.after += text
		case !fractional && l.mask != nil && l.mask[0] == "0":
			l.mask = append(l.mask, "'"+text) // As in a postcode; after # it would part thousands.
		}
	}
	return l
}

func showNumber(value float64, tokens []nfp.Token) string {
	l := layoutOf(tokens)
	if !l.numeric {
		if fold(l.before) != "" {
			return l.before
		}
		return plainNumber(value)
	}
	whole, decimals, _ := strings.Cut(plainNumber(math.Abs(value*l.scale)), ".")
	shown := ""
	for _, place := range slices.Backward(l.mask) {
		switch {
		case place[0] == '\'':
			shown = place[1:] + shown
		case whole != "":
			whole, shown = whole[:len(whole)-1], whole[len(whole)-1:]+shown
		case place == "0":
			shown = "0" + shown
		}
	}
	if shown = whole + shown; value < 0 {
		shown = "-" + shown
	}
	if decimals += strings.Repeat("0", max(0, l.decimals-len(decimals))); decimals != "" {
		shown += "." + decimals
	}
	return l.before + shown + l.after
}
