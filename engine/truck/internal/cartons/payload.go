package cartons

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// selection returns the pieces of each kind that make the best use of the
// payload, as if all of them had room. It solves the bounded knapsack by branch
// and bound, and settles for the best so far after maxKnapsackNodes.
func (m *survey) selection() []int32 {
	k := knapsack{nodes: maxKnapsackNodes, bestLoss: math.Inf(1)}
	lots := m.lots()
	for _, l := range lots {
		item := item{weight: l.weight, count: 1}
		for _, i := range l.kinds {
			item.worth += m.worth[i] * float64(m.Counts[i])
		}
		if first := l.kinds[0]; !l.whole {
			item.worth, item.weight, item.count = m.worth[first], m.Types[first].Weight, m.Counts[first]
		}
		k.items = append(k.items, item)
	}
	k.taken = make([]int, len(lots))
	k.search(0, max(0, m.payload)+problem.Slack, 0)

	counts := make([]int32, len(m.Types))
	for at, l := range lots {
		for _, i := range l.kinds {
			if counts[i] = int32(k.best[at]); l.whole {
				counts[i] *= int32(m.Counts[i])
			}
		}
	}
	return counts
}

type item struct {
	worth, weight float64
	count         int
}

// knapsack has its items in the order of their worth per kilogram.
type knapsack struct {
	items       []item
	taken, best []int
	bestLoss    float64
	nodes       int
}

// search decides the items from next on. loss is the worth left out so far.
func (k *knapsack) search(next int, payload, loss float64) {
	if next == len(k.items) {
		if loss < k.bestLoss {
			k.best, k.bestLoss = slices.Clone(k.taken), loss
		}
		return
	}
	it := k.items[next]
	for count := int(it.fitting(payload)); count >= 0 && (k.best == nil || k.nodes > 0); count-- {
		k.nodes -= len(k.items) - next
		rest, lost := payload-it.weight*float64(count), loss+it.worth*float64(it.count-count)
		if k.best != nil && lost+k.leastLoss(next+1, rest) >= k.bestLoss {
			return
		}
		k.taken[next] = count
		k.search(next+1, rest, lost)
	}
}

// leastLoss is Dantzig's bound, which may take a part of a piece.
func (k *knapsack) leastLoss(next int, payload float64) float64 {
	loss := 0.0
	for _, it := range k.items[next:] {
		count := it.fitting(payload)
		payload -= it.weight * count
		loss += it.worth * (float64(it.count) - count)
	}
	return loss
}

func (it item) fitting(payload float64) float64 {
	if it.weight == 0 {
		return float64(it.count)
	}
	return min(float64(it.count), max(0, payload)/it.weight)
}
