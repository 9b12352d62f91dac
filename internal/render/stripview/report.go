package stripview

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// Answer says when the last task ends, or how much of the strip is needed.
func Answer(job strip.Job, plan strip.Plan, loc locale.Locale) render.Answer {
	return newChart(job, plan).answer(loc)
}

func (ch *chart) answer(loc locale.Locale) render.Answer {
	if len(ch.plan.Tasks) == 0 {
		return render.Answer{Headline: loc.T("Nothing is planned")}
	}
	end, area := Time(ch.job, ch.end, loc), 0.0
	for _, p := range ch.plan.Tasks {
		area += float64(p.Width) * float64(p.Duration)
	}
	headline, count, use := loc.T("All done after %s", end), loc.T("Tasks"), loc.T("Processors busy")
	if ch.material() {
		headline, count, use = loc.T("%s of strip needed", end), loc.T("Pieces to cut"), loc.T("Material used")
	}
	share := area / max(float64(ch.job.Width)*float64(ch.end), 1)
	answer := render.Answer{Headline: headline, Verdict: ch.verdict(loc), Figures: []render.Figure{
		{Label: count, Value: strconv.Itoa(len(ch.plan.Tasks))},
		{Label: use, Value: loc.Percent(share)},
	}}
	if _, peak := ch.levels(); peak > 0 {
		figure := render.Figure{Label: loc.T("Peak use of the resource"), Value: strconv.Itoa(peak)}
		if capacity := ch.job.Capacity; capacity != nil && *capacity > 0 {
			figure.Value = loc.T("%s of %s", figure.Value, strconv.Itoa(*capacity))
			figure.Limited, figure.Share = true, float64(peak)/float64(*capacity)
		}
		answer.Figures = append(answer.Figures, figure)
	}
	return answer
}

func (ch *chart) verdict(loc locale.Locale) string {
	switch {
	case ch.plan.Status == engine.Optimal:
		return loc.T("No better plan exists.")
	case ch.plan.Bound == nil:
		return ""
	}
	gap := ch.end - int(math.Ceil(*ch.plan.Bound))
	// The share is rounded up, so that "at most" stays true.
	share := math.Ceil(1000*float64(gap)/float64(ch.end)) / 1000
	return loc.T("At most %s from the best possible.", Time(ch.job, gap, loc)+" ("+loc.Percent(share)+")")
}

func (ch *chart) byStart() []strip.Placement {
	return slices.SortedStableFunc(slices.Values(ch.plan.Tasks), func(a, b strip.Placement) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.X, b.X))
	})
}

// Table lists the tasks in the order in which they start, in the job's own unit.
func Table(job strip.Job, plan strip.Plan, loc locale.Locale) render.Table {
	ch := newChart(job, plan)
	inUnit := func(name string) string {
		if job.Unit == "" {
			return name
		}
		return name + " (" + string(job.Unit) + ")"
	}
	table := render.Table{Header: []string{
		loc.T("Task"), inUnit(loc.T("Starts at")), inUnit(loc.T("Ends at")), inUnit(loc.T("Duration")),
		loc.T("First processor"), loc.T("Last processor"), loc.T("Processors"), loc.T("Group"), loc.T("Uses"),
	}}
	if ch.material() {
		table.Header = []string{
			loc.T("Piece"), inUnit(loc.T("Starts at")), inUnit(loc.T("Ends at")), inUnit(loc.T("Length")),
			inUnit(loc.T("From the edge")), inUnit(loc.T("Width")),
		}
	}
	for _, p := range ch.byStart() {
		task, _ := ch.task(p)
		row := []any{p.Task, p.Start, p.End(), p.Duration, p.X, p.X + p.Width - 1, p.Width, task.Group, task.Uses}
		if ch.material() {
			row = append(row[:5], p.Width)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// Sheets returns the chart as one printable sheet.
func Sheets(job strip.Job, plan strip.Plan, paper render.Paper) []*render.Scene {
	return kit.Numbered(newChart(job, plan).sheet(paper.Locale).Pages(paper), paper)
}

// Pages returns the sheet, and after it the list of tasks.
func Pages(job strip.Job, plan strip.Plan, paper render.Paper) []*render.Scene {
	ch := newChart(job, plan)
	sheet := ch.sheet(paper.Locale)
	pages := sheet.Pages(paper)
	if len(plan.Tasks) > 0 {
		pages = append(pages, kit.Sheet{Subtitle: sheet.Subtitle, Tables: []kit.Table{ch.list(paper.Locale)}}.Pages(paper)...)
	}
	return kit.Numbered(pages, paper)
}

func (ch *chart) sheet(loc locale.Locale) kit.Sheet {
	subtitle := loc.T("Processors") + ": " + strconv.Itoa(ch.job.Width)
	if ch.material() {
		subtitle = loc.T("Width") + ": " + loc.Length(float64(ch.job.Width))
	}
	draw := func(c kit.Canvas, area render.Rect) { ch.draw(c, area, ch.material()) }
	return kit.Sheet{Subtitle: subtitle, Answer: ch.answer(loc), Pictures: []kit.Picture{{Draw: draw}}}
}

func (ch *chart) list(loc locale.Locale) kit.Table {
	name, across := loc.T("Task"), loc.T("Processors")
	if ch.material() {
		name, across = loc.T("Piece"), loc.T("From the edge")
	}
	table := kit.Table{Title: loc.T("Schedule"), Columns: []kit.Column{
		{Title: loc.T("No.")}, {Title: name, Wide: true, Lines: 2}, {Title: loc.T("Starts at"), Numeric: true},
		{Title: loc.T("Ends at"), Numeric: true}, {Title: across, Numeric: true}, {Title: loc.T("Shape"), Numeric: true},
	}}
	for i, p := range ch.byStart() {
		_, color := ch.task(p)
		place := processorRange(p)
		if ch.material() {
			place = loc.Length(float64(p.X))
		}
		table.Rows = append(table.Rows, kit.Row{Swatch: color, Cells: []string{
			strconv.Itoa(i + 1), p.Task, Time(ch.job, p.Start, loc), Time(ch.job, p.End(), loc), place,
			Size(ch.job, strip.Shape{p.Width, p.Duration}, loc),
		}})
	}
	return table
}
