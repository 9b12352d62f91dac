package grid

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/pallet/internal/layer"
)

const (
	// checkEvery is the number of steps between looks at the bound.
	checkEvery = 50
	// restartDecay and restartShare restart the iteration when its residual has
	// fallen to this share, or this share of all steps has passed since the last restart.
	restartDecay, restartShare = 0.2, 0.36
	// weightScale turns the duals into whole numbers.
	weightScale = 1 << 30
)

// Weights give each cell a whole weight such that every place covers at least
// Unit. A region then holds at most its weight divided by Unit, in exact
// arithmetic, however roughly the weights were found.
type Weights struct {
	Unit int64
	// Before holds, by Grid.at, the weight of all cells before point i and point j.
	Before []int64
}

// Cases returns the bound before it is rounded down.
func (w Weights) Cases() float64 { return float64(w.Before[len(w.Before)-1]) / float64(w.Unit) }

// Bound returns the most cases that the whole grid holds.
func (w Weights) Bound() int { return int(w.Before[len(w.Before)-1] / w.Unit) }

// Relaxation solves the model's linear relaxation by the restarted Halpern
// primal-dual hybrid gradient method (Lu and Yang 2024). Places are rectangles
// of cells, so running sums apply the matrix in time linear in the grid.
type Relaxation struct {
	// Best are the weights with the least bound so far.
	Best Weights
	// Reached is the value of a fractional pattern: no weights give less.
	Reached float64

	g                  *Grid
	corners            [][4]int32
	use, price         iterate
	sums               []float64
	steps, sinceAnchor int
	anchorResidual     float64
}

// iterate is the primal or the dual half of the method's state.
type iterate struct{ now, next, anchor, step []float64 }

func newIterate(n int) iterate {
	return iterate{make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)}
}

// Relax returns the relaxation before its first step.
func (g *Grid) Relax() *Relaxation {
	r := &Relaxation{g: g, use: newIterate(len(g.Places)), price: newIterate(g.size()), sums: make([]float64, g.size())}
	r.corners = make([][4]int32, len(g.Places))
	for k, p := range g.Places {
		r.corners[k] = [4]int32{g.at(p.X0, p.Y0), g.at(p.X0, p.Y1), g.at(p.X1, p.Y0), g.at(p.X1, p.Y1)}
		r.use.step[k] = 1 / float64((p.X1-p.X0)*(p.Y1-p.Y0))
	}
	r.load(slices.Repeat([]float64{1}, len(g.Places)))
	for c, places := range r.sums {
		if places > 0.5 {
			r.price.step[c] = 1 / places
		}
	}
	r.Best, _ = r.certify(r.price.step)
	return r
}

// Improve takes steps until the bound settles the task, the bound is within
// tolerance of the relaxation's value, or so many steps have been taken in all.
// It tells the task each bound under the given name.
func (r *Relaxation) Improve(task *layer.Task, tolerance float64, steps int, name string) {
	task.Prove(name, r.Best.Bound())
	work := 6*len(r.corners) + 5*len(r.sums)
	for r.steps < steps && r.Best.Bound() > len(task.Pattern) && r.Best.Cases()-r.Reached > tolerance && task.Spend(work) {
		r.step()
		if r.steps%checkEvery == 0 {
			r.check()
			task.Prove(name, r.Best.Bound())
		}
	}
}

func (r *Relaxation) step() {
	r.steps++
	r.sinceAnchor++
	pull := 1 / float64(r.sinceAnchor+1)
	accumulateBefore(r.sums, r.price.now, len(r.g.Ys.Points))
	use, price, sums := r.use, r.price, r.sums
	for k, c := range r.corners {
		cost := sums[c[3]] - sums[c[2]] - sums[c[1]] + sums[c[0]]
		next := positive(use.now[k] + use.step[k]*(1-cost))
		use.next[k], use.now[k] = next, 2*next-use.now[k]
	}
	r.load(use.now)
	for k, reflected := range use.now {
		use.now[k] = reflected + pull*(use.anchor[k]-reflected)
	}
	for c, now := range price.now {
		next := positive(now + price.step[c]*(sums[c]-1))
		reflected := 2*next - now
		price.next[c], price.now[c] = next, reflected+pull*(price.anchor[c]-reflected)
	}
}

// positive is max(v, 0) without a branch.
func positive(v float64) float64 { return (v + math.Abs(v)) / 2 }

// load sets sums to how much each cell is covered.
func (r *Relaxation) load(shares []float64) {
	sums, stride := r.sums, len(r.g.Ys.Points)
	clear(sums)
	for k, c := range r.corners {
		share := shares[k]
		sums[c[0]] += share
		sums[c[1]] -= share
		sums[c[2]] -= share
		sums[c[3]] += share
	}
	for j := 1; j < stride; j++ {
		sums[j] += sums[j-1]
	}
	for start := stride; start < len(sums); start += stride {
		column, before, running := sums[start:start+stride], sums[start-stride:start], 0.0
		for j := range column {
			running += column[j]
			column[j] = running + before[j]
		}
	}
}

// accumulateBefore sets each sum to the total of the cells before it both ways.
func accumulateBefore[N int64 | float64](sums, cells []N, stride int) {
	clear(sums[:stride])
	for start := stride; start < len(sums); start += stride {
		column, before, from := sums[start:start+stride], sums[start-stride:start], cells[start-stride:start]
		var running N
		for j := range column {
			column[j] = running + before[j]
			running += from[j]
		}
	}
}

// check updates the bound, and restarts the iteration when that is due.
func (r *Relaxation) check() {
	if w, ok := r.certify(r.price.next); ok && w.Cases() < r.Best.Cases() {
		r.Best = w
	}
	r.load(r.use.next)
	total := 0.0
	for _, share := range r.use.next {
		total += share
	}
	r.Reached = max(r.Reached, total/max(1, slices.Max(r.sums)))
	residual := math.Sqrt(r.use.residual() + r.price.residual())
	if residual < restartDecay*r.anchorResidual || float64(r.sinceAnchor) >= restartShare*float64(r.steps) {
		r.use.restart()
		r.price.restart()
		r.sinceAnchor, r.anchorResidual = 0, residual
	}
}

func (it iterate) residual() float64 {
	sum := 0.0
	for k, step := range it.step {
		if d := it.next[k] - it.now[k]; step > 0 {
			sum += d * d / step
		}
	}
	return sum
}

func (it iterate) restart() {
	copy(it.now, it.next)
	copy(it.anchor, it.next)
}

// certify rounds prices to weights. It reports false if some place covers none.
func (r *Relaxation) certify(prices []float64) (Weights, bool) {
	cells := make([]int64, len(prices))
	for c, price := range prices {
		cells[c] = int64(price * weightScale)
	}
	w := Weights{Unit: math.MaxInt64, Before: make([]int64, len(cells))}
	accumulateBefore(w.Before, cells, len(r.g.Ys.Points))
	for _, c := range r.corners {
		w.Unit = min(w.Unit, w.Before[c[3]]-w.Before[c[2]]-w.Before[c[1]]+w.Before[c[0]])
	}
	return w, w.Unit > 0
}
