package steady

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// onFloor is the base of a piece that stands on no other.
const onFloor = -1

// gene says how a piece is placed. It names no x, so that it still makes sense
// when the pieces ahead have moved.
type gene struct {
	// piece is its own number, and base that of the piece on which it stands.
	piece, base int16
	stage       int16
	// lie is an index into the sizes of its kind, which is stow.NextFixed for a fixed piece.
	lie  int16
	kind int32
	// gap is how far it stays behind the place where it would stop. On a base it may be negative.
	gap int32
	// side runs from 0 at the left of the floor or of its base to 1 at the right.
	side float32
	// firm keeps it there, even if a place beside is further forward.
	firm bool
}

// layout is a load as genes, with the moves that they give.
type layout struct {
	genes []gene
	moves []stow.Move
	// score is what the load would have once slid to meet its weights, by a rough
	// estimate, and cost adds what else guides the walk.
	score, cost float64
	// extents holds how far the load reaches after each move.
	extents  []int32
	length   int32
	disorder int
	balanced bool
}

// copyFrom makes l equal to o, in its own memory.
func (l *layout) copyFrom(o *layout) {
	genes, moves, extents := l.genes[:0], l.moves[:0], l.extents[:0]
	genes, moves, extents = append(genes, o.genes...), append(moves, o.moves...), append(extents, o.extents...)
	*l = *o
	l.genes, l.moves, l.extents = genes, moves, extents
}

// genesOf describes a load. The pieces that it lacks come last in their stops.
func (d *decoder) genesOf(load []problem.Placed) []gene {
	var genes []gene
	left, bodies := slices.Clone(d.Counts), d.Bodies(load)
	for i, box := range load {
		g := gene{piece: int16(i), base: onFloor, kind: stow.NextFixed, stage: d.stageAt(d.Types[box.Type].Stop)}
		if !slices.Contains(d.Fixed, box) {
			g.kind = int32(slices.IndexFunc(d.Kinds, func(k stow.Kind) bool { return k.Index == box.Type }))
			g.lie = int16(slices.Index(d.Kinds[g.kind].Lies, box.Size()))
			g.place(d.Floor(), bodies[:i], &bodies[i])
			left[box.Type]--
		}
		genes = append(genes, g)
	}
	for i, kind := range d.Kinds {
		for range left[kind.Index] {
			genes = append(genes, gene{piece: int16(len(genes)), base: onFloor, kind: int32(i), stage: d.stageAt(kind.Stop)})
		}
	}
	slices.SortStableFunc(genes, func(a, b gene) int { return cmp.Compare(a.stage, b.stage) })
	return genes
}

// place sets the base and the side at which a body stands among earlier ones.
func (g *gene) place(floor stow.Rect, earlier []problem.Body, body *problem.Body) {
	most := 0
	for j := range earlier {
		if contact := problem.Contact(&earlier[j], body); contact > most {
			g.base, floor, most = int16(j), topOf(&earlier[j], body.Margin), contact
			g.gap = min(0, body.X0-floor.X0)
		}
	}
	g.side = sideOf(floor, body.Y0, body.Width())
}

func sideOf(floor stow.Rect, y, width int32) float32 {
	if floor.Width() == width {
		return 0
	}
	return float32(y-floor.Y0) / float32(floor.Width()-width)
}

// topOf returns the room on a base for the claim of a piece with that margin.
func topOf(base *problem.Body, margin int16) stow.Rect {
	top := *base
	top.Margin = max(0, base.Margin-margin)
	return top.Goods()
}

func (d *decoder) stageAt(stop int) int16 {
	return int16(slices.IndexFunc(d.Stages, func(s stow.Stage) bool { return s.Stop == stop }))
}
