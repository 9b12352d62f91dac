package steady

import (
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/balance"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

const (
	// guidance is the share of the mean x of the floor taken that counts as length.
	guidance = 0.15
	// gapPrice is what each millimetre of a gap at the front wall is taken to cost
	// beside its length, until all the cargo counts as loose. The true price comes
	// all at once, which would leave the walk no slope to follow.
	gapPrice = 1.5
	// breachPrice multiplies the millimetres by which no slide can meet a limit.
	breachPrice = 4
	// disorderPrice is in millimetres for each point of problem.Disorder.
	disorderPrice = 0.02
)

// rate sets the cost of a decoded layout, and reports whether it is within the
// limit. It gives up as soon as it is not.
func (d *decoder) rate(l *layout, limit float64) bool {
	v, trim := &d.Vehicle, problem.NoCargo()
	var length, extent int32
	var taken float64
	d.placed(l)
	for i := range l.moves {
		m, last := &l.moves[i], i+1 == len(l.moves)
		if length, extent = max(length, m.Goods().X1), max(extent, m.X1); m.Z0 == 0 {
			taken += m.Area() * float64(m.X0+m.X1)
		}
		if trim = trim.With(v, m.Rect, d.Types[d.load[i].Type].Weight); last || l.genes[i+1].stage != l.genes[i].stage {
			trim.CloseLeg(v, last)
		}
	}
	l.length = length
	shift := math.Ceil(trim.Least)
	breach := max(0, shift-trim.Most) + max(0, float64(extent)+shift-float64(v.Length))
	if excess := math.Abs(trim.Lean) - v.MaxLean; excess > 0 {
		breach += excess / trim.Weight * d.width / 2
	}
	l.score, l.balanced = float64(length)+shift+breachPrice*breach, shift+breach == 0
	guide := d.guidance * taken / d.width / float64(extent)
	if l.score+guide > limit {
		return false
	}
	if d.Steadiness > 0 {
		loose := d.looseWeight(l, int32(min(shift, problem.Tight)))
		gap := min(gapPrice*max(0, shift-problem.Tight), float64(d.Price(trim.Weight-loose)))
		l.score += float64(d.Price(loose)) + gap
	}
	if l.score+guide > limit {
		return false
	}
	l.disorder = d.Disorder(d.load)
	l.cost = l.score + guide + disorderPrice*float64(l.disorder)
	return l.cost <= limit
}

// placed sets d.load to the layout's pieces.
func (d *decoder) placed(l *layout) {
	d.load = d.load[:0]
	fixed := d.Fixed
	for i := range l.moves {
		if m := &l.moves[i]; m.Kind == stow.NextFixed {
			d.load, fixed = append(d.load, fixed[0]), fixed[1:]
		} else {
			d.load = append(d.load, problem.Placed{Type: d.Kinds[m.Kind].Index, Cuboid: m.Cuboid()})
		}
	}
}

func (d *decoder) looseWeight(l *layout, shift int32) (weight float64) {
	d.jolt.Clear(&d.Vehicle)
	for i := range l.moves {
		body := l.moves[i].Body
		body.Rect = body.Moved(shift, 0)
		d.jolt.Add(&body, d.Stages[l.genes[i].stage].Stop)
	}
	d.jolt.Shake(&d.Vehicle)
	for i, loose := range d.jolt.Loose {
		if loose {
			weight += d.Types[d.load[i].Type].Weight
		}
	}
	return weight
}

// consider keeps the layout that was rated last, if it proves the best load.
func (d *decoder) consider(l *layout) {
	best := &d.best
	if whole := len(best.Load) == len(l.moves); whole && (l.score > float64(best.Length) ||
		l.score == float64(best.Length) && best.Setback <= problem.Setback(d.load) && l.disorder >= best.Disorder) {
		return
	}
	if l.balanced {
		best.Consider(d.Problem, append([]problem.Placed{}, d.load...))
		return
	}
	seen := &d.settled[math.Float64bits(l.cost)%uint64(len(d.settled))]
	if *seen == l.cost || problem.Extent(d.load) > d.Vehicle.Length {
		return
	}
	*seen = l.cost
	for _, settle := range [...]func(*problem.Problem, []problem.Placed) ([]problem.Placed, bool){balance.Shift, balance.Settle} {
		if load, ok := settle(d.Problem, d.load); ok {
			best.Consider(d.Problem, load)
		}
	}
}
