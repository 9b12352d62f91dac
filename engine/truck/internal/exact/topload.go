package exact

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/exact/logic"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// stacks is what rests on what in one load.
type stacks struct {
	*model
	at    []problem.Placed
	below [][]int
	// rising lists the pieces from the floor up.
	rising []int
}

// checkStacks checks the layers and the weight on each piece.
func (m *model) checkStacks(at []problem.Placed) (valid bool) {
	s := stacks{model: m, at: at}
	for j := range at {
		s.below, s.rising = append(s.below, supports(at, j)), append(s.rising, j)
	}
	slices.SortStableFunc(s.rising, func(i, j int) int { return cmp.Compare(at[i].Z, at[j].Z) })
	if !s.checkLayers() {
		return false
	}
	for j, below := range s.below {
		strength := 0.0
		for _, i := range below {
			strength += m.pieces[i].MaxLoad + problem.Slack
		}
		if len(below) > 0 && m.pieces[j].Weight > strength {
			m.Require(m.restsElsewhere(j, below...)...)
			return false
		}
	}
	// From the top down, the first overloaded piece has the shortest clause.
	for _, base := range slices.Backward(s.rising) {
		overloaded := func(margin int) bool {
			weight, _ := s.carried(base, margin)
			return weight > m.pieces[base].MaxLoad+problem.Slack
		}
		if overloaded(0) {
			s.relieve(base, m.widestMargin(overloaded))
			return false
		}
	}
	return true
}

// checkLayers rules out a pile that is too high for its lowest piece.
func (s stacks) checkLayers() bool {
	// piles[i] are the contacts of the highest pile on piece i, denied.
	piles := make([][]logic.Literal, len(s.at))
	for _, j := range slices.Backward(s.rising) {
		if len(piles[j]) > int(s.pieces[j].MaxAbove) {
			s.Require(piles[j]...)
			return false
		}
		for _, i := range s.below[j] {
			if len(piles[j]) >= len(piles[i]) {
				piles[i] = append(slices.Clip(piles[j]), s.carries[i][j].Not())
			}
		}
	}
	return true
}

// carried returns the least weight on base when each side of each contact may
// change by margin, and the share of each piece's weight that reaches it.
func (s stacks) carried(base, margin int) (weight float64, shares []float64) {
	shares = make([]float64, len(s.at))
	shares[base] = 1
	for _, j := range s.rising {
		if s.at[j].Z <= s.at[base].Z {
			continue
		}
		for _, i := range s.below[j] {
			if shares[i] > 0 {
				shares[j] += shares[i] * s.leastShare(i, j, margin)
			}
		}
		weight += shares[j] * s.pieces[j].Weight
	}
	return weight, shares
}

// leastShare returns the least part of its weight that piece j passes to its support i.
func (s stacks) leastShare(i, j, margin int) float64 {
	box := s.at[j]
	own := area(contact(s.at[i], box, -margin))
	if s.Support == 1 && len(s.below[j]) > 1 {
		return float64(own) / float64(box.Length*box.Width)
	}
	all := own
	for _, other := range s.below[j] {
		if other != i {
			all += area(contact(s.at[other], box, margin))
		}
	}
	return float64(own) / float64(all)
}

// relieve requires a change in the stack on base that carried does not allow for.
func (s stacks) relieve(base, margin int) {
	_, shares := s.carried(base, margin)
	var ways []logic.Literal
	for j, below := range s.below {
		for _, i := range below {
			if shares[i] > 0 {
				ways = append(ways, s.lighter(i, j, margin)...)
			}
		}
	}
	s.Require(ways...)
}

// lighter returns the ways for piece j to pass less than leastShare to piece i.
func (s stacks) lighter(i, j, margin int) []logic.Literal {
	ways, below, box := []logic.Literal{s.carries[i][j].Not()}, s.below[j], s.at[j]
	if len(below) == 1 {
		return append(ways, s.restsElsewhere(j, i)...)
	}
	for axis, side := range contact(s.at[i], box, -margin) {
		ways = append(ways, s.overlaps(i, j, axis, side).Not())
	}
	if p := &s.pieces[j]; s.Support == 1 {
		// A lower box has a larger base.
		return append(ways, s.AtMost(p.to[z], p.from[z].Plus(box.Height-1)))
	}
	for _, other := range below {
		for axis, side := range contact(s.at[other], box, margin) {
			if other != i {
				ways = append(ways, s.overlaps(other, j, axis, side+1))
			}
		}
	}
	return append(ways, s.restsElsewhere(j, below...)...)
}
