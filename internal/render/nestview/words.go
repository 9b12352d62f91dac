package nestview

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// roundLength writes a length to a tenth of a millimetre.
func roundLength(mm float64, loc locale.Locale) string { return loc.Length(math.Round(10*mm) / 10) }

func area(mm2 float64, loc locale.Locale) string {
	if loc.LengthUnit == locale.Inch {
		return loc.Number(mm2/math.Pow(12*locale.Inch.Millimetres(), 2), 2) + " ft²"
	}
	return loc.Number(mm2/1e6, 3) + " m²"
}

func isRoll(job nest.Job) bool { return len(job.Stock) == 0 && job.Sheet.IsRoll() }

// priced is true if the job's costs are money, not areas.
func priced(job nest.Job) bool {
	return slices.ContainsFunc(job.Stock, func(s nest.Stock) bool { return s.Cost != nil })
}

func cost(job nest.Job, value float64, loc locale.Locale) string {
	if priced(job) {
		return loc.Number(value, 2)
	}
	return area(value, loc)
}

// Answer words a plan: how much material it takes, and how well it uses it.
func Answer(job nest.Job, plan nest.Plan, loc locale.Locale) render.Answer {
	m := nest.Measure(job, plan)
	answer := render.Answer{Headline: loc.T("%d of %d placed, %s filled", m.Pieces, m.Pieces+m.Left, loc.Percent(m.Fill))}
	for _, left := range plan.Left {
		answer.Warnings = append(answer.Warnings, loc.T("%d × %s left over: %s", left.Quantity, left.Part, loc.Text(left.Reason)))
	}
	if m.Pieces == 0 {
		answer.Headline = loc.T("No part is placed")
		return answer
	}
	if priced(job) && slices.ContainsFunc(job.Stock, func(s nest.Stock) bool { return s.Cost == nil }) {
		answer.Warnings = append(answer.Warnings, loc.T("A sheet without a cost counts as its area in mm². Give all of them a cost, or none."))
	}
	answer.Verdict = quality(job, plan, loc)
	length := render.Figure{Label: loc.T("Length used"), Value: roundLength(m.Length, loc)}
	if !isRoll(job) {
		sheets, box := 0, geom.Box{}
		for _, material := range job.Materials() {
			sheets += material.Available()
		}
		for i, layout := range plan.Sheets {
			if material, _ := job.Material(layout); m.Sheets[i].Pieces > 0 {
				box = material.Shape().Bounds()
			}
		}
		answer.Figures = append(answer.Figures, render.Figure{Label: loc.T("Sheets used"), Value: loc.T("%d of %d", m.Used, sheets)})
		if len(job.Stock) > 0 {
			answer.Figures = append(answer.Figures, render.Figure{Label: loc.T("Cost of the sheets"), Value: cost(job, m.Cost, loc)})
		}
		length.Value, length.Limited, length.Share = roundLength(m.Length-box.Min.X, loc), true, (m.Length-box.Min.X)/box.Size().X
	}
	if m.Used > 1 {
		length.Label = loc.T("Length of the last sheet")
	}
	answer.Figures = append(answer.Figures, length,
		render.Figure{Label: loc.T("Area of the parts"), Value: area(m.Area, loc)},
		render.Figure{Label: loc.T("Scrap and remnant"), Value: area(m.Area/m.Fill-m.Area, loc)})
	return answer
}

// quality says how far the plan can be from the best. Gaps are rounded up, so
// that "at most" stays true.
func quality(job nest.Job, plan nest.Plan, loc locale.Locale) string {
	if plan.Status == engine.Optimal {
		return loc.T("No better plan exists.")
	}
	if plan.Bound == nil {
		return ""
	}
	gap := math.Abs(nest.Value(job, plan) - *plan.Bound)
	switch {
	case gap == 0:
		return ""
	case plan.BoundOn == nest.BoundOnSheets:
		return loc.T("No plan needs fewer sheets than %s.", loc.Number(*plan.Bound, 0))
	case plan.BoundOn == nest.BoundOnCost:
		return loc.T("No choice of sheets costs less than %s.", cost(job, *plan.Bound, loc))
	case plan.BoundOn == nest.BoundOnLength && len(job.Stock) > 0:
		return loc.T("No choice of sheets costs less.")
	case plan.BoundOn == nest.BoundOnLength:
		return loc.T("At most %s from the best possible.", loc.Length(math.Ceil(gap)))
	}
	return loc.T("At most %s more could fit.", area(math.Ceil(gap/1000)*1000, loc))
}

// Size says how large a part is as it is drawn.
func Size(part nest.Part, loc locale.Locale) string {
	size := part.Outline.Bounds().Size()
	return loc.LengthValue(math.Round(10*size.X)/10) + " × " + roundLength(size.Y, loc)
}

// Describe says what a piece is and how it lies, a line each.
func Describe(job nest.Job, plan nest.Plan, piece engine.Piece, loc locale.Locale) []string {
	p := plan.Sheets[piece.Group].Parts[piece.Index]
	lines := []string{p.Part}
	for _, part := range job.Parts {
		if part.ID == p.Part {
			lines = append(lines, Size(part, loc))
		}
	}
	lines = append(lines, loc.T("Turned by %s°", loc.Number(p.Angle, 1)))
	if p.Mirror {
		lines = append(lines, loc.T("Mirrored"))
	}
	if p.Pinned {
		lines = append(lines, loc.T("Pinned"))
	}
	return lines
}
