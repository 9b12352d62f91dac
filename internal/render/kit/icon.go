package kit

import (
	"math"

	"github.com/stiva-planner/stiva/render"
)

// Pin is the icon of a piece that stays in place.
var Pin = []render.Point{
	{X: -0.24, Y: -0.5}, {X: 0.24, Y: -0.5}, {X: 0.14, Y: -0.36}, {X: 0.14, Y: -0.1}, {X: 0.36, Y: 0.14}, {X: 0.06, Y: 0.14},
	{Y: 0.56}, {X: -0.06, Y: 0.14}, {X: -0.36, Y: 0.14}, {X: -0.14, Y: -0.1}, {X: -0.14, Y: -0.36},
}

// Tick is the icon of a piece that is done with.
var Tick = []render.Point{
	{X: -0.48, Y: 0.05}, {X: -0.32, Y: -0.11}, {X: -0.14, Y: 0.09}, {X: 0.32, Y: -0.42}, {X: 0.48, Y: -0.26}, {X: -0.14, Y: 0.42},
}

// Diamond is the icon of a class of goods, after the shape of hazard labels.
var Diamond = []render.Point{{Y: -0.5}, {X: 0.5}, {Y: 0.5}, {X: -0.5}}

// Arrow returns the icon of an arrow in a direction of space. As in technical
// drawings, one that points at the viewer is a dot, and one that points away a cross.
func (p Projection) Arrow(way Vector) []render.Point {
	direction, ok := p.Direction(way)
	if !ok && p.Eye.dot(way) > 0 {
		return render.Around(render.Point{}, 0.6, 0.6).Rounded(1)
	}
	if !ok {
		return []render.Point{
			{X: -0.4, Y: -0.26}, {X: -0.26, Y: -0.4}, {Y: -0.14}, {X: 0.26, Y: -0.4}, {X: 0.4, Y: -0.26}, {X: 0.14},
			{X: 0.4, Y: 0.26}, {X: 0.26, Y: 0.4}, {Y: 0.14}, {X: -0.26, Y: 0.4}, {X: -0.4, Y: 0.26}, {X: -0.14},
		}
	}
	sin, cos := math.Sincos(math.Atan2(direction.Y, direction.X))
	arrow := []render.Point{{X: -0.5, Y: -0.13}, {Y: -0.13}, {Y: -0.38}, {X: 0.52}, {Y: 0.38}, {Y: 0.13}, {X: -0.5, Y: 0.13}}
	for i, p := range arrow {
		arrow[i] = render.Point{X: p.X*cos - p.Y*sin, Y: p.X*sin + p.Y*cos}
	}
	return arrow
}

// Icon draws an icon of that size about a point.
func (c Canvas) Icon(icon []render.Point, at render.Point, size float64, color render.Color) {
	if len(icon) == 0 {
		return
	}
	ring := make([]render.Point, len(icon))
	for i, p := range icon {
		ring[i] = at.Add(p.X*size, p.Y*size)
	}
	c.Polygon(render.Style{Fill: color}, ring)
}
