package truckview

import (
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/internal/securing"
	"github.com/stiva-planner/stiva/render"
)

// Securing returns the securing plan of each vehicle, and of each body of a combination.
func (p Papers) Securing() []*render.Scene {
	return p.each(func(all scripts) (forms []kit.Form) {
		for _, s := range all {
			if len(s.Boxes) > 0 || len(all) == 1 {
				forms = append(forms, p.securingForm(p.secure(s)))
			}
		}
		return forms
	})
}

func (p Papers) securingForm(s securer) kit.Form {
	loc := p.loc
	form := p.form(s.about(loc.T("Securing plan"), loc), s.rig(),
		render.Figure{Label: loc.T("Weight"), Value: wholeWeight(s.measures().Weight, loc)},
		render.Figure{Label: loc.T("Walls"), Value: BodyTitle(s.plan.Body, loc)},
		render.Figure{Label: loc.T("Friction"), Value: loc.Number(s.plan.Friction, 2)},
		render.Figure{Label: loc.T("Pre-tension"), Value: loc.Number(s.plan.Tension, 0) + " daN"})
	form.Parts = []kit.Part{{Table: s.takeAlong()}}
	for n, leg := range s.plan.Legs {
		name, view := kit.Capitalised(s.legName(n)), s.picture(leg)
		rows, voids := s.rowTable(name, leg.Rows), s.voidTable(name, leg.Voids)
		if n > 0 {
			rows = s.rowTable(name, slices.DeleteFunc(slices.Clone(leg.Rows), func(row securing.Row) bool { return !row.Again }))
			voids = s.voidTable(name, slices.DeleteFunc(slices.Clone(leg.Voids), func(void securing.Void) bool { return !void.Again }))
			if len(rows.Rows)+len(voids.Rows) == 0 {
				continue
			}
		}
		aerial := view.printed(name, 1)
		if n == 0 {
			form.Parts = append(form.Parts, kit.Part{Picture: aerial}, kit.Part{Picture: view.printed("", 2), Spare: true})
			form.Parts = append(form.Parts, kit.Part{Table: rows}, kit.Part{Table: voids}, kit.Part{Table: s.wallTable()})
			continue
		}
		// Later legs show only what changes, and need less room.
		most := aerial.Most
		aerial.Most = func(c kit.Canvas, width float64) float64 { return min(most(c, width), 20*c.Em) }
		form.Parts = append(form.Parts, kit.Part{Picture: aerial}, kit.Part{Table: rows}, kit.Part{Table: voids})
	}
	form.Signatures = []string{loc.T("Secured by"), loc.T("Date and time"), loc.T("Signature")}
	form.Footnote = joined("  ", disclaimer(loc),
		loc.T("Black lines: straps, dashed over a low stack. Hatched: void to fill. Brown bar: brace. Striped: straps cannot hold it."),
		loc.T("Push each piece up to its neighbours: the forklift's clearance is not counted as a void. The straps shown hold without the dunnage."),
		s.rig().classNote(loc))
	return form
}

func (s securer) legName(n int) string {
	if n == 0 {
		return s.loc.T("at departure")
	}
	return s.loc.T("after stop %d", s.plan.Legs[n-1].Stop)
}

func (s securer) takeAlong() kit.Table {
	loc := s.loc
	table := kit.Table{Title: loc.T("Take along"), Columns: []kit.Column{{}, {Wide: true}}}
	add := func(bold bool, cells ...string) { table.Rows = append(table.Rows, kit.Row{Cells: cells, Bold: bold}) }
	all := s.plan.Tally()
	bare, onMats := all.Bare, all.OnMats
	add(true, loc.T("Top-over straps"), s.tally(bare))
	if bare.Straps > 0 {
		add(false, loc.T("Edge protectors"), strconv.Itoa(2*bare.Straps))
	}
	if slices.ContainsFunc(s.plan.Legs, func(leg securing.Leg) bool {
		return slices.ContainsFunc(leg.Rows, func(row securing.Row) bool { return row.Cartons && row.Bare.Straps > 0 })
	}) {
		add(false, loc.T("Boards or a net"), loc.T("to go between the straps and the cartons"))
	}
	if onMats != bare {
		add(false, loc.T("With anti-slip mats"), loc.T("%s; mats go under every piece", s.tally(onMats)))
	}
	if all.Filled != bare {
		add(false, loc.T("With the voids filled"), s.tally(all.Filled))
	}
	var fillings, braces int
	for _, leg := range s.plan.Legs {
		var filled, braced, doors int
		for _, void := range leg.Voids {
			switch {
			case void.Size() <= widestFilling:
				filled++
			case atDoors(void):
				doors = 1
			default:
				braced++
			}
		}
		fillings, braces = max(fillings, filled), max(braces, braced+doors)
	}
	if fillings > 0 {
		add(false, loc.T("Voids to fill"), loc.T("%d, with pallets or air bags", fillings))
	}
	if braces > 0 {
		add(false, loc.T("Places to brace"), loc.T("%d, with bars or timber", braces))
	}
	return table
}

func (s securer) rowTable(leg string, rows []securing.Row) kit.Table {
	loc := s.loc
	table := kit.Table{Title: loc.T("%s: straps for each row that the walls do not hold", leg), Ticks: true, Columns: []kit.Column{
		{Title: loc.T("Steps")}, {Title: loc.T("From the front")}, {Title: loc.WeightUnit.String(), Numeric: true}, {Title: loc.T("Strap angle"), Numeric: true},
		{Title: loc.T("Sliding"), Numeric: true}, {Title: loc.T("Tipping"), Numeric: true}, {Title: loc.T("On mats"), Numeric: true}, {Title: loc.T("What to do"), Wide: true},
	}}
	for _, like := range likeRows(rows) {
		row, boxes, angle := like[0], boxesOf(like), like[0].Angle
		for _, other := range like {
			angle = min(angle, other.Angle)
		}
		count := func(straps int, none bool) string {
			if none {
				return "–"
			}
			return strconv.Itoa(straps)
		}
		flat := row.Bare.Obstacle == securing.TooFlat
		table.Rows = append(table.Rows, kit.Row{Bold: row.Bare.Obstacle != 0, Swatch: s.color(boxes[0]), Cells: []string{
			s.names(boxes), s.stretch(boxes), roundWeight(s.weight(boxes), loc),
			strconv.Itoa(int(angle)) + "°", count(row.Bare.Sliding, flat), count(row.Bare.Tipping, flat), count(row.OnMats.Straps, row.OnMats.Obstacle != 0), s.task(like),
		}})
	}
	return table
}

func (s securer) voidTable(leg string, voids []securing.Void) kit.Table {
	loc := s.loc
	table := kit.Table{Title: loc.T("%s: voids", leg), Columns: []kit.Column{
		{Title: loc.T("Place"), Wide: true}, {Title: loc.T("Void"), Numeric: true}, {Title: loc.T("Across and high"), Numeric: true}, {Title: loc.T("What to do"), Wide: true},
	}}
	for _, line := range s.voidLines(voids) {
		table.Rows = append(table.Rows, kit.Row{Cells: []string{kit.Capitalised(line.where), line.size, line.face, line.remedy}})
	}
	return table
}

func (s securer) wallTable() kit.Table {
	loc := s.loc
	table := kit.Table{Title: loc.T("What the walls hold on every leg, in %s", loc.WeightUnit.String()), Columns: []kit.Column{{Wide: true}}}
	for _, title := range []string{loc.T("Cargo"), loc.T("Front wall"), loc.T("Rear wall"), loc.T("Left wall"), loc.T("Right wall"), loc.T("Straps"), loc.T("On mats"), loc.T("Voids filled")} {
		table.Columns = append(table.Columns, kit.Column{Title: title, Numeric: true})
	}
	count := func(t securing.Tally) string {
		if t.Unsecured > 0 {
			return loc.T("%d + blocking", t.Straps)
		}
		return strconv.Itoa(t.Straps)
	}
	for n, leg := range s.plan.Legs {
		cells := []string{kit.Capitalised(s.legName(n)), roundWeight(leg.Weight, loc)}
		for _, held := range leg.Held {
			cells = append(cells, roundWeight(held, loc))
		}
		all := leg.Tally()
		table.Rows = append(table.Rows, kit.Row{Cells: append(cells, count(all.Bare), count(all.OnMats), count(all.Filled))})
	}
	cells := []string{loc.T("Strength of the wall, daN"), ""}
	for _, strength := range s.plan.Strength {
		cells = append(cells, loc.Number(strength, 0))
	}
	table.Rows = append(table.Rows, kit.Row{Cells: append(cells, "", "", "")})
	return table
}
