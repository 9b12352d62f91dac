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
	r := newReport(job, plan, paper)
	var pages []*render.Scene
	for _, rig := range r.rigs {
		pages = append(pages, r.overview(rig).Pages(paper)...)
	}
	return kit.Numbered(pages, paper)
}

// report composes the printed pages of a plan.
type report struct {
	loc     locale.Locale
	loads   []*load
	rigs    []rig
	verdict string
	left    kit.Table
	// only, unless 0, is the number of the one rig to print.
	only int
}

func newReport(job truck.Job, plan truck.Plan, paper render.Paper) report {
	all, loc := newCatalogue(job), paper.Locale
	r := report{loc: loc, loads: newLoads(job, all, plan)}
	dress(job, paper.Look, r.loads...)
	r.rigs = rigs(r.loads)
	r.verdict, _ = verdict(job, plan, loc)
	r.left = kit.Table{Title: loc.T("Left behind"), Alarm: true, Columns: []kit.Column{
		{Title: loc.T("Pieces"), Numeric: true}, {Title: loc.T("Goods"), Wide: true, Lines: 2}, {Title: loc.T("Reason"), Wide: true},
	}}
	for _, left := range plan.Left {
		g := all.find(left.Box)
		r.left.Rows = append(r.left.Rows, kit.Row{Cells: []string{strconv.Itoa(left.Quantity), g.consignee() + ": " + g.name(), loc.Text(left.Reason)}})
	}
	return r
}

func (r report) chosen() []rig {
	if r.only > 0 {
		return r.rigs[r.only-1 : r.only]
	}
	return r.rigs
}

// vehicleName is the shortest text by which the yard knows a load's vehicle.
func (r report) vehicleName(l *load) string {
	name := cmp.Or(l.Name, VehicleTitle(l.vehicle.ID, r.loc))
	if len(r.rigs) > 1 {
		return r.loc.T("Vehicle %d of %d", l.rigNumber, len(r.rigs)) + "  ·  " + name
	}
	return name
}

func (r report) subtitle(l *load) string {
	return joined("  ·  ", r.vehicleLine(l), l.Name, l.Driver, l.Time)
}

// vehicleLine gives the rig's place in the fleet, its type and its size.
func (r report) vehicleLine(l *load) string {
	var bodies []string
	for _, body := range l.rig() {
		v := body.vehicle
		bodies = append(bodies, VehicleTitle(v.ID, r.loc)+"  ·  "+size(v.Length, v.Width, v.Height, r.loc)+" "+r.loc.LengthUnit.String())
	}
	text := strings.Join(bodies, "  +  ")
	if len(r.rigs) > 1 {
		text = r.loc.T("Vehicle %d of %d", l.rigNumber, len(r.rigs)) + "  ·  " + text
	}
	return text
}

func (r report) overview(rig rig) kit.Sheet {
	loc, p := r.loc, picture{load: rig[0], close: true}
	sheet := kit.Sheet{
		Subtitle: r.subtitle(rig[0]), Answer: summary(rig, loc), Footnote: rig.footnote(loc),
		Banner: p.banner(), Pictures: []kit.Picture{{Draw: p.space}},
	}
	answer := &sheet.Answer
	if answer.Verdict = r.verdict; len(r.rigs) > 1 {
		answer.Verdict = loc.T("Whole fleet: %s", r.verdict)
	}
	answer.Figures = slices.Insert(answer.Figures, 0, render.Figure{Label: loc.T("Pieces"), Value: strconv.Itoa(sum(rig).pieces)})
	for _, l := range rig {
		for _, warning := range l.warnings(loc) {
			answer.Warnings = append(answer.Warnings, kit.Capitalised(l.about(warning, loc)))
		}
		sheet.Tables, sheet.Brief = append(sheet.Tables, l.legend(true, loc)), append(sheet.Brief, l.legend(false, loc))
	}
	// What stays behind concerns the whole plan, and is printed once.
	if rig[0].rigNumber == 1 {
		sheet.Tables, sheet.Brief = append(sheet.Tables, r.left), append(sheet.Brief, r.left)
	}
	return sheet
}

func (r rig) some(test func(*load) bool) bool { return slices.ContainsFunc(r, test) }

// footnote explains the signs that the rig's pictures use.
func (r rig) footnote(loc locale.Locale) string {
	notes := []string{loc.T("Numbers give the loading order.")}
	if r.some(func(l *load) bool {
		return slices.ContainsFunc(l.Boxes, func(p truck.Placement) bool { return p.Z > 0 })
	}) {
		notes = append(notes, loc.T("Framed numbers are the boxes underneath."))
	}
	if m := r[0].measures(); m.Weight > 0 && len(r) == 1 {
		notes = append(notes, loc.T("Quartered circle: centre of gravity, %s from the front wall and %s up.", loc.Distance(m.Centre.X), loc.Distance(m.Centre.Z)))
	} else if sum(r).weight > 0 {
		notes = append(notes, loc.T("Quartered circle: centre of gravity."))
	}
	if r.some(func(l *load) bool { _, ok := l.centreRange(); return ok }) {
		notes = append(notes, loc.T("The bracket is its allowed range."))
	}
	if r.some(func(l *load) bool { return len(l.gaps()) > 0 }) {
		notes = append(notes, loc.T("Hatched: gap to block."))
	}
	if r.some(func(l *load) bool { return len(l.loose()) > 0 }) {
		notes = append(notes, loc.T("Striped: can slide or tip as the red arrows point, on some leg."))
	}
	return joined("  ", append(notes, r.classNote(loc))...)
}

// classNote goes on every paper of a rig whose goods have classes.
func (r rig) classNote(loc locale.Locale) string {
	if !r.some(func(l *load) bool {
		return slices.ContainsFunc(l.goods, func(g goods) bool { return len(g.Classes) > 0 })
	}) {
		return ""
	}
	return loc.T("Diamond: class of goods. Keeping classes apart helps with ADR and does not certify it.")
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
	table := kit.Table{Title: l.about(loc.T("Stops and orders"), loc), Columns: []kit.Column{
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
		table.Rows = append(table.Rows, kit.Row{Cells: cells(strconv.Itoa(g.stop()), g.consignee(), order), Swatch: l.orderColor(order[0]), Bold: detail})
		if g.order.Note != "" {
			table.Rows = append(table.Rows, kit.Row{Cells: []string{"", g.order.Note}, Detail: true})
		}
		if !detail {
			continue
		}
		for _, same := range grouped(order, func(i int) string { return l.Boxes[i].Box }) {
			g := l.goods[same[0]]
			dimensions := tightSize(g.Length, g.Width, g.Height, loc)
			row := kit.Row{Cells: cells("", joined(", ", g.kind(), dimensions, g.classNames(loc), g.Note), same), Detail: true}
			if l.colors.by == render.ByGoods {
				row.Swatch = l.color(same[0])
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}
