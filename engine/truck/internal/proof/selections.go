package proof

import (
	"slices"
	"sort"
	"sync/atomic"

	"github.com/stiva-planner/stiva/engine/truck/internal/bound"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// maxSelections is the most ways to choose among the goods that are tried one by one.
const maxSelections = 4096

// Selection is a part of the goods for a job's only vehicle. Each needs its own
// proof, because more goods can fit where fewer do not: they carry, and balance.
type Selection struct {
	// Counts leaves out the fixed pieces, and Score includes them.
	Counts []int
	Score  problem.Score
	// Least is a length that no load of the selection is shorter than.
	Least atomic.Int64
}

// listSelections returns every selection that keeps orders together, the best
// first. It returns nil for a job with several vehicles or too many selections.
func (p *Proof) listSelections() []*Selection {
	f := p.fleet
	if f.Single() == nil || p.Void {
		return nil
	}
	choices := [][]int{make([]int, len(f.Counts))}
	for t, count := range f.Counts {
		if len(choices)*(count+1) > maxSelections {
			return nil
		}
		for _, without := range choices {
			for taken := 1; taken <= count; taken++ {
				with := slices.Clone(without)
				with[t] = taken
				choices = append(choices, with)
			}
		}
	}
	var selections []*Selection
	wanted := f.Wanted()
	for _, counts := range choices {
		s := &Selection{Counts: counts}
		loaded := slices.Clone(counts)
		for t := range f.Types {
			loaded[t] += wanted[t] - f.Counts[t]
			s.Score.Add(&f.Types[t], loaded[t])
		}
		if problem.Partial(f.Types, wanted, loaded) == nil {
			selections = append(selections, s)
		}
	}
	slices.SortStableFunc(selections, func(a, b *Selection) int { return a.Score.CompareVolume(b.Score) })
	return selections
}

// Rivals returns the selections that leave no more behind than a plan with that
// score. It returns nil when the plan leaves nothing, or they cannot be listed.
func (p *Proof) Rivals(score problem.Score) []*Selection {
	if score.CompareVolume(p.Whole) == 0 {
		return nil
	}
	all := p.selections()
	return all[:sort.Search(len(all), func(i int) bool { return all[i].Score.CompareVolume(score) > 0 })]
}

// ToBeat returns the length that a load of the selection must stay below to be
// better than a plan with that score.
func (s *Selection) ToBeat(score problem.Score, vehicle *problem.Hire) int {
	if s.Score.CompareVolume(score) == 0 {
		return score.Length
	}
	return vehicle.Length + 1
}

// strengthenPartial is Strengthen for a plan that leaves goods behind.
func (p *Proof) strengthenPartial(score problem.Score, verdict bound.Verdict) bound.Verdict {
	rivals, length := p.Rivals(score), score.Length
	if len(rivals) == 0 {
		return verdict
	}
	for _, s := range rivals {
		least := int(s.Least.Load())
		if s.Score.CompareVolume(score) == 0 {
			length = min(length, least)
		} else if verdict.On == bound.Volume && least <= p.fleet.Vehicles[p.Vehicles[0]].Length {
			return verdict
		}
	}
	if verdict.On != bound.Length {
		// With the volume proven, a bound of 0 on the length would say less than the verdict does.
		if length == 0 && score.Length > 0 {
			return verdict
		}
		verdict = bound.Verdict{On: bound.Length}
	}
	return raised(verdict, length, score)
}

// raised returns a verdict on the length with its bound at least that high.
func raised(verdict bound.Verdict, length int, score problem.Score) bound.Verdict {
	verdict.Value = max(verdict.Value, float64(length))
	verdict.Optimal = verdict.Value >= float64(score.Length)
	return verdict
}
