package truckview

import (
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// rear draws the load as someone sees it who stands at the rear doors.
func (p picture) rear(c kit.Canvas, area render.Rect) {
	if !p.drawable() {
		return
	}
	b := newBody(p.vehicle)
	flat := kit.Flat{
		Ruled:  render.Rect{Width: b.width, Height: b.height},
		Extent: render.Rect{Y: -b.clearance, Width: b.width, Height: b.height + b.clearance},
		Along:  c.DistanceUnit(), Across: c.DistanceUnit(), Above: 1.2,
	}
	c.Flat(area, flat, func(m render.Mapping) {
		inside := m.Rect(0, 0, b.width, b.height)
		for _, y := range []float64{0.02, 0.82} {
			wheel := m.Rect(y*b.width, -b.clearance, 0.16*b.width, 2*b.radius)
			c.Polygon(render.Style{Fill: c.Muted}, wheel.Rounded(0.15*wheel.Width))
		}
		c.Rect(render.Style{Fill: c.Body}, m.Rect(0, -0.4*b.clearance, b.width, 0.4*b.clearance))
		c.Rect(render.Style{Fill: c.Floor}, inside)
		p.outlineWalls(c, inside, [4]truck.Door{truck.Top, truck.Right, "", truck.Left})
		p.cargo(c, kit.FromEnd(m))
		if opening := p.vehicle.RearOpening; opening != nil {
			width := float64(opening.Width)
			c.Rect(c.Dashed(c.Ink, 1), m.Rect((b.width-width)/2, 0, width, float64(opening.Height)))
		}
		c.Text(c.Note(c.Locale.T("Left wall"), render.Point{X: inside.X, Y: inside.Y - doorRow*c.Em}, render.Start))
		c.Text(c.Note(c.Locale.T("Right wall"), render.Point{X: inside.Right(), Y: inside.Y - doorRow*c.Em}, render.End))
	})
}
