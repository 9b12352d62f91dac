package rows

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const (
	// maxTerraced is the most types that are given a terrace each.
	maxTerraced = 16
	// terraceWork is the most pieces that all the tries may lay out.
	terraceWork = 150_000
)

// terrace is one type's stretch of the floor.
type terrace struct {
	boxType int
	size    problem.Size
	rows    int
}

// Terraces improves best with loads of all the goods in which each type takes a
// stretch of the floor from wall to wall, all about equally high. It tries
// lengths from the shortest to the vehicle's own.
func Terraces(ctx context.Context, p *problem.Problem, best *problem.Best) {
	var types []int
	for i, count := range p.Counts {
		if count > 0 {
			types = append(types, i)
		}
	}
	if len(p.Fixed) > 0 || len(types) == 0 || len(types) > maxTerraced || slices.ContainsFunc(types, func(i int) bool { return p.Sizes(i) == nil }) {
		return
	}
	if len(types) == 1 {
		ridges(ctx, p, types[0], best)
	}
	// The heavy types go first or last within their stop, as the levers need.
	styles := 2 * len(p.Sizes(types[0])) * min(len(types), 2)
	tries := max(4, terraceWork/styles/p.Pieces())
	for style := range styles {
		stepped, lie, heavyLast := style%2 == 0, style/2%len(p.Sizes(types[0])), style >= 2*len(p.Sizes(types[0]))
		slices.SortStableFunc(types, func(i, j int) int {
			a, b := &p.Types[i], &p.Types[j]
			order := cmp.Compare(b.Weight/float64(b.Volume), a.Weight/float64(a.Volume))
			if heavyLast {
				order = -order
			}
			return cmp.Or(cmp.Compare(b.Stop, a.Stop), order)
		})
		var previous []terrace
		for try := 0; try < tries && ctx.Err() == nil; try++ {
			terraces := share(p, types, lie, p.Vehicle.Length*(tries-try)/tries)
			if slices.Equal(terraces, previous) {
				continue
			}
			load := layOut(p, terraces, stepped)
			if previous = terraces; len(load) < p.Pieces() {
				break
			}
			finish(p, load, best)
		}
	}
}

// share deals a length out to the types, so that they stand equally high.
func share(p *problem.Problem, types []int, lie, length int) []terrace {
	terraces, bulk, total := make([]terrace, len(types)), make([]float64, len(types)), 0.0
	for k, i := range types {
		sizes := p.Sizes(i)
		size := sizes[lie%len(sizes)]
		// A terrace's length times its height.
		bulk[k] = float64(p.Counts[i]) * float64(size.Length*size.Height) / float64(p.Vehicle.Width/size.Width)
		terraces[k], total = terrace{boxType: i, size: size}, total+bulk[k]
	}
	for k := range terraces {
		t := &terraces[k]
		rows := float64(length) * bulk[k] / total / float64(t.size.Length)
		if t.rows = max(1, int(math.Round(rows))); k == len(terraces)-1 {
			t.rows = max(1, int(rows+1e-9))
		}
		length, total = length-t.rows*t.size.Length, total-bulk[k]
	}
	return terraces
}

// layOut fills each terrace lane by lane from the middle, so that every piece has
// one ahead of it. With stepped, the goods of each stop step down to the rear.
func layOut(p *problem.Problem, terraces []terrace, stepped bool) (load []problem.Placed) {
	v, x := &p.Vehicle, 0
	for k, terrace := range terraces {
		t, size := &p.Types[terrace.boxType], terrace.size
		end := x + terrace.rows*size.Length
		steps := stepped && v.Length-end > problem.Tight && (k+1 == len(terraces) || p.Types[terraces[k+1].boxType].Stop != t.Stop)
		var columns []column
		for _, y := range lanes(v.Width, size.Width) {
			for row := range terrace.rows {
				c := column{x: x + row*size.Length, y: y}
				if c.most = levels(v, t, size, c.x); steps {
					c.most = min(c.most, (terrace.rows-row)*max(1, problem.SafeStep(size.Length-2*t.Margin)/size.Height))
				}
				columns = append(columns, c)
			}
		}
		load, x = append(load, pile(terrace.boxType, size, columns, p.Counts[terrace.boxType])...), end
	}
	return load
}

// lanes returns the y of as many lanes as fit, the middle ones first. They are
// closed up, unless that leaves them too far from the walls to be held.
func lanes(room, width int) (ys []int) {
	count, spare := room/width, room%width
	between := 0
	if count > 1 && spare > 2*problem.Tight {
		between = (spare - 2*problem.Tight + count - 2) / (count - 1)
	}
	for i := range count {
		ys = append(ys, (spare-between*(count-1))/2+i*(width+between))
	}
	offCentre := func(y int) int { return max(2*y+width-room, room-2*y-width) }
	slices.SortStableFunc(ys, func(a, b int) int { return offCentre(a) - offCentre(b) })
	return ys
}
