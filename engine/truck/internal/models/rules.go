package models

import (
	"fmt"
	"math"

	"github.com/stiva-planner/stiva/engine/milp"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

func (m *model) typeOf(b *body) *problem.Type { return &m.Types[b.placed.Type] }

// stateStacking puts each piece on the floor or wholly on one other. Its weight
// then goes down one path, which makes the top loads linear.
func (m *model) stateStacking() {
	total := m.Weight(math.MinInt)
	carried, passed := make([]milp.Var, len(m.pieces)), make([]milp.Expr, len(m.pieces))
	for i, p := range m.pieces {
		t := m.typeOf(p)
		carried[i] = m.Continuous(fmt.Sprintf("load%d", i), 0, max(0, min(t.MaxLoad, total-t.Weight))+problem.Slack)
	}
	for j, upper := range m.pieces {
		var supports milp.Expr
		for i, lower := range m.pieces {
			if i == j || !m.mayCarry(lower, upper) {
				continue
			}
			rests := m.Binary(fmt.Sprintf("f%d_%d", i, j))
			m.rests[[2]int{i, j}] = rests
			supports.Add(1, rests)
			m.AtMost(rests, m.before(lower, upper, z))
			m.require(upper.from(z), lower.to(z), rests)
			for _, axis := range []int{x, y} {
				m.require(lower.from(axis), upper.from(axis), rests)
				m.require(upper.to(axis), lower.to(axis), rests)
			}
			weight := m.Continuous(fmt.Sprintf("w%d_%d", i, j), 0, total)
			m.AtMostIf(carried[j].Plus(milp.Const(m.typeOf(upper).Weight)), weight, rests)
			passed[i].Add(1, weight)
		}
		_, highest := m.Range(upper.corner[z])
		m.AtMost(supports, milp.Const(1))
		m.AtMost(upper.corner[z], supports.Times(highest))
	}
	for i := range m.pieces {
		m.AtMost(passed[i], carried[i])
	}
}

func (m *model) mayCarry(lower, upper *body) bool {
	if !m.typeOf(lower).Bears(m.typeOf(upper)) {
		return false
	}
	for _, top := range lower.sizes {
		for _, base := range upper.sizes {
			if base.Length <= top.Length && base.Width <= top.Width && top.Height+base.Height <= m.span[z] {
				return true
			}
		}
	}
	return false
}

// clear is at least 1 only if other does not stand between box and a door.
func (m *model) clear(other, box *body, door problem.Doors) milp.Expr {
	axis, rising, across := door.Heading()
	ways := m.apart(other, box, across...)
	if rising {
		return ways.Plus(m.before(other, box, axis))
	}
	return ways.Plus(m.before(box, other, axis))
}

// stateUnloading gives each piece a door that no piece of a later stop blocks.
func (m *model) stateUnloading() {
	for _, p := range m.pieces {
		var ways milp.Expr
		for d, door := range problem.EachDoor {
			if m.Vehicle.Doors&door != 0 {
				p.leaves[d] = m.Binary(fmt.Sprintf("s%d_%d", p.index, d))
				ways.Add(1, p.leaves[d])
				m.stateDoor(p, door, p.leaves[d])
			}
		}
		m.Equal(ways, milp.Const(1))
		m.turns = append(m.turns, m.Continuous(fmt.Sprintf("turn%d", p.index), 0, float64(len(m.pieces))))
	}
	for _, a := range m.pieces {
		for _, b := range m.pieces {
			if m.typeOf(a).Stop > m.typeOf(b).Stop || a.placed.Aboard && !b.placed.Aboard {
				m.stateAccess(a, b, milp.Const(1))
			}
		}
	}
}

// stateDoor says what the obstacles and the rear opening ask of a piece that leaves by a door.
func (m *model) stateDoor(p *body, door problem.Doors, leaves milp.Linear) {
	v := &m.Vehicle
	for k, size := range p.sizes {
		both := milp.Sum(leaves, p.lies[k]).Minus(milp.Const(1))
		for _, obstacle := range m.obstacles {
			if v.Bars(obstacle.placed.Cuboid, size.Height) {
				m.AtLeast(m.clear(obstacle, p, door), both)
			}
		}
		switch top, end := v.Lintel(m.typeOf(p), size); {
		case door != problem.Rear:
		case v.Fitting(m.typeOf(p), size)&door == 0:
			m.AtMost(both, milp.Const(0))
		case v.OpeningHeight < v.Height && (m.Stacks || p.fixed):
			low := m.Binary(fmt.Sprintf("low%d_%d", p.index, k))
			m.AtMostIf(p.to(z).position(), milp.Const(top), low)
			m.AtMostIf(p.to(x).position(), milp.Const(end), milp.Not(low), leaves, p.lies[k])
		}
	}
}

// stateAccess keeps a piece that is loaded earlier, if it is, neither above a
// later one nor in its way out.
func (m *model) stateAccess(earlier, later *body, is milp.Linear) {
	if m.Stacks {
		m.AtLeast(m.clear(earlier, later, problem.Top), is)
	}
	for d, door := range problem.EachDoor {
		if later.leaves[d] != nil && door != problem.Top {
			m.AtLeast(m.clear(earlier, later, door), milp.Sum(is, later.leaves[d]).Minus(milp.Const(1)))
		}
	}
}

// stateOrder cuts off the loads in which these pieces of one stop block each
// other. It reports whether that is news to the model.
func (m *model) stateOrder(stuck []int) (news bool) {
	for _, i := range stuck {
		for _, j := range stuck {
			if pair := [2]int{i, j}; i < j && !m.ordered[pair] {
				m.ordered[pair], news = true, true
				first := m.Binary(fmt.Sprintf("o%d_%d", i, j))
				m.AtMostIf(m.turns[i].Plus(milp.Const(1)), m.turns[j], first)
				m.AtMostIf(m.turns[j].Plus(milp.Const(1)), m.turns[i], milp.Not(first))
				m.stateAccess(m.pieces[i], m.pieces[j], first)
				m.stateAccess(m.pieces[j], m.pieces[i], milp.Not(first))
			}
		}
	}
	return news
}

// stateWeights holds the centres of gravity where the axles and the sides need them.
func (m *model) stateWeights() {
	limits, possible := m.MomentLimits()
	if !possible {
		m.AtMost(milp.Const(1), milp.Const(0))
		return
	}
	for _, limit := range limits {
		var moment milp.Expr
		for _, p := range m.pieces {
			if t := m.typeOf(p); t.Stop >= limit.Stop {
				moment.Add(t.Weight, p.corner[limit.Axis])
				moment.Add(t.Weight/2, p.extent[limit.Axis])
			}
		}
		m.Between(limit.Least, moment, limit.Most)
	}
}
