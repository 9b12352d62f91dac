// Package rows builds the regular forms that the general searches do not find:
// heavy cartons low over the floor and stepped down towards the doors, drums
// nested in staggered rows, and parcels that all differ in towers.
package rows

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/balance"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// column is a place on the floor, with the most pieces that may stand there.
type column struct{ x, y, most int }

// pile stands so many pieces on the columns, level by level and in their order,
// and returns them in loading order. It returns fewer if the columns are full.
func pile(boxType int, size problem.Size, columns []column, pieces int) (load []problem.Placed) {
	for level, grew := 0, true; grew; level++ {
		grew = false
		for _, c := range columns {
			if level < c.most && len(load) < pieces {
				load, grew = append(load, problem.Placed{Type: boxType, Cuboid: size.At(c.x, c.y, level*size.Height)}), true
			}
		}
	}
	slices.SortFunc(load, func(a, b problem.Placed) int { return cmp.Or(a.X-b.X, a.Z-b.Z, a.Y-b.Y) })
	return load
}

// levels returns how many pieces may stand on each other at an x.
func levels(v *problem.Vehicle, t *problem.Type, size problem.Size, x int) int {
	roof := v.Roof(t)
	if top, end := v.Lintel(t, size); x+size.Length > end && v.Doors == problem.Rear {
		roof = top
	}
	return min(t.Pile(), roof/size.Height)
}

// finish holds a load of columns to the tables that laying it out ignored, and
// keeps it if it is the best.
func finish(p *problem.Problem, load []problem.Placed, best *problem.Best) {
	v := &p.Vehicle
	hope := problem.Loaded(p.Types, load)
	if hope.Length = problem.Length(p.Types, load); best.Found && hope.Compare(best.Score) > 0 ||
		problem.Extent(load) > v.Length || p.Trim(load, nil).Weight > v.Payload+problem.Slack ||
		slices.ContainsFunc(load, func(box problem.Placed) bool { return slices.ContainsFunc(v.Obstacles, box.Meets) }) {
		return
	}
	if _, served := p.Open(load); !served || !p.KeepsDistances(load) {
		return
	}
	if settled, ok := balance.Shift(p, load); ok {
		best.Consider(p, settled)
	}
}
