package nestview

import (
	"fmt"
	"math"
	"strconv"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/kit"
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
	answer.Verdict = quality(job, plan, loc)
	length := render.Figure{Label: loc.T("Length used"), Value: roundLength(m.Length, loc)}
	if !job.Sheet.IsRoll() {
		box, sheets := job.Sheet.Shape().Bounds(), job.Sheet.Available()
		answer.Figures = append(answer.Figures, render.Figure{Label: loc.T("Sheets used"), Value: loc.T("%d of %d", m.Used, sheets)})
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

// Sheets returns a page for each sheet, with the list of its parts.
func Sheets(job nest.Job, plan nest.Plan, paper render.Paper) (pages []*render.Scene) {
	l, loc := newLayouts(job, plan), paper.Locale
	answer := Answer(job, plan, loc)
	for sheet := range max(1, len(plan.Sheets)) {
		page := kit.Sheet{
			Answer:   answer,
			Pictures: []kit.Picture{{Draw: func(c kit.Canvas, area render.Rect) { l.draw(c, area, sheet) }}},
			Footnote: loc.T("Spacing %s, margin %s. A piece too small for its name shows its number in the list.", loc.Length(job.Spacing), loc.Length(job.Margin)),
		}
		if sheet < len(plan.Sheets) {
			page.Subtitle = loc.T("Sheet %d of %d, %s filled", sheet+1, len(plan.Sheets), loc.Percent(l.measures.Sheets[sheet].Fill))
			page.Tables = []kit.Table{l.partList(sheet, loc)}
		}
		pages = append(pages, page.Pages(paper)...)
	}
	return kit.Numbered(pages, paper)
}

func (l layouts) partList(sheet int, loc locale.Locale) kit.Table {
	counts := map[string]int{}
	for _, p := range l.plan.Sheets[sheet].Parts {
		counts[p.Part]++
	}
	table := kit.Table{Columns: []kit.Column{{}, {Title: loc.T("Part"), Wide: true}, {Title: loc.T("Size")}, {Title: loc.T("Qty"), Numeric: true}}}
	for n, part := range l.job.Parts {
		if counts[part.ID] > 0 {
			cells := []string{strconv.Itoa(n + 1), part.ID, Size(part, loc), fmt.Sprintf("%d / %d", counts[part.ID], part.Pieces())}
			table.Rows = append(table.Rows, kit.Row{Cells: cells, Swatch: render.Palette(n)})
		}
	}
	return table
}

// Table lists the pieces in millimetres, as the cutting files have them, and then the left-overs.
func Table(_ nest.Job, plan nest.Plan, loc locale.Locale) render.Table {
	table := render.Table{Header: []string{loc.T("Sheet"), loc.T("Part"), "x (mm)", "y (mm)", loc.T("Angle"), loc.T("Mirrored"), loc.T("Qty"), loc.T("Left over")}}
	for sheet, layout := range plan.Sheets {
		for _, p := range layout.Parts {
			mirrored := ""
			if p.Mirror {
				mirrored = "x"
			}
			table.Rows = append(table.Rows, []any{sheet + 1, p.Part, p.X, p.Y, p.Angle, mirrored, 1, ""})
		}
	}
	for _, left := range plan.Left {
		table.Rows = append(table.Rows, []any{"", left.Part, "", "", "", "", left.Quantity, loc.Text(left.Reason)})
	}
	return table
}
