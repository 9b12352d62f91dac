package stow

import "github.com/stiva-planner/stiva/engine/truck/internal/problem"

// cutter is something that takes room from the spaces below its top.
type cutter struct {
	problem.Body
	// shields is true when boxes cannot get past it, and roofs when they may
	// stand under it.
	shields, roofs bool
	weight         float32
}

// cut replaces, in place, each space that c meets or shields by its maximal
// remainders.
func (h *Hold) cut(spaces []Space, c cutter, stage *Stage) []Space {
	h.fresh = h.fresh[:0]
	kept := 0
	for i := range spaces {
		s := &spaces[i]
		switch {
		case s.Z >= c.Z1:
		case s.MeetsX(c.Rect) && s.MeetsY(c.Rect):
			h.split(*s, &c, stage)
			continue
		case c.shields && problem.Shields(c.Rect, s.Rect)&s.Doors != 0:
			h.shade(*s, c.Rect, stage)
			continue
		}
		spaces[kept] = *s
		kept++
	}
	return addMaximal(spaces[:kept], h.fresh)
}

// split keeps the parts of s on the four sides of c.
func (h *Hold) split(s Space, c *cutter, stage *Stage) {
	var lost problem.Doors
	if c.shields {
		lost = problem.Rear | problem.Left | problem.Right
	}
	if s.Z == c.Z0 && s.Z > 0 {
		s.Bearing -= c.weight
	}
	h.keep(&s, rect(c.X1, s.X1, s.Y0, s.Y1), 0, stage)
	h.keep(&s, rect(s.X0, s.X1, s.Y0, c.Y0), lost&problem.Right, stage)
	h.keep(&s, rect(s.X0, s.X1, c.Y1, s.Y1), lost&problem.Left, stage)
	h.keep(&s, rect(s.X0, c.X0, s.Y0, s.Y1), lost&problem.Rear, stage)
	if c.roofs && c.Z0 > s.Z {
		s.Ceiling = min(s.Ceiling, c.Z0)
		h.keep(&s, s.Rect, 0, stage)
	}
}

// shade keeps s without the door that r shields, and with it the parts of s
// outside the shadow.
func (h *Hold) shade(s Space, r Rect, stage *Stage) {
	door := problem.Shields(r, s.Rect)
	h.keep(&s, s.Rect, door, stage)
	if door == problem.Rear {
		h.keep(&s, rect(s.X0, s.X1, s.Y0, r.Y0), 0, stage)
		h.keep(&s, rect(s.X0, s.X1, r.Y1, s.Y1), 0, stage)
	} else {
		h.keep(&s, rect(s.X0, r.X0, s.Y0, s.Y1), 0, stage)
		h.keep(&s, rect(r.X1, s.X1, s.Y0, s.Y1), 0, stage)
	}
}

// keep notes a part of s if it can still be of use. A top may be half the size
// of the smallest piece, since it may join another.
func (h *Hold) keep(s *Space, part Rect, lost problem.Doors, stage *Stage) {
	length, width := part.Length(), part.Width()
	if s.Z > 0 {
		length, width = 2*length, 2*width
	}
	if length >= stage.length && width >= stage.width && s.Doors&^lost != 0 {
		h.fresh = append(h.fresh, Space{part, s.Z, s.Ceiling, s.Bearing, s.Doors &^ lost, s.Margin})
	}
}

// addMaximal appends those fresh spaces that offer a door which no space around
// them does.
func addMaximal(spaces, fresh []Space) []Space {
	for i := range fresh {
		s := &fresh[i]
		doors := s.Doors
		for j := i + 1; j < len(fresh) && doors != 0; j++ {
			if fresh[j].contains(s) {
				doors &^= fresh[j].Doors
			}
		}
		for j := len(spaces) - 1; j >= 0 && doors != 0; j-- {
			if spaces[j].contains(s) {
				doors &^= spaces[j].Doors
			}
		}
		if doors != 0 {
			spaces = append(spaces, *s)
		}
	}
	return spaces
}

// maxJoins limits the rectangles that one new top may add.
const maxJoins = 12

// join adds new tops to the spaces, with the rectangles that span them and their
// level neighbours.
func (h *Hold) join(spaces, tops []Space) []Space {
	for next := 0; next < len(tops); next++ {
		top, doors, level := tops[next], tops[next].Doors, false
		for i := range spaces {
			if spaces[i].Z == top.Z {
				if level = true; spaces[i].contains(&top) {
					doors &^= spaces[i].Doors
				}
			}
		}
		if doors == 0 {
			continue
		}
		if level {
			spaces, tops = absorb(spaces, &top, tops)
		}
		spaces = append(spaces, top)
	}
	h.tops = tops
	return spaces
}

// absorb drops the spaces inside top, and queues those that it forms with others.
func absorb(spaces []Space, top *Space, queue []Space) (kept, queued []Space) {
	kept = spaces[:0]
	for _, s := range spaces {
		if top.contains(&s) && s.Doors&^top.Doors == 0 {
			continue
		}
		kept = append(kept, s)
		if s.Z != top.Z || s.Doors&top.Doors == 0 || len(queue) >= maxJoins {
			continue
		}
		both := Space{Z: s.Z, Ceiling: min(s.Ceiling, top.Ceiling), Bearing: s.Bearing + top.Bearing, Doors: s.Doors & top.Doors, Margin: max(s.Margin, top.Margin)}
		outer := rect(min(s.X0, top.X0), max(s.X1, top.X1), min(s.Y0, top.Y0), max(s.Y1, top.Y1))
		inner := rect(max(s.X0, top.X0), min(s.X1, top.X1), max(s.Y0, top.Y0), min(s.Y1, top.Y1))
		if inner.Length() >= 0 && inner.Width() > 0 && outer.Length() > max(s.Length(), top.Length()) {
			both.Rect = rect(outer.X0, outer.X1, inner.Y0, inner.Y1)
			queue = append(queue, both)
		}
		if inner.Width() >= 0 && inner.Length() > 0 && outer.Width() > max(s.Width(), top.Width()) {
			both.Rect = rect(inner.X0, inner.X1, outer.Y0, outer.Y1)
			queue = append(queue, both)
		}
	}
	return kept, queue
}
