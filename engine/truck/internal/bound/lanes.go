package bound

import (
	"math"
	"slices"
)

const (
	maxLies = 6
	// maxClasses and maxCells limit the knapsacks that are worth solving.
	maxClasses = 64
	maxCells   = 512
	// tuningWork is the number of knapsack cells that tuning may fill.
	tuningWork      = 2_000_000
	maxTuningRounds = 80
	firstStep       = 0.15
)

// lie is a way for a piece to lie. Its length is already multiplied by its
// share of the height. A width of 0 marks an unused entry.
type lie struct {
	width  int
	length float64
}

// lanes finds the shares of the width that give the best bound. It is the dual
// of the linear programme that covers all lengths with cross-sections, solved
// roughly by multiplicative weights. Any weights give valid prices once they are
// divided by the heaviest cross-section, which a knapsack finds.
type lanes struct {
	width   int
	classes [][maxLies]lie
	counts  []int
	index   map[[maxLies]lie]int
}

func newLanes(width int) *lanes { return &lanes{width: width, index: map[[maxLies]lie]int{}} }

// add returns the class of pieces that lie so.
func (l *lanes) add(lies [maxLies]lie, count int) int {
	class, known := l.index[lies]
	if !known {
		class = len(l.classes)
		l.index[lies], l.classes, l.counts = class, append(l.classes, lies), append(l.counts, 0)
	}
	l.counts[class] += count
	return class
}

// price returns the price of each class: by its plain share of the width or,
// with tune, the best that it finds.
func (l *lanes) price(tune bool) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(l.classes))
	for class, lies := range l.classes {
		for _, lie := range lies {
			if lie.width > 0 {
				best[class] = min(best[class], lie.length*float64(lie.width)/float64(l.width))
			}
		}
	}
	if !tune || len(l.classes) > maxClasses {
		return best
	}
	k := l.knapsack(best)
	if len(k.items) == 0 {
		return best
	}
	weights, rounds := slices.Clone(best), min(maxTuningRounds, tuningWork/(len(k.items)*len(k.best)))
	for round := range rounds {
		heaviest, rates := k.solve(weights)
		for class := range weights {
			weights[class] /= heaviest
		}
		if l.total(weights) > l.total(best) {
			copy(best, weights)
		}
		for class := range rates {
			rates[class] /= float64(max(1, l.counts[class]))
		}
		step := firstStep * float64(rounds-round) / float64(rounds) / slices.Max(rates)
		for class, rate := range rates {
			weights[class] *= math.Exp(-step * rate)
		}
	}
	return best
}

func (l *lanes) total(prices []float64) float64 {
	total := 0.0
	for class, price := range prices {
		if price < math.Inf(1) {
			total += float64(l.counts[class]) * price
		}
	}
	return total
}

// knapsack finds the heaviest set of pieces that fit side by side.
type knapsack struct {
	items []item
	best  []float64
	taken []bool
}

// item is some pieces of a class side by side. Each millimetre of loading
// length takes rate pieces.
type item struct {
	class, cells int
	rate         float64
}

// knapsack rounds the widths down to cells, which only admits more sets. It has
// no items when some piece is narrower than a cell.
func (l *lanes) knapsack(prices []float64) *knapsack {
	cell := 0
	for _, lies := range l.classes {
		for _, lie := range lies {
			cell = gcd(cell, lie.width)
		}
	}
	cell = max(cell, (l.width+maxCells-1)/maxCells)
	k := &knapsack{best: make([]float64, l.width/cell+1)}
	for class, lies := range l.classes {
		for _, lie := range lies {
			if lie.width == 0 || prices[class] == 0 || l.counts[class] == 0 {
				continue
			}
			if lie.width < cell {
				return &knapsack{}
			}
			for _, n := range lots(min(l.counts[class], l.width/lie.width)) {
				k.items = append(k.items, item{class, n * (lie.width / cell), float64(n) / lie.length})
			}
		}
	}
	k.taken = make([]bool, len(k.items)*len(k.best))
	return k
}

// lots splits a count into few parts, of which some sum to each smaller count.
func lots(count int) (parts []int) {
	for n := 1; count > 0; n *= 2 {
		parts, count = append(parts, min(n, count)), count-n
	}
	return parts
}

// solve returns the weight of the heaviest cross-section, and the rate at which
// it takes each class.
func (k *knapsack) solve(weights []float64) (heaviest float64, rates []float64) {
	clear(k.best)
	clear(k.taken)
	for i, it := range k.items {
		value, taken := weights[it.class]*it.rate, k.taken[i*len(k.best):]
		for cells := len(k.best) - 1; cells >= it.cells; cells-- {
			if with := k.best[cells-it.cells] + value; with > k.best[cells] {
				k.best[cells], taken[cells] = with, true
			}
		}
	}
	rates = make([]float64, len(weights))
	cells := len(k.best) - 1
	for i, it := range slices.Backward(k.items) {
		if k.taken[i*len(k.best)+cells] {
			rates[it.class] += it.rate
			cells -= it.cells
		}
	}
	return k.best[len(k.best)-1], rates
}
