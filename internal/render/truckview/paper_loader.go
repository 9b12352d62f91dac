package truckview

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/internal/securing"
	"github.com/stiva-planner/stiva/render"
)

// Papers composes what goes to the yard and the cab, from a verified plan.
type Papers struct {
	report
	job      truck.Job
	paper    render.Paper
	printed  time.Time
	securing securing.Settings
}

// NewPapers returns the papers of a plan, as printed at a time.
func NewPapers(job truck.Job, plan truck.Plan, paper render.Paper, printed time.Time, settings securing.Settings) Papers {
	r := newReport(job, plan, paper)
	// Most yards print in grey, where small numbers drown in the darker colours.
	for _, l := range r.loads {
		l.paleness = 0.3
	}
	return Papers{r, job, kit.Upright(paper), printed, settings}
}

// Only returns the papers of the vehicle that has that load, or false if none has.
func (p Papers) Only(group int) (Papers, bool) {
	if group < 0 || group >= len(p.loads) {
		return p, false
	}
	p.only = p.loads[group].rigNumber
	return p, true
}

// each returns the pages of each rig's forms. They go to different people, so
// each rig's are numbered on their own.
func (p Papers) each(forms func(scripts) []kit.Form) []*render.Scene {
	var all []*render.Scene
	for _, rig := range p.chosen() {
		var pages []*render.Scene
		for _, form := range forms(newScripts(rig, p.loc)) {
			pages = append(pages, form.Pages(p.paper)...)
		}
		all = append(all, kit.Numbered(pages, p.paper)...)
	}
	return all
}

// form starts a paper with what all have: the vehicle, the date and the revision.
func (p Papers) form(title string, r rig, figures ...render.Figure) kit.Form {
	loc, first := p.loc, r[0]
	var names []string
	for _, l := range r {
		names = append(names, l.Name)
	}
	figures = slices.DeleteFunc(append([]render.Figure{
		{Label: loc.T("Vehicle"), Value: joined(" + ", names...)},
		{Label: loc.T("Driver"), Value: cmp.Or(first.Driver, r[len(r)-1].Driver)},
		{Label: loc.T("Time of day"), Value: cmp.Or(first.Time, r[len(r)-1].Time)},
	}, figures...), func(f render.Figure) bool { return f.Value == "" })
	return kit.Form{
		Subtitle: p.vehicleLine(first),
		Answer:   render.Answer{Headline: title, Verdict: p.stamp(r), Figures: figures},
	}
}

func (p Papers) stamp(r rig) string {
	return p.loc.T("Revision %s", r.revision()) + "  ·  " + p.printed.Format("2006-01-02 15:04")
}

func (p Papers) cargoFigures(r rig) []render.Figure {
	t := sum(r)
	return []render.Figure{
		{Label: p.loc.T("Pieces"), Value: strconv.Itoa(t.pieces)},
		weightFigure(p.loc.T("Weight"), t.weight, t.payload, p.loc),
		{Label: p.loc.T("Length"), Value: p.loc.Distance(t.used)},
	}
}

// Loader returns the loader's sheet of each vehicle.
func (p Papers) Loader() []*render.Scene {
	return p.each(func(all scripts) []kit.Form {
		loc, r := p.loc, all[0].rig()
		form, view := p.form(loc.T("Loader's sheet"), r, p.cargoFigures(r)...), all.dress(picture{load: r[0]})
		form.Parts = []kit.Part{
			{Picture: view.printed("", 1)}, {Picture: view.printed("", 2)}, {Picture: view.printedSpace(), Spare: true},
		}
		notes := kit.Table{Title: loc.T("Notes"), Columns: []kit.Column{{Wide: true}}}
		for _, s := range all {
			form.Parts = append(form.Parts, kit.Part{Table: s.loadingList()})
			notes.Rows = append(notes.Rows, s.notes()...)
		}
		form.Parts = append(form.Parts, kit.Part{Table: notes})
		form.Signatures = []string{loc.T("Loaded by"), loc.T("Date and time"), loc.T("Signature")}
		form.Footnote = joined("  ", loc.T("Left and right are as the driver sits."), r.footnote(loc))
		if slices.ContainsFunc(all, func(s *script) bool { return slices.ContainsFunc(s.lines, func(n line) bool { return n.letter != "" }) }) {
			form.Footnote = loc.T("Letters are blocks of cartons: build those that share a stretch together, row by row.") + "  " + form.Footnote
		}
		return []kit.Form{form}
	})
}

func (s *script) loadingList() kit.Table {
	loc := s.loc
	table := kit.Table{Title: s.about(loc.T("Load in this order"), loc), Ticks: true, Columns: []kit.Column{
		{Title: loc.T("Step")}, {Title: loc.T("Stop no."), Numeric: true}, {Title: loc.T("Customer"), Wide: true, Lines: 1},
		{Title: loc.T("Goods"), Wide: true, Lines: 3}, {Title: loc.WeightUnit.String(), Numeric: true},
		{Title: loc.T("Door")}, {Title: loc.T("Place"), Wide: true},
	}}
	for _, n := range s.lines {
		i := n.boxes[0]
		g, door := s.goods[i], s.doors(s.entrances(), n.boxes)
		if s.Boxes[i].Aboard && n.form != mixed {
			door = loc.T("already aboard")
		}
		row := kit.Row{Swatch: s.color(i), Cells: []string{
			n.name(), strconv.Itoa(g.stop()), cmp.Or(g.order.Customer, g.order.ID), s.sized(n), roundWeight(s.weight(n.boxes), loc), door, s.place(n),
		}}
		if n.form == mixed {
			row.Swatch = s.orderColor(i)
		}
		table.Rows = append(table.Rows, row)
		if remarks := s.remarks(n.boxes); remarks != "" {
			table.Rows = append(table.Rows, kit.Row{Cells: []string{"", "", "", remarks}, Detail: true})
		}
	}
	return table
}

// sized says what a line's goods are, with their size if they are all alike.
func (s *script) sized(n line) string {
	if n.form == mixed {
		return s.contents(n.boxes)
	}
	g := s.goods[n.boxes[0]]
	return s.contents(n.boxes) + ", " + tightSize(g.Length, g.Width, g.Height, s.loc)
}

// notes returns the orders' notes, and the gaps to block.
func (s *script) notes() (rows []kit.Row) {
	for _, order := range s.orders() {
		if g := s.goods[order[0]]; g.order.Note != "" {
			rows = append(rows, kit.Row{Cells: []string{g.consignee() + ": " + g.order.Note}})
		}
	}
	for _, warning := range s.warnings(s.loc) {
		rows = append(rows, kit.Row{Cells: []string{kit.Capitalised(s.about(warning, s.loc))}, Bold: true})
	}
	if len(s.loose()) > 0 {
		loose := make([]int, len(s.loose()))
		for n, piece := range s.loose() {
			loose[n] = piece.Index
		}
		text := s.loc.T("%s can slide or tip (%s): see the securing plan", wholeWeight(s.looseWeight(), s.loc), s.names(loose))
		rows = append(rows, kit.Row{Cells: []string{s.about(text, s.loc)}, Bold: true})
	}
	return rows
}
