package truckview

import (
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/internal/securing"
	"github.com/stiva-planner/stiva/render"
)

var dunnageColor = render.Color{R: 0x8a, G: 0x5a, B: 0x1e, A: 255}

// picture shows a leg with its straps and its dunnage.
func (s securer) picture(leg securing.Leg) picture {
	p := s.atStop(leg.Stop)
	p.moving = func(int) bool { return false }
	p = scripts{s.script}.dress(p)
	p.plain, p.alone = true, true
	unsecured := map[int]bool{}
	for _, row := range leg.Rows {
		for _, i := range row.Boxes {
			unsecured[i] = row.Bare.Obstacle != 0
		}
	}
	p.striped = func(i int) bool { return unsecured[i] }
	p.under = func(_ picture, c kit.Canvas, view kit.Projection) { dunnage(c, view, leg.Voids) }
	p.amid = func(c kit.Canvas, view kit.Projection) {
		for _, row := range leg.Rows {
			s.drawStraps(c, view, row)
		}
	}
	return p
}

// dunnage hatches the voids to fill, and puts a bar where one is to be braced.
func dunnage(c kit.Canvas, view kit.Projection, voids []securing.Void) {
	const bar = 110
	axis := 2
	if view.Eye[2] == 0 {
		axis = 1
	}
	for _, void := range voids {
		room := block(void.Cuboid)
		if axis == 1 && void.Way.Sideways() {
			continue
		}
		if void.Size() <= widestFilling {
			c.Hatch(view.Face(room, axis, false), dunnageColor)
			c.Polygon(c.Pen(dunnageColor, 1), view.Face(room, axis, false))
			continue
		}
		along := 0
		if void.Way.Sideways() {
			along = 1
		}
		if void.Way == securing.Forward || void.Way == securing.Leftward {
			room.Low[along] = room.High[along] - bar
		} else {
			room.High[along] = room.Low[along] + bar
		}
		c.Polygon(render.Style{Fill: dunnageColor}, view.Face(room, axis, false))
	}
}

// drawStraps draws a row's straps from the floor's edge over it, evenly spread.
func (s securer) drawStraps(c kit.Canvas, view kit.Projection, row securing.Row) {
	top, width := float64(row.Z+row.Height), float64(s.vehicle.Width)
	for n := range row.Bare.Straps {
		// A lone strap keeps off the middle, where the label is.
		share := float64(n) / float64(max(row.Bare.Straps-1, 1))
		x := float64(row.From) + share*float64(row.To-row.From)
		path := []render.Point{view.Point(kit.Vector{x, 0, 0}), view.Point(kit.Vector{x, width, top})}
		pen := c.Pen(c.Ink, 3.2)
		if row.Low {
			pen.Dash = c.Em / 2
		}
		c.Line(c.Pen(c.Theme.Background, 5.5), path...)
		c.Line(pen, path...)
		for _, end := range path {
			c.Polygon(render.Style{Fill: c.Ink}, render.Around(end, 0.5*c.Em, 0.5*c.Em).Rounded(c.Em))
		}
	}
}
