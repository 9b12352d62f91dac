package rows

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// pattern is two rows of circles that repeat along the vehicle.
type pattern struct {
	// first and second hold the y of each row. The second starts step behind the
	// first, and the next first one period behind it.
	first, second []int
	step, period  int
}

// patterns returns the staggered ways to stand circles of a diameter across a
// width: in more lanes than fit side by side, or in full rows pushed to either wall in turn.
func patterns(width, diameter int) (all []pattern) {
	behind := func(aside int) int { return int(math.Ceil(math.Sqrt(float64(diameter*diameter - aside*aside)))) }
	for count := width/diameter + 1; ; count++ {
		pitch := (width - diameter) / (count - 1)
		if 2*pitch < diameter {
			break
		}
		p := pattern{step: behind(pitch), period: max(diameter, 2*behind(pitch))}
		for lane := range count {
			row := [...]*[]int{&p.first, &p.second}[lane%2]
			*row = append(*row, lane*pitch)
		}
		all = append(all, p)
	}
	if aside := min(width%diameter, diameter/2); aside > 0 {
		p := pattern{step: behind(aside), period: 2 * behind(aside)}
		for lane := range width / diameter {
			p.first, p.second = append(p.first, lane*diameter), append(p.second, lane*diameter+aside)
		}
		all = append(all, p)
	}
	return all
}

// raft stands up to so many pieces in a pattern, within a length from the front wall.
func (pattern pattern) raft(p *problem.Problem, boxType, pieces, length int) []problem.Placed {
	t := &p.Types[boxType]
	size, room := t.Sizes[0], 0
	var columns []column
	for row := 0; room < pieces; row++ {
		x, ys := row/2*pattern.period+row%2*pattern.step, [...][]int{pattern.first, pattern.second}[row%2]
		most := levels(&p.Vehicle, t, size, x)
		if x+size.Length > length || most == 0 {
			break
		}
		for _, y := range ys {
			columns, room = append(columns, column{x, y, most}), room+most
		}
	}
	return pile(boxType, size, columns, pieces)
}

// Rafts is a problem in which some drums are one box each: a raft of them in
// staggered rows from wall to wall. Any search can place that.
type Rafts struct {
	problem.Problem
	origin *problem.Problem
	// drums holds the pieces of each raft, whose types follow the origin's.
	drums [][]problem.Placed
}

// NewRafts makes a raft of each type of drum that takes less length staggered.
// With an rng it leaves a random part of them single, to fill the room beside
// other goods. It returns nil when there is no raft.
func NewRafts(p *problem.Problem, rng *rand.Rand) *Rafts {
	r := &Rafts{Problem: *p, origin: p}
	r.Types, r.Counts = slices.Clone(p.Types), slices.Clone(p.Counts)
	v := &p.Vehicle
	length, payload := v.Length-problem.Extent(p.Fixed), v.Capacity()-p.Trim(p.Fixed, nil).Weight
	for i, count := range p.Counts {
		t := p.Types[i]
		if !t.Round || count == 0 || p.Sizes(i) == nil {
			continue
		}
		if t.Weight > 0 {
			count = int(min(float64(count), payload/t.Weight))
		}
		if rng != nil {
			count -= int(float64(count) * math.Pow(rng.Float64(), 3))
		}
		drums := densest(p, i, count, length)
		if drums == nil {
			continue
		}
		size := problem.Size{Length: problem.Extent(drums)}
		for _, drum := range drums {
			size.Width, size.Height = max(size.Width, drum.EndY()), max(size.Height, drum.EndZ())
		}
		t.Claim = problem.Claim{Sizes: []problem.Size{size}, Margin: t.Margin}
		t.Volume, t.Weight, t.Together = t.Volume*int64(len(drums)), t.Weight*float64(len(drums)), false
		t.Carries, t.FloorOnly = false, true
		r.Types, r.Counts, r.drums = append(r.Types, t), append(r.Counts, 1), append(r.drums, drums)
		r.Counts[i], length, payload = r.Counts[i]-len(drums), length-size.Length, payload-t.Weight
	}
	if r.drums == nil {
		return nil
	}
	// A raft passes the door drum by drum, which Expand checks.
	r.Vehicle.OpeningWidth, r.Vehicle.OpeningHeight = v.Width, v.Height
	return r
}

// densest returns the raft that holds most, and then is shortest, or nil if
// straight rows do as well.
func densest(p *problem.Problem, boxType, pieces, length int) (best []problem.Placed) {
	width, diameter := p.Vehicle.Width, p.Types[boxType].Sizes[0].Width
	straight := pattern{step: diameter, period: 2 * diameter}
	for lane := range width / diameter {
		straight.first = append(straight.first, lane*diameter)
	}
	straight.second = straight.first
	toBeat := straight.raft(p, boxType, pieces, length)
	for _, pattern := range patterns(width, diameter) {
		if raft := pattern.raft(p, boxType, pieces, length); cmp.Or(len(toBeat)-len(raft), problem.Extent(raft)-problem.Extent(toBeat)) < 0 {
			best, toBeat = raft, raft
		}
	}
	return best
}

// Expand turns a load with rafts into one of drums, and keeps it if it is valid and the best.
func (r *Rafts) Expand(load []problem.Placed, best *problem.Best) {
	var drums []problem.Placed
	for _, box := range load {
		if box.Type < len(r.origin.Types) {
			drums = append(drums, box)
			continue
		}
		for _, drum := range r.drums[box.Type-len(r.origin.Types)] {
			drum.X, drum.Y = drum.X+box.X, drum.Y+box.Y
			drums = append(drums, drum)
		}
	}
	if order := r.origin.Sequence(problem.Parcels(drums), nil); order.Stuck == nil {
		finish(r.origin, order.Apply(drums), best)
	}
}
