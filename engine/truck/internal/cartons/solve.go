package cartons

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// standing is how good a load is.
type standing struct {
	loss   float64
	length int32
	counts []int32
}

func (a standing) beats(b standing) bool {
	return a.loss < b.loss || a.loss == b.loss && a.length < b.length
}

type solver struct {
	*survey
	offer   problem.Offer
	packers []*packer
	// rollouts counts the greedy loads, up to maxRollouts if that is positive.
	rollouts, maxRollouts int
	// roundLoss is the least loss of the current round.
	roundLoss float64
	// cut is how far towards the bound the next shorter load is sought.
	cut  float64
	best standing
	goal goal
	// score is the least length, with the price of its loose cargo, of a load that
	// holds as much as the best.
	score int32
}

// goal is the cargo that counts as a complete load: all the goods, or the best
// that the payload allows. Once it is loaded, the search turns to the length.
type goal struct {
	counts       []int32
	loss, volume float64
	// shortest is a lower bound on its length.
	shortest int32
}

// entrant is a strategy with its best result, where more is better.
type entrant struct {
	strategy
	result float64
}

func (s *solver) aimAt(counts []int32) {
	s.goal = goal{counts: counts}
	s.goal.loss, _ = s.loss(func(kind int) int32 { return counts[kind] })
	for i, count := range counts {
		s.goal.volume += float64(s.Types[i].Volume) * float64(count)
	}
	length := math.Ceil(s.goal.volume / (float64(s.size[axisY]) * float64(s.size[axisZ])) * (1 - 1e-12))
	s.goal.shortest = max(int32(min(length, far)), int32(problem.Extent(s.Fixed)), s.least[axisX])
}

func (s *solver) complete() bool { return s.best.loss <= s.goal.loss }

// entrants returns the strategies, and while goods are left over, the first of
// them again with each selection of the goods.
func (s *solver) entrants() []entrant {
	overfull := !s.complete() && s.goal.volume > overfullShare*s.size.volume()
	var entrants []entrant
	for _, st := range s.strategies(s.newQuota(s.lots(), math.Inf(1), math.Inf(1)), overfull) {
		entrants = append(entrants, entrant{st, math.Inf(-1)})
	}
	if !s.complete() {
		lead := entrants[0]
		for _, lead.quota = range s.quotas(s.goal.counts) {
			entrants = append(entrants, lead)
		}
	}
	return entrants
}

func (s *solver) spent() bool { return s.maxRollouts > 0 && s.rollouts >= s.maxRollouts }

func (s *solver) over() bool {
	return s.halted.Load() || s.spent() || s.complete() && s.best.length <= s.goal.shortest
}

// contest runs the entrants with ever wider beams, and drops the weaker ones as
// the runs grow costly.
func (s *solver) contest(ctx context.Context, entrants []entrant) error {
	for width := 2; !s.over(); {
		started, complete := time.Now(), s.complete()
		for i := 0; i < len(entrants) && !s.over(); i++ {
			result, err := s.attempt(ctx, &entrants[i].strategy, width)
			if err != nil {
				return err
			}
			entrants[i].result = max(entrants[i].result, result)
		}
		if width >= giveUpWidth {
			if err := s.giveUpLeftovers(ctx, entrants[0].strategy); err != nil {
				return err
			}
		}
		if width == maxWidth {
			break
		}
		runs := s.affordableRuns(ctx, time.Since(started)/time.Duration(len(entrants)))
		slices.SortStableFunc(entrants, func(a, b entrant) int { return cmp.Compare(b.result, a.result) })
		// Results from before everything fitted do not compare with those after.
		if width >= minCullWidth && complete == s.complete() {
			entrants = entrants[:min(len(entrants), max(2, 2*len(entrants)/3))]
		}
		// The effort grows with the square of the width.
		growth := math.Sqrt2
		if runs < lastRoundEffort*float64(len(entrants)) || width >= maxDuelWidth {
			entrants = entrants[:1]
		}
		if runs < lastRoundEffort {
			growth = math.Sqrt(runs) * lastRoundMargin
		}
		width = min(maxWidth, max(2, int(math.Round(float64(width)*growth))))
	}
	return nil
}

// affordableRuns returns how many runs of that cost fit before the deadline.
func (s *solver) affordableRuns(ctx context.Context, cost time.Duration) float64 {
	deadline, limited := ctx.Deadline()
	if !limited || s.maxRollouts > 0 {
		return math.Inf(1)
	}
	return max(0, float64(time.Until(deadline))/float64(max(1, cost)))
}

// giveUpLeftovers makes the best load's cargo the goal if it packs into a short
// length: what stays behind then does not lack room.
func (s *solver) giveUpLeftovers(ctx context.Context, st strategy) error {
	if s.complete() || s.over() || s.best.counts == nil {
		return nil
	}
	st.quota, st.pull, st.bothEnds = s.best.counts, frontPull, false
	_, err := s.fill(ctx, s.newRound(&st, s.size[axisX]), nil, 1)
	if float64(s.best.length) < giveUpLength*float64(s.size[axisX]) {
		s.aimAt(s.best.counts)
	}
	return err
}
