package truckview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// Pages returns the full report. Each vehicle has its load sheet, its axle
// loads, the loading in stages, and a page for each stop.
func Pages(job truck.Job, plan truck.Plan, paper render.Paper) []*render.Scene {
	r := newReport(job, plan, paper)
	var sheets []kit.Sheet
	if len(r.rigs) > 1 {
		sheets = append(sheets, r.fleet())
	}
	for _, rig := range r.rigs {
		sheets = append(sheets, r.overview(rig), r.sides(rig))
		for _, l := range rig {
			if len(l.measures().Legs) > 0 {
				sheets = append(sheets, r.axles(l))
			}
			for _, s := range l.stages() {
				sheets = append(sheets, r.loading(l, s))
			}
		}
		for _, stop := range rig.stops() {
			for _, l := range rig {
				if slices.Contains(l.stops(), stop) {
					sheets = append(sheets, r.unloading(l, stop))
				}
			}
		}
	}
	var pages []*render.Scene
	for _, sheet := range sheets {
		pages = append(pages, sheet.Pages(paper)...)
	}
	return kit.Numbered(pages, paper)
}

// sides is the page of the views that the load sheet has no room for.
func (r report) sides(rig rig) kit.Sheet {
	loc, p := r.loc, picture{load: rig[0], close: true}
	views := func(side func(kit.Canvas, render.Rect), l *load) func(kit.Canvas, render.Rect) {
		return func(c kit.Canvas, area render.Rect) {
			const share = 0.76
			side(c, area.Trim(0, 0, (1-share)*area.Width, 0))
			if l != nil {
				picture{load: l}.rear(c, c.Caption(l.about(loc.T("From the rear doors"), loc), area.Trim(share*area.Width, -kit.CaptionHeight*c.Em, 0, 0)))
			}
		}
	}
	return kit.Sheet{
		Subtitle: r.subtitle(rig[0]), Answer: render.Answer{Headline: loc.T("Sides and rear")}, Footnote: rig.footnote(loc),
		Pictures: []kit.Picture{
			{Caption: loc.T("Left side"), Draw: views(p.side, rig[0])}, {Caption: loc.T("Right side"), Draw: views(p.right, rig[0].mate)},
		},
	}
}

func (r report) fleet() kit.Sheet {
	loc := r.loc
	table := kit.Table{Title: loc.T("Vehicles"), Columns: []kit.Column{
		{Title: loc.T("Load"), Numeric: true}, {Title: loc.T("Vehicle")}, {Title: loc.T("Pieces"), Numeric: true},
		{Title: loc.T("Weight"), Numeric: true}, {Title: loc.T("Length"), Numeric: true}, {Title: loc.T("Revision")}, {Title: loc.T("Orders (stop)"), Wide: true},
	}}
	for _, l := range slices.Concat(r.rigs...) {
		var orders []string
		for _, order := range l.orders() {
			g := l.goods[order[0]]
			orders = append(orders, g.consignee()+" ("+strconv.Itoa(g.stop())+")")
		}
		m := l.measures()
		table.Rows = append(table.Rows, kit.Row{Cells: []string{
			strconv.Itoa(l.rigNumber), joined("  ·  ", l.about(VehicleTitle(l.Vehicle, loc), loc), l.Name, l.Driver, l.Time), strconv.Itoa(m.Pieces), wholeWeight(m.Weight, loc), loc.Distance(float64(m.Length)),
			l.revision(), strings.Join(orders, ", "),
		}})
	}
	answer := summary(r.loads, loc)
	answer.Verdict = r.verdict
	return kit.Sheet{Answer: answer, Tables: []kit.Table{table}}
}
