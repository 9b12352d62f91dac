package palletise

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// space is a maximal empty cuboid whose floor is the deck, or lies level with some
// carton tops. It may reach beyond those tops, and under other cartons.
type space struct {
	problem.Rect
	z, ceiling int32
	// seat is the bounding box of the tops within it, and area their area.
	seat problem.Rect
	area int
}

func (s *space) holds(o *space) bool {
	return s.z == o.z && s.ceiling >= o.ceiling && s.X0 <= o.X0 && s.X1 >= o.X1 && s.Y0 <= o.Y0 && s.Y1 >= o.Y1
}

// meets counts a carton that touches the ceiling: one slipped in below it would
// take a part of its weight.
func (s *space) meets(b *problem.Body) bool {
	return b.Z1 > s.z && b.Z0 <= s.ceiling && s.MeetsX(b.Rect) && s.MeetsY(b.Rect)
}

func clip(a, b problem.Rect) problem.Rect {
	return problem.Rect{X0: max(a.X0, b.X0), X1: min(a.X1, b.X1), Y0: max(a.Y0, b.Y0), Y1: min(a.Y1, b.Y1)}
}

func span(a, b problem.Rect) problem.Rect {
	return problem.Rect{X0: min(a.X0, b.X0), X1: max(a.X1, b.X1), Y0: min(a.Y0, b.Y0), Y1: max(a.Y1, b.Y1)}
}

func grown(r problem.Rect, by int32) problem.Rect {
	return problem.Rect{X0: r.X0 - by, X1: r.X1 + by, Y0: r.Y0 - by, Y1: r.Y1 + by}
}

// nowhere is the rectangle that a span ignores.
var nowhere = problem.Rect{X0: math.MaxInt32, X1: math.MinInt32, Y0: math.MaxInt32, Y1: math.MinInt32}

// offers reports whether something may still rest on a carton.
func (g *goods) offers(c *carton) bool { return c.open > 0 && g.Types[c.kind].Carries }

// findTops sets w.tops to the surfaces at height z.
func (w *worker) findTops(s *stack, z int32) {
	w.tops = w.tops[:0]
	if z == 0 {
		w.tops = append(w.tops, w.deck)
		return
	}
	for i := range s.cartons {
		if c := &s.cartons[i]; c.Z1 == z && w.offers(c) {
			w.tops = append(w.tops, c.Rect)
		}
	}
}

// survey finds all the spaces of a stack.
func (w *worker) survey(s *stack) {
	w.spaces, w.levels = w.spaces[:0], w.levels[:0]
	w.openLevel(s, 0)
	for i := range s.cartons {
		if c := &s.cartons[i]; w.offers(c) && 4*c.open >= w.least.seat && !slices.Contains(w.levels, c.Z1) {
			w.levels = append(w.levels, c.Z1)
			w.openLevel(s, c.Z1)
		}
	}
}

// openLevel adds the spaces at height z.
func (w *worker) openLevel(s *stack, z int32) {
	if s.roof-z < w.least.height {
		return
	}
	w.findTops(s, z)
	whole := space{Rect: w.deck, z: z, ceiling: s.roof}
	if !w.seats(&whole) {
		return
	}
	whole.Rect = clip(w.deck, grown(whole.seat, w.overhang))
	from := len(w.spaces)
	w.spaces = append(w.spaces, whole)
	// The cartons that stand on this level come first, since they close most of it.
	for _, standing := range [...]bool{true, false} {
		for i := 0; i < len(s.cartons) && len(w.spaces) > from; i++ {
			if b := &s.cartons[i].Body; (b.Z0 == z) == standing && whole.meets(b) {
				w.cut(nil, from, b)
			}
		}
	}
}

// seats measures w.tops within a space, and reports whether a carton could use it.
func (w *worker) seats(sp *space) bool {
	short, long := min(sp.Length(), sp.Width()), max(sp.Length(), sp.Width())
	if short < w.least.short || long < w.least.long || sp.ceiling-sp.z < w.least.height {
		return false
	}
	sp.seat, sp.area = nowhere, 0
	for _, top := range w.tops {
		if area := top.Shared(sp.Rect); area > 0 {
			sp.seat, sp.area = span(sp.seat, clip(top, sp.Rect)), sp.area+area
		}
	}
	return sp.area >= w.least.seat
}

// cut splits the spaces from an index on around a body. Without a stack, they are
// all on the level of w.tops.
func (w *worker) cut(s *stack, from int, b *problem.Body) {
	kept, parts, level := w.spaces[:from], w.parts[:0], int32(-1)
	for _, sp := range w.spaces[from:] {
		if !sp.meets(b) {
			kept = append(kept, sp)
			continue
		}
		if s != nil && sp.z != level {
			level = sp.z
			w.findTops(s, level)
		}
		sides := [...]space{sp, sp, sp, sp, sp}
		sides[0].X1, sides[1].X0, sides[2].Y1, sides[3].Y0, sides[4].ceiling = b.X0, b.X1, b.Y0, b.Y1, b.Z0-1
		for i := range sides {
			if w.seats(&sides[i]) {
				parts = append(parts, sides[i])
			}
		}
	}
next:
	for i := range parts {
		for j := from; j < len(kept); j++ {
			if kept[j].holds(&parts[i]) {
				continue next
			}
		}
		for j := i + 1; j < len(parts); j++ {
			if parts[j].holds(&parts[i]) {
				continue next
			}
		}
		kept = append(kept, parts[i])
	}
	w.spaces, w.parts = kept, parts
}

// occupy renews the spaces after a carton was added.
func (w *worker) occupy(s *stack) {
	b := &s.cartons[len(s.cartons)-1].Body
	w.spaces = slices.DeleteFunc(w.spaces, func(sp space) bool { return sp.z == b.Z1 })
	w.cut(s, 0, b)
	w.openLevel(s, b.Z1)
}
