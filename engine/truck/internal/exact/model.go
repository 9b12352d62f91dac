package exact

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/exact/logic"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const x, y, z, axes = problem.X, problem.Y, problem.Z, problem.Axes

// body is a cuboid whose faces may be unknown.
type body struct{ from, to [axes]logic.Point }

// piece is one box of the load.
type piece struct {
	// body is its claim, and goods the piece within that.
	body
	goods body
	*problem.Type
	// placed has the piece's type and, if it is fixed, its place.
	placed problem.Placed
	fixed  bool
	sizes  []problem.Size
	// lies says which of the sizes it has.
	lies    []logic.Literal
	onFloor logic.Literal
	// leaves says by which door it leaves.
	leaves [len(problem.EachDoor)]logic.Literal
	// turn rises along the loading order of a stop.
	turn logic.Point
}

// model states the rules of a problem as clauses.
type model struct {
	*logic.Solver
	*problem.Problem
	pieces []piece
	origin [axes]logic.Point
	// end is the loading length.
	end logic.Point
	// carries[i][j] holds when piece j rests on piece i.
	carries [][]logic.Literal
	// ordered marks the pairs of one stop whose loading order is stated.
	ordered map[[2]int]bool
	limits  []problem.MomentLimit
	// shared says, by stop, which door serves it where one must.
	shared map[int][]logic.Literal
}

func newModel(p *problem.Problem) *model {
	m := &model{Solver: logic.New(), Problem: p, ordered: map[[2]int]bool{}, shared: map[int][]logic.Literal{}}
	m.addPieces()
	for i := range m.pieces {
		m.stateSize(&m.pieces[i])
	}
	for i := range m.pieces {
		m.stateDoors(&m.pieces[i])
	}
	m.stateSeparation()
	m.limitRows()
	m.stateStacking()
	m.stateWeights()
	m.breakSymmetry()
	return m
}

func (m *model) addPieces() {
	for _, box := range m.Fixed {
		m.pieces = append(m.pieces, piece{placed: box, fixed: true, sizes: []problem.Size{box.Size()}})
	}
	for t, count := range m.Counts {
		for range count {
			m.pieces = append(m.pieces, piece{placed: problem.Placed{Type: t}, sizes: m.Sizes(t)})
		}
	}
	n := len(m.pieces)
	var points [axes][]logic.Point
	for axis, span := range m.Vehicle.ByAxis() {
		m.origin[axis], points[axis] = m.Axis(2*n+1, span)
	}
	m.end = points[x][2*n]
	_, turns := m.Axis(n, n)
	for i := range m.pieces {
		p := &m.pieces[i]
		p.Type, p.turn = &m.Types[p.placed.Type], turns[i]
		for axis := range axes {
			p.from[axis], p.to[axis] = points[axis][2*i], points[axis][2*i+1]
			if p.FloorOnly && axis == z {
				p.from[axis] = m.origin[axis]
			}
			// An extent that no turn changes needs no unknown of its own.
			if least, most := p.extents(axis); least == most {
				p.to[axis] = p.from[axis].Plus(least)
			}
		}
		if p.fixed {
			p.body = m.fixedBody(p.placed.Cuboid)
		}
		p.goods = p.body
		for _, axis := range [...]int{x, y} {
			p.goods.from[axis], p.goods.to[axis] = p.from[axis].Plus(p.Margin), p.to[axis].Plus(-p.Margin)
		}
	}
}

// extents returns the least and the most that a piece can measure along an axis.
func (p *piece) extents(axis int) (least, most int) {
	for i, size := range p.sizes {
		e := size.ByAxis()[axis]
		if most = max(most, e); i == 0 || e < least {
			least = e
		}
	}
	return least, most
}

func (m *model) fixedBody(c problem.Cuboid) (b body) {
	for axis, from := range c.Corner() {
		b.from[axis] = m.origin[axis].Plus(from)
		b.to[axis] = b.from[axis].Plus(c.Size().ByAxis()[axis])
	}
	return b
}

// within states that the load is no longer than length.
func (m *model) within(length int) logic.Literal {
	return m.RareAtMost(m.end, m.origin[x].Plus(length))
}

func (m *model) stateSize(p *piece) {
	for axis, span := range m.Vehicle.ByAxis() {
		least, most := p.extents(axis)
		m.Require(m.AtMost(p.from[axis].Plus(least), p.to[axis]))
		m.Require(m.AtMost(p.to[axis], p.from[axis].Plus(most)))
		m.Require(m.AtMost(p.to[axis], m.origin[axis].Plus(span)))
	}
	m.Require(m.AtMost(p.goods.to[x], m.end))
	m.Require(m.AtMost(p.to[z], m.origin[z].Plus(m.Vehicle.Roof(p.Type))))
	for _, size := range p.sizes {
		var measures []logic.Literal
		for axis, e := range size.ByAxis() {
			measures = append(measures, m.AtMost(p.from[axis].Plus(e), p.to[axis]), m.AtMost(p.to[axis], p.from[axis].Plus(e)))
		}
		p.lies = append(p.lies, m.All(measures...))
	}
	m.Require(p.lies...)
	p.onFloor = m.AtMost(p.from[z], m.origin[z])
}

// before states that a ends where b begins along an axis, or earlier.
func (m *model) before(a, b *body, axis int) logic.Literal { return m.AtMost(a.to[axis], b.from[axis]) }

// apart returns the ways for two bodies to share no stretch of one of the axes.
func (m *model) apart(a, b *body, along ...int) []logic.Literal {
	var ways []logic.Literal
	for _, axis := range along {
		ways = append(ways, m.before(a, b, axis), m.before(b, a, axis))
	}
	return ways
}

func (m *model) stateSeparation() {
	for i := range m.pieces {
		a := &m.pieces[i]
		for _, obstacle := range m.Vehicle.Obstacles {
			b := m.fixedBody(obstacle)
			m.Require(m.apart(&a.body, &b, x, y, z)...)
		}
		for j := range m.pieces {
			b := &m.pieces[j]
			if i < j {
				m.Require(m.apart(&a.body, &b.body, x, y, z)...)
			}
			if a.Stop > b.Stop || a.placed.Aboard && !b.placed.Aboard {
				m.stateAccess(a, b, logic.True)
			}
		}
	}
}

// breakSymmetry keeps one of the loads that differ only by exchanging equal
// pieces, or by a mirror along the vehicle. The mirror changes no x, so the two
// choices do not disturb each other.
func (m *model) breakSymmetry() {
	var largest *piece
	for i := len(m.Fixed); i < len(m.pieces); i++ {
		a := &m.pieces[i]
		if j := slices.IndexFunc(m.pieces[i+1:], func(b piece) bool { return a.Alike(b.Type) }); j >= 0 {
			m.Require(m.AtMost(a.from[x], m.pieces[i+1+j].from[x]))
		}
		if largest == nil || a.Volume > largest.Volume {
			largest = a
		}
	}
	if largest == nil || !m.Mirrors() {
		return
	}
	for k, size := range largest.sizes {
		m.Require(largest.lies[k].Not(), m.AtMost(largest.from[y], m.origin[y].Plus((m.Vehicle.Width-size.Width)/2)))
	}
}
