package models

import (
	"fmt"
	"slices"

	"github.com/stiva-planner/stiva/engine/milp"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const x, y, z, axes = problem.X, problem.Y, problem.Z, problem.Axes

// body is a piece or an obstacle.
type body struct {
	index int
	// placed has a piece's type and, if the body is fixed, its place.
	placed problem.Placed
	fixed  bool
	sizes  []problem.Size
	// lies has a 1 for the size that the body has.
	lies   []milp.Linear
	corner [axes]milp.Var
	extent [axes]milp.Expr
	// leaves has a 1 for the door that a piece leaves by, and nil where there is no door.
	leaves [len(problem.EachDoor)]milp.Linear
}

// face is a body's lower or upper face along an axis.
type face struct {
	body  *body
	axis  int
	upper bool
}

func (b *body) from(axis int) face { return face{b, axis, false} }

func (b *body) to(axis int) face { return face{b, axis, true} }

func (f face) position() milp.Expr {
	if f.upper {
		return f.body.corner[f.axis].Plus(f.body.extent[f.axis])
	}
	return f.body.corner[f.axis].Times(1)
}

// relation says that, when a binary is 1, one face is not beyond another.
type relation struct {
	first, second face
	when          milp.Linear
}

// model is the program of one problem, which Narrow has made.
type model struct {
	milp.Model
	Kind
	*problem.Problem
	pieces, obstacles []*body
	// span is the room along each axis, which sets the big Ms.
	span   [axes]int
	length milp.Var
	// ahead holds the binaries that say that one body ends before another begins.
	ahead map[[3]int]milp.Var
	// rests holds the binaries that say that the second piece stands on the first.
	rests     map[[2]int]milp.Var
	relations []relation
	// turns rise along the loading order, for the pairs of one stop in ordered.
	turns   []milp.Var
	ordered map[[2]int]bool
}

// newModel states the loads whose length is from least to most.
func newModel(kind Kind, p *problem.Problem, least, most int) *model {
	m := &model{
		Kind: kind, Problem: p, span: [axes]int{most, p.Vehicle.Width, p.Vehicle.Height},
		ahead: map[[3]int]milp.Var{}, rests: map[[2]int]milp.Var{}, ordered: map[[2]int]bool{},
	}
	m.length = m.Integer("length", float64(least), float64(most))
	m.Minimize(m.length)
	m.addBodies()
	for i, a := range m.pieces {
		m.AtMost(a.to(x).position(), m.length)
		m.AtMost(a.to(y).position(), milp.Const(m.span[y]))
		m.AtMost(a.to(z).position(), milp.Const(m.span[z]))
		for _, b := range slices.Concat(m.pieces[i+1:], m.obstacles) {
			m.AtLeast(m.apart(a, b, x, y, z), milp.Const(1))
		}
		// Of equal pieces, the earlier one is never further back.
		if i > 0 && m.twins(m.pieces[i-1], a) {
			m.require(m.pieces[i-1].from(x), a.from(x), milp.Const(1))
		}
	}
	if kind.Stacks {
		m.stateStacking()
	}
	if kind.Unloads {
		m.stateUnloading()
	}
	m.stateWeights()
	return m
}

func (m *model) addBodies() {
	add := func(list *[]*body, b body) {
		b.index = len(m.pieces) + len(m.obstacles)
		*list = append(*list, &b)
		m.addVariables(&b)
	}
	for _, box := range m.Fixed {
		add(&m.pieces, body{placed: box, fixed: true, sizes: []problem.Size{box.Size()}})
	}
	for t, count := range m.Counts {
		for range count {
			add(&m.pieces, body{placed: problem.Placed{Type: t}, sizes: m.Sizes(t)})
		}
	}
	for _, obstacle := range m.Vehicle.Obstacles {
		add(&m.obstacles, body{placed: problem.Placed{Cuboid: obstacle}, fixed: true, sizes: []problem.Size{obstacle.Size()}})
	}
}

func (m *model) addVariables(b *body) {
	var turned milp.Expr
	b.lies = []milp.Linear{nil}
	for k := 1; k < len(b.sizes); k++ {
		b.lies = append(b.lies, m.Binary(fmt.Sprintf("r%d_%d", b.index, k)))
		turned.Add(1, b.lies[k])
	}
	if b.lies[0] = milp.Not(turned); len(b.sizes) > 2 {
		m.AtMost(turned, milp.Const(1))
	}
	// Without weight limits the coordinates come out whole by themselves.
	variable := m.Continuous
	if m.Vehicle.NeedsBalance() {
		variable = m.Integer
	}
	for axis := range axes {
		for k, size := range b.sizes {
			b.extent[axis].Add(float64(size.ByAxis()[axis]), b.lies[k])
		}
		least, most := 0, max(0, m.span[axis]-b.least(axis))
		if b.fixed || axis == z && m.Types[b.placed.Type].FloorOnly {
			least = b.placed.Corner()[axis]
			most = least
		}
		b.corner[axis] = variable(fmt.Sprintf("%c%d", "xyz"[axis], b.index), float64(least), float64(most))
	}
}

// least returns the least that a body can measure along an axis.
func (b *body) least(axis int) int {
	least := b.sizes[0].ByAxis()[axis]
	for _, size := range b.sizes {
		least = min(least, size.ByAxis()[axis])
	}
	return least
}

func (m *model) twins(a, b *body) bool { return !a.fixed && !b.fixed && a.placed.Type == b.placed.Type }

// reach returns the least and the most that a face's position can be.
func (m *model) reach(f face) (least, most float64) {
	least, most = m.Range(f.body.corner[f.axis])
	switch {
	case !f.upper:
		return least, most
	case f.body.fixed:
		most += float64(f.body.least(f.axis))
	default:
		_, most = m.Range(f.position())
		most = min(most, float64(m.span[f.axis]))
	}
	return least + float64(f.body.least(f.axis)), most
}

// require keeps first from being beyond second when a binary is 1.
func (m *model) require(first, second face, when milp.Linear) {
	m.relations = append(m.relations, relation{first, second, when})
	_, most := m.reach(first)
	if least, _ := m.reach(second); most > least {
		m.AtMost(first.position().Minus(second.position()), milp.Not(when).Times(most-least))
	}
}

// before returns a binary that is 1 only if a ends where b begins along an
// axis, or earlier. It is the constant 0 when that cannot be.
func (m *model) before(a, b *body, axis int) milp.Linear {
	key := [3]int{a.index, b.index, axis}
	if known, found := m.ahead[key]; found {
		return known
	}
	least, _ := m.reach(a.to(axis))
	if _, most := m.reach(b.from(axis)); least > most || axis == x && m.twins(a, b) && a.index > b.index {
		return milp.Const(0)
	}
	holds := m.Binary(fmt.Sprintf("%c%d_%d", "blt"[axis], a.index, b.index))
	m.ahead[key] = holds
	m.require(a.to(axis), b.from(axis), holds)
	if opposite, found := m.ahead[[3]int{b.index, a.index, axis}]; found {
		m.AtMost(holds.Plus(opposite), milp.Const(1))
	}
	return holds
}

// apart counts the ways in which two bodies share no stretch of one of the axes.
func (m *model) apart(a, b *body, along ...int) (ways milp.Expr) {
	for _, axis := range along {
		ways.Add(1, m.before(a, b, axis))
		ways.Add(1, m.before(b, a, axis))
	}
	return ways
}
