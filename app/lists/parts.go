package lists

import (
	"math"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
)

// The fields of a parts list, beside quantity.
const (
	partFile      Field = "file"
	partName      Field = "part"
	partRotations Field = "rotations"
	partMirror    Field = "mirror"
)

// Parts is the schema of a list of drawings to nest.
var Parts = &Schema{
	Meanings: []Meaning{
		{partFile, engine.Say("File"), Words},
		{quantity, engine.Say("Quantity"), Count},
		{partRotations, engine.Say("Rotations"), Words},
		{partMirror, engine.Say("May flip"), Flag},
		{partName, engine.Say("Part"), Words},
	},
	section: "parts",
	telling: [][]Field{{partFile}},
	usual:   []Field{partFile, quantity, partRotations, partMirror},
}

// PartEntry is a row of a parts list.
type PartEntry struct {
	Row int
	// File is the drawing as the list names it. Name is that of its part, or empty.
	File, Name string
	Quantity   int
	// Rotations are the allowed angles, or nil for any.
	Rotations []float64
	Mirror    bool
}

// Parts returns the rows of a parts list. The error lists every wrong cell.
func (l List) Parts() ([]PartEntry, []engine.Message, error) {
	r, err := newReader(l)
	if err != nil {
		return nil, l.Notes, err
	}
	if !r.has(partFile) {
		return nil, l.Notes, engine.Refuse("", engine.Say("parts are read from DXF or SVG drawings, or from a list with a column for their files"))
	}
	var entries []PartEntry
	for _, row := range r.entries([]Field{partFile}, quantity) {
		entry := PartEntry{Row: row.Number, File: r.text(row, partFile), Name: r.text(row, partName), Quantity: 1, Rotations: r.angles(row)}
		if r.isEmpty(row, partFile) {
			r.wrong(row, partFile, engine.Say("names no drawing"))
		}
		if !r.isEmpty(row, quantity) {
			entry.Quantity, _ = r.whole(row, quantity, 0)
		}
		if !r.isEmpty(row, partMirror) {
			var known bool
			if entry.Mirror, known = parseFlag(r.text(row, partMirror)); !known {
				r.wrong(row, partMirror, engine.Say("is neither yes nor no"))
			}
		}
		entries = append(entries, entry)
	}
	notes, err := r.finish()
	if err == nil && entries == nil {
		err = engine.Refuse("", engine.Say("the list has no parts below its header"))
	}
	return entries, notes, err
}

// angles reads degrees with spaces, commas, semicolons or slashes between them.
func (r *reader) angles(row Row) (angles []float64) {
	cell := r.cell(row, partRotations)
	switch word := fold(cell.Text); {
	case r.isEmpty(row, partRotations) || anyWay.has(word) || len(word) > 1 && yesWords.has(word):
		return nil
	case fixedWords.has(word) || len(word) > 1 && noWords.has(word):
		return []float64{0}
	}
	for _, word := range strings.FieldsFunc(cell.Text, func(c rune) bool { return strings.ContainsRune(",;/|°[]", c) || isBlank(c) }) {
		angle, err := strconv.ParseFloat(word, 64)
		// A spreadsheet takes 0,180 for a number, and a comma may also be the decimal mark of 22,5.
		whole, decimals, hasPoint := strings.Cut(word, ".")
		doubtful := hasPoint && (whole == "0" && angle != 0 || len(decimals) > 2) || angles != nil && angle > 0 && angle < 10 && strings.Contains(cell.Text, ","+word)
		if err != nil || doubtful || !(math.Abs(angle) <= 360) {
			r.wrong(row, partRotations, engine.Say("is not a list of angles such as 0 90 180, nor the word any"))
			return nil
		}
		angles = append(angles, angle)
	}
	return angles
}
