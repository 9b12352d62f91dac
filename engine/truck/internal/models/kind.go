// Package models states the shortest load of all pieces in one vehicle as a
// mixed-integer program, in the four ways of Rossi's thesis: on the floor as
// given, with rotation, with the unloading order, and with stacking.
//
// Each pair of pieces has a binary for each way to be apart, which a big M ties
// to their coordinates.
package models

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Honours are the tables that the models state.
const Honours = problem.RestsOn

// Kind says which freedoms and rules a model has.
type Kind struct {
	// Turns lets a piece lie in every way that the job allows, not only in the first.
	Turns bool
	// Unloads states the unloading order.
	Unloads bool
	// Stacks lets a piece stand wholly on one other.
	Stacks bool
}

// Size estimates the nonzeros of a model of so many pieces and obstacles.
func (k Kind) Size(pieces, obstacles int) int {
	perPair := 16
	if k.Unloads {
		perPair += 12
	}
	if k.Stacks {
		perPair += 60
	}
	return pieces * (pieces + 2*obstacles) * perPair
}

// Narrow returns the problem without the freedoms that the model lacks.
func (k Kind) Narrow(p *problem.Problem) *problem.Problem {
	narrow := *p
	narrow.Types, narrow.Support = slices.Clone(p.Types), 1
	for i := range narrow.Types {
		t := &narrow.Types[i]
		if !k.Turns {
			t.Sizes = t.Sizes[:min(1, len(t.Sizes))]
		}
		if !k.Stacks {
			t.Carries, t.FloorOnly = false, true
		}
	}
	return &narrow
}

// Covers reports whether every valid load of p is a solution of the model. Only
// then does the model's bound hold for p.
func (k Kind) Covers(p *problem.Problem) bool {
	narrow := k.Narrow(p)
	for t, count := range p.Counts {
		if count > 0 && len(narrow.Sizes(t)) < len(p.Sizes(t)) {
			return false
		}
	}
	switch sharing := mostAtOneLevel(p); {
	case sharing == 0:
		return true
	case !k.Stacks:
		return false
	default:
		return sharing == 1 && p.Support == 1
	}
}

// mostAtOneLevel bounds how many pieces can offer their tops to another at the
// same height: 0 rules out stacking, and 1 rules out bridging.
func mostAtOneLevel(p *problem.Problem) int {
	var carriers [][]problem.Size
	room := 0
	include := func(t int, sizes []problem.Size) {
		if p.Types[t].Carries {
			carriers = append(carriers, sizes)
		}
		for _, size := range sizes {
			if !p.Types[t].FloorOnly {
				room = max(room, p.Vehicle.Height-size.Height)
			}
		}
	}
	for _, box := range p.Fixed {
		include(box.Type, []problem.Size{box.Size()})
	}
	for t, count := range p.Counts {
		for range count {
			include(t, p.Sizes(t))
		}
	}
	// tops returns the levels that a piece reaches from the given ones.
	tops := func(sizes []problem.Size, levels []bool) []bool {
		reached := make([]bool, room+1)
		for _, size := range sizes {
			for level := size.Height; level <= room; level++ {
				reached[level] = reached[level] || levels[level-size.Height]
			}
		}
		return reached
	}
	levels, sharing := make([]bool, room+1), make([]int, room+1)
	levels[0] = true
	for _, sizes := range carriers {
		for level, reached := range tops(sizes, levels) {
			levels[level] = levels[level] || reached
		}
	}
	for _, sizes := range carriers {
		for level, reached := range tops(sizes, levels) {
			if reached {
				sharing[level]++
			}
		}
	}
	return slices.Max(sharing)
}

// Holds reports whether each box of a valid load stands as the model lets it.
func (k Kind) Holds(load []problem.Placed) bool {
	return !slices.ContainsFunc(load, func(box problem.Placed) bool {
		return box.Z > 0 && (!k.Stacks || !slices.ContainsFunc(load, func(lower problem.Placed) bool { return standsOn(box.Cuboid, lower.Cuboid) }))
	})
}

func standsOn(upper, lower problem.Cuboid) bool {
	return lower.EndZ() == upper.Z && lower.SharedFloor(upper) == upper.Length*upper.Width
}
