package geom

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// Line is an open line of segments and arcs. Its last vertex has no bulge.
type Line []Vertex

// Line returns the ring opened at its first vertex, which then is also the last.
func (r Ring) Line() Line {
	if len(r) == 0 {
		return nil
	}
	return append(Line(slices.Clone(r)), Vertex{X: r[0].X, Y: r[0].Y})
}

// Edges yields the edges in order, but for those between equal vertices.
func (l Line) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for i := 1; i < len(l); i++ {
			if from, to := l[i-1].Point(), l[i].Point(); from != to && !yield(NewEdge(from, to, l[i-1].Bulge)) {
				return
			}
		}
	}
}

// Length returns the length along the line.
func (l Line) Length() float64 {
	length := 0.0
	for e := range l.Edges() {
		length += e.Length()
	}
	return length
}

// Bounds returns the least box around the line.
func (l Line) Bounds() Box {
	box := BoxAround()
	for e := range l.Edges() {
		box = box.Union(e.Bounds())
	}
	return box
}

// Placed returns a copy of the line in a pose.
func (l Line) Placed(pose Pose) Line { return Line(Ring(l).Placed(pose)) }

// Flatten returns points on the line whose chords stay within the tolerance of it.
func (l Line) Flatten(tolerance float64) []Point {
	if len(l) == 0 {
		return nil
	}
	ring := Ring(slices.Clone(l))
	last := &ring[len(ring)-1]
	last.Bulge = 0
	points := ring.Flatten(tolerance)
	if last.Point() == ring[0].Point() {
		points = append(points, last.Point())
	}
	return points
}

// Middle returns the point halfway along the edge.
func (e Edge) Middle() Point { return e.middle() }

// Meets returns the points in which two edges cross or touch. Edges that run
// along each other have none.
func (e Edge) Meets(f Edge) (points []Point) {
	const noise = 1e-7
	carried, n := e.carriersMeet(f)
	for _, p := range carried[:n] {
		if max(e.Distance(p), f.Distance(p)) <= noise {
			points = append(points, p)
		}
	}
	return points
}

// Split returns the edge's two parts before and after a point on it.
func (e Edge) Split(at Point) (before, after Edge) {
	switch {
	case at == e.A:
		return Edge{A: at, B: at}, e
	case at == e.B:
		return e, Edge{A: at, B: at}
	case e.Bulge == 0:
		return Edge{A: e.A, B: at}, Edge{A: at, B: e.B}
	}
	// Seen from the farther end, the chord to the point turns from the whole chord by half the sweep between the point and the nearer end.
	turn := func(u, v Point) float64 { return math.Atan2(u.Cross(v), u.Dot(v)) / 2 }
	whole := math.Atan(e.Bulge)
	first := turn(e.A.Sub(e.B), at.Sub(e.B))
	if at.Distance(e.B) < at.Distance(e.A) {
		first = whole - turn(at.Sub(e.A), e.B.Sub(e.A))
	}
	return NewEdge(e.A, at, math.Tan(first)), NewEdge(at, e.B, math.Tan(whole-first))
}

// Divide cuts the line where it meets the ring, and sorts the stretches into
// those inside and outside. Those within the tolerance of the ring are in neither.
func (l Line) Divide(ring Ring, tolerance float64) (inside, outside []Line) {
	var near []Edge
	box := l.Bounds().Grown(tolerance)
	for f := range ring.Edges() {
		if f.Bounds().Meets(box) {
			near = append(near, f)
		}
	}
	if len(near) == 0 && len(l) > 0 {
		if ring.Contains(l[0].Point()) {
			return []Line{l}, nil
		}
		return nil, []Line{l}
	}
	var current *[]Line
	for whole := range l.Edges() {
		for _, e := range whole.cutBy(near, tolerance) {
			side := &outside
			if slices.ContainsFunc(near, func(f Edge) bool { return f.Distance(e.middle()) <= tolerance }) {
				current = nil
				continue
			} else if ring.Contains(e.middle()) {
				side = &inside
			}
			if side != current {
				*side, current = append(*side, Line{{X: e.A.X, Y: e.A.Y}}), side
			}
			last := &(*side)[len(*side)-1]
			(*last)[len(*last)-1].Bulge = e.Bulge
			*last = append(*last, Vertex{X: e.B.X, Y: e.B.Y})
		}
	}
	return inside, outside
}

// cutBy returns the edge's stretches between the others, none shorter than the tolerance.
func (e Edge) cutBy(others []Edge, tolerance float64) (stretches []Edge) {
	var cuts []Point
	for _, f := range others {
		cuts = append(cuts, e.Meets(f)...)
	}
	along := func(p Point) float64 {
		before, _ := e.Split(p)
		return before.Length()
	}
	slices.SortFunc(cuts, func(p, q Point) int { return cmp.Compare(along(p), along(q)) })
	rest := e
	for _, p := range cuts {
		if min(p.Distance(rest.A), p.Distance(rest.B)) > tolerance {
			var before Edge
			before, rest = rest.Split(p)
			stretches = append(stretches, before)
		}
	}
	return append(stretches, rest)
}

// Without returns what is left of the shape when counter-clockwise polygons are
// cut away. Arcs become straight edges that keep inside it, within the tolerance.
func (s Shape) Without(cutters []Polygon, tolerance float64) []Region {
	lines := s.offset(0, tolerance, true)
	for _, cutter := range cutters {
		lines = append(lines, slices.Clone(cutter))
	}
	for _, line := range lines {
		slices.Reverse(line)
	}
	loops, _ := untangle(lines, 1)
	return assemble(loops)
}
