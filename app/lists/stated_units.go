package lists

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
)

// footRows is how many rows at a list's end may be a footnote.
const footRows = 8

// takeStatedUnits honours a row of units above or below the header, and a line
// such as "All dimensions in cm" in the title or at the foot.
func (l *List) takeStatedUnits(title []Row) {
	if len(l.Rows) > 0 && l.Schema.holdsUnits(l.Rows[0]) && l.takeUnitRow(l.Rows[0]) {
		l.Rows = l.Rows[1:]
	}
	if last := len(title) - 1; last >= 0 && l.Schema.holdsUnits(title[last]) && !slices.ContainsFunc(title[last].Cells, isLabel) {
		l.takeUnitRow(title[last])
	}
	lines := slices.Clone(title)
	for _, row := range l.Rows[max(0, len(l.Rows)-footRows):] {
		if !slices.ContainsFunc(row.Cells, startsWithDigit) {
			lines = append(lines, row)
		}
	}
	found := map[Measure][]string{}
	for _, row := range lines {
		for _, unit := range l.Schema.unitsStated(row) {
			if measure := units[unit].measure; !slices.Contains(found[measure], unit) {
				found[measure] = append(found[measure], unit)
			}
		}
	}
	// Several units of one measure are a choice that the form offers, not a statement.
	if len(found[Distance]) == 1 {
		l.Unit = found[Distance][0]
	}
	if len(found[Mass]) == 1 {
		l.WeightUnit = found[Mass][0]
	}
	if stated := strings.Trim(l.Unit+", "+l.WeightUnit, ", "); stated != "" {
		l.Notes = append(l.Notes, engine.Say("The text around the list gives its units: %s.", stated))
	}
}

func isLabel(cell Cell) bool { return strings.HasSuffix(cell.Text, ":") }

// holdsUnits is true for a row with units, and with neither numbers nor the names of sides.
func (s *Schema) holdsUnits(row Row) bool {
	found := false
	for _, cell := range row.Cells {
		if unitIn(cell.Text) != "" && cell.Text != "H" && (cell.Text != "h" || s.hasTimes()) {
			found = true
		} else if startsWithDigit(cell) || s.measureOf(s.match(cell.Text)) == Distance {
			return false
		}
	}
	return found
}

// takeUnitRow gives each column the unit in its cell, and reports whether any
// suited. A cell merged across the sides stands in the first of them only.
func (l *List) takeUnitRow(row Row) (suited bool) {
	spanning := ""
	for i := range l.Columns {
		c, text := &l.Columns[i], row.Cell(i).Text
		meaning, _ := l.Schema.Find(c.Field)
		if text != "" || meaning.Measure != Distance {
			spanning = unitIn(text)
		}
		if unit := meaning.accept(spanning); unit != "" {
			c.Unit, suited = cmp.Or(c.Unit, unit), true
		}
	}
	return suited
}

// unitsStated returns the units that a line of text gives for the list. A unit
// beside a number belongs to that number, as in "Trailer length 13.6 m".
func (s *Schema) unitsStated(row Row) (found []string) {
	var all []string
	var ends []int
	filled, headers := 0, 0
	for _, cell := range row.Cells {
		if cell.Text == "" {
			continue
		}
		all = append(all, words(cell.Text[:min(len(cell.Text), 400)])...)
		filled, ends = filled+1, append(ends, len(all)-1)
		if m := s.measureOf(s.match(cell.Text)); m == Distance && !isLabel(cell) {
			headers++
		}
	}
	// Another table's header speaks of that table.
	if headers > 1 || !aboutUnits.hasAny(all) && !imperialWords.hasAny(all) && (filled > 2 || !s.holdsUnits(row) || len(all) > 4) {
		return nil
	}
	if imperialWords.hasAny(all) && (len(all) == 1 || aboutUnits.hasAny(all)) && !slices.ContainsFunc(all, func(w string) bool { return w != "in" && unitNames[w] != "" }) {
		return []string{"in", "lb"}
	}
	numeric := func(i int) bool { return i >= 0 && i < len(all) && isDigit(all[i][0]) }
	for i, word := range all {
		unit := unitNames[word]
		switch last := slices.Contains(ends, i); {
		case unit == "" || numeric(i-1) || numeric(i+1):
		case len(word) == 1 && !last && (i == 0 || !fillers.has(all[i-1])):
		// "In" is inches in "units: in, lb", and not in "weights in lb".
		case word == "in" && !last && (unitNames[all[i+1]] != "lb" || i > 0 && strings.HasPrefix(all[i-1], "weight")):
		default:
			found = append(found, unit)
		}
	}
	return found
}
