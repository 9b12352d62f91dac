// Package palletise builds pallets from the cartons of an order: the fewest, and then
// the lowest in all.
//
// Full pallets and whole layers of one article take the pallet engine's patterns. The
// rest is stacked lowest space first, and improved by ruin and recreate under annealing:
// a pallet, or the top of one, is emptied into a pool, for which the others must find room.
//
// A problem's vehicle is the room above the deck. Every carton that it counts must fit
// there alone.
package palletise

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/stiva-planner/stiva/engine/internal/search"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Lot is the cartons of one order for one type of pallet, and their best pallets so far.
type Lot struct {
	*goods
	stacks []*stack
}

// NewLot returns a lot without pallets.
func NewLot(p *problem.Problem) *Lot { return &Lot{goods: newGoods(p)} }

// Build makes the first pallets, the same every time. If ctx has ended, it only
// settles for simpler layers.
func (l *Lot) Build(ctx context.Context, patterns *Patterns) {
	var courses []course
	for kind := range l.Counts {
		if c, found := l.course(ctx, patterns, kind); found {
			courses = append(courses, c)
		}
	}
	w := newWorker(l.goods, search.Rand(0, 0))
	copy(w.pool, l.Counts)
	full := w.takeFullPallets(courses)
	rest := slices.Clone(w.pool)
	mixed := w.finish(w.takeLayers(courses, usualFill))
	// The layers may do better on fewer bases, or broken up.
	for _, layers := range [][]course{courses, nil} {
		if len(mixed) > 1 && len(courses) > 0 {
			copy(w.pool, rest)
			if other := w.finish(w.takeLayers(layers, 1)); len(other) < len(mixed) {
				mixed = other
			}
		}
	}
	l.stacks = slices.Concat(full, mixed)
}

// finish puts the whole pool on the bases, and on as many more pallets as it takes.
func (w *worker) finish(stacks []*stack) []*stack {
	for i := 0; !w.poolIsEmpty(); i++ {
		if i < len(stacks) {
			w.fill(stacks[i], 0)
			continue
		}
		s := w.emptyStack()
		if w.fill(s, 0); len(s.cartons) == 0 {
			panic("a carton fits no empty pallet")
		}
		stacks = append(stacks, s)
	}
	return stacks
}

// Effort says how much work Improve may do.
type Effort struct {
	problem.Effort
	// Until is when to stop. If it is zero, only the steps count.
	Until time.Time
}

// steps returns the most steps that a lot is worth. A few cartons have few ways to lie.
func (l *Lot) steps(effort Effort) int {
	worth := stepsPerPair * min(l.pieces, manyCartons) * min(l.pieces, manyCartons)
	switch {
	case effort.Iterations > 0:
		return min(worth, min(effort.Iterations, worth)*l.pieces)
	case effort.Until.IsZero():
		return min(worth, unhurriedSteps*l.pieces)
	}
	return worth
}

// Improve searches for better pallets for lots that are built. Each gets a share of the
// time by its cartons, and when there are more workers than lots, several try each.
func Improve(ctx context.Context, lots []*Lot, effort Effort) error {
	lots = slices.DeleteFunc(slices.Clone(lots), func(l *Lot) bool { return l.pieces == 0 })
	if len(lots) == 0 {
		return nil
	}
	// The small ones go first, since they leave time unused.
	slices.SortStableFunc(lots, func(a, b *Lot) int { return cmp.Compare(a.pieces, b.pieces) })
	workers := max(1, effort.Workers)
	tries := slices.Repeat(lots, max(1, workers/len(lots)))
	results := make([][]*stack, len(tries))
	err := search.Parallel(ctx, min(workers, len(tries)), func(ctx context.Context, worker int) error {
		pieces := 0
		for i := worker; i < len(tries); i += workers {
			pieces += tries[i].pieces
		}
		for i := worker; i < len(tries) && ctx.Err() == nil; i += workers {
			l := tries[i]
			c := &clock{ctx: ctx, most: l.steps(effort), started: time.Now()}
			if !effort.Until.IsZero() {
				c.allowed = max(1, time.Duration(float64(time.Until(effort.Until))*float64(l.pieces)/float64(pieces)))
			}
			results[i], pieces = newWorker(l.goods, search.Rand(effort.Seed, i)).improve(l.stacks, c), pieces-l.pieces
		}
		return nil
	})
	for i, stacks := range results {
		if l := tries[i]; stacks != nil && cmp.Or(cmp.Compare(len(stacks), len(l.stacks)), cmp.Compare(totalHeight(stacks), totalHeight(l.stacks))) <= 0 {
			l.stacks = stacks
		}
	}
	return err
}

// Pallets returns the cartons of each pallet in the order of picking: from the deck
// up. The goods stand with their weight as near to the middle as the deck allows.
func (l *Lot) Pallets() [][]problem.Placed {
	pallets := make([][]problem.Placed, len(l.stacks))
	for i, s := range l.stacks {
		x, y, _, bounds := l.centre(s)
		dx, dy := shift(x, bounds.X0, bounds.X1, l.deck.X1), shift(y, bounds.Y0, bounds.Y1, l.deck.Y1)
		for _, c := range s.cartons {
			c.Rect = c.Moved(dx, dy)
			pallets[i] = append(pallets[i], problem.Placed{Type: int(c.kind), Cuboid: c.Cuboid()})
		}
		slices.SortFunc(pallets[i], func(a, b problem.Placed) int {
			return cmp.Or(cmp.Compare(a.Z, b.Z), cmp.Compare(a.Type, b.Type), cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
		})
	}
	return pallets
}

// centre returns the centre of gravity of a stack that is not empty, and its outline.
// Goods without weights count by their volume.
func (g *goods) centre(s *stack) (x, y, z float64, bounds problem.Rect) {
	mass, bounds := 0.0, nowhere
	for i := range s.cartons {
		c := &s.cartons[i]
		weight := g.Types[c.kind].Weight + 1e-12*float64(g.Types[c.kind].Volume)
		x, y, z = x+weight*float64(c.X0+c.X1), y+weight*float64(c.Y0+c.Y1), z+weight*float64(c.Z0+c.Z1)
		mass, bounds = mass+2*weight, span(bounds, c.Rect)
	}
	return x / mass, y / mass, z / mass, bounds
}

// shift returns the move along one axis that brings a centre nearest to the middle of
// the deck, for goods that reach from low to high.
func shift(centre float64, low, high, deck int32) int32 {
	return min(max(int32(math.Round(float64(deck)/2-centre)), -low), deck-high)
}

// Count returns the number of pallets.
func (l *Lot) Count() int { return len(l.stacks) }
