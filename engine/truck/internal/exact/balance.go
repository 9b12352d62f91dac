package exact

import (
	"math"
	"sort"

	"github.com/stiva-planner/stiva/engine/truck/internal/exact/logic"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

func (m *model) stateWeights() {
	var possible bool
	if m.limits, possible = m.MomentLimits(); !possible {
		m.Require()
	}
}

// shifted returns where a point is when the solution moves along its axis by
// shift, each point as far as it can. That keeps every difference within its range.
func shifted(p logic.Point, shift int) int { return min(p.Earliest()+shift, p.Latest()) }

// moment returns a limit's moment in the shifted solution, and the weight that it is of.
func (m *model) moment(l problem.MomentLimit, shift int) (moment, weight float64) {
	for i := range m.pieces {
		if p := &m.pieces[i]; p.Stop >= l.Stop {
			moment += p.Weight * float64(shifted(p.from[l.Axis], shift)+shifted(p.to[l.Axis], shift)) / 2
			weight += p.Weight
		}
	}
	return moment, weight
}

// balance places the pieces, as near to the front and the left as the limits allow.
func (m *model) balance() (at []problem.Placed, valid bool) {
	var shift [axes]int
	for _, l := range m.limits {
		span := m.Vehicle.ByAxis()[l.Axis]
		shift[l.Axis] = max(shift[l.Axis], sort.Search(span, func(shift int) bool {
			moment, _ := m.moment(l, shift)
			return moment >= l.Least
		}))
	}
	for _, l := range m.limits {
		if moment, _ := m.moment(l, shift[l.Axis]); moment < l.Least {
			m.requireMove(l, shift[l.Axis], 1)
			return nil, false
		}
	}
	for _, l := range m.limits {
		beyond := func(shift int) bool { moment, _ := m.moment(l, shift); return moment > l.Most }
		if beyond(shift[l.Axis]) {
			m.requireMove(l, sort.Search(shift[l.Axis], beyond), -1)
			return nil, false
		}
	}
	for _, p := range m.pieces {
		var from, to [axes]int
		for axis := range axes {
			from[axis], to[axis] = shifted(p.from[axis], shift[axis]), shifted(p.to[axis], shift[axis])
		}
		p.placed.Cuboid = problem.Size{Length: to[x] - from[x], Width: to[y] - from[y], Height: to[z] - from[z]}.At(from[x], from[y], from[z])
		at = append(at, p.placed)
	}
	return at, true
}

// requireMove rules out the shifted solution, whose moment has to change in the
// direction of sign: some face must move by more than all of them would have to.
func (m *model) requireMove(l problem.MomentLimit, shift, sign int) {
	moment, weight := m.moment(l, shift)
	missing := max(l.Least-moment, moment-l.Most)
	distance := max(1, int(min(math.Ceil(missing/weight-problem.Slack), float64(m.Vehicle.ByAxis()[l.Axis]+1))))
	var ways []logic.Literal
	for _, p := range m.pieces {
		if p.Stop < l.Stop || p.Weight == 0 {
			continue
		}
		for _, face := range []logic.Point{p.from[l.Axis], p.to[l.Axis]} {
			goal := m.origin[l.Axis].Plus(shifted(face, shift) + sign*distance)
			if sign > 0 {
				ways = append(ways, m.RareAtMost(goal, face))
			} else {
				ways = append(ways, m.RareAtMost(face, goal))
			}
		}
	}
	m.Require(ways...)
}
