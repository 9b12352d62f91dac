package grid

import (
	"encoding/csv"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/ui/internal/field"
)

func (g *Grid[T]) changed(touched []int) {
	g.followCount()
	g.anchor, g.cursor = g.clamp(g.anchor), g.clamp(g.cursor)
	if g.OnChanged != nil {
		g.OnChanged(touched)
	}
	g.chooseColumns(true)
	g.reveal()
	g.announce()
}

func (g *Grid[T]) text(at position) string {
	if at.row >= len(g.rows) {
		return ""
	}
	return g.rows[at.row].Text(g.columns[at.column].Field)
}

// put types into a cell, and reports whether that changed anything. Text equal
// to what is shown is no change, since showing may have rounded the value.
func (g *Grid[T]) put(at position, text string) bool {
	if at.row >= len(g.rows) {
		if text == "" || g.NewRow == nil {
			return false
		}
		g.rows = append(g.rows, field.Entered[T]{Value: g.NewRow(g.rows)})
	} else if _, refused := g.rows[at.row].Typed[g.columns[at.column].Key]; text == g.text(at) && !refused {
		return false
	}
	g.rows[at.row] = g.rows[at.row].With(g.columns[at.column].Field, text)
	return true
}

func (g *Grid[T]) enter(at position, text string) {
	if g.put(at, text) {
		g.changed([]int{at.row})
	}
}

// fill types into every selected cell of the existing rows.
func (g *Grid[T]) fill(text func(column int) string) {
	var touched []int
	first, last := g.block()
	for _, row := range g.Selected() {
		changed := false
		for column := first.column; column <= last.column; column++ {
			changed = g.put(position{row, column}, text(column)) || changed
		}
		if changed {
			touched = append(touched, row)
		}
	}
	if touched != nil {
		g.changed(touched)
	}
}

// Insert adds rows before the row at, and selects the first.
func (g *Grid[T]) Insert(at int, values ...T) {
	g.editor.Commit()
	g.insert(at, Restore(values, nil, ""))
}

func (g *Grid[T]) insert(at int, rows []field.Entered[T]) {
	g.rows = slices.Insert(g.rows, at, rows...)
	touched := make([]int, len(rows))
	for i := range touched {
		touched[i] = at + i
	}
	g.cursor.row, g.selected = at, true
	g.anchor = g.cursor
	g.changed(touched)
}

// Add adds a new row below the selection, or at the end.
func (g *Grid[T]) Add() {
	g.editor.Commit()
	if g.NewRow != nil {
		at := g.Below()
		g.Insert(at, g.NewRow(g.rows[:at]))
		g.focus(g.body)
	}
}

// Below returns the row below the selection, or the number of rows.
func (g *Grid[T]) Below() int {
	if rows := g.Selected(); rows != nil {
		return rows[len(rows)-1] + 1
	}
	return len(g.rows)
}

// Duplicate adds a copy of the selected rows below them.
func (g *Grid[T]) Duplicate() {
	g.editor.Commit()
	if rows := g.Selected(); rows != nil && g.NewRow != nil {
		copies := make([]field.Entered[T], len(rows))
		for i, row := range rows {
			copies[i] = g.rows[row]
		}
		g.insert(g.Below(), copies)
	}
}

// Delete removes the selected rows.
func (g *Grid[T]) Delete() {
	g.editor.Commit()
	if rows := g.Selected(); rows != nil {
		kept := g.rows[:0]
		for i, row := range g.rows {
			if _, selected := slices.BinarySearch(rows, i); !selected {
				kept = append(kept, row)
			}
		}
		g.rows = kept
		g.cursor.row = rows[0]
		g.anchor = g.cursor
		g.changed(nil)
	}
}

// Copy puts the selected block on the clipboard, as spreadsheets read it.
func (g *Grid[T]) Copy() {
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	first, last := g.block()
	var record []string
	for _, row := range g.Selected() {
		record = record[:0]
		for column := first.column; column <= last.column; column++ {
			record = append(record, g.copied(position{row, column}))
		}
		_ = writer.Write(record) // A strings.Builder cannot fail.
	}
	writer.Flush()
	fyne.CurrentApp().Clipboard().SetContent(text.String())
}

// formulaStarts are the characters that make a spreadsheet run pasted text.
const formulaStarts = "=+-@"

// copied is a cell's text, with an apostrophe before words that look like a formula.
func (g *Grid[T]) copied(at position) string {
	text := g.text(at)
	_, refused := g.rows[at.row].Typed[g.columns[at.column].Key]
	if (refused || g.columns[at.column].Style == field.Words) && strings.IndexAny(text, formulaStarts) == 0 {
		return "'" + text
	}
	return text
}

func pasted(text string) string {
	if rest, quoted := strings.CutPrefix(text, "'"); quoted && strings.IndexAny(rest, formulaStarts) == 0 {
		return rest
	}
	return strings.TrimSpace(text)
}

// Paste lays the clipboard's block down from the selection's corner, or below
// the last row, and adds rows as needed. A single value fills the selection.
func (g *Grid[T]) Paste() {
	g.editor.Commit()
	text := fyne.CurrentApp().Clipboard().Content()
	records := split(text)
	if len(records) == 0 || g.OnPaste != nil && g.OnPaste(text) {
		return
	}
	corner, _ := g.block()
	if !g.selected {
		corner = position{row: len(g.rows)}
	}
	if len(records) == 1 && len(records[0]) == 1 && corner.row < len(g.rows) {
		g.fill(func(int) string { return pasted(records[0][0]) })
		return
	}
	var touched []int
	for _, record := range records {
		row := g.rowAt(g.lineOf(corner.row) + len(touched))
		if g.lay(position{row, corner.column}, record); row < len(g.rows) {
			touched = append(touched, row)
		}
	}
	if touched != nil {
		g.anchor, g.selected = position{touched[len(touched)-1], corner.column + len(records[0]) - 1}, true
		g.cursor = corner
		g.changed(touched)
	}
}

// lay types a record into a row. Cells beyond the last column join that
// column's text, where they show as wrong and are not lost in silence.
func (g *Grid[T]) lay(at position, record []string) {
	if last := len(g.columns) - 1 - at.column; len(record) > last+1 {
		record = append(record[:last:last], strings.Join(record[last:], " "))
	}
	added := at.row >= len(g.rows)
	for i, text := range record {
		cell, text := position{at.row, at.column + i}, pasted(text)
		switch {
		case added && text == "": // A new row keeps its defaults.
		case added && at.row < len(g.rows):
			g.rows[at.row] = g.rows[at.row].With(g.columns[cell.column].Field, text)
		default:
			g.put(cell, text)
		}
	}
}

// split reads tab-separated text. Spreadsheets quote a cell that holds a line
// break, but not always one that merely holds a quote.
func split(text string) [][]string {
	text = strings.TrimPrefix(text, "\ufeff")
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = '\t', -1
	lines := strings.Split(strings.TrimRight(strings.ReplaceAll(text, "\r\n", "\n"), "\n"), "\n")
	// The reader drops empty lines, which in a single column are empty cells.
	if strings.Contains(text, `"`) {
		if records, err := reader.ReadAll(); err == nil {
			return records
		}
	}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	records := make([][]string, len(lines))
	for i, line := range lines {
		records[i] = strings.Split(line, "\t")
	}
	return records
}
