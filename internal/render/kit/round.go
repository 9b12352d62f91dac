package kit

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/render"
)

// A round solid is the upright cylinder within its cuboid. It has two faces:
// its lid, and the half of its mantle that is turned to the viewer.

// Mantle is the Axis of a round solid's curved face.
const Mantle = 1

// halfSteps is the number of straight stretches that stand for half a circle.
const halfSteps = 14

// Arc returns a stretch of a round solid's rim at height z. Shares of 0 and 1
// are the ends of the half that faces the viewer, and 2 closes the circle.
func (p Projection) Arc(c Cuboid, z, from, to float64) []render.Point {
	start, centre := math.Atan2(p.Eye[1], p.Eye[0])-math.Pi/2, c.Centre()
	steps := max(1, int(math.Round((to-from)*halfSteps)))
	arc := make([]render.Point, steps+1)
	for i := range arc {
		sin, cos := math.Sincos(start + math.Pi*(from+(to-from)*float64(i)/float64(steps)))
		arc[i] = p.Point(Vector{centre[0] + cos*(c.High[0]-centre[0]), centre[1] + sin*(c.High[1]-centre[1]), z})
	}
	return arc
}

// RoundOutline returns the silhouette of a round solid.
func (p Projection) RoundOutline(c Cuboid) []render.Point {
	return slices.Concat(p.Arc(c, c.Low[2], 0, 1), p.Arc(c, c.High[2], 1, 2))
}

// staves returns a stretch of the mantle as convex strips.
func (p Projection) staves(c Cuboid, from, to float64) Region {
	low, high := p.Arc(c, c.Low[2], from, to), p.Arc(c, c.High[2], from, to)
	if p.Eye[2] == 0 {
		last := len(low) - 1
		return Region{{low[0], low[last], high[last], high[0]}}
	}
	strips := make(Region, len(low)-1)
	for i := range strips {
		strips[i] = []render.Point{low[i], low[i+1], high[i+1], high[i]}
	}
	return strips
}

// roundFace returns a face of a round solid, and the ring around it.
func (p Projection) roundFace(c Cuboid, axis int) (Region, []render.Point) {
	if axis != Mantle {
		lid := p.Arc(c, c.High[2], 0, 2)[1:]
		return Region{lid}, lid
	}
	rim := p.Arc(c, c.High[2], 0, 1)
	slices.Reverse(rim)
	return p.staves(c, 0, 1), append(p.Arc(c, c.Low[2], 0, 1), rim...)
}

// bounding returns the half-planes that meet in a convex ring.
func bounding(ring []render.Point) []render.HalfPlane {
	var inside render.Point
	for _, p := range ring {
		inside = inside.Add(p.X/float64(len(ring)), p.Y/float64(len(ring)))
	}
	sides := make([]render.HalfPlane, 0, len(ring))
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		length := math.Hypot(b.X-a.X, b.Y-a.Y)
		if length < sliver {
			continue
		}
		side := render.HalfPlane{X: (b.Y - a.Y) / length, Y: (a.X - b.X) / length}
		if side.Limit = side.X*a.X + side.Y*a.Y; side.Beyond(inside) > 0 {
			side = side.Opposite()
		}
		sides = append(sides, side)
	}
	return sides
}

// core returns the range along a level axis from which a solid's outline grows:
// all of a cuboid, and only the middle of a round one.
func (h *hider) core(i, axis int) (low, high float64) {
	c := &h.cuboids[i]
	if h.isRound(i) {
		middle := (c.Low[axis] + c.High[axis]) / 2
		return middle, middle
	}
	return c.Low[axis], c.High[axis]
}

// roundInFront is inFront for solids whose cuboids cut into each other, as those
// of drums in staggered rows do. The shortest line between their cores is
// square to a plane that parts them.
func (h *hider) roundInFront(a, b int) bool {
	towards := 0.0
	for axis := range 2 {
		lowA, highA := h.core(a, axis)
		lowB, highB := h.core(b, axis)
		towards += h.view.Eye[axis] * (max(lowA-highB, 0) - max(lowB-highA, 0))
	}
	return towards > 0
}

// shadeMantle darkens a mantle towards its sides and gives it two hoops, so that
// it looks round also from the side.
func (c Canvas) shadeMantle(view Projection, solid Cuboid, face Face, color render.Color) {
	if !c.HasRoom(face.Region) {
		return
	}
	for _, band := range []struct{ from, to, shade float64 }{{0, 3, 0.16}, {3, 5, 0.07}, {8, 10, 0.08}, {10, 14, 0.2}} {
		var scraps Region
		for _, strip := range view.staves(solid, band.from/halfSteps, band.to/halfSteps) {
			scraps = append(scraps, face.Region.Within(strip)...)
		}
		c.Polygon(render.Style{Fill: render.Mix(color, render.Color{A: 255}, band.shade)}, scraps...)
	}
	for _, share := range []float64{0.2, 0.8} {
		hoop := view.Arc(solid, solid.Low[2]+share*(solid.High[2]-solid.Low[2]), 0, 1)
		c.Lines(c.Pen(render.Mix(color, c.Edge, 0.45), 1), face.Region.Along(hoop))
	}
}
