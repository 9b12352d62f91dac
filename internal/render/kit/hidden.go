package kit

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/render"
)

// Hidden faces are removed exactly, by taking from each face the silhouettes of
// the cuboids in front of it. Painting from back to front would not do: three
// boxes can hide each other in a ring, and labels need to know what is in sight.
//
// All silhouettes are hexagons with the same three edge directions, so each is
// the meeting of three bands, and two overlap just when all their bands do. A
// round solid is sought by its cuboid's bands, and hides with its own outline.

// sliver is the width, in scene units, below which an overlap counts as none.
const sliver = 1e-3

// Face is what is in sight of one face of a cuboid.
type Face struct {
	// Axis is the one that the face lies across.
	Axis int
	// Region is made of convex scraps, and is empty if the face is hidden.
	Region Region
	// Edges are the visible stretches of the face's border, or nil if all of the
	// face is in sight.
	Edges [][]render.Point
}

type silhouette struct{ low, high [3]float64 }

func (s *silhouette) overlaps(other *silhouette) bool {
	for i := range 3 {
		if s.low[i] > other.high[i]-sliver || other.low[i] > s.high[i]-sliver {
			return false
		}
	}
	return true
}

func (s *silhouette) holds(other *silhouette) bool {
	for i := range 3 {
		if s.low[i] > other.low[i]+sliver || s.high[i] < other.high[i]-sliver {
			return false
		}
	}
	return true
}

type hider struct {
	view    Projection
	cuboids []Cuboid
	// round marks the round solids, and is nil if there are none.
	round []bool
	// normals are those of the three bands in the scene, and across gives the
	// same measures from a point of space.
	normals     [3]render.Point
	across      [3]Vector
	silhouettes []silhouette
}

// Sight returns, for each cuboid, those of its faces that are in sight within
// the window. Cuboids that cut into each other are ordered by their centres.
func (p Projection) Sight(cuboids []Cuboid, window render.Rect) [][]Face {
	return p.sight(cuboids, nil, window)
}

func (p Projection) sight(cuboids []Cuboid, round []bool, window render.Rect) [][]Face {
	h := newHider(p, cuboids)
	h.round = round
	nearness := make([]float64, len(cuboids))
	cells := make([]render.Rect, len(cuboids))
	covered := h.coveredFaces()
	var order []int
	for i, c := range cuboids {
		if covered[i] == [3]bool{true, true, true} {
			continue
		}
		nearness[i] = p.Eye.dot(c.Centre())
		if cells[i] = render.Bounds(p.Outline(c)...); cells[i].Overlaps(window) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(nearness[b], nearness[a]) })
	rank := make([]int, len(cuboids))
	for r, i := range order {
		rank[i] = r
	}
	neighbours := newGrid(cells, order, window)

	faces := make([][]Face, len(cuboids))
	var front []int
	for _, i := range order {
		front = front[:0]
		for j := range neighbours.near(i) {
			if h.silhouettes[i].overlaps(&h.silhouettes[j]) && h.inFront(j, i, rank[j] < rank[i]) {
				front = append(front, j)
			}
		}
		for axis := range 3 {
			if covered[i][axis] {
				continue
			}
			if face := h.face(i, axis, front); len(face.Region) > 0 {
				faces[i] = append(faces[i], face)
			}
		}
		// What a hidden cuboid would hide, those that hide it hide too.
		if faces[i] == nil {
			neighbours.remove(i)
		}
	}
	return faces
}

// coveredFaces finds the faces that are seen edge on, or that lie against the
// equal face of a neighbour. In a block of cartons that is nearly all of them.
func (h *hider) coveredFaces() [][3]bool {
	p, cuboids := h.view, h.cuboids
	covered := make([][3]bool, len(cuboids))
	backs := make(map[Cuboid]bool, len(cuboids))
	for axis, eye := range p.Eye {
		clear(backs)
		for i, c := range cuboids {
			if eye != 0 && !h.isRound(i) && c.Low[axis] < c.High[axis] {
				backs[c.Side(axis, eye < 0)] = true
			}
		}
		for i, c := range cuboids {
			covered[i][axis] = eye == 0 || backs[c.Side(axis, eye > 0)]
		}
	}
	for i, round := range h.round {
		if round {
			covered[i][0], covered[i][Mantle] = true, p.Eye[2] == 1
		}
	}
	return covered
}

func (h *hider) isRound(i int) bool { return h.round != nil && h.round[i] }

func newHider(view Projection, cuboids []Cuboid) *hider {
	h := &hider{view: view, cuboids: cuboids, silhouettes: make([]silhouette, len(cuboids))}
	for band := range 3 {
		// An axis that points at the viewer has no direction, and any band will do.
		h.normals[band] = render.Point{X: 1}
		if length := math.Hypot(view.right[band], view.down[band]); length > 0 {
			h.normals[band] = render.Point{X: -view.down[band] / length, Y: view.right[band] / length}
		}
		for axis := range 3 {
			h.across[band][axis] = h.normals[band].X*view.right[axis] + h.normals[band].Y*view.down[axis]
		}
	}
	for i, c := range cuboids {
		h.silhouettes[i] = h.silhouette(c)
	}
	return h
}

func (h *hider) silhouette(c Cuboid) (s silhouette) {
	for band, normal := range h.normals {
		s.low[band] = normal.X*h.view.origin.X + normal.Y*h.view.origin.Y
		s.high[band] = s.low[band]
		for axis, weight := range h.across[band] {
			s.low[band] += min(weight*c.Low[axis], weight*c.High[axis])
			s.high[band] += max(weight*c.Low[axis], weight*c.High[axis])
		}
	}
	return s
}

// inFront reports whether a is on the viewer's side of a plane that parts it from b.
func (h *hider) inFront(a, b int, otherwise bool) bool {
	first, second := &h.cuboids[a], &h.cuboids[b]
	for axis, eye := range h.view.Eye {
		switch {
		case first.Low[axis] >= second.High[axis]:
			return eye > 0
		case first.High[axis] <= second.Low[axis]:
			return eye < 0
		}
	}
	if h.isRound(a) || h.isRound(b) {
		return h.roundInFront(a, b)
	}
	return otherwise
}

func (h *hider) face(i, axis int, front []int) Face {
	c, high, curved := h.cuboids[i], h.view.Eye[axis] > 0, h.isRound(i) && axis == Mantle
	own := h.silhouettes[i]
	if !curved {
		own = h.silhouette(c.Side(axis, high))
	}
	for _, j := range front {
		if h.silhouettes[j].holds(&own) && !h.isRound(j) {
			return Face{}
		}
	}
	corners := h.view.Face(c, axis, high)
	face := Face{Axis: axis, Region: Region{corners}}
	if h.isRound(i) {
		face.Region, corners = h.view.roundFace(c, axis)
	}
	var covers [][]render.HalfPlane
	for _, j := range front {
		if own.overlaps(&h.silhouettes[j]) {
			covers = append(covers, h.sides(j))
			if face.Region = subtract(face.Region, covers[len(covers)-1]); len(face.Region) == 0 {
				return Face{}
			}
		}
	}
	if covers != nil || curved {
		face.Edges = visibleEdges(corners, covers)
	}
	return face
}

// sides returns the half-planes that meet in a solid's silhouette.
func (h *hider) sides(i int) []render.HalfPlane {
	if h.isRound(i) {
		return bounding(h.view.RoundOutline(h.cuboids[i]))
	}
	s, sides := &h.silhouettes[i], make([]render.HalfPlane, 6)
	for band, normal := range h.normals {
		sides[2*band] = render.HalfPlane{X: normal.X, Y: normal.Y, Limit: s.high[band]}
		sides[2*band+1] = render.HalfPlane{X: -normal.X, Y: -normal.Y, Limit: -s.low[band]}
	}
	return sides
}

// subtract takes a convex cover from convex scraps, leaving convex scraps.
func subtract(scraps Region, cover []render.HalfPlane) Region {
	var kept Region
	for _, scrap := range scraps {
		if slices.ContainsFunc(cover, func(side render.HalfPlane) bool { return !reaches(scrap, side.Opposite()) }) {
			kept = append(kept, scrap)
			continue
		}
		for _, side := range cover {
			if reaches(scrap, side) {
				kept = append(kept, side.Opposite().Cut(scrap))
				scrap = side.Cut(scrap)
			}
		}
	}
	return kept
}

// reaches reports whether more than a sliver of the ring is beyond the side.
func reaches(ring []render.Point, side render.HalfPlane) bool {
	for _, p := range ring {
		if side.Beyond(p) > sliver {
			return true
		}
	}
	return false
}

// visibleEdges returns what the covers leave of a ring's edges. An edge along a
// cover's border goes too, since whatever is in sight there draws its own.
func visibleEdges(ring []render.Point, covers [][]render.HalfPlane) [][]render.Point {
	edges := [][]render.Point{}
	for _, cover := range covers {
		for side := range cover {
			cover[side].Limit += sliver
		}
	}
	var hidden [][2]float64
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		hidden = append(hidden[:0], [2]float64{1, 1})
		for _, cover := range covers {
			if from, to := render.Span(a, b, cover); from < to {
				hidden = append(hidden, [2]float64{from, to})
			}
		}
		slices.SortFunc(hidden, func(p, q [2]float64) int { return cmp.Compare(p[0], q[0]) })
		reached := 0.0
		for _, span := range hidden {
			if span[0] > reached {
				edges = append(edges, []render.Point{a.Towards(b, reached), a.Towards(b, span[0])})
			}
			reached = max(reached, span[1])
		}
	}
	return edges
}
