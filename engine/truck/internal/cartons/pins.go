package cartons

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// fixPins adds the pins to the fixed things, and tells each stage what they
// mean for it.
func (m *survey) fixPins() {
	pins := slices.Clone(m.Fixed)
	slices.SortStableFunc(pins, func(a, b problem.Placed) int { return cmp.Compare(a.Z, b.Z) })
	for _, pin := range pins {
		at := toBox(pin.Cuboid)
		m.fixed = append(m.fixed, placed{box: at, block: newGrid(pin.Type, &m.Types[pin.Type], at.size(), vector{1, 1, 1})})
	}
	fixed := m.fixed[len(m.obstacles):]
	m.weighPins(pins, fixed)
	open, _ := m.Open(m.Fixed)
	for i, pin := range pins {
		kind, at := &m.Types[pin.Type], fixed[i].box
		m.payload -= kind.Weight
		way := m.shortestWay(at, open[slices.Index(m.Fixed, pin)]&^kind.NoExit)
		for s := range m.stages {
			stage := &m.stages[s]
			stage.keepOut = append(stage.keepOut, at.grounded())
			if pin.Aboard || kind.Stop > stage.stop {
				stage.before = append(stage.before, fixed[i])
			}
			if kind.Stop < stage.stop {
				stage.keepOut = append(stage.keepOut, at.way(problem.Top), way)
			}
		}
	}
}

// shortestWay returns the way from at to one of those doors that takes least room.
func (m *survey) shortestWay(at box, doors problem.Doors) box {
	best, shortest := problem.Top, int32(far)
	for d, length := range [...]int32{m.size[axisX] - at.hi[axisX], at.lo[axisY], m.size[axisY] - at.hi[axisY], 0} {
		if door := problem.EachDoor[d]; doors&door != 0 && length < shortest {
			best, shortest = door, length
		}
	}
	return at.way(best)
}

// weighPins sets the strength of each pin's top. What a limited pin can still
// carry is shared out over its own top and those of the pins that it carries.
// The pins come lowest first.
func (m *survey) weighPins(pins []problem.Placed, fixed []placed) {
	for i := range fixed {
		fixed[i].strength = fixed[i].block.strength
	}
	for i, pin := range pins {
		spare := m.Types[pin.Type].MaxLoad
		if math.IsInf(spare, 1) && fixed[i].strength.layers == problem.Unlimited {
			continue
		}
		stack, area := []int{i}, fixed[i].size().area()
		for j := i + 1; j < len(pins); j++ {
			if fixed[j].restsOn(&fixed[i].box) {
				fixed[j].strength.layers = min(fixed[j].strength.layers, fixed[i].strength.less(1))
			}
			if slices.ContainsFunc(stack, func(k int) bool { return fixed[j].restsOn(&fixed[k].box) }) {
				stack = append(stack, j)
				spare -= m.Types[pins[j].Type].Weight
				area += fixed[j].size().area()
			}
		}
		for _, j := range stack {
			fixed[j].strength.pressure = min(fixed[j].strength.pressure, max(0, spare)/area+pressureSlack)
		}
	}
}
