package nestview

import (
	"fmt"
	"math"
	"strconv"

	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// effort is what some pieces take to cut.
type effort struct {
	pieces, pierces int
	// cut and marked are lengths, and area is that of the pieces.
	cut, marked, area float64
	// material and cost are the pieces' share of their sheet, by their area.
	material, cost float64
}

// effortOf returns that of one piece of a part, on a sheet with these figures.
func effortOf(part nest.Part, sheet nest.SheetMeasures) effort {
	e := effort{pieces: 1, pierces: 1 + len(part.Holes), area: part.Shape().Area()}
	for _, ring := range part.Shape().Rings() {
		e.cut += ring.Length()
	}
	for _, mark := range part.Marks {
		for _, line := range mark.Lines() {
			e.marked += line.Length()
		}
	}
	e.material, e.cost = sheet.Material*e.area/sheet.Area, sheet.Cost*e.area/sheet.Area
	return e
}

func (e effort) plus(f effort) effort {
	return effort{e.pieces + f.pieces, e.pierces + f.pierces, e.cut + f.cut, e.marked + f.marked, e.area + f.area, e.material + f.material, e.cost + f.cost}
}

// efforts returns that of one piece of each part on a sheet, by the part's id.
func (l layouts) efforts(sheet int) map[string]effort {
	each := map[string]effort{}
	for _, p := range l.plan.Sheets[sheet].Parts {
		if n, known := l.parts[p.Part]; known && each[p.Part].pieces == 0 {
			each[p.Part] = effortOf(l.job.Parts[n], l.measures.Sheets[sheet])
		}
	}
	return each
}

// Sheets returns a page for each sheet, with the list of its parts.
func Sheets(job nest.Job, plan nest.Plan, paper render.Paper) (pages []*render.Scene) {
	l, loc := newLayouts(job, plan), paper.Locale
	answer := Answer(job, plan, loc)
	for sheet := range max(1, len(plan.Sheets)) {
		page := kit.Sheet{
			Answer:   answer,
			Pictures: []kit.Picture{{Draw: func(c kit.Canvas, area render.Rect) { l.draw(c, area, sheet) }}},
			Footnote: loc.T("Spacing %s, margin %s. A piece too small for its name shows its number in the list.", loc.Length(job.Spacing), loc.Length(job.Margin)) +
				" " + loc.T("A row's figures are for all its pieces, and its material includes their share of the scrap."),
		}
		if sheet < len(plan.Sheets) {
			page.Subtitle = loc.T("Sheet %d of %d, %s filled", sheet+1, len(plan.Sheets), loc.Percent(l.measures.Sheets[sheet].Fill))
			if id := plan.Sheets[sheet].Stock; id != "" {
				page.Subtitle = id + ": " + page.Subtitle
			}
			page.Tables = l.partLists(sheet, loc)
		}
		pages = append(pages, page.Pages(paper)...)
	}
	return kit.Numbered(pages, paper)
}

// partLists returns a sheet's parts, and what each takes to cut.
func (l layouts) partLists(sheet int, loc locale.Locale) []kit.Table {
	each, sums, total := l.efforts(sheet), map[string]effort{}, effort{}
	for _, p := range l.plan.Sheets[sheet].Parts {
		sums[p.Part], total = sums[p.Part].plus(each[p.Part]), total.plus(each[p.Part])
	}
	parts := kit.Table{Columns: []kit.Column{{}, {Title: loc.T("Part"), Wide: true}, {Title: loc.T("Size")}, {Title: loc.T("Qty"), Numeric: true}}}
	cutting := kit.Table{Columns: []kit.Column{{}}}
	titles := []string{loc.T("Cut length"), loc.T("Pierces"), loc.T("Material")}
	if priced(l.job) {
		titles = append(titles, loc.T("Cost"))
	}
	for _, title := range titles {
		cutting.Columns = append(cutting.Columns, kit.Column{Title: title, Numeric: true})
	}
	add := func(name string, e effort, swatch render.Color) {
		cells := []string{name, loc.Length(math.Round(e.cut)), strconv.Itoa(e.pierces), area(e.material, loc), loc.Number(e.cost, 2)}
		cutting.Rows = append(cutting.Rows, kit.Row{Cells: cells[:len(cutting.Columns)], Swatch: swatch})
	}
	for n, part := range l.job.Parts {
		if sum := sums[part.ID]; sum.pieces > 0 {
			cells := []string{strconv.Itoa(n + 1), part.ID, Size(part, loc), fmt.Sprintf("%d / %d", sum.pieces, part.Pieces())}
			parts.Rows = append(parts.Rows, kit.Row{Cells: cells, Swatch: render.Palette(n)})
			add(cells[0], sum, render.Palette(n))
		}
	}
	if len(cutting.Rows) > 1 {
		add(loc.T("Total"), total, render.Color{})
	}
	return []kit.Table{parts, cutting}
}

// Table lists the pieces in millimetres, as the cutting files have them, and then the left-overs.
func Table(job nest.Job, plan nest.Plan, loc locale.Locale) render.Table {
	table := render.Table{Header: []string{
		loc.T("Sheet"), loc.T("Part"), "x (mm)", "y (mm)", loc.T("Angle"), loc.T("Mirrored"), loc.T("Qty"), loc.T("Left over"),
		loc.T("Cut length") + " (mm)", loc.T("Pierces"), loc.T("Marked length") + " (mm)", loc.T("Area") + " (mm²)", loc.T("Material") + " (mm²)",
	}}
	if len(job.Stock) > 0 {
		table.Header = append(table.Header, loc.T("Stock"))
	}
	if priced(job) {
		table.Header = append(table.Header, loc.T("Cost"))
	}
	add := func(cells ...any) {
		for len(cells) < len(table.Header) {
			cells = append(cells, "")
		}
		table.Rows = append(table.Rows, cells[:len(table.Header)])
	}
	l, tenths := newLayouts(job, plan), func(v float64) float64 { return math.Round(10*v) / 10 }
	for sheet, layout := range plan.Sheets {
		each := l.efforts(sheet)
		for _, p := range layout.Parts {
			e, mirrored := each[p.Part], ""
			if p.Mirror {
				mirrored = "x"
			}
			add(sheet+1, p.Part, p.X, p.Y, p.Angle, mirrored, 1, "",
				tenths(e.cut), e.pierces, tenths(e.marked), tenths(e.area), tenths(e.material), layout.Stock, math.Round(1e4*e.cost)/1e4)
		}
	}
	for _, left := range plan.Left {
		add("", left.Part, "", "", "", "", left.Quantity, loc.Text(left.Reason))
	}
	return table
}
