package rows

import (
	"cmp"
	"math"
	"math/rand/v2"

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

// Rafts bundles each type of drum that takes less length in staggered rows.
// With an rng it leaves a random part of them single, to fill the room beside
// other goods. It returns nil when there is no raft.
func Rafts(p *problem.Problem, rng *rand.Rand) *Bundles {
	b, v := newBundles(p), &p.Vehicle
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
		if drums := densest(p, i, count, length); drums != nil {
			raft := b.add(drums, false)
			length, payload = length-raft.Sizes[0].Length, payload-raft.Weight
		}
	}
	if b.contents == nil {
		return nil
	}
	return b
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
