package rows

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// ridge is a load of one type whose first rows are narrower above the floor, as
// single pallets are ahead of pairs: it is light at the front wall, yet every
// piece has one ahead of it. A level widens by one piece from row to row, in
// bond, and is never narrower than a third of the floor.
type ridge struct {
	*problem.Problem
	boxType int
	size    problem.Size
	// levels is the load's height, and narrow the rows before it starts to widen.
	levels, narrow int
}

// ridges improves best with the shortest ridge of each height that the levers allow.
func ridges(ctx context.Context, p *problem.Problem, boxType int, best *problem.Best) {
	t, v := &p.Types[boxType], &p.Vehicle
	if v.Levers == nil || t.Margin > 0 || t.Round {
		return
	}
	for _, size := range p.Sizes(boxType) {
		rows := v.Length / size.Length
		lowest := 1 + (p.Counts[boxType]-1)/(rows*(v.Width/size.Width))
		// A higher ridge than twice the flattest load would be a wall.
		for height := lowest; height <= min(2*lowest, levels(v, t, size, 0)) && ctx.Err() == nil; height++ {
			r := ridge{Problem: p, boxType: boxType, size: size, levels: height}
			r.narrow = sort.Search(rows, func(narrow int) bool {
				r.narrow = narrow
				return p.Trim(r.layOut(), nil).Least <= problem.Tight
			})
			if r.narrow > 0 {
				finish(p, r.layOut(), best)
			}
		}
	}
}

// layOut fills the ridge along a slope, so that it ends in steps that do not tip.
func (r ridge) layOut() (load []problem.Placed) {
	size, pieces, lanes := r.size, r.Counts[r.boxType], r.Vehicle.Width/r.size.Width
	alongStep, sideStep := max(1, problem.SafeStep(size.Length)/size.Height), max(1, problem.SafeStep(size.Width)/size.Height)
	for slope := 0; len(load) < pieces; slope++ {
		for level := range min(r.levels, (slope+1)*alongStep) {
			row, abreast := slope-level/alongStep, lanes
			if level > 0 {
				abreast = min(lanes, (lanes+2)/3+(r.levels-1)/sideStep-level/sideStep+max(0, row+1-r.narrow))
			}
			for lane := range min(abreast, pieces-len(load)) {
				y := (r.Vehicle.Width-lanes*size.Width)/2 + (lanes-abreast)*size.Width/2 + lane*size.Width
				load = append(load, problem.Placed{Type: r.boxType, Cuboid: size.At(row*size.Length, y, level*size.Height)})
			}
		}
	}
	slices.SortStableFunc(load, func(a, b problem.Placed) int { return cmp.Compare(a.X, b.X) })
	return load
}
