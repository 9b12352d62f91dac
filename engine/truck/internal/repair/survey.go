package repair

import (
	"sort"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// survey is a load as a new piece meets it.
type survey struct {
	*bay
	boxes  []problem.Placed
	bodies []problem.Body
	open   []problem.Doors
	// firm is true for the pieces that may not be ousted.
	firm []bool
	// burdens are what ousting each piece adds to an outlook.
	burdens       []float64
	moved, length int
	floor         float64
	ousts         []int
}

func (b *bay) survey(load []problem.Placed) *survey {
	s := &survey{bay: b, boxes: load, bodies: b.Bodies(load), length: problem.Length(b.Types, load)}
	s.open, _ = b.Open(load)
	for i, box := range load {
		if s.firm = append(s.firm, b.pinned[box] || !b.stood[box]); !b.stood[box] {
			s.moved++
		}
		s.floor += s.bodies[i].Area()
	}
	for _, box := range load {
		s.burdens = append(s.burdens, 1+s.guess(box.Type))
	}
	return s
}

// guess returns how many pieces one of that type is likely to oust: more if it is
// large, and more if many stops come before its own.
func (s *survey) guess(boxType int) float64 {
	t := &s.Types[boxType]
	ahead := 1 + len(s.boxes) - sort.Search(len(s.boxes), func(i int) bool { return s.Types[s.boxes[i].Type].Stop < t.Stop })
	share := float64(t.Sizes[0].Length*t.Sizes[0].Width) / max(s.floor, 1)
	return hardship * float64(ahead) * (share + 1/float64(len(s.boxes)+1)) / 2
}

// ousted returns the pieces that are in a place, that it would lock in, or that
// stand above any of those, and their burden. It reports false when that is over
// the most, one of them is firm, or the place has no support or no way out. The
// list lasts until the next call.
func (s *survey) ousted(place problem.Placed, most float64) (ousts []int, burden float64, possible bool) {
	v, t, body := &s.Vehicle, &s.Types[place.Type], s.Body(place)
	doors, contact := v.Exits(t, &body, place.Size()), 0
	s.ousts = s.ousts[:0]
	for i := range s.bodies {
		other, o := &s.bodies[i], &s.Types[s.boxes[i].Type]
		// A piece off to one corner matters only if it loses its support.
		if t.Keeps == nil && !other.MeetsY(body.Rect) && !other.MeetsX(body.Rect) && (other.Z0 == 0 || len(s.ousts) == 0) {
			continue
		}
		goes := other.Z1 > body.Z0 && other.Covers(&body) || t.Keeps != nil && problem.TooNear(other, &body, t.Distance(o))
		if !goes && o.Stop < t.Stop {
			lost := v.Hinders(&body, other)
			goes = lost&problem.Top != 0 || !v.Serves(o, s.open[i]&^lost)
		}
		// In loading order, what a piece rests on comes before it.
		for k := 0; !goes && other.Z0 > 0 && k < len(s.ousts); k++ {
			goes = problem.Contact(&s.bodies[s.ousts[k]], other) > 0
		}
		switch {
		case goes && (s.firm[i] || burden+s.burdens[i] > most):
			return nil, 0, false
		case goes:
			s.ousts, burden = append(s.ousts, i), burden+s.burdens[i]
			continue
		case o.Stop > t.Stop:
			if doors &^= v.Hinders(other, &body); !v.Serves(t, doors) {
				return nil, 0, false
			}
		}
		if area := problem.Contact(other, &body); area > 0 {
			if contact += area; !o.Takes(t) || float64(area)*t.Weight > (o.MaxLoad+problem.Slack)*body.Area() {
				return nil, 0, false
			}
		}
	}
	return s.ousts, burden, body.Z0 == 0 || s.Supported(&body, contact)
}
