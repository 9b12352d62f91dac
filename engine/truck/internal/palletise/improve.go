package palletise

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"
)

// clock measures how much of a search's steps or time is spent.
type clock struct {
	ctx         context.Context
	steps, most int
	started     time.Time
	// allowed is zero when only the steps count.
	allowed time.Duration
	spent   float64
}

// until returns a function that counts a step, while less than that share is spent.
func (c *clock) until(share float64) func() bool {
	return func() bool {
		c.steps++
		c.spent = max(c.spent, float64(c.steps)/float64(c.most))
		if c.allowed > 0 {
			c.spent = max(c.spent, float64(time.Since(c.started))/float64(c.allowed))
		}
		if c.ctx.Err() != nil {
			c.spent = 1
		}
		return c.spent < share
	}
}

// upTo is until for a part of what is left.
func (c *clock) upTo(part float64) func() bool { return c.until(c.spent + part*(1-c.spent)) }

// improve seeks fewer pallets, then lower ones, then ones that are better built. Full
// pallets are topped up, and then layers broken up, only if that saves a pallet.
func (w *worker) improve(stacks []*stack, c *clock) []*stack {
	for saved := true; saved && w.mayShrink(stacks); {
		var fewer []*stack
		hope := 1.0
		if w.volume > float64(len(stacks)-1)*w.room()*likelyFill {
			hope = faintHope
		}
		full, mixed := split(stacks)
		if len(full) > 0 && len(mixed) > 1 {
			if fewer = w.shrink(mixed, true, c.upTo(hope*layeredShare)); fewer != nil {
				fewer = append(full, fewer...)
			}
		}
		if fewer == nil && slices.ContainsFunc(stacks, func(s *stack) bool { return s.layered > 0 }) {
			fewer = w.shrink(cloneAll(stacks), true, c.upTo(hope*layeredShare))
		}
		if fewer == nil {
			fewer = w.shrink(cloneAll(stacks), false, c.upTo(hope*openShare))
		}
		if saved = fewer != nil; saved {
			stacks = fewer
		}
	}
	full, mixed := split(stacks)
	if len(mixed) > 0 {
		mixed = w.lower(mixed, c.upTo(loweringShare))
		w.polish(mixed, c.until(1))
	}
	return append(full, withoutEmpty(mixed)...)
}

// split returns the full pallets, and copies of the others.
func split(stacks []*stack) (full, mixed []*stack) {
	for _, s := range stacks {
		if s.full {
			full = append(full, s)
		} else {
			mixed = append(mixed, s.clone())
		}
	}
	return full, mixed
}

// mayShrink reports whether the volume and the weight allow one pallet less.
func (w *worker) mayShrink(stacks []*stack) bool {
	fewer := float64(len(stacks) - 1)
	return fewer > 0 && w.weight <= fewer*w.Vehicle.Payload+1e-6 && w.volume <= fewer*w.room()
}

// reset empties the pool, and forgets what was urgent.
func (w *worker) reset() {
	clear(w.pool)
	for kind := range w.urgency {
		w.urgency[kind] = 1
	}
}

// shrink empties the pallet with the least goods into the others, or returns nil. It
// changes the stacks either way.
func (w *worker) shrink(open []*stack, keepLayers bool, goOn func() bool) []*stack {
	w.reset()
	slices.SortStableFunc(open, func(a, b *stack) int { return cmp.Compare(b.volume, a.volume) })
	for _, c := range open[len(open)-1].cartons {
		w.pool[c.kind]++
	}
	open = open[:len(open)-1]
	for _, s := range open {
		s.roof = int32(w.Vehicle.Height)
	}
	if !w.absorb(open, keepLayers, goOn) {
		return nil
	}
	return withoutEmpty(open)
}

// lower takes the top off one pallet after another, and finds room for it under
// the heights that the pallets have.
func (w *worker) lower(best []*stack, goOn func() bool) []*stack {
	w.reset()
	patience := firstPatience
	for goOn() {
		stacks := cloneAll(best)
		target := w.rng.IntN(len(stacks))
		for _, s := range stacks {
			s.roof = s.height
		}
		if other := w.rng.IntN(len(stacks)); stacks[other].volume < stacks[target].volume {
			target = other
		}
		s := stacks[target]
		if len(stacks) == 1 && (s.height <= w.tallest || s.layered == len(s.cartons)) {
			break
		}
		if s.layered == len(s.cartons) {
			continue
		}
		s.roof--
		clear(w.pool)
		stacks[target] = &stack{}
		w.strip(stacks[target], s, func(_ int, c *carton) bool { return c.Z1 > s.roof })
		steps := 0
		if w.absorb(stacks, true, func() bool { steps++; return (len(stacks) == 1 || steps < patience) && goOn() }) {
			best = withoutEmpty(stacks)
		} else {
			patience += patience / 4
		}
	}
	return best
}

// polish rebuilds parts of the pallets, no higher than they are, where that makes
// them steadier.
func (w *worker) polish(stacks []*stack, goOn func() bool) {
	w.reset()
	for _, s := range stacks {
		s.roof = s.height
	}
	accept := func(before, after []*stack) bool {
		if !w.poolIsEmpty() {
			return false
		}
		change := 0.0
		for i := range before {
			change += w.awkwardness(after[i]) - w.awkwardness(before[i])
		}
		return change < 0
	}
	for goOn() {
		w.step(stacks, true, accept)
	}
}

// awkwardness adds up how far the weight is from the middle, how high it is, the
// share of the cartons that rest on only one other, and the heights at which they stand.
func (w *worker) awkwardness(s *stack) float64 {
	if len(s.cartons) == 0 {
		return 0
	}
	towers := 0.0
	w.levels = w.levels[:0]
	for i := range s.cartons {
		c := &s.cartons[i]
		if c.last-c.first == 1 {
			towers++
		}
		if !slices.Contains(w.levels, c.Z0) {
			w.levels = append(w.levels, c.Z0)
		}
	}
	x, y, z, bounds := w.centre(s)
	x, y = x+float64(shift(x, bounds.X0, bounds.X1, w.deck.X1)), y+float64(shift(y, bounds.Y0, bounds.Y1, w.deck.Y1))
	aside := math.Hypot(x/float64(w.deck.X1)-0.5, y/float64(w.deck.Y1)-0.5)
	return asideCost*aside + topHeavyCost*z/float64(w.Vehicle.Height) + (towerCost*towers+levelCost*float64(len(w.levels)))/float64(len(s.cartons))
}
