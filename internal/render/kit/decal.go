package kit

import (
	"math"

	"github.com/stiva-planner/stiva/render"
)

// What is painted on a solid must stay on the part of it that is in sight. The
// regions here are those of faces, made of convex scraps.

// Within returns the part of the region that is inside a convex ring.
func (r Region) Within(ring []render.Point) Region {
	sides := bounding(ring)
	if len(sides) < 3 {
		return nil
	}
	var kept Region
	for _, scrap := range r {
		for i := 0; i < len(sides) && len(scrap) >= 3; i++ {
			scrap = sides[i].Cut(scrap)
		}
		if area(scrap) > sliver {
			kept = append(kept, scrap)
		}
	}
	return kept
}

// Along returns the stretches of some lines that run over the region.
func (r Region) Along(paths ...[]render.Point) [][]render.Point {
	var kept [][]render.Point
	for _, scrap := range r {
		sides := bounding(scrap)
		if len(sides) < 3 {
			continue
		}
		for _, path := range paths {
			for i := 1; i < len(path); i++ {
				if from, to := render.Span(path[i-1], path[i], sides); from < to {
					kept = append(kept, []render.Point{path[i-1].Towards(path[i], from), path[i-1].Towards(path[i], to)})
				}
			}
		}
	}
	return kept
}

// Stripe rules a face with lines that slant against those of Hatch. They line up
// from face to face, so that many small pieces read as one patch.
func (c Canvas) Stripe(region Region, color render.Color) {
	bounds, spacing := region.bounds().Intersect(c.Visible()), 0.55*c.Em
	var lines [][]render.Point
	for at := math.Ceil((bounds.X-bounds.Bottom())/spacing) * spacing; at < bounds.Right()-bounds.Y; at += spacing {
		lines = append(lines, []render.Point{{X: at + bounds.Y, Y: bounds.Y}, {X: at + bounds.Bottom(), Y: bounds.Bottom()}})
	}
	c.Lines(c.Pen(color, 1), region.Along(lines...))
}
