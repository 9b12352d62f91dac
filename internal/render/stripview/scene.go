// Package stripview draws schedules as Gantt charts and strips, and puts them in
// words and tables.
package stripview

import (
	"math"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// Views names the pictures of a plan, the default first. Both run from left to
// right; the chart fills the picture, and the strip is true to scale.
var Views = []string{"gantt", "strip"}

const (
	// maxAspect is the most drawn-out schedule that is still shown to scale.
	// A rigid job always is.
	maxAspect = 20
	// usageShare is the part of the picture's height for the shared resource.
	usageShare = 0.2
	// minOutlined is the least side, in hairlines, of a task with an outline.
	minOutlined = 3
)

// Scene draws the plan, or the empty processors if there is none.
func Scene(job strip.Job, plan strip.Plan, view render.View) *render.Scene {
	c := kit.Screen(view)
	newChart(job, plan).draw(c, c.Visible(), view.Name == "strip")
	return c.Scene
}

func (ch *chart) draw(c kit.Canvas, area render.Rect, toScale bool) {
	if ch.job.Width <= 0 {
		return
	}
	flat := ch.frame(c, toScale)
	levels, peak := ch.levels()
	var below render.Rect
	if len(levels) > 0 {
		height := max(usageShare*area.Height, 5*c.Em)
		area, below = area.Trim(0, 0, 0, height), area.Trim(0, area.Height-height, 0, 0)
		// The camera zooms about the middle of the whole picture.
		c.View.Camera.PanY += (1 - c.View.Camera.Magnification()) * height / 2
	}
	var mapping render.Mapping
	var stage render.Rect
	c.Flat(area, flat, func(m render.Mapping) {
		mapping, stage = m, c.Visible()
		floor := m.Rect(0, 0, flat.Ruled.Width, flat.Ruled.Height)
		c.Rect(c.Outlined(c.Floor, c.Muted), floor)
		if len(ch.plan.Tasks) > 0 {
			c.Hatch(floor.Intersect(stage).Ring(), c.Rule)
		}
		ch.tasks(c, m)
		ch.notes(c, m, floor)
		ch.selection(c, m)
	})
	if len(levels) > 0 && stage.Width > 0 {
		ch.usage(c, below, stage, mapping, levels, peak)
	}
}

func (ch *chart) frame(c kit.Canvas, toScale bool) kit.Flat {
	ruled := render.Rect{Width: float64(ch.end), Height: float64(ch.job.Width)}
	flat := kit.Flat{Along: timeUnit(c, ch.job, ch.end), Across: kit.Count, Above: 1.6, Downwards: true}
	if ch.material() {
		flat.Across = c.LengthUnit()
	}
	if ch.end <= 0 {
		ruled.Width, flat.Along = 2*ruled.Height, kit.Unit{}
	}
	aspect := max(ruled.Width/ruled.Height, ruled.Height/ruled.Width)
	flat.Ruled, flat.Stretch = ruled, !toScale || aspect > maxAspect && !ch.job.Rigid()
	return flat
}

func box(m render.Mapping, p strip.Placement) render.Rect {
	return m.Rect(float64(p.Start), float64(p.X), float64(p.Duration), float64(p.Width))
}

func (ch *chart) tasks(c kit.Canvas, m render.Mapping) {
	for i, p := range ch.plan.Tasks {
		r := box(m, p)
		if !r.Overlaps(c.Visible()) {
			continue
		}
		_, color := ch.task(p)
		if min(r.Width, r.Height) < minOutlined*c.Hairline {
			c.Rect(render.Style{Fill: color}, r)
			c.Target(engine.Piece{Index: i}, r.Ring())
			continue
		}
		c.Piece(engine.Piece{Index: i}, color, r.Ring())
		if region := (kit.Region{ch.besideBound(c, m, r.Intersect(c.Visible())).Ring()}); c.HasRoom(region) {
			name, size := kit.Word{Text: p.Task}, kit.Word{Text: Size(ch.job, strip.Shape{p.Width, p.Duration}, c.Locale)}
			c.Label(region, kit.Label{{{Text: p.Task, Main: true}}, {size}}, kit.Label{{name}, {size}}, kit.Label{{name}},
				kit.Label{{{Text: p.Task, Elastic: true}}})
		}
	}
}

// besideBound returns the larger part of a box that the bound's line cuts.
func (ch *chart) besideBound(c kit.Canvas, m render.Mapping, r render.Rect) render.Rect {
	if ch.plan.Bound == nil {
		return r
	}
	x := m.ToScene(*ch.plan.Bound, 0).X
	switch {
	case x <= r.X || x >= r.Right()-c.Hairline:
		return r
	case x > r.Centre().X:
		return r.Trim(0, 0, r.Right()-x, 0)
	}
	return r.Trim(x-r.X, 0, 0, 0)
}

// notes draws the bound, and explains the axes above the chart.
func (ch *chart) notes(c kit.Canvas, m render.Mapping, floor render.Rect) {
	loc, y := c.Locale, floor.Y-0.9*c.Em
	free := floor.Right()
	if ch.plan.Bound != nil && *ch.plan.Bound > 0 {
		x := m.ToScene(*ch.plan.Bound, 0).X
		line := []render.Point{{X: x, Y: floor.Y - 1.4*c.Em}, {X: x, Y: floor.Bottom() + 0.4*c.Em}}
		c.Line(c.Pen(c.Theme.Background, 3), line...)
		c.Line(c.Dashed(c.Bad, 2), line...)
		text := c.Note(loc.T("Bound: %s", Time(ch.job, int(math.Ceil(*ch.plan.Bound)), loc)), render.Point{X: x - 0.4*c.Em, Y: y}, render.End)
		if text.Color = c.Bad; text.Bounds().X < c.Visible().X {
			text.At.X, text.Anchor = x+0.4*c.Em, render.Start
		}
		c.Text(text)
		free = text.Bounds().X - c.Em
	}
	choices := []string{loc.T("Processors down, time across. Hatched: idle."), loc.T("Hatched: idle.")}
	if ch.material() || ch.job.Unit == "" && ch.job.Rigid() {
		choices = []string{loc.T("Width down, length across. Hatched: waste."), loc.T("Hatched: waste.")}
	}
	for _, choice := range choices {
		if text := c.Note(choice, render.Point{X: floor.X, Y: y}, render.Start); len(ch.plan.Tasks) > 0 && text.Bounds().Right() < free {
			c.Text(text)
			return
		}
	}
}
