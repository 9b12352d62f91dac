package lists

import (
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render/locale"
)

// Field is a meaning that a column can have.
type Field string

// Measure is the sort of value that a field holds.
type Measure int

// The sorts of value.
const (
	Words Measure = iota
	Flag
	Count
	Distance
	Mass
	Time
)

// Units lists the units that a column of this measure may be given.
func (m Measure) Units() []string {
	return map[Measure][]string{Distance: {"mm", "cm", "m", "in", "ft"}, Mass: {"kg", "g", "t", "lb"}, Time: {"s", "min", "h"}}[m]
}

// Meaning describes a field.
type Meaning struct {
	Field   Field
	Title   engine.Message
	Measure Measure
}

// Schema describes one sort of list.
type Schema struct {
	Meanings []Meaning
	// section is where the languages' files have its headers.
	section string
	// telling are sets of fields; such a list has all the fields of one of them.
	telling [][]Field
	// usual are the fields of an empty template.
	usual []Field
}

// Template returns the headers of an empty list, in the user's language and units.
func (s *Schema) Template(loc locale.Locale) []string {
	headers := make([]string, len(s.usual))
	for i, field := range s.usual {
		headers[i] = s.title(field, loc)
	}
	return headers
}

// title returns the header under which Stiva writes a field.
func (s *Schema) title(field Field, loc locale.Locale) string {
	meaning, _ := s.Find(field)
	switch title := loc.Message(meaning.Title); meaning.Measure {
	case Distance:
		return title + " (" + loc.LengthUnit.String() + ")"
	case Mass:
		return title + " (" + loc.WeightUnit.String() + ")"
	default:
		return title
	}
}

// Find returns the meaning of a field.
func (s *Schema) Find(field Field) (Meaning, bool) {
	if i := slices.IndexFunc(s.Meanings, func(m Meaning) bool { return m.Field == field }); i >= 0 {
		return s.Meanings[i], true
	}
	return Meaning{}, false
}
