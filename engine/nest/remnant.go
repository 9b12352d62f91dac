package nest

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/geom"
)

const (
	// narrowestRest is the share of a sheet's shorter side below which a strip of it is scrap.
	narrowestRest = 0.05
	// restTolerance is how far, in millimetres, a remnant's edges may keep inside the sheet's arcs.
	restTolerance = 0.05
)

// Remnant returns the usable rest of one of a plan's sheets, moved to the
// origin, or false if there is none. It is the largest piece that remains when
// the parts are cut off along straight lines, at the spacing from them: a
// rectangle or an L, of a rectangular sheet. It has its share of the sheet's cost.
// The job must be valid.
func Remnant(job Job, plan Plan, sheet int) (Stock, bool) {
	if sheet < 0 || sheet >= len(plan.Sheets) {
		return Stock{}, false
	}
	material, _ := job.Material(plan.Sheets[sheet])
	if material.IsRoll() {
		return Stock{}, false
	}
	var boxes []geom.Box
	index, shape := job.index(), material.Shape()
	for _, p := range plan.Sheets[sheet].Parts {
		if i, known := index[p.Part]; known {
			boxes = append(boxes, job.Parts[i].Outline.Placed(p.Pose()).Bounds().Grown(job.Spacing))
		}
	}
	whole := shape.Bounds()
	narrowest := max(narrowestRest*min(whole.Size().X, whole.Size().Y), 2*job.Margin)
	rests := shape.Without(cutOff(whole, boxes, narrowest), restTolerance)
	if len(rests) == 0 {
		return Stock{}, false
	}
	rest := slices.MaxFunc(rests, func(a, b geom.Region) int { return cmp.Compare(a.Area(), b.Area()) }).Shape()
	if len(rest.Inner(narrowest/2, narrowest/50)) == 0 {
		return Stock{}, false
	}
	box := rest.Bounds()
	rest = rest.Placed(geom.Pose{X: -box.Min.X, Y: -box.Min.Y})
	remnant := Stock{ID: material.ID, Sheet: Sheet{Outline: rest.Outline, Holes: rest.Holes}}
	if size := box.Size(); rest.Outline.Area() >= size.X*size.Y*(1-1e-9) {
		remnant.Sheet = Sheet{Length: &size.X, Width: size.Y, Holes: rest.Holes}
	}
	if material.Cost != nil {
		remnant.Cost = new(*material.Cost * rest.Area() / shape.Area())
	}
	return remnant, true
}

// cutOff returns one or two rectangles from the sheet's start that hold all the
// boxes, and leave the most. A step in the cut must gain a strip that is worth keeping.
func cutOff(sheet geom.Box, boxes []geom.Box, narrowest float64) []geom.Polygon {
	const levels = 200
	// reach is how far the boxes between two heights go, rounded up to a millimetre.
	reach := func(low, high float64) float64 {
		x := sheet.Min.X - narrowest
		for _, box := range boxes {
			if box.Max.Y > low && box.Min.Y < high {
				x = max(x, math.Ceil(box.Max.X))
			}
		}
		if x > sheet.Max.X-narrowest {
			return sheet.Max.X + narrowest
		}
		return x
	}
	around := sheet.Grown(2 * narrowest)
	band := func(low, high, x float64) geom.Polygon {
		return geom.Box{Min: geom.Point{X: around.Min.X, Y: low}, Max: geom.Point{X: x, Y: high}}.Polygon()
	}
	free := func(x float64) float64 { return sheet.Max.X - min(max(x, sheet.Min.X), sheet.Max.X) }
	straight := reach(around.Min.Y, around.Max.Y)
	best, most := []geom.Polygon{band(around.Min.Y, around.Max.Y, straight)}, free(straight)*sheet.Size().Y
	for level := range levels {
		y := math.Round(sheet.Min.Y + sheet.Size().Y*float64(level)/levels)
		lower, upper, below, above := reach(around.Min.Y, y), reach(y, around.Max.Y), y-sheet.Min.Y, sheet.Max.Y-y
		area, strip := free(lower)*below+free(upper)*above, above
		if lower < upper {
			strip = below
		}
		if area > most && min(strip, math.Abs(free(lower)-free(upper))) >= 2*narrowest {
			// The rectangles overlap, so that no sliver stays between them.
			best, most = []geom.Polygon{band(around.Min.Y, around.Max.Y, min(lower, upper)), band(around.Min.Y, y, lower)}, area
			if lower < upper {
				best[1] = band(y, around.Max.Y, upper)
			}
		}
	}
	return best
}
