package nest

import (
	"context"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest/internal/nofit"
)

// Clearance shows where a piece may be moved without turning it. All of it is
// in the sheet's coordinates, and about the piece's reference point.
type Clearance struct {
	// Reference is where that point is now: the centre of the piece's box.
	Reference geom.Point
	// NoFit holds the no-fit polygon around each other piece of the sheet. While
	// the point is inside one, the two overlap or break the spacing.
	NoFit []geom.Region
	// Slices are convex, and together are where the point may go: on the sheet,
	// within the margin, and outside every no-fit polygon.
	Slices []geom.Polygon
}

// NoFit returns the no-fit polygons and the free slices of a piece of a plan.
// Arcs are approximated outwards, so a piece that lies very close to another
// may be just inside its polygon. A piece that the plan lacks has none.
func NoFit(ctx context.Context, job Job, plan Plan, piece engine.Piece) (Clearance, error) {
	if err := Validate(job); err != nil {
		return Clearance{}, err
	}
	if piece.Group < 0 || piece.Group >= len(plan.Sheets) || piece.Index < 0 || piece.Index >= len(plan.Sheets[piece.Group].Parts) {
		return Clearance{}, nil
	}
	parts := plan.Sheets[piece.Group].Parts
	job = job.under(plan.Sheets[piece.Group])
	layout := layoutOf(job, []Layout{{Parts: parts[piece.Index:][:1]}, {Parts: slices.Delete(slices.Clone(parts), piece.Index, piece.Index+1)}})
	if len(layout[0]) == 0 {
		return Clearance{}, nil
	}
	cache := nofit.NewCache(compile(job), nofit.DefaultCoarseness/2, nil)
	moving, sheet := cache.Piece(layout[0][0]), cache.Open(layout[1])
	half := moving.Form.Size.Scale(0.5)
	if cache.Roll {
		sheet.Area.Max.X = cache.Reach(slices.Concat(layout...)) + moving.Form.Size.X + job.Spacing
	}
	shifted := func(by geom.Point) geom.Pose { return geom.Pose{X: by.X + half.X, Y: by.Y + half.Y} }
	c, outlines := Clearance{Reference: moving.Position.Add(half)}, map[*nofit.Form]geom.Region{}
	for _, other := range sheet.Pieces[len(cache.Border()):] {
		if _, known := outlines[other.Form]; !known && ctx.Err() == nil {
			outlines[other.Form] = cache.Between(other.Form, moving.Form).Outline()
		}
		c.NoFit = append(c.NoFit, outlines[other.Form].Placed(shifted(other.Position)))
	}
	for _, slice := range sheet.Free(ctx, moving.Form) {
		c.Slices = append(c.Slices, slice.Corners.Placed(shifted(geom.Point{})))
	}
	return c, ctx.Err()
}
