package kit

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/render"
)

// Region is the area inside an odd number of its rings: a shape with holes, or
// the scraps of a face that are in sight.
type Region [][]render.Point

// Area returns the summed areas of the rings.
func (r Region) Area() float64 {
	total := 0.0
	for _, ring := range r {
		total += area(ring)
	}
	return total
}

func area(ring []render.Point) float64 {
	twice := 0.0
	for i := 2; i < len(ring); i++ {
		o, a, b := ring[0], ring[i-1], ring[i]
		twice += (a.X-o.X)*(b.Y-o.Y) - (a.Y-o.Y)*(b.X-o.X)
	}
	return math.Abs(twice) / 2
}

func (r Region) bounds() render.Rect {
	if len(r) == 1 {
		return render.Bounds(r[0]...)
	}
	return render.Bounds(slices.Concat(r...)...)
}

// spot is a place to try a label.
type spot struct {
	region Region
	bounds render.Rect
	centre render.Point
}

// spots returns the places to try within what is visible, the best first: the
// middle, the middles of the largest rings, and for a crooked shape the point
// that is deepest inside.
func (r Region) spots(visible render.Rect) []spot {
	const ringsTried = 3
	r = visible.Cut(r)
	bounds := r.bounds()
	centres := []render.Point{bounds.Centre()}
	if len(r) > 1 {
		bySize := slices.SortedFunc(slices.Values(r), func(a, b []render.Point) int { return cmp.Compare(area(b), area(a)) })
		for _, ring := range bySize[:min(len(r), ringsTried)] {
			centres = append(centres, render.Bounds(ring...).Centre())
		}
	}
	if slices.ContainsFunc(r, crooked) || len(r) > 1 && !render.Inside(r, centres[1]) {
		centres = append(centres, r.deepest(bounds))
	}
	var spots []spot
	for _, centre := range centres {
		if render.Inside(r, centre) {
			spots = append(spots, spot{r, bounds, centre})
		}
	}
	return spots
}

// crooked reports whether a ring fills little of its bounds without being a
// parallelogram, so that its middle may be a poor place.
func crooked(ring []render.Point) bool {
	bounds := render.Bounds(ring...)
	return len(ring) != 4 && area(ring) < 0.7*bounds.Width*bounds.Height
}

// deepest returns the point of a coarse grid that is farthest inside.
func (r Region) deepest(bounds render.Rect) render.Point {
	const cells = 9
	best, depth := bounds.Centre(), 0.0
	for i := range cells * cells {
		p := render.Point{
			X: bounds.X + bounds.Width*(float64(i%cells)+0.5)/cells,
			Y: bounds.Y + bounds.Height*(float64(i/cells)+0.5)/cells,
		}
		if render.Inside(r, p) {
			if d := r.distance(p); d > depth {
				best, depth = p, d
			}
		}
	}
	return best
}

func (r Region) distance(p render.Point) float64 {
	least := math.Inf(1)
	for _, ring := range r {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			dx, dy := b.X-a.X, b.Y-a.Y
			share := ((p.X-a.X)*dx + (p.Y-a.Y)*dy) / max(dx*dx+dy*dy, 1e-12)
			nearest := a.Towards(b, min(max(share, 0), 1))
			least = min(least, (p.X-nearest.X)*(p.X-nearest.X)+(p.Y-nearest.Y)*(p.Y-nearest.Y))
		}
	}
	return math.Sqrt(least)
}

// holds reports whether a rectangle about the spot lies in the region, judging
// by points along its edge.
func (s spot) holds(width, height float64) bool {
	box := render.Around(s.centre, width, height)
	if !s.bounds.Holds(box) {
		return false
	}
	steps := 2 * int(math.Ceil(max(width, height)/min(width, height)))
	corners := box.Ring()
	for step := range steps {
		for i, a := range corners {
			if !render.Inside(s.region, a.Towards(corners[(i+1)%4], float64(step)/float64(steps))) {
				return false
			}
		}
	}
	return true
}
