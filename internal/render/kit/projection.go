package kit

import (
	"math"

	"github.com/stiva-planner/stiva/render"
)

// Vector is x, y and z in a plan, with z up.
type Vector [3]float64

func (v Vector) dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cuboid is a block from its lowest corner to its highest.
type Cuboid struct{ Low, High Vector }

// Block returns the cuboid with that corner and size.
func Block[Number int | float64](x, y, z, length, width, height Number) Cuboid {
	return Cuboid{Vector{float64(x), float64(y), float64(z)}, Vector{float64(x + length), float64(y + width), float64(z + height)}}
}

// Centre returns the middle of the cuboid.
func (c Cuboid) Centre() Vector {
	return Vector{(c.Low[0] + c.High[0]) / 2, (c.Low[1] + c.High[1]) / 2, (c.Low[2] + c.High[2]) / 2}
}

// Side returns the face across an axis, at its high or low end, as a cuboid without depth.
func (c Cuboid) Side(axis int, high bool) Cuboid {
	if high {
		c.Low[axis] = c.High[axis]
	} else {
		c.High[axis] = c.Low[axis]
	}
	return c
}

// Projection is a parallel view of space.
type Projection struct {
	// Eye points to the viewer, and has length 1.
	Eye Vector

	origin      render.Point
	right, down Vector
}

// FromAbove returns the projection of a flat view of x and y.
func FromAbove(m render.Mapping) Projection { return facing(0, math.Pi/2).mapped(m) }

// FromSide returns the projection of a flat view of x and z. A mirrored mapping
// looks from the other side.
func FromSide(m render.Mapping) Projection {
	if m.ScaleX < 0 {
		m.ScaleX = -m.ScaleX
		return facing(math.Pi, 0).mapped(m)
	}
	return facing(0, 0).mapped(m)
}

// FromEnd returns the projection of a flat view of y and z, from the high end of x.
func FromEnd(m render.Mapping) Projection { return facing(math.Pi/2, 0).mapped(m) }

// facing returns the view at scale 1. At yaw 0 and pitch 0 it looks along y.
func facing(yaw, pitch float64) Projection {
	sinYaw, cosYaw := exactSincos(yaw)
	sinPitch, cosPitch := exactSincos(pitch)
	return Projection{
		Eye:   Vector{sinYaw * cosPitch, -cosYaw * cosPitch, sinPitch},
		right: Vector{cosYaw, sinYaw, 0},
		down:  Vector{sinYaw * sinPitch, -cosYaw * sinPitch, -cosPitch},
	}
}

// exactSincos makes right angles exact, so that faces seen edge on vanish.
func exactSincos(angle float64) (sin, cos float64) {
	sin, cos = math.Sincos(angle)
	if math.Abs(sin*cos) < 1e-6 {
		return math.Round(sin), math.Round(cos)
	}
	return sin, cos
}

// mapped scales and moves the view; the mapping's second axis points up.
func (p Projection) mapped(m render.Mapping) Projection {
	p.origin = m.Origin
	for axis := range 3 {
		p.right[axis] *= m.ScaleX
		p.down[axis] *= -m.ScaleY
	}
	return p
}

// Space fits the extent to the area as seen by the camera, with a margin in
// ems for notes, and calls draw clipped to the area.
func (c Canvas) Space(area render.Rect, extent Cuboid, margin float64, draw func(Projection)) {
	view := facing(c.View.Camera.Angles())
	seen := render.Bounds(view.Outline(extent)...)
	seen.Y = -seen.Bottom()
	if m, ok := c.fit(area, area.Inset(margin*c.Em), Flat{Extent: seen}); ok {
		c.Clip(area, func() { draw(view.mapped(m)) })
	}
}

// Shifted returns the view of a space whose origin is at v in this one.
func (p Projection) Shifted(v Vector) Projection {
	p.origin = p.Point(v)
	return p
}

// Point returns where a point of space is drawn.
func (p Projection) Point(v Vector) render.Point { return p.origin.Add(p.right.dot(v), p.down.dot(v)) }

// Direction returns how a direction of space runs in the scene, at length 1. It
// reports false if it runs nearly along the line of sight.
func (p Projection) Direction(v Vector) (render.Point, bool) {
	x, y := p.right.dot(v), p.down.dot(v)
	length := math.Hypot(x, y)
	if length <= 0.2*math.Sqrt(p.right.dot(p.right)*v.dot(v)) {
		return render.Point{}, false
	}
	return render.Point{X: x / length, Y: y / length}, true
}

// Face returns the corners of the cuboid's face across an axis, at its high or low end.
func (p Projection) Face(c Cuboid, axis int, high bool) []render.Point {
	c = c.Side(axis, high)
	second, fourth := c.Low, c.Low
	second[(axis+1)%3], fourth[(axis+2)%3] = c.High[(axis+1)%3], c.High[(axis+2)%3]
	return []render.Point{p.Point(c.Low), p.Point(second), p.Point(c.High), p.Point(fourth)}
}

// Outline returns the cuboid's silhouette: the six corners that are neither
// nearest to the viewer nor farthest, some of which may coincide.
func (p Projection) Outline(c Cuboid) []render.Point {
	near, far := c.High, c.Low
	for axis := range 3 {
		if p.Eye[axis] < 0 {
			near[axis], far[axis] = far[axis], near[axis]
		}
	}
	return []render.Point{
		p.Point(Vector{near[0], far[1], far[2]}), p.Point(Vector{near[0], near[1], far[2]}),
		p.Point(Vector{far[0], near[1], far[2]}), p.Point(Vector{far[0], near[1], near[2]}),
		p.Point(Vector{far[0], far[1], near[2]}), p.Point(Vector{near[0], far[1], near[2]}),
	}
}
