package truckview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// Sheets returns a load sheet for each vehicle. A legend too long for its sheet
// goes on to a further page.
func Sheets(job truck.Job, plan truck.Plan, paper render.Paper) []*render.Scene {
	r := newReport(job, plan, paper.Locale)
	var pages []*render.Scene
	for _, l := range r.loads {
		pages = append(pages, r.overview(l).Pages(paper)...)
	}
	return kit.Numbered(pages, paper)
}

// report composes the printed pages of a plan.
type report struct {
	loc     locale.Locale
	loads   []*load
	verdict string
	left    kit.Table
}

func newReport(job truck.Job, plan truck.Plan, loc locale.Locale) report {
	all := newCatalogue(job)
	r := report{loc: loc, loads: newLoads(job, all, plan), verdict: verdict(job, plan, loc)}
	r.left = kit.Table{Title: loc.T("Left behind"), Alarm: true, Columns: []kit.Column{
		{Title: loc.T("Pieces"), Numeric: true}, {Title: loc.T("Goods"), Wide: true, Lines: 2}, {Title: loc.T("Reason"), Wide: true},
	}}
	for _, left := range plan.Left {
		g := all.find(left.Box)
		r.left.Rows = append(r.left.Rows, kit.Row{Cells: []string{strconv.Itoa(left.Quantity), g.order.ID + ": " + g.name(), loc.Text(left.Reason)}})
	}
	return r
}

func (r report) subtitle(l *load) string {
	v, loc := l.vehicle, r.loc
	text := VehicleTitle(v.ID, loc) + "  ·  " + size(v.Length, v.Width, v.Height, loc) + " " + loc.LengthUnit.String()
	if len(r.loads) > 1 {
		text = loc.T("Vehicle %d of %d", l.group+1, len(r.loads)) + "  ·  " + text
	}
	return text
}

func (r report) overview(l *load) kit.Sheet {
	loc, p := r.loc, picture{load: l}
	answer := summary([]*load{l}, loc)
	answer.Verdict = r.verdict
	if len(r.loads) > 1 {
		answer.Verdict = loc.T("Whole fleet: %s", r.verdict)
	}
	answer.Figures = slices.Insert(answer.Figures, 0, render.Figure{Label: loc.T("Pieces"), Value: strconv.Itoa(len(l.Boxes))})
	for _, warning := range l.warnings(loc) {
		answer.Warnings = append(answer.Warnings, kit.Capitalised(warning))
	}
	sheet := kit.Sheet{
		Subtitle: r.subtitle(l), Answer: answer, Footnote: l.footnote(loc),
		Pictures: []kit.Picture{
			{Draw: p.aerialAndSide, Share: 2.25},
			{Draw: p.space},
		},
		Tables: []kit.Table{l.legend(true, loc)}, Brief: []kit.Table{l.legend(false, loc)},
	}
	// What stays behind concerns the whole plan, and is printed once.
	if l.group == 0 {
		sheet.Tables, sheet.Brief = append(sheet.Tables, r.left), append(sheet.Brief, r.left)
	}
	return sheet
}

// footnote explains the signs that the load's pictures use.
func (l *load) footnote(loc locale.Locale) string {
	notes := []string{loc.T("Numbers give the loading order.")}
	if slices.ContainsFunc(l.Boxes, func(p truck.Placement) bool { return p.Z > 0 }) {
		notes = append(notes, loc.T("Framed numbers are the boxes underneath."))
	}
	if m := l.measures(); m.Weight > 0 {
		notes = append(notes, loc.T("Quartered circle: centre of gravity, %s from the front wall and %s up.", loc.Distance(m.Centre.X), loc.Distance(m.Centre.Z)))
	}
	if len(l.gaps()) > 0 {
		notes = append(notes, loc.T("Hatched: gap to block."))
	}
	return strings.Join(notes, "  ")
}

// grouped splits indices by a key, in the order in which the keys first appear.
func grouped[Key comparable](indices []int, key func(int) Key) [][]int {
	var groups [][]int
	place := map[Key]int{}
	for _, i := range indices {
		n, ok := place[key(i)]
		if !ok {
			n, place[key(i)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[n] = append(groups[n], i)
	}
	return groups
}

// orders returns the indices of each order's boxes, the first stop's first.
func (l *load) orders() [][]int {
	orders := grouped(picture{load: l}.shown(), func(i int) *truck.Order { return l.goods[i].order })
	slices.SortStableFunc(orders, func(a, b []int) int { return cmp.Compare(l.goods[a[0]].stop(), l.goods[b[0]].stop()) })
	return orders
}

// legend lists the orders by stop, and in detail also each order's boxes.
func (l *load) legend(detail bool, loc locale.Locale) kit.Table {
	table := kit.Table{Title: loc.T("Stops and orders"), Columns: []kit.Column{
		{Title: loc.T("Stop no.")}, {Title: loc.T("Order"), Wide: true, Lines: 1}, {Title: loc.T("Pieces"), Numeric: true},
		{Title: loc.WeightUnit.String(), Numeric: true}, {Title: loc.T("Steps"), Numeric: true},
	}}
	if detail {
		table.Columns[1].Lines = 3
	}
	cells := func(first, name string, indices []int) []string {
		return []string{first, name, strconv.Itoa(len(indices)), roundWeight(l.weight(indices), loc), stepRanges(indices)}
	}
	for _, order := range l.orders() {
		g := l.goods[order[0]]
		table.Rows = append(table.Rows, kit.Row{Cells: cells(strconv.Itoa(g.stop()), g.order.ID, order), Swatch: StopColor(g.stop()), Bold: detail})
		if !detail {
			continue
		}
		for _, same := range grouped(order, func(i int) string { return l.Boxes[i].Box }) {
			g := l.goods[same[0]]
			dimensions := strings.ReplaceAll(size(g.Length, g.Width, g.Height, loc), " ", "")
			table.Rows = append(table.Rows, kit.Row{Cells: cells("", cmp.Or(g.Description, g.ID)+", "+dimensions, same), Detail: true})
		}
	}
	return table
}
