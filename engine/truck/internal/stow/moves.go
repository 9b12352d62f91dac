package stow

import (
	"sort"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Corners appends the places in the front corners of the spaces where a piece
// of that kind may fit. Legal has the last word on each.
func (h *Hold) Corners(s *State, kind int, moves []Move) []Move {
	k := &h.Kinds[kind]
	if s.Left[kind] == 0 || s.Weight+k.Weight > h.capacity {
		return moves
	}
	first, roof, margin := len(moves), int32(h.Vehicle.Roof(k.Type)), int16(k.Margin)
	for _, size := range k.Lies {
		length, width, height := int32(size.Length), int32(size.Width), int32(size.Height)
		for i := range s.Spaces {
			space := &s.Spaces[i]
			if space.Z+height > min(space.Ceiling, roof) || space.Z > 0 && k.FloorOnly {
				continue
			}
			// A piece with less margin than those below stands on their tops, not on their claims.
			base := space.Rect
			if inset := int32(space.Margin - margin); inset > 0 {
				base = rect(base.X0+inset, base.X1-inset, base.Y0+inset, base.Y1-inset)
			}
			fits := length <= base.Length() && width <= base.Width()
			if !fits && (space.Z == 0 || h.Support == 1) {
				continue
			}
			m := Move{problem.Body{
				Rect: rect(base.X0, base.X0+length, base.Y0, base.Y0+width), Z0: space.Z, Z1: space.Z + height, Margin: margin, Round: k.Round,
			}, int32(kind)}
			if fits {
				moves = bothSides(moves, m, base)
			} else {
				moves = h.overhangs(moves, m, base)
			}
		}
	}
	if k.Keeps != nil && h.tables.Has(problem.Distances) {
		for i := first; i < len(moves); i++ {
			h.KeepAway(s, &moves[i])
		}
	}
	return moves
}

// KeepAway moves a place on the floor back until it is far enough from the pieces ahead.
func (h *Hold) KeepAway(s *State, m *Move) {
	t := h.Kinds[m.Kind].Type
	for i := 0; i < len(s.boxes) && m.Z0 == 0; i++ {
		b, distance := &s.boxes[i].Body, t.Distance(h.typeOfBox(s, i))
		if problem.TooNear(b, &m.Body, distance) {
			shift := sort.Search(h.Vehicle.Length, func(shift int) bool {
				moved := m.Body
				moved.Rect = m.Moved(int32(shift), 0)
				return !problem.TooNear(b, &moved, distance)
			})
			if int(m.X1)+shift > h.Vehicle.Length {
				return
			}
			m.Rect = m.Moved(int32(shift), 0)
		}
	}
}

// bothSides appends m, which is on the left of a space, and its twin on the right.
func bothSides(moves []Move, m Move, space Rect) []Move {
	moves = append(moves, m)
	if m.Y1 != space.Y1 {
		m.Y0, m.Y1 = space.Y1-m.Width(), space.Y1
		moves = append(moves, m)
	}
	return moves
}

// overhangs appends the places in which m, too large for a top, is flush with
// two of its edges. Other tops may give half of the support.
func (h *Hold) overhangs(moves []Move, m Move, space Rect) []Move {
	if 2*float64(m.Shared(space)) < h.Support*m.Area() {
		return moves
	}
	from := len(moves)
	moves = bothSides(moves, m, space)
	if m.X1 > space.X1 {
		m.X0, m.X1 = space.X1-m.Length(), space.X1
		moves = bothSides(moves, m, space)
	}
	floor := h.Floor()
	for i := from; i < len(moves); i++ {
		r := &moves[i].Rect
		dx, dy := max(0, -r.X0)-max(0, r.X1-floor.X1), max(0, -r.Y0)-max(0, r.Y1-floor.Y1)
		*r = r.Moved(dx, dy)
	}
	return moves
}

// MoveTo returns the move that loads the next box of a valid load, and whether
// the current stage allows it.
func (h *Hold) MoveTo(s *State, box problem.Placed) (Move, bool) {
	if m, waiting := h.FixedMove(s); waiting && h.Fixed[s.FixedLoaded] == box {
		return m, true
	}
	for kind := h.Stages[s.Stage].From; kind < h.Stages[s.Stage].To; kind++ {
		if h.Kinds[kind].Index == box.Type {
			m := Move{h.Body(box), int32(kind)}
			return m, s.Left[kind] > 0 && h.Legal(s, &m)
		}
	}
	return Move{}, false
}
