package truckview

import (
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// A load goes in by stages of up to smallStage boxes, a page each. A large
// load has larger ones, to take about usualStages.
const (
	smallStage  = 10
	usualStages = 12
)

// stage is the loading steps from first up to end, counted from 0.
type stage struct{ first, end int }

// stages cuts the loading order where the stop changes, and a long stop evenly.
// Stops of few boxes share a stage.
func (l *load) stages() []stage {
	most := max(smallStage, (len(l.Boxes)+usualStages-1)/usualStages)
	var stages []stage
	for _, run := range l.runs(0, len(l.Boxes), func(a, b int) bool { return l.goods[a].stop() == l.goods[b].stop() }) {
		if last := len(stages) - 1; last >= 0 && run.end-stages[last].first <= most {
			stages[last].end = run.end
			continue
		}
		count := run.end - run.first
		parts := (count + most - 1) / most
		for part := range parts {
			stages = append(stages, stage{run.first + count*part/parts, run.first + count*(part+1)/parts})
		}
	}
	return stages
}

// runs cuts steps into stretches of boxes that are alike.
func (l *load) runs(first, end int, alike func(a, b int) bool) []stage {
	var runs []stage
	for i := first; i < end; i++ {
		if i == first || !alike(i-1, i) {
			runs = append(runs, stage{first: i})
		}
		runs[len(runs)-1].end = i + 1
	}
	return runs
}

func (s stage) indices() []int {
	indices := make([]int, s.end-s.first)
	for n := range indices {
		indices[n] = s.first + n
	}
	return indices
}

func (r report) loading(l *load, s stage) kit.Sheet {
	entering := s.indices()
	sheet := r.moving(l.atSteps(s.first, s.end), entering)
	sheet.Answer.Headline = l.about(r.loc.T("Loading: steps %s of %d", stepRanges(entering), len(l.Boxes)), r.loc)
	sheet.Footnote = r.loc.T("Pale boxes are already aboard. Arrows show the way in.")
	gaps := slices.DeleteFunc(slices.Clone(l.gaps()), func(gap truck.Gap) bool {
		first := slices.Min(gap.Boxes)
		return first < s.first || first >= s.end
	})
	for _, warning := range gapWarnings(gaps, r.loc) {
		sheet.Answer.Warnings = append(sheet.Answer.Warnings, kit.Capitalised(warning))
	}
	return sheet
}

func (r report) unloading(l *load, stop int) kit.Sheet {
	p := l.atStop(stop)
	leaving := l.where(p.moving)
	slices.Reverse(leaving)
	sheet := r.moving(p, leaving)
	sheet.Answer.Headline = l.about(r.loc.T("Unloading at stop %d", stop), r.loc)
	sheet.Answer.Figures = append(sheet.Answer.Figures, render.Figure{Label: r.loc.T("Pieces staying aboard"), Value: strconv.Itoa(len(p.shown()) - len(leaving))})
	sheet.Footnote = r.loc.T("Pale boxes stay aboard. Arrows show the way out. Unload the highest number first.")
	return sheet
}

// moving returns the page for boxes that go in or out, in the order given.
func (r report) moving(p picture, indices []int) kit.Sheet {
	loc := r.loc
	return kit.Sheet{
		Subtitle: r.subtitle(p.load),
		Answer: render.Answer{Verdict: p.doorsOf(indices, loc), Figures: []render.Figure{
			{Label: loc.T("Pieces"), Value: strconv.Itoa(len(indices))},
			{Label: loc.T("Weight"), Value: wholeWeight(p.weight(indices), loc)},
		}},
		Pictures: []kit.Picture{{Caption: loc.T("Aerial view"), Draw: p.aerial}, {Draw: p.space, Share: 1.5}},
		Tables:   []kit.Table{r.handling(p, indices)},
	}
}

// handling lists boxes in the order given, with one row for a run of like ones.
func (r report) handling(p picture, indices []int) kit.Table {
	loc, l := r.loc, p.load
	table := kit.Table{Title: loc.T("In this order"), Columns: []kit.Column{
		{Title: loc.T("Step")}, {Title: loc.T("Goods"), Wide: true, Lines: 3}, {Title: loc.T("Pieces"), Numeric: true}, {Title: loc.T("Door")},
	}}
	for _, run := range l.runs(0, len(indices), func(a, b int) bool {
		a, b = indices[a], indices[b]
		return l.Boxes[a].Box == l.Boxes[b].Box && p.door(a) == p.door(b) && l.care(a, loc) == l.care(b, loc)
	}) {
		i, steps := indices[run.first], strconv.Itoa(indices[run.first]+1)
		if run.end-run.first > 1 {
			steps += "–" + strconv.Itoa(indices[run.end-1]+1)
		}
		g := l.goods[i]
		detail := joined(", ", g.measures(g.Length, g.Width, g.Height, loc), l.care(i, loc), g.Note, g.order.Note)
		table.Rows = append(table.Rows,
			kit.Row{Cells: []string{steps, g.consignee() + ": " + g.name(), strconv.Itoa(run.end - run.first), doorName(p.door(i), loc)}, Swatch: l.color(i)},
			kit.Row{Cells: []string{"", detail}, Detail: true})
	}
	return table
}
