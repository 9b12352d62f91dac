package lists

import (
	"archive/zip"
	"bytes"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// workbookOf returns a workbook with a cover, a hidden old list, and these rows
// with these merged ranges on the sheet Cargo.
func workbookOf(rows [][]any, merged ...string) []byte {
	book := excelize.NewFile()
	must(0, book.SetSheetRow("Sheet1", "A1", &[]any{"Customer", "Order", "Weight"}))
	must(book.NewSheet("Old"))
	must(0, book.SetSheetRow("Old", "A1", &[]any{"Order", "Stop", "Goods", "Qty", "L", "W", "H", "Weight", "Stackable", "Priority"}))
	must(0, book.SetSheetRow("Old", "A2", &[]any{"Z", 1, "", 1, 10, 10, 10}))
	must(0, book.SetSheetVisible("Old", false))
	must(book.NewSheet("Cargo"))
	for i, row := range rows {
		must(0, book.SetSheetRow("Cargo", "B"+strconv.Itoa(i+2), &row))
	}
	for _, cells := range merged {
		from, to, _ := strings.Cut(cells, ":")
		must(0, book.MergeCell("Cargo", from, to))
	}
	return must(book.WriteToBuffer()).Bytes()
}

var mergedRows = [][]any{
	{"Load list"},
	{"Order", "Stop", "Qty", "Size (m)", nil, nil, "Weight", "Stackable"},
	{nil, nil, nil, "L", "W", "H"},
	{4711, 2, 3, 1.2, 0.8, 1.125, "1.250", false},
	{nil, nil, 1, "1,2", 1, 0.9, 1.125, true},
}

func TestWorkbookWithMergedCells(t *testing.T) {
	got, notes, err := read(workbookOf(mergedRows, "B2:I2", "B3:B4", "E3:G3", "B5:B6", "C5:C6"))
	want := "4711@2 3x 1200/800/1125 1250kg top\n4711@2 1x 1200/1000/900 1.125kg"
	if err != nil || got != want || !strings.Contains(notes, "were not read: Old") || strings.Contains(notes, "row above") {
		t.Errorf("got\n%s\nwith notes %s and error %v", got, notes, err)
	}
	if _, _, err := read(workbookOf(mergedRows, "H5:H6")); err == nil || !strings.Contains(err.Error(), "row 6, column H") {
		t.Errorf("a weight for two rows gave %v", err)
	}
}

func TestWorkbookByName(t *testing.T) {
	data := workbookOf(mergedRows)
	if list, err := Read(data, "Old", Cargo); err != nil || len(list.Rows) != 1 {
		t.Errorf("got %+v, %v", list, err)
	}
	if _, err := Read(data, "New", Cargo); err == nil || !strings.Contains(err.Error(), "Sheet1, Old, Cargo") {
		t.Errorf("got %v", err)
	}
}

func TestDamagedAndOversizedWorkbooks(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/sharedStrings.xml", UncompressedSize64: 1 << 40}))
	must(0, archive.Close())
	sound := workbookOf(mergedRows)
	for want, data := range map[string][]byte{"limit of 256 MB": bomb.Bytes(), "not a readable XLSX": sound[:len(sound)/2]} {
		if _, _, err := read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v lacks %q", err, want)
		}
	}
}

func BenchmarkWorkbook50000Rows(b *testing.B) {
	var rows [][]any
	for line := range strings.Lines(longList(50_000)) {
		var row []any
		for text := range strings.SplitSeq(strings.TrimSpace(line), ";") {
			if number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil {
				row = append(row, number)
			} else {
				row = append(row, text)
			}
		}
		rows = append(rows, row)
	}
	data := workbookOf(rows, "B1:J1")
	for b.Loop() {
		if _, _, err := must(Read(data, "", Cargo)).Orders(nil); err != nil {
			b.Fatal(err)
		}
	}
}

const inlineSheet = `<x:worksheet><x:row><x:c t="inlineStr"><x:is><x:r><x:t>a &amp;</x:t></x:r><x:t><![CDATA[<b>]]></x:t></x:is></x:c><x:c s="1"/>` +
	`<x:c t='s'><x:f>A1</x:f><x:v>0</x:v></x:c></x:row><x:row r="5" hidden="1"><x:c r="B5"><x:v>1.125</x:v></x:c></x:row></x:worksheet>`

func TestWorksheetsOfOtherPrograms(t *testing.T) {
	shared := must(markup(`<sst><si><t>one_x000A_</t><r><t>two</t></r><rPh><t>ni</t></rPh></si></sst>`).sharedStrings())
	sheet, err := markup(inlineSheet).worksheet(&styles{shared: shared}, 10)
	want := []Row{{1, []Cell{{Text: "a &<b>"}, {}, {Text: "one\ntwo"}}}, {5, []Cell{{}, {Text: "1.125", Exact: true}}}}
	if err != nil || !reflect.DeepEqual(sheet.rows, want) || sheet.hidden != 1 {
		t.Errorf("got %+v, %v", sheet, err)
	}
	if _, err := markup(inlineSheet[:200]).worksheet(&styles{shared: shared}, 10); err == nil {
		t.Error("half a worksheet was accepted")
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(inlineSheet + `<mergeCell ref="A1:A5"/><si><t>x</t></si>`)
	f.Fuzz(func(t *testing.T, text string) {
		shared, _ := markup(text).sharedStrings()
		sheet, err := markup(text).worksheet(&styles{shared: shared}, maxRows)
		if err != nil || sheet.fillMerged() != nil {
			return
		}
		for _, row := range sheet.rows {
			if len(row.Cells) == 0 || len(row.Cells) > maxColumns {
				t.Fatalf("kept %+v", row)
			}
		}
	})
}
