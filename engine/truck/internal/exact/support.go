package exact

import (
	"math"
	"slices"
	"sort"

	"github.com/stiva-planner/stiva/engine/truck/internal/exact/logic"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// stateStacking says what can rest on what, and that a piece off the floor rests on something.
func (m *model) stateStacking() {
	m.carries = make([][]logic.Literal, len(m.pieces))
	for i := range m.pieces {
		m.carries[i] = slices.Repeat([]logic.Literal{logic.False}, len(m.pieces))
		for j := range m.pieces {
			if i != j && !m.pieces[j].FloorOnly {
				m.carries[i][j] = m.stateContact(&m.pieces[i], &m.pieces[j])
			}
		}
	}
	for j := range m.pieces {
		p := &m.pieces[j]
		m.Require(m.restsElsewhere(j)...)
		for i := range m.pieces {
			if m.carries[i][j] != logic.False {
				m.stateSoleSupport(i, j)
			}
		}
		if m.Support == 1 && p.onFloor != logic.True {
			for _, alongX := range []logic.Point{p.goods.from[x], p.goods.to[x].Plus(-1)} {
				m.stateCovered(j, alongX, p.goods.from[y])
				m.stateCovered(j, alongX, p.goods.to[y].Plus(-1))
			}
		}
	}
}

// stateContact returns the statement that upper rests on lower.
func (m *model) stateContact(lower, upper *piece) logic.Literal {
	below := m.before(&lower.body, &upper.body, z)
	apart := m.apart(&lower.goods, &upper.goods, x, y)
	if below == logic.False {
		return logic.False
	}
	if !lower.Carries && m.Support == 1 {
		// A fully supported box has boxes under it all the way down.
		m.Require(append(apart, m.before(&upper.body, &lower.body, z))...)
		return logic.False
	}
	touches := m.All(below, m.AtMost(upper.from[z], lower.to[z]), apart[0].Not(), apart[1].Not(), apart[2].Not(), apart[3].Not())
	if !lower.Takes(upper.Type) || lower.Stop < upper.Stop {
		m.Require(touches.Not())
		return logic.False
	}
	return touches
}

// restsElsewhere returns the ways for piece j to rest on something other than the given pieces.
func (m *model) restsElsewhere(j int, given ...int) []logic.Literal {
	ways := []logic.Literal{m.pieces[j].onFloor}
	for i := range m.pieces {
		if !slices.Contains(given, i) {
			ways = append(ways, m.carries[i][j])
		}
	}
	return ways
}

// stateSoleSupport says what it takes for piece j to rest on piece i alone.
func (m *model) stateSoleSupport(i, j int) {
	lower, upper := &m.pieces[i], &m.pieces[j]
	elsewhere := slices.Clip(m.restsElsewhere(j, i))
	possible := false
	for _, size := range upper.bases() {
		possible = possible || slices.ContainsFunc(lower.bases(), func(top problem.Size) bool {
			return min(size.Length, top.Length)*min(size.Width, top.Width) >= m.SupportNeeded(size.Length, size.Width)
		})
	}
	if !possible || !lower.Bears(upper.Type) {
		m.Require(elsewhere...)
		return
	}
	if m.Support == 0 || m.Support == 1 {
		return
	}
	for k, size := range upper.bases() {
		needed := float64(m.SupportNeeded(size.Length, size.Width))
		for axis, across := range [2]int{x: size.Width, y: size.Length} {
			m.Require(append(elsewhere, upper.lies[k].Not(), m.overlaps(i, j, axis, int(math.Ceil(needed/float64(across)))))...)
		}
	}
}

// bases returns the sizes of a piece without its margin.
func (p *piece) bases() (sizes []problem.Size) {
	for _, size := range p.sizes {
		sizes = append(sizes, size.At(0, 0, 0).Grown(-p.Margin).Size())
	}
	return sizes
}

// overlaps states that two pieces share at least that length of an axis.
func (m *model) overlaps(i, j, axis, length int) logic.Literal {
	a, b := &m.pieces[i].goods, &m.pieces[j].goods
	return m.All(m.AtMost(a.from[axis].Plus(length), b.to[axis]), m.AtMost(b.from[axis].Plus(length), a.to[axis]),
		m.AtMost(a.from[axis].Plus(length), a.to[axis]), m.AtMost(b.from[axis].Plus(length), b.to[axis]))
}

// stateCovered says that the square millimetre at a point, if it is in the base
// of piece j, rests on something.
func (m *model) stateCovered(j int, alongX, alongY logic.Point) {
	inside := func(p *body) []logic.Literal {
		return []logic.Literal{
			m.AtMost(p.from[x], alongX), m.AtMost(alongX.Plus(1), p.to[x]),
			m.AtMost(p.from[y], alongY), m.AtMost(alongY.Plus(1), p.to[y]),
		}
	}
	ways := []logic.Literal{m.pieces[j].onFloor}
	for _, l := range inside(&m.pieces[j].goods) {
		ways = append(ways, l.Not())
	}
	for i := range m.pieces {
		if m.carries[i][j] != logic.False {
			ways = append(ways, m.All(append(inside(&m.pieces[i].goods), m.carries[i][j])...))
		}
	}
	m.Require(ways...)
}

// supports returns the pieces that piece j rests on.
func supports(at []problem.Placed, j int) []int {
	var below []int
	for i := range at {
		if at[i].EndZ() == at[j].Z && at[i].SharedFloor(at[j].Cuboid) > 0 {
			below = append(below, i)
		}
	}
	return below
}

// contact returns the sides of the area that two boxes share, each longer by margin but at least 1.
func contact(a, b problem.Placed, margin int) [2]int {
	return [2]int{
		x: max(1, min(a.EndX(), b.EndX())-max(a.X, b.X)+margin),
		y: max(1, min(a.EndY(), b.EndY())-max(a.Y, b.Y)+margin),
	}
}

func area(sides [2]int) int { return sides[x] * sides[y] }

// widestMargin returns the largest margin at which a rule is still broken. It is broken at 0.
func (m *model) widestMargin(broken func(margin int) bool) int {
	return sort.Search(max(m.Vehicle.Length, m.Vehicle.Width), func(margin int) bool { return !broken(margin + 1) })
}

func (m *model) checkSupport(at []problem.Placed) (valid bool) {
	valid = true
	for j, box := range at {
		below := supports(at, j)
		lacking := func(margin int) bool {
			supported := 0
			for _, i := range below {
				supported += area(contact(at[i], box, margin))
			}
			return supported < m.SupportNeeded(box.Length, box.Width)
		}
		if box.Z == 0 || !lacking(0) {
			continue
		}
		if valid = false; m.Support == 1 {
			m.coverGap(at, j, below)
			continue
		}
		// The piece needs another support, more of one that it has, or a smaller base.
		p, margin := &m.pieces[j], m.widestMargin(lacking)
		ways := append(m.restsElsewhere(j, below...), m.AtMost(p.from[z].Plus(box.Height+1), p.to[z]))
		for _, i := range below {
			for axis, side := range contact(at[i], box, margin) {
				ways = append(ways, m.overlaps(i, j, axis, side+1))
			}
		}
		m.Require(ways...)
	}
	return valid
}

// coverGap finds a point of piece j's base that rests on nothing, and requires
// that it does. If there is one, then there is one where the base begins or a
// support ends, along both axes.
func (m *model) coverGap(at []problem.Placed, j int, below []int) {
	edge := func(i, axis int) (logic.Point, int) {
		if i == j {
			return m.pieces[j].goods.from[axis], at[j].Corner()[axis]
		}
		return m.pieces[i].goods.to[axis], at[i].Corner()[axis] + at[i].Size().ByAxis()[axis]
	}
	edges := append([]int{j}, below...)
	for _, a := range edges {
		for _, b := range edges {
			alongX, atX := edge(a, x)
			alongY, atY := edge(b, y)
			covers := func(i int) bool { return at[i].SharedFloor(problem.Cuboid{X: atX, Y: atY, Length: 1, Width: 1}) > 0 }
			if covers(j) && !slices.ContainsFunc(below, covers) {
				m.stateCovered(j, alongX, alongY)
				return
			}
		}
	}
}
