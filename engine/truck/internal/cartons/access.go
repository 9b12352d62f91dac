package cartons

import (
	"cmp"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// doorsFor returns the doors to keep open for the kinds of one stop: those that
// serve them all, or the best of these where the choice must be made ahead.
// Sequence has the last word, so a wrong guess costs only goods.
func (m *survey) doorsFor(kinds []int) problem.Doors {
	doors := m.Vehicle.Doors &^ m.Vehicle.NoEntry
	for _, kind := range kinds {
		doors &^= m.Types[kind].NoExit
	}
	switch doors = cmp.Or(doors, m.Vehicle.Doors); {
	case doors&problem.Top != 0 && m.tables.Has(problem.OneDoor):
		return problem.Top
	case m.tables.Has(problem.OneDoor):
		return doors.First()
	}
	return doors
}

// exits returns the doors by which the vehicle itself lets a block leave.
func (m *survey) exits(b *block, at *box) problem.Doors {
	body := at.body(b.margin)
	return m.Vehicle.Exits(b.tallest, &body, b.largest.size())
}

// reachable reports whether a block can get from some door to at, past the
// goods of the later stops.
func (p *packer) reachable(b *block, at *box) bool {
	stage, body := &p.stages[p.stage], at.body(b.margin)
	doors := stage.doors & p.exits(b, at)
	// The foremost pieces lie deepest.
	front := body
	front.X1 = front.X0 + b.smallest[axisX]
	pass := func(other *placed) {
		earlier := other.body(other.block.margin)
		doors &^= problem.Blocks(&earlier, &body) | p.Vehicle.Hinders(&earlier, &front)
	}
	for i := range stage.before {
		pass(&stage.before[i])
	}
	for i := p.stageStart - 1; i >= len(p.fixed) && doors != 0; i-- {
		if other := &p.placed[i]; other.hi[axisX] > at.lo[axisX] && (doors != problem.Rear || other.lo[axisY] < at.hi[axisY] && at.lo[axisY] < other.hi[axisY]) {
			pass(other)
		}
	}
	return doors != 0
}

// hideBehind takes from the spaces what the goods of later stops hide from every
// door. Of the placed blocks it looks only at those from index from on.
func (p *packer) hideBehind(from int) {
	doors := p.stages[p.stage].doors
	if doors&problem.Top != 0 {
		return
	}
	if doors == doors.First() {
		p.hideFrom(doors, from)
		return
	}
	// What only older blocks hide from some doors is left to reachable.
	p.unhidden, p.seen = append(p.unhidden[:0], p.spaces...), p.seen[:0]
	for ; doors != 0; doors &^= doors.First() {
		p.spaces = append(p.spaces[:0], p.unhidden...)
		p.hideFrom(doors.First(), max(len(p.fixed), from-recentBlocks))
		for i := range p.spaces {
			p.seen = addMaximal(p.seen, &p.spaces[i])
		}
	}
	p.spaces = append(p.spaces[:0], p.seen...)
}

func (p *packer) hideFrom(exit problem.Doors, from int) {
	for _, pin := range p.stages[p.stage].before {
		shadow := pin.shadow(exit)
		p.carve(&shadow)
	}
	for i := len(p.placed) - 1; i >= from; i-- {
		shadow := p.placed[i].shadow(exit)
		if p.carve(&shadow); exit == problem.Rear && p.tables.Has(problem.Reach) {
			shadow.hi[axisX], shadow.hi[axisZ] = shadow.hi[axisX]-p.Vehicle.Reach-p.least[axisX], far
			p.carve(&shadow)
		}
	}
}
