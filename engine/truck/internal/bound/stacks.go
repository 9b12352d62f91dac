package bound

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// roundsPerType limits the simplex method, which usually needs about three.
const roundsPerType = 8

// stacks finds the dearest stack: pieces that fit under the roof, in which no
// stop lies above an earlier one, and each piece is where it may be.
type stacks struct {
	// tiers are in an order in which they may stand, from the floor up.
	tiers []tier
	// best[c] is the worth of the dearest stack of at most c cells that can still
	// take a piece, and taken says which tiers raised it.
	best  []float64
	taken []bool
}

// tier is some pieces of a type, one above the other.
type tier struct {
	row, cells int
	// pieces is how many a square metre of the stack holds.
	pieces       float64
	rides, bears bool
}

func squareMetres(size problem.Size) float64 { return float64(size.Length) * float64(size.Width) / 1e6 }

// floorPrices returns, by type, the square metres of floor that a piece is sure
// to take: the dual of covering all the pieces' bases with stacks. They are all 0
// when there are too many types, or too flat ones.
func (b *Bounds) floorPrices(s *stacking) []float64 {
	prices := make([]float64, len(s.lies))
	var types []int
	for i, lies := range s.lies {
		if b.wanted[i] > 0 && len(lies) > 0 {
			types = append(types, i)
		}
	}
	if len(types) == 0 || len(types) > maxClasses {
		return prices
	}
	level := func(i int) int {
		switch {
		case !s.rides[i]:
			return 0
		case s.bears[i]:
			return 1
		}
		return 2
	}
	slices.SortStableFunc(types, func(i, j int) int {
		return cmp.Or(cmp.Compare(b.fleet.Types[j].Stop, b.fleet.Types[i].Stop), cmp.Compare(level(i), level(j)))
	})
	k := b.newStacks(s, types)
	if k == nil {
		return prices
	}
	var demand, alone []float64
	for _, i := range types {
		demand, alone = append(demand, float64(b.wanted[i])), append(alone, 1/squareMetres(s.lies[i][0]))
	}
	rounds := min(roundsPerType*len(types), tuningWork/len(k.taken))
	for row, price := range coverPrices(demand, alone, rounds, k.dearest) {
		prices[types[row]] = price
	}
	return prices
}

// newStacks rounds the heights down to cells, which only admits more stacks. It
// returns nil when some piece is flatter than a cell.
func (b *Bounds) newStacks(s *stacking, types []int) *stacks {
	cell := 0
	for _, i := range types {
		for _, size := range s.lies[i] {
			cell = gcd(cell, size.Height)
		}
	}
	cell = max(cell, (s.roof+maxCells-1)/maxCells)
	k := &stacks{best: make([]float64, s.roof/cell+1)}
	for row, i := range types {
		for j, size := range s.lies[i] {
			if size.Height < cell {
				return nil
			}
			if slices.ContainsFunc(s.lies[i][:j], func(turned problem.Size) bool { return turned.Height == size.Height }) {
				continue
			}
			most := 1
			if s.rides[i] && s.bears[i] {
				most = min(b.wanted[i], s.roof/size.Height)
			}
			for _, n := range lots(most) {
				k.tiers = append(k.tiers, tier{row, n * (size.Height / cell), float64(n) / squareMetres(size), s.rides[i], s.bears[i]})
			}
		}
	}
	k.taken = make([]bool, len(k.tiers)*len(k.best))
	return k
}

// dearest returns the pieces of each row in a square metre of the dearest stack.
func (k *stacks) dearest(prices []float64) []float64 {
	clear(k.best)
	clear(k.taken)
	roof, top, most := len(k.best)-1, 0, -1.0
	for i, t := range k.tiers {
		under := func(cells int) float64 {
			if !t.rides {
				return 0
			}
			return k.best[cells-t.cells]
		}
		worth := prices[t.row] * t.pieces
		if with := under(roof) + worth; with > most {
			top, most = i, with
		}
		for cells := roof; t.bears && cells >= t.cells; cells-- {
			if with := under(cells) + worth; with > k.best[cells] {
				k.best[cells], k.taken[i*len(k.best)+cells] = with, true
			}
		}
	}
	pattern := make([]float64, len(prices))
	for i, cells := top, roof; i >= 0; i-- {
		if t := k.tiers[i]; i == top || k.taken[i*len(k.best)+cells] {
			pattern[t.row] += t.pieces
			if cells -= t.cells; !t.rides {
				break
			}
		}
	}
	return pattern
}
