package lists

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"path"
	"slices"
	"sort"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stiva-planner/stiva/app/internal/textfile"
	"github.com/stiva-planner/stiva/engine"
)

// The limits of a workbook.
const (
	maxUnpacked = 256 << 20
	maxParts    = 10_000
	maxMerged   = 200_000
)

// workbook is an open XLSX file.
type workbook struct {
	*excelize.File
	// parts maps each worksheet's name to its XML.
	parts map[string]markup
	styles
}

func readWorkbook(data []byte, schemas []*Schema, worksheet string) (list List, err error) {
	damaged := func(cause any) error {
		return engine.Refuse("", engine.Say("this is not a readable XLSX workbook (%v)", cause))
	}
	// The library trusts the indices in a file, and a damaged one makes it panic.
	defer func() {
		if cause := recover(); cause != nil {
			list, err = List{}, damaged(cause)
		} else if _, refused := errors.AsType[engine.Faults](err); err != nil && !refused {
			list, err = List{}, damaged(err)
		}
	}()
	book, err := openWorkbook(data)
	if err != nil {
		return List{}, err
	}
	defer book.Close() //nolint:errcheck // Nothing was written.
	names := book.GetSheetList()
	var notes []engine.Message
	if worksheet == "" {
		if worksheet, notes, err = book.choose(schemas); err != nil {
			return List{}, err
		}
	} else if !slices.Contains(names, worksheet) {
		return List{}, engine.Refuse("worksheet", engine.Say("there is no worksheet %q: choose one of %s", worksheet, strings.Join(names, ", ")))
	}
	sheet, err := book.parts[worksheet].worksheet(&book.styles, maxRows+1)
	if err == nil {
		err = sheet.fillMerged()
	}
	if sheet.hidden > 0 {
		notes = append(notes, engine.Say("Hidden or filtered rows were read too: %d.", sheet.hidden))
	}
	list = understand(sheet.rows, schemas)
	list.Worksheet, list.Worksheets, list.Notes = worksheet, names, append(notes, list.Notes...)
	return list, err
}

func openWorkbook(data []byte) (workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return workbook{}, err
	}
	// The zip reader fails on a part that is larger than it says.
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, maxUnpacked+1)
	}
	if unpacked > maxUnpacked || len(archive.File) > maxParts {
		return workbook{}, engine.Refuse("", engine.Say("the workbook unpacks to more than the limit of %d MB or %d parts", maxUnpacked>>20, maxParts))
	}
	file, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return workbook{}, err
	}
	book := workbook{File: file, parts: map[string]markup{}}
	book.readFormats(file)
	err = book.findParts()
	return book, err
}

// findParts follows the workbook's links to its worksheets and shared strings.
func (b *workbook) findParts() (err error) {
	const folder = "xl"
	targets := map[string]string{}
	for link := range b.part(folder + "/_rels/workbook.xml.rels").tags {
		target := link.get("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		if targets[link.get("Id")] = target; strings.HasSuffix(link.get("Type"), "/sharedStrings") && b.shared == nil && err == nil {
			b.shared, err = b.part(target).sharedStrings()
		}
	}
	byTarget := map[string]markup{}
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		target := targets[sheet.ID]
		if _, read := byTarget[target]; !read {
			byTarget[target] = b.part(target)
			b.parts[sheet.Name] = byTarget[target]
		}
	}
	return err
}

func (b *workbook) part(name string) markup {
	name = strings.TrimPrefix(name, "/")
	stored, ok := b.Pkg.Load(name)
	if !ok && strings.EqualFold(name, "xl/sharedStrings.xml") {
		stored, _ = b.Pkg.Load("xl/sharedStrings.xml") // The library corrects this name's case.
	}
	data, _ := stored.([]byte)
	text, _ := textfile.Decode(data)
	return markup(text)
}

// choose returns the worksheet that is a list of this sort: visible before
// hidden, with rows before without, and then by how many fields it names.
func (b *workbook) choose(schemas []*Schema) (string, []engine.Message, error) {
	names := b.GetSheetList()
	if len(names) == 0 {
		return "", nil, errors.New("it has no worksheet")
	}
	if len(names) == 1 {
		return names[0], nil, nil
	}
	best, bestScore := names[0], -1
	var lists []string
	for _, name := range names {
		sheet, err := b.parts[name].worksheet(&b.styles, headerSearchRows+2)
		if err != nil {
			continue // A chart is a sheet without rows.
		}
		list := understand(sheet.rows, schemas)
		score := list.Recognised()
		if list.describes() && len(list.Rows) > 0 {
			lists, score = append(lists, name), score+100
			if visible, _ := b.GetSheetVisible(name); visible {
				score += 100
			}
		}
		if score > bestScore {
			best, bestScore = name, score
		}
	}
	notes := []engine.Message{engine.Say("The worksheet %q was read.", best)}
	if lists = slices.DeleteFunc(lists, func(name string) bool { return name == best }); len(lists) > 0 {
		notes = append(notes, engine.Say("These worksheets hold lists too, and were not read: %s.", strings.Join(lists, ", ")))
	}
	return best, notes, nil
}

// fillMerged repeats a merged cell's value in the rows below its first.
func (w worksheet) fillMerged() error {
	rows, filled := w.rows, 0
	for _, merged := range w.merged {
		start, end, _ := strings.Cut(merged, ":")
		column, top, errTop := excelize.CellNameToCoordinates(start)
		_, bottom, errBottom := excelize.CellNameToCoordinates(cmp.Or(end, start))
		if err := errors.Join(errTop, errBottom); err != nil {
			return err
		}
		first := sort.Search(len(rows), func(i int) bool { return rows[i].Number >= top })
		if first == len(rows) || rows[first].Number != top || rows[first].Cell(column-1).Text == "" {
			continue
		}
		value := rows[first].Cells[column-1]
		value.repeated = true
		for i := first + 1; i < len(rows) && rows[i].Number <= bottom; i++ {
			if filled += 1 + max(0, column-len(rows[i].Cells)); filled > maxCells {
				return tooLong()
			}
			rows[i].Cells = append(rows[i].Cells, make([]Cell, max(0, column-len(rows[i].Cells)))...)
			rows[i].Cells[column-1] = value
		}
	}
	return nil
}
