package evolve

import (
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// wish says how a piece would like to be placed. It names no x, so that it still
// makes sense when the pieces ahead have moved.
type wish struct {
	kind int
	lie  problem.Size
	y, z int32
}

func wishFor(m *stow.Move) wish {
	lie := problem.Size{Length: int(m.Length()), Width: int(m.Width()), Height: int(m.Z1 - m.Z0)}
	return wish{int(m.Kind), lie, m.Y0, m.Z0}
}

func (w *wish) mirror(width int) { w.y = int32(width-w.lie.Width) - w.y }

// anyTop is the z of a wish to stand on whichever box.
const anyTop = -1

// What a place pays for missing a wish, beside the millimetres that it lies back
// and aside.
const (
	otherTop   = 1 << 20
	otherTurn  = 1 << 21
	otherLevel = 1 << 22
)

// grant returns the legal corner that comes nearest to a wish.
func (d *decoder) grant(s *stow.State, w *wish) (stow.Move, bool) {
	d.corners = d.Corners(s, w.kind, d.corners[:0])
	var best stow.Move
	lowest := int32(math.MaxInt32)
	for i := range d.corners {
		m := &d.corners[i]
		cost := m.X0 + max(m.Y0-w.y, w.y-m.Y0)
		if (m.Z0 == 0) != (w.z == 0) {
			cost += otherLevel
		} else if m.Z0 != w.z {
			cost += otherTop
		}
		if int(m.Length()) != w.lie.Length || int(m.Width()) != w.lie.Width {
			cost += otherTurn
		}
		if cost < lowest && d.Legal(s, m) {
			best, lowest = *m, cost
		}
	}
	return best, lowest < math.MaxInt32
}
