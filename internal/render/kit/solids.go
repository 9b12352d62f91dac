package kit

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render"
)

// Solid is a cuboid to draw.
type Solid struct {
	Cuboid
	Color render.Color
	Piece engine.Piece
	// Scenery is no piece of the plan: a cab, a wheel arch, a pallet's boards.
	Scenery bool
	// Faded solids are pale, to set off the others.
	Faded bool
	// Round makes it the upright cylinder within its cuboid.
	Round bool
	// Striped solids are ruled with warning lines.
	Striped bool
	// Deck, unless 0, is the height of the pallet that is its foot.
	Deck float64
	// Inert solids do not answer to the pointer.
	Inert bool
}

// stripeColor is a red that is still dark in grey.
var stripeColor = render.Color{R: 0x9a, G: 0x10, B: 0x08, A: 255}

// Silhouette returns the ring around a solid.
func (p Projection) Silhouette(solid Solid) []render.Point {
	if solid.Round {
		return p.RoundOutline(solid.Cuboid)
	}
	return p.Outline(solid.Cuboid)
}

// Solids draws cuboids with their hidden faces removed, and makes the pieces
// answer to the pointer. It returns what is in sight of each, the largest face
// first, for LabelSolid.
func (c Canvas) Solids(view Projection, solids []Solid) [][]Face {
	cuboids, round := make([]Cuboid, len(solids)), make([]bool, len(solids))
	for i, solid := range solids {
		cuboids[i], round[i] = solid.Cuboid, solid.Round
	}
	sight := view.sight(cuboids, round, c.Visible())
	for i, faces := range sight {
		slices.SortStableFunc(faces, func(a, b Face) int { return cmp.Compare(b.Region.Area(), a.Region.Area()) })
		color := solids[i].Color
		if solids[i].Faded {
			color = c.Faded(color)
		}
		for _, face := range faces {
			fill := view.shaded(color, face.Axis)
			c.Polygon(render.Style{Fill: fill}, face.Region...)
			if solids[i].Round && face.Axis == Mantle {
				c.shadeMantle(view, solids[i].Cuboid, face, fill)
			}
			if solids[i].Striped {
				c.Stripe(face.Region, render.Mix(fill, stripeColor, 0.6))
			}
			if solids[i].Deck > 0 {
				c.deck(view, solids[i], face)
			}
			if !solids[i].Scenery && !solids[i].Inert {
				c.Target(solids[i].Piece, face.Region...)
			}
		}
	}
	// Edges come after all faces, which would otherwise cover half of each.
	drawn := map[edge]bool{}
	for i, faces := range sight {
		for _, face := range faces {
			pen := c.edgePen(solids[i], face)
			c.Lines(pen, undrawn(face, pen.Stroke, drawn))
		}
	}
	return sight
}

// edge is the bounds of a line, which are the same from either of its faces.
type edge struct {
	bounds render.Rect
	color  render.Color
}

// undrawn returns the face's edges but those that a neighbour has drawn already.
func undrawn(face Face, color render.Color, drawn map[edge]bool) [][]render.Point {
	if face.Edges != nil {
		return face.Edges
	}
	var edges [][]render.Point
	for i, a := range face.Region[0] {
		b := face.Region[0][(i+1)%len(face.Region[0])]
		if e := (edge{render.Bounds(a, b), color}); !drawn[e] {
			edges, drawn[e] = append(edges, []render.Point{a, b}), true
		}
	}
	return edges
}

// edgePen lightens the edges of small faces, which would drown in them.
func (c Canvas) edgePen(solid Solid, face Face) render.Style {
	switch {
	case solid.Scenery:
		return c.Pen(c.Muted, 1)
	case solid.Faded:
		return c.Pen(render.Mix(c.Faded(solid.Color), c.Edge, 0.35), 1)
	}
	bounds := face.Region.bounds()
	return c.Pen(render.Mix(solid.Color, c.Edge, min(0.35+max(bounds.Width, bounds.Height)/(5*c.Em), 0.9)), 1)
}

// shaded lights a face from above. A face seen square on keeps its colour.
func (p Projection) shaded(color render.Color, axis int) render.Color {
	turned := min(1, 6*(1-math.Abs(p.Eye[axis])))
	if axis == 2 {
		return render.Mix(color, render.Color{R: 255, G: 255, B: 255, A: 255}, 0.3*turned)
	}
	return render.Mix(color, render.Color{A: 255}, [...]float64{0.17, 0.02}[axis]*turned)
}

// LabelSolid writes a label on the largest face with room for one.
func (c Canvas) LabelSolid(faces []Face, choices ...Label) bool {
	return slices.ContainsFunc(faces, func(face Face) bool { return c.HasRoom(face.Region) && c.Label(face.Region, choices...) })
}

// HighlightSolids shows which solids are selected, allowed or refused. A
// selected one that is out of sight gets a dashed outline.
func (c Canvas) HighlightSolids(view Projection, solids []Solid, sight [][]Face) {
	const mostDashed = 60
	for i, solid := range solids {
		selected := c.View.Selected[solid.Piece]
		switch {
		case solid.Scenery:
		case c.View.Marks[solid.Piece] != 0:
			c.Highlight(solid.Piece, view.Silhouette(solid))
		case selected && sight[i] != nil:
			c.EmphasiseSolid(sight[i])
		case selected && len(c.View.Selected) <= mostDashed:
			c.Polygon(c.Dashed(c.selection(), 2), view.Silhouette(solid))
		}
	}
}

// selection is dark in both themes, since it lies on the goods.
func (c Canvas) selection() render.Color {
	return render.Mix(render.ThemeFor(false).Accent, c.Accent, 0.25)
}

// EmphasiseSolid tints and outlines what is in sight of a solid.
func (c Canvas) EmphasiseSolid(faces []Face) {
	for _, face := range faces {
		c.Polygon(render.Style{Fill: render.Translucent(c.selection(), 0.1)}, face.Region...)
		bounds := face.Region.bounds()
		c.Frame(face, c.Pen(c.selection(), min(3, 1+max(bounds.Width, bounds.Height)/c.Em)))
	}
}

// Frame draws what is in sight of a face's border.
func (c Canvas) Frame(face Face, pen render.Style) {
	if face.Edges == nil {
		c.Polygon(pen, face.Region...)
	} else {
		c.Lines(pen, face.Edges)
	}
}
