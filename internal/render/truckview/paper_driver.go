package truckview

import (
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/internal/securing"
	"github.com/stiva-planner/stiva/render"
)

// Driver returns the driver's sheet of each vehicle.
func (p Papers) Driver() []*render.Scene {
	return p.each(func(all scripts) []kit.Form {
		loc, r := p.loc, all[0].rig()
		figures := append(p.cargoFigures(r), render.Figure{Label: loc.T("Stops"), Value: strconv.Itoa(len(r.stops()))})
		form, view := p.form(loc.T("Driver's sheet"), r, figures...), all.dress(picture{load: r[0], plain: true})
		form.Parts = []kit.Part{{Picture: view.printed("", 1)}, {Picture: view.printed("", 2), Spare: true}}
		var plans []securer
		for _, s := range all {
			plans = append(plans, p.secure(s))
			form.Parts = append(form.Parts, kit.Part{Table: s.axleTable()})
		}
		form.Parts = append(form.Parts, kit.Part{Table: p.tour(plans)})
		form.Footnote = joined("  ", loc.T("Left and right are as the driver sits."), plans[0].assumptions(), disclaimer(loc), r.classNote(loc))
		return []kit.Form{form}
	})
}

// axleTable has no rows for a vehicle without axles.
func (s *script) axleTable() kit.Table {
	loc, m := s.loc, s.measures()
	if len(m.Legs) == 0 {
		return kit.Table{}
	}
	front, rear := s.axleNames(loc)
	table := kit.Table{Title: s.about(loc.T("Axle loads"), loc), Columns: []kit.Column{
		{Wide: true}, {Title: loc.T("Cargo"), Numeric: true}, {Title: front, Numeric: true}, {Title: rear, Numeric: true},
	}}
	for i, leg := range m.Legs {
		table.Rows = append(table.Rows, kit.Row{Bold: i == m.WorstLeg, Cells: []string{
			kit.Capitalised(legName(m.Legs, i, loc)), wholeWeight(leg.Weight, loc),
			weightFigure("", leg.Front, s.vehicle.Axles.Front.Limit(), loc).Value, weightFigure("", leg.Rear, s.vehicle.Axles.Rear.Limit(), loc).Value,
		}})
	}
	return table
}

// tour lists stop by stop what leaves, and what to secure before driving on.
func (p Papers) tour(bodies []securer) kit.Table {
	loc := p.loc
	table := kit.Table{Title: loc.T("Stop by stop"), Ticks: true, Columns: []kit.Column{
		{Title: loc.T("Stop no.")}, {Title: loc.T("Customer"), Wide: true, Lines: 2}, {Title: loc.T("Goods"), Wide: true, Lines: 3},
		{Title: loc.T("Pieces"), Numeric: true}, {Title: loc.WeightUnit.String(), Numeric: true}, {Title: loc.T("Steps")}, {Title: loc.T("Door")},
	}}
	for _, s := range bodies {
		if len(s.plan.Legs) > 0 {
			table.Rows = append(table.Rows, kit.Row{Cells: []string{"", loc.T("Before leaving: %s", s.about(s.overall(s.plan.Legs[0]), loc))}, Bold: true})
		}
	}
	for _, stop := range bodies[0].rig().stops() {
		for _, s := range bodies {
			table.Rows = append(table.Rows, s.deliveries(stop)...)
		}
		for _, s := range bodies {
			if n := slices.IndexFunc(s.plan.Legs, func(leg securing.Leg) bool { return leg.Stop == stop }); n >= 0 && n+1 < len(s.plan.Legs) {
				table.Rows = append(table.Rows, s.again(s.plan.Legs[n+1])...)
			}
		}
	}
	return table
}

func (s *script) deliveries(stop int) (rows []kit.Row) {
	for _, order := range s.orders() {
		g := s.goods[order[0]]
		if g.stop() != stop {
			continue
		}
		rows = append(rows, kit.Row{Swatch: s.orderColor(order[0]), Cells: []string{
			strconv.Itoa(stop), g.consignee(), s.contents(order), strconv.Itoa(len(order)), roundWeight(s.weight(order), s.loc),
			s.about(s.names(order), s.loc), s.doors(s.exits(), order),
		}})
		if remarks := joined("; ", g.order.Note, s.remarks(order)); remarks != "" {
			rows = append(rows, kit.Row{Cells: []string{"", remarks}, Detail: true})
		}
	}
	return rows
}

// again says what a leg needs that the one before did not.
func (s securer) again(leg securing.Leg) []kit.Row {
	const mostTasks = 6
	loc := s.loc
	var tasks []string
	for _, rows := range likeRows(slices.DeleteFunc(slices.Clone(leg.Rows), func(row securing.Row) bool { return !row.Again })) {
		// A block of cartons runs through many rows, so its letter would not find one.
		if boxes := boxesOf(rows); s.letter(boxes[0]) == "" {
			tasks = append(tasks, loc.T("no. %s: %s", s.names(boxes), s.task(rows)))
		} else {
			tasks = append(tasks, loc.T("%s from the front", s.stretch(boxes))+": "+s.task(rows))
		}
	}
	// Where straps do it all, dunnage is not worth a driver's time at a stop.
	needless := leg.Tally().Bare.Unsecured == 0
	for _, void := range s.voidLines(slices.DeleteFunc(slices.Clone(leg.Voids), func(void securing.Void) bool { return !void.Again || needless })) {
		tasks = append(tasks, loc.T("%s (%s free): %s", void.where, void.size, void.remedy))
	}
	if tasks == nil {
		return []kit.Row{{Cells: []string{"", s.about(loc.T("Nothing to secure again."), loc)}, Detail: true}}
	}
	if len(tasks) > mostTasks {
		tasks = append(tasks[:mostTasks-1], loc.T("%d more: see the securing plan", len(tasks)-mostTasks+1))
	}
	rows := []kit.Row{{Cells: []string{"", s.about(loc.T("Secure before driving on:"), loc)}, Bold: true, Detail: true}}
	for _, task := range tasks {
		rows = append(rows, kit.Row{Cells: []string{"", "•  " + task}, Detail: true})
	}
	return rows
}
