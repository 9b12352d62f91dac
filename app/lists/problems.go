package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
)

// Problem is a fault of a list at a place where the user can mend it.
type Problem struct {
	// Row is the row's number, or 0 for a whole column. Column counts from 0.
	Row, Column int
	// Cause continues a sentence that starts with the cell's value, or with the column.
	Cause engine.Message
	// Unknown marks an article that the catalogue lacks.
	Unknown bool
}

// located travels in a fault's message, where it prints as its text.
type located struct {
	text     string
	problems []Problem
}

func (l located) String() string { return l.text }

func problemsOf(fault engine.Fault) []Problem {
	for _, arg := range fault.Message.Args {
		if l, ok := arg.(located); ok {
			return l.problems
		}
	}
	return nil
}

// Problems parts the error of reading a list into the faults that have a place
// in it, and an error with the others, which may be nil.
func Problems(err error) (placed []Problem, rest error) {
	faults, ok := errors.AsType[engine.Faults](err)
	if !ok {
		return nil, err
	}
	var others engine.Faults
	for _, fault := range faults {
		if problems := problemsOf(fault); problems != nil {
			placed = append(placed, problems...)
		} else {
			others = append(others, fault)
		}
	}
	return placed, others.Err()
}

// Mend replaces the text of a cell, by the number of its row. Copies of the
// list keep the old one.
func (l *List) Mend(row, column int, text string) {
	if at := l.Index(row); at >= 0 && column >= 0 && column < maxColumns {
		l.Rows = slices.Clone(l.Rows)
		l.Rows[at] = l.Rows[at].with(column, Cell{Text: tidy(text)})
	}
}

// LeaveOut removes the row of that number. Copies of the list keep it.
func (l *List) LeaveOut(row int) {
	if at := l.Index(row); at >= 0 {
		l.Rows = slices.Delete(slices.Clone(l.Rows), at, at+1)
	}
}

// Index returns the place in Rows of the row with that number, or -1.
func (l List) Index(row int) int {
	return slices.IndexFunc(l.Rows, func(r Row) bool { return r.Number == row })
}

// with returns a copy of the row with another cell.
func (r Row) with(column int, cell Cell) Row {
	cells := make([]Cell, max(len(r.Cells), column+1))
	copy(cells, r.Cells)
	for cells[column] = cell; len(cells) > 0 && cells[len(cells)-1].Text == ""; {
		cells = cells[:len(cells)-1]
	}
	r.Cells = cells
	return r
}

// wrong reports the cell of a field, with its row, column and value.
func (r *reader) wrong(row Row, field Field, cause engine.Message) {
	r.wrongAt(row, r.at[field], cause)
}

// wrongAt tells only the first fault of a cell, from which the others follow.
func (r *reader) wrongAt(row Row, column int, cause engine.Message) {
	r.wrongs++
	if r.told[[2]int{row.Number, column}] {
		return
	}
	r.told[[2]int{row.Number, column}] = true
	if len(r.faults) >= maxFaults {
		r.unsaid++
		return
	}
	place := located{r.name(column), []Problem{{Row: row.Number, Column: column, Cause: cause}}}
	r.faults.Add("", engine.Say("row %d, column %s: %q %s", row.Number, place, excerpt(row.Cell(column).Text), cause))
}

// wrongColumn reports a whole column, and the ways out.
func (r *reader) wrongColumn(column int, cause engine.Message, likely string) {
	header := cmp.Or(r.Columns[column].Header, letter(column))
	r.faults.Add("", engine.Say("column %s %s: say what it means with --column %q, or leave it out with --column %q",
		located{r.name(column), []Problem{{Column: column, Cause: cause}}}, cause, header+"="+likely, header+"="))
}

// sortFaults puts those of cells in the order of their rows, before all others.
func (r *reader) sortFaults() {
	row := func(f engine.Fault) int {
		if problems := problemsOf(f); len(problems) > 0 && problems[0].Row > 0 && !problems[0].Unknown {
			return problems[0].Row
		}
		return 1 << 30
	}
	slices.SortStableFunc(r.faults, func(a, b engine.Fault) int { return row(a) - row(b) })
}

// offerToLeaveOut names the way around a column of rules whose values are not understood.
func (r *reader) offerToLeaveOut() {
	wrong := map[int]bool{}
	for cell := range r.told {
		wrong[cell[1]] = true
	}
	for column, c := range r.Columns {
		if wrong[column] && slices.Contains(ruleFields, c.Field) {
			r.wrongColumn(column, engine.Say("has values that are not understood"), "FIELD")
		}
	}
}

// doubtColumns stops at an unknown column that looks like a rule, or like the
// count that the list otherwise lacks: without it the job would be another.
func (r *reader) doubtColumns(rows []Row, counts bool) {
	for column, c := range r.Columns {
		if c.Field != "" || !c.unknown {
			continue
		}
		header := words(camelHump.ReplaceAllString(excerpt(c.Header), "$1 $2"))
		filled := slices.ContainsFunc(rows, func(row Row) bool { return !saysNothing(row.Cell(column).Text) })
		switch {
		case !filled || r.plan && r.has(onPallet): // A plan numbers the layers of its pallets.
		case likeRule.occursIn(header):
			r.wrongColumn(column, engine.Say("looks like a rule, and is not understood"), "FIELD")
		case counts && !r.has(quantity) && c.Unit == "" && looksLikeCount(header, rows, column):
			r.wrongColumn(column, engine.Say("may be the quantity, which the list otherwise lacks"), string(quantity))
		}
	}
}

// looksLikeCount is true for small whole numbers, unless they are all 1 or
// number the rows, or their header says that they are something else.
func looksLikeCount(header []string, rows []Row, column int) bool {
	const most = 9999
	named := likeCount.occursIn(header) || piecesWords.hasAny(header)
	isIdentifier := numberWords.hasAny(header) && len(without(header, numberWords)) > 0
	if !named && (otherWords.hasAny(header) || otherWords.has(strings.Join(header, "")) || isIdentifier) {
		return false
	}
	counts, others, ones, running := 0, 0, 0, 0
	for i, row := range rows {
		cell := row.Cell(column)
		n, ok := parseNumber(cell)
		switch isCount := ok && (n.doubtful || isWhole(n.value)) && n.value >= 0 && isCountSuffix(n.suffix); {
		case saysNothing(cell.Text):
		case !isCount || !named && (n.value > most || len(cell.Text) > 1 && cell.Text[0] == '0'):
			others++
		default:
			counts++
		}
		if cell.Text == "1" {
			ones++
		}
		if cell.Text == strconv.Itoa(i+1) {
			running++
		}
	}
	numbersRows := running == len(rows) && !named && (column == 0 || len(rows) > 3)
	return counts > others && ones < counts && !numbersRows
}

// reportUnknown lists the articles that the catalogue lacks, each once.
func (r *reader) reportUnknown() {
	var place located
	var names []string
	seen := map[string]bool{}
	for _, u := range r.unknown {
		if !seen[caseless(u.text)] {
			seen[caseless(u.text)], names = true, append(names, fmt.Sprintf("%q (%d)", excerpt(u.text), u.Row))
		}
		place.problems = append(place.problems, u.Problem)
	}
	if len(names) > maxFaults {
		names = append(names[:maxFaults], "…")
	}
	if place.text = strings.Join(names, ", "); names != nil {
		r.faults.Add("", engine.Say("articles without sizes that are not in the catalogue (%d), each with its first row: %s", len(seen), place))
	}
}
