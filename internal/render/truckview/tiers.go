package truckview

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck"
)

// Tiers returns the tier of each box of a load: 1 on the floor, and else one
// more than the highest of those that it rests on.
func Tiers(load truck.Load) []int {
	tiers := make([]int, len(load.Boxes))
	under := supports(load.Boxes)
	var find func(i int) int
	find = func(i int) int {
		if tiers[i] == 0 {
			tiers[i] = 1
			for _, j := range under[i] {
				tiers[i] = max(tiers[i], find(j)+1)
			}
		}
		return tiers[i]
	}
	for i := range tiers {
		find(i)
	}
	return tiers
}

// supports returns, for each box, those that it rests on.
func supports(boxes []truck.Placement) [][]int {
	byTop, longest := map[int][]int{}, 0
	for i, p := range boxes {
		byTop[p.Z+p.Height], longest = append(byTop[p.Z+p.Height], i), max(longest, p.Length)
	}
	for _, level := range byTop {
		slices.SortStableFunc(level, func(a, b int) int { return boxes[a].X - boxes[b].X })
	}
	under := make([][]int, len(boxes))
	for i, p := range boxes {
		level := byTop[p.Z]
		first, _ := slices.BinarySearchFunc(level, p.X-longest, func(j, x int) int { return boxes[j].X - x })
		for _, j := range level[first:] {
			if q := boxes[j]; q.X >= p.X+p.Length {
				break
			} else if j != i && p.X < q.X+q.Length && sharesWidth(p.Cuboid, q.Cuboid) {
				under[i] = append(under[i], j)
			}
		}
		slices.Sort(under[i])
	}
	return under
}

func sharesWidth(a, b truck.Cuboid) bool { return a.Y < b.Y+b.Width && b.Y < a.Y+a.Width }
