// Package exact finds the shortest load of all pieces in one vehicle, and
// proves that there is no shorter one.
//
// It is a branch and bound over how each two pieces lie to each other, with
// coordinates left open as ranges. Every clause that it states holds for every
// valid load, up to exchanging equal pieces and mirroring, so its bound holds
// for the job as stated. Rules that are not differences of coordinates (support
// by several boxes, top loads, axles) are checked on each load found, and a
// broken one adds a clause that rules out that load and its like.
package exact

import (
	"context"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/exact/logic"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Honours are the tables that the search states.
const Honours = problem.Margins | problem.Headroom | problem.RestsOn | problem.Layers | problem.Reach | problem.OneDoor | problem.Docks

// MaxPieces is the most pieces, fixed ones included, that a search takes.
const MaxPieces = 60

const (
	// Each round may meet roundGrowth more dead ends than the last, up to maxRound.
	roundGrowth = 25
	maxRound    = 1000
	// boundShare is the part of a round that goes into raising the bound: one in so many.
	boundShare = 5
	// An attempt on the bound reaches further after a proof, and less far after a failure.
	minReach, maxReach      = 0.02, 0.5
	reachGrowth, reachDecay = 1.5, 0.8
	// cutCost is the number of dead ends that a rejected load counts as.
	cutCost = 10
	// maxCuts is the number of rejected loads at which the search gives up.
	maxCuts = 10_000
)

// Search is the state of the branch and bound for one vehicle.
type Search struct {
	model *model
	// bound is a length that no load of all the pieces is shorter than.
	bound int
	// shortest is the length of the last load found.
	shortest int
	// reach is the share of the gap that the next attempt on the bound tries to close.
	reach       float64
	round, cuts int
}

// New prepares a search.
func New(p *problem.Problem) *Search {
	return &Search{model: newModel(p), reach: maxReach, shortest: math.MaxInt}
}

// Raise tells the search of a bound that was proven otherwise.
func (s *Search) Raise(bound int) { s.bound = max(s.bound, bound) }

// Bound returns a length that no load of all the pieces is shorter than. It is
// above the vehicle's length when there is no such load.
func (s *Search) Bound() int { return s.bound }

// Shortest returns the length of the shortest load that it has found.
func (s *Search) Shortest() int { return s.shortest }

// Open reports whether more rounds can tell more about loads shorter than best.
func (s *Search) Open(best int) bool {
	return s.bound < min(best, s.model.Vehicle.Length+1) && s.cuts < maxCuts
}

// Round does some milliseconds of work, the same on every run. It returns a load
// shorter than best in loading order, or nil. Best must not rise between rounds.
func (s *Search) Round(ctx context.Context, best int) []problem.Placed {
	s.round = min(s.round+roundGrowth, maxRound)
	best = min(best, s.model.Vehicle.Length+1)
	s.model.Require(s.model.within(best - 1))
	load, _ := s.attempt(ctx, best-1, s.round-s.round/boundShare)
	if load != nil {
		best = s.shortest
	}
	if !s.Open(best) {
		return load
	}
	shorter, answer := s.attempt(ctx, s.bound+int(s.reach*float64(best-1-s.bound)), s.round/boundShare)
	switch answer {
	case logic.Possible:
		return shorter
	case logic.Impossible:
		s.reach = min(maxReach, s.reach*reachGrowth)
	default:
		s.reach = max(minReach, s.reach*reachDecay)
	}
	return load
}

// attempt looks for a load of at most that length, through at most so many dead ends.
func (s *Search) attempt(ctx context.Context, length, conflicts int) ([]problem.Placed, logic.Answer) {
	m := s.model
	for limit := m.Conflicts + conflicts; ; limit -= cutCost {
		answer := m.Solve(ctx, m.within(length), limit)
		if answer == logic.Impossible {
			s.Raise(length + 1)
		}
		if answer != logic.Possible {
			return nil, answer
		}
		if load, valid := m.load(); valid {
			s.shortest = problem.Length(m.Types, load)
			return load, answer
		}
		s.cuts++
	}
}

// load reads the solver's solution. If it breaks a rule, it adds a clause that
// rules the solution out.
func (m *model) load() (load []problem.Placed, valid bool) {
	at, balanced := m.balance()
	goods := slices.Clone(at)
	for i := range goods {
		goods[i].Cuboid = at[i].Grown(-m.pieces[i].Margin)
	}
	if !balanced || !m.checkSupport(goods) || !m.checkStacks(goods) {
		return nil, false
	}
	return m.sequence(at)
}
