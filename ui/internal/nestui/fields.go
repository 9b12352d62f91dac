package nestui

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/nestview"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
)

func partColumns(loc locale.Locale) []grid.Column[nest.Part] {
	type part = nest.Part
	quantity := field.Optional("quantity", loc.T("Qty"), field.Count(loc).AtLeast(0).AtMost(nest.MaxPieces), func(p *part) **int { return &p.Quantity })
	quantity.Get = func(p part) string { return strconv.Itoa(p.Pieces()) }
	return []grid.Column[part]{
		{Width: 100, Field: field.Text("id", loc.T("Part"), func(p *part) *string { return &p.ID })},
		{Width: 44, Field: quantity},
		{Width: 96, Field: rotationsField(loc)},
		{Width: 62, Field: field.Flag("mirror", loc.T("May flip"), loc, func(p part) bool { return p.Mirror }, func(p *part, on bool) { p.Mirror = on })},
		{Width: 124, Field: field.Derived("size", loc.T("Size"), func(p part) string {
			if len(p.Outline) == 0 {
				return ""
			}
			return nestview.Size(p, loc)
		})},
	}
}

// rotationsField lists degrees apart by spaces, since a comma may be a decimal mark.
func rotationsField(loc locale.Locale) field.Field[nest.Part] {
	degrees := field.Plain(loc).AtLeast(-360).AtMost(360)
	return field.Field[nest.Part]{
		Key: "rotations", Title: loc.T("Rotations"), Unit: loc.T("degrees"),
		Get: func(p nest.Part) string {
			var words []string
			for _, angle := range p.Rotations {
				words = append(words, degrees.Format(angle))
			}
			return strings.Join(words, " ")
		},
		Set: func(p *nest.Part, text string) error {
			p.Rotations = nil
			if slices.Contains([]string{"any", loc.T("any angle")}, strings.ToLower(strings.TrimSpace(text))) {
				return nil
			}
			for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ;°", r) }) {
				word = strings.TrimSuffix(word, ",")
				angle, err := degrees.Parse(word, false)
				// "0,90" is far more likely two angles than nine tenths of a degree.
				if _, decimals, _ := strings.Cut(word, ","); err != nil || len(decimals) > 1 && (angle == 0 || strings.HasSuffix(decimals, "0")) {
					return errors.New(loc.T("Type angles with spaces between them, such as 0 90 180, or nothing for any angle."))
				}
				p.Rotations = append(p.Rotations, angle)
			}
			return nil
		},
	}.WithHint(loc.T("any angle"))
}

// materialFields edit all of a job but its parts.
func materialFields(loc locale.Locale) []field.Field[nest.Job] {
	type job = nest.Job
	size := field.Length(loc).AtMost(nest.MaxLength)
	length := field.Optional("sheet.length", loc.T("Length"), size, func(j *job) **float64 { return &j.Sheet.Length })
	length.Hint = func(j job) string {
		if j.Sheet.IsRoll() {
			return loc.T("endless roll")
		}
		return ""
	}
	return []field.Field[job]{
		length,
		field.Number("sheet.width", loc.T("Width"), size, func(j *job) *float64 { return &j.Sheet.Width }),
		field.Optional("sheet.count", loc.T("Available"), field.Count(loc).AtMost(nest.MaxPieces), func(j *job) **int { return &j.Sheet.Count }).WithHint("1"),
		field.Number("spacing", loc.T("Between parts"), size.AtLeast(0), func(j *job) *float64 { return &j.Spacing }),
		field.Number("margin", loc.T("From the edges"), size.AtLeast(0), func(j *job) *float64 { return &j.Margin }),
	}
}
