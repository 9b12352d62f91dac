package stripui

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/internal/notation"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
)

func widths(loc locale.Locale) field.Quantity  { return field.Count(loc).AtMost(strip.MaxWidth) }
func amounts(loc locale.Locale) field.Quantity { return field.Count(loc).AtMost(strip.MaxAmount) }

func jobFields(loc locale.Locale) []field.Field[strip.Job] {
	return []field.Field[strip.Job]{
		field.Number("width", loc.T("Processors, or width"), widths(loc), func(j *strip.Job) *int { return &j.Width }),
		field.Optional("capacity", loc.T("Shared capacity"), amounts(loc).AtLeast(0), func(j *strip.Job) **int { return &j.Capacity }).WithHint(loc.T("no limit")),
	}
}

func taskColumns(loc locale.Locale) []grid.Column[strip.Task] {
	return []grid.Column[strip.Task]{
		{Width: 110, Field: field.Text("id", loc.T("Task"), func(t *strip.Task) *string { return &t.ID })},
		{Width: 58, Field: field.Number("effort", loc.T("Effort"), amounts(loc), func(t *strip.Task) *int { return &t.Effort })},
		{Width: 42, Field: field.Optional("min_width", loc.T("Min."), widths(loc), func(t *strip.Task) **int { return &t.MinWidth })},
		{Width: 42, Field: field.Optional("max_width", loc.T("Max."), widths(loc), func(t *strip.Task) **int { return &t.MaxWidth })},
		{Width: 54, Field: serialField(loc)},
		{Width: 100, Field: shapesField(loc)},
		{Width: 62, Field: blankAtZero(field.Number("uses", loc.T("Uses"), amounts(loc).AtLeast(0), func(t *strip.Task) *int { return &t.Uses }))},
	}
}

// pieceColumns suit rectangles to cut from a strip.
func pieceColumns(loc locale.Locale) []grid.Column[strip.Task] {
	return []grid.Column[strip.Task]{
		{Width: 160, Field: field.Text("id", loc.T("Piece"), func(t *strip.Task) *string { return &t.ID })},
		{Width: 90, Field: sideField("shapes[0][0]", loc.T("Width"), 0, loc)},
		{Width: 90, Field: sideField("shapes[0][1]", loc.T("Length"), 1, loc)},
	}
}

// sideField edits one side of a piece's only shape.
func sideField(key, title string, side int, loc locale.Locale) field.Field[strip.Task] {
	return field.Number(key, title, field.Length(loc), func(t *strip.Task) *int {
		// The copy keeps an edit from reaching the jobs in the history.
		shapes := make([]strip.Shape, 1)
		copy(shapes, t.Shapes)
		t.Shapes = shapes
		return &shapes[0][side]
	})
}

func blankAtZero(f field.Field[strip.Task]) field.Field[strip.Task] {
	get := f.Get
	f.Get = func(t strip.Task) string {
		if text := get(t); text != "0" {
			return text
		}
		return ""
	}
	return f
}

func serialField(loc locale.Locale) field.Field[strip.Task] {
	f := field.Number("serial", loc.T("Serial"), field.Percent(loc), func(t *strip.Task) *float64 { return &t.Serial })
	set := f.Set
	f.Get = func(t strip.Task) string { return loc.Number(100*t.Serial, 4) }
	f.Set = func(t *strip.Task, text string) error {
		err := set(t, text)
		t.Serial = math.Round(t.Serial*1e6) / 1e6
		return err
	}
	return blankAtZero(f)
}

func shapesField(loc locale.Locale) field.Field[strip.Task] {
	return field.Field[strip.Task]{
		Key: "shapes", Title: loc.T("Shapes"),
		Get: func(t strip.Task) string {
			texts := make([]string, len(t.Shapes))
			for i, shape := range t.Shapes {
				texts[i] = fmt.Sprintf("%d×%d", shape.Width(), shape.Duration())
			}
			return strings.Join(texts, "; ")
		},
		Set: func(t *strip.Task, text string) error {
			shapes, ok := notation.Shapes(text)
			if !ok {
				return errors.New(loc.T("Write shapes as processors × duration, such as 2x30; 4x18."))
			}
			t.Shapes = shapes
			return nil
		},
	}
}

// detailFields are the fields of a task that few jobs need.
func detailFields(loc locale.Locale) []field.Field[strip.Task] {
	span := field.Field[strip.Task]{
		Key: "processors", Title: loc.T("Range of processors"),
		Get: func(t strip.Task) string {
			if t.Processors == nil {
				return ""
			}
			return fmt.Sprintf("%d-%d", t.Processors[0], t.Processors[1])
		},
		Set: func(t *strip.Task, text string) error {
			switch span, ok := notation.Range(text); {
			case ok:
				t.Processors = &span
			case strings.TrimSpace(text) == "":
				t.Processors = nil
			default:
				return errors.New(loc.T("Write the first and the last processor, such as 0-7."))
			}
			return nil
		},
	}
	return []field.Field[strip.Task]{
		field.Text("group", loc.T("Group of equal width"), func(t *strip.Task) *string { return &t.Group }),
		span.WithHint(loc.T("any")),
	}
}
