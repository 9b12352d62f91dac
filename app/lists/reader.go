package lists

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
)

// maxFaults keeps the error for a thoroughly wrong list to a few screens.
const maxFaults = 200

// reader turns the cells of a list into values, and collects the faults of all
// rows and the notes on what it assumed.
type reader struct {
	List
	at     map[Field]int
	twins  []twin
	faults engine.Faults
	// told has the cells with a fault, by row and column. wrongs counts all
	// faults found, and unsaid those beyond the limit.
	told           map[[2]int]bool
	wrongs, unsaid int
	// asArticles is set for a list of articles, and plan for that of a plan.
	asArticles, plan bool
	// countsPallets is true if the quantity's header says so.
	countsPallets bool
	unknown       []unknownArticle
	// lastArticle is that of the row with the number lastRow.
	lastRow     int
	lastArticle *Article
	// unitBeside marks the columns whose right neighbour holds their unit.
	unitBeside []bool
	// byColumn and overall are the decimal marks that the list's numbers show.
	byColumn []marks
	overall  marks
	remarks  []*remark
	// usualWeightUnit is that of weights without one; unitlessWeights tells that there were some.
	usualWeightUnit string
	unitlessWeights bool
}

// remark is a note that holds for some rows.
type remark struct {
	message engine.Message
	key     string
	rows    []int
}

// newReader refuses a list in which two columns stand for one field and may
// disagree. It treats the ignored fields as columns that are not used.
func newReader(list List, ignored ...Field) (*reader, error) {
	r := &reader{
		List: list, at: map[Field]int{}, told: map[[2]int]bool{}, plan: list.isPlan(), lastRow: -1,
		byColumn: make([]marks, len(list.Columns)), unitBeside: make([]bool, len(list.Columns)),
	}
	r.Notes, r.Columns = slices.Clone(list.Notes), slices.Clone(list.Columns)
	var unused []string
	for i, c := range list.Columns {
		if i > 0 && (c.Header == "" || c.Field == lengthUnit || c.Field == weightUnit || c.yielded == lengthUnit) {
			r.unitBeside[i-1] = true
		}
		meaning, used := list.Schema.Find(c.Field)
		if slices.Contains(ignored, c.Field) {
			r.Columns[i].Field, used = "", false
		}
		first, twice := r.at[c.Field]
		switch {
		case !used && c.Header != "":
			unused = append(unused, c.Header)
		case twice && !list.areTwins(first, i):
			r.faults.Add("", engine.Say("columns %s and %s could both be the %s: rename one, or say which to use",
				r.name(first), r.name(i), string(c.Field)))
		case used && (!twice || isBetterUnit(c.Unit, list.Columns[first].Unit)):
			r.at[c.Field] = i
		}
		if used {
			r.seeMarks(i, meaning)
		}
	}
	for i, c := range r.Columns {
		if first, used := r.at[c.Field]; used && first != i {
			r.twins = append(r.twins, twin{i, first})
		}
	}
	if at, ok := r.at[quantity]; ok {
		r.countsPallets = palletWords.hasAny(words(r.Columns[at].Header))
	}
	if len(unused) > 0 {
		r.note(engine.Say("Columns not used: %s.", strings.Join(unused, ", ")))
	}
	r.fillFromTwins()
	return r, r.faults.Err()
}

func (r *reader) seeMarks(column int, meaning Meaning) {
	if meaning.Measure == Words || meaning.Measure == Flag {
		return
	}
	for _, row := range r.Rows {
		if cell := row.Cell(column); strings.ContainsAny(cell.Text, ".,") {
			for _, part := range splitSize(cell) {
				if n, ok := parseNumber(part); ok {
					r.byColumn[column].see(n)
					r.overall.see(n)
				}
			}
		}
	}
}

func (r *reader) has(field Field) bool {
	_, ok := r.at[field]
	return ok
}

func (r *reader) cell(row Row, field Field) Cell {
	if column, ok := r.at[field]; ok {
		return row.Cell(column)
	}
	return Cell{}
}

func (r *reader) text(row Row, field Field) string { return r.cell(row, field).Text }

func (r *reader) isEmpty(row Row, field Field) bool { return saysNothing(r.text(row, field)) }

// saysNothing is true for a cell without a value, also when it says so with a dash.
func saysNothing(text string) bool {
	switch text {
	case "", "-", "–", "—", "/", "n/a", "N/A":
		return true
	}
	return false
}

func (r *reader) name(column int) string {
	if column >= len(r.Columns) || r.Columns[column].Header == "" {
		return letter(column)
	}
	return fmt.Sprintf("%s (%s)", letter(column), excerpt(r.Columns[column].Header))
}

func excerpt(text string) string {
	const most = 50
	if runes := []rune(text[:min(len(text), 4*most+1)]); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func (r *reader) note(m engine.Message) { r.Notes = append(r.Notes, m) }

// remark notes something about a row. Equal remarks become one note.
func (r *reader) remark(row Row, m engine.Message) {
	key := m.String()
	i := slices.IndexFunc(r.remarks, func(old *remark) bool { return old.key == key })
	if i < 0 {
		i, r.remarks = len(r.remarks), append(r.remarks, &remark{message: m, key: key})
	}
	if rows := r.remarks[i].rows; len(rows) == 0 || rows[len(rows)-1] != row.Number {
		r.remarks[i].rows = append(r.remarks[i].rows, row.Number)
	}
}

// finish returns the notes, and the faults if there are any.
func (r *reader) finish() ([]engine.Message, error) {
	const named = 12
	for _, remark := range r.remarks {
		rows := strings.ReplaceAll(strings.Trim(fmt.Sprint(remark.rows[:min(named, len(remark.rows))]), "[]"), " ", ", ")
		switch count := len(remark.rows); {
		case count == 1:
			r.note(engine.Say("Row %s: %s.", rows, remark.message))
		case count <= named:
			r.note(engine.Say("Rows %s: %s.", rows, remark.message))
		default:
			r.note(engine.Say("Rows %s and %d more: %s.", rows, count-named, remark.message))
		}
	}
	r.offerToLeaveOut()
	r.reportUnknown()
	r.sortFaults()
	if r.unsaid > 0 {
		r.faults.Add("", engine.Say("and %d more wrong cells", r.unsaid))
	}
	return r.Notes, r.faults.Err()
}

// settle returns the value of n. A spelling such as 1.250 goes by the decimal
// mark of its column, else of the list, else by the one reading that makes sense.
func (r *reader) settle(row Row, field Field, n number, sensible func(float64) bool) (float64, bool) {
	if !n.doubtful {
		return n.value, true
	}
	small, large := n.value, math.Round(n.value*1000)
	mark := cmp.Or(r.byColumn[r.at[field]].decimal(), r.overall.decimal())
	onlySmall, onlyLarge := sensible(small) && !sensible(large), sensible(large) && !sensible(small)
	switch {
	case mark == n.mark && !onlyLarge:
		return small, true
	case mark != 0 && mark != n.mark && !onlySmall:
		return large, true
	case mark == 0 && onlySmall:
		r.remark(row, engine.Say("%q was read as the decimal mark, as nothing else makes sense", string(n.mark)))
		return small, true
	case mark == 0 && onlyLarge:
		r.remark(row, engine.Say("%q was read as a thousands mark, as nothing else makes sense", string(n.mark)))
		return large, true
	}
	r.wrong(row, field, engine.Say("can mean %v or %v: write it without a thousands mark, or with fewer decimals", small, large))
	return 0, false
}

// whole reads a whole number from least to a billion.
func (r *reader) whole(row Row, field Field, least int) (int, bool) {
	const most = 1_000_000_000
	n, ok := parseNumber(r.cell(row, field))
	if !ok || !isCountSuffix(n.suffix) {
		r.wrong(row, field, engine.Say("is not a number"))
		return 0, false
	}
	value, ok := r.settle(row, field, n, isWhole)
	switch {
	case !ok:
	case !isWhole(value):
		r.wrong(row, field, engine.Say("is not a whole number"))
	case value < float64(least) || value > most:
		r.wrong(row, field, engine.Say("must be from %d to %d", least, most))
	default:
		return int(math.Round(value)), true
	}
	return 0, false
}

// unitOf is statedUnit that reports a unit which is unknown, or of another measure.
func (r *reader) unitOf(row Row, field Field, n number, measure Measure) (string, bool) {
	unit, ok := r.statedUnit(row, field, n, measure)
	if !ok {
		r.wrong(row, field, engine.Say("is not a number with a known unit (%s)", strings.Join(measure.Units(), ", ")))
	}
	return unit, ok
}

// statedUnit returns the unit of a number: its own, its row's, its column's, or none.
func (r *reader) statedUnit(row Row, field Field, n number, measure Measure) (string, bool) {
	if n.suffix != "" {
		if unit := unitNames[n.suffix]; units[unit].measure == measure {
			return unit, true
		}
		return "", false
	}
	column, beside := r.at[field], ""
	if r.unitBeside[column] {
		beside = row.Cell(column + 1).Text
	}
	for _, text := range []string{beside, r.text(row, lengthUnit), r.text(row, weightUnit)} {
		if text == "" {
			continue
		}
		if unit := unitIn(text); units[unit].measure == measure {
			return unit, true
		}
	}
	return Meaning{Measure: measure}.accept(r.Columns[column].Unit), true
}
