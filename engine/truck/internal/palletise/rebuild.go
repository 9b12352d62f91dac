package palletise

import (
	"math"
	"slices"
)

// lack is what the pool costs: its volume, weighted by urgency, in mean cartons.
func (w *worker) lack(pool []int) (lack float64) {
	for kind, count := range pool {
		if count > 0 {
			lack += float64(count) * w.urgency[kind] * float64(w.Types[kind].Volume)
		}
	}
	return lack * float64(w.pieces) / w.volume
}

// ruin makes s a copy of from without some cartons: all above a height, or those
// around and above one of them. With keepLayers, whole layers stay.
func (w *worker) ruin(s, from *stack, keepLayers bool) {
	locked := 0
	if keepLayers {
		locked = from.layered
	}
	if locked == len(from.cartons) {
		s.set(from)
		return
	}
	seed := &from.cartons[locked+w.rng.IntN(len(from.cartons)-locked)]
	around := w.deck
	if w.rng.Float64() > sliceShare {
		reach := w.rng.Float64()
		around = grown(seed.Rect, int32(reach*reach*ruinReach*float64(w.deck.X1))-neighbourly/2)
		around = span(around, grown(seed.Rect, -min(seed.Length(), seed.Width())/3))
	}
	w.strip(s, from, func(i int, c *carton) bool {
		return i >= locked && c.Z1 > seed.Z0 && around.MeetsX(c.Rect) && around.MeetsY(c.Rect)
	})
}

// step ruins one or two of the stacks and fills them again from the pool. It keeps
// the result if accept does, which sees the stacks before and after.
func (w *worker) step(stacks []*stack, keepLayers bool, accept func(before, after []*stack) bool) {
	picks := [2]int{w.rng.IntN(len(stacks))}
	n := 1
	if len(stacks) > 1 && w.rng.Float64() < pairShare {
		picks[1], n = (picks[0]+1+w.rng.IntN(len(stacks)-1))%len(stacks), 2
	}
	w.poolBefore = append(w.poolBefore[:0], w.pool...)
	for i, pick := range picks[:n] {
		w.originals[i] = stacks[pick]
		w.ruin(w.drafts[i], stacks[pick], keepLayers)
	}
	noise := mostNoise * w.rng.Float64()
	for _, draft := range w.drafts[:n] {
		w.fill(draft, noise)
	}
	if !accept(w.originals[:n], w.drafts[:n]) {
		copy(w.pool, w.poolBefore)
		return
	}
	for i, pick := range picks[:n] {
		stacks[pick], w.drafts[i] = w.drafts[i], stacks[pick]
	}
}

// absorb anneals the stacks until they hold the whole pool, or goOn says no. The
// types that stay in the pool grow more urgent, until they push others out.
func (w *worker) absorb(stacks []*stack, keepLayers bool, goOn func() bool) bool {
	accept := func(_, _ []*stack) bool {
		return w.lack(w.pool)-w.lack(w.poolBefore) <= -heat*math.Log(1-w.rng.Float64())
	}
	for !w.poolIsEmpty() {
		if len(stacks) == 0 || !goOn() {
			return false
		}
		w.step(stacks, keepLayers, accept)
		pace := 1 / float64(len(stacks))
		for kind, count := range w.pool {
			if count > 0 {
				w.urgency[kind] += urgencyStep * pace
			}
			w.urgency[kind] -= (w.urgency[kind] - 1) * urgencyFade * pace
		}
	}
	return true
}

func cloneAll(stacks []*stack) []*stack {
	clones := make([]*stack, len(stacks))
	for i, s := range stacks {
		clones[i] = s.clone()
	}
	return clones
}

func withoutEmpty(stacks []*stack) []*stack {
	return slices.DeleteFunc(stacks, func(s *stack) bool { return len(s.cartons) == 0 })
}

func totalHeight(stacks []*stack) (height int) {
	for _, s := range stacks {
		height += int(s.height)
	}
	return height
}
