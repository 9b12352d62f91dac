package balance

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Variants returns the problem and, when it has levers, restatements that
// make a search which knows nothing of weight put the heavy goods last, or
// first, or spread them low. A load for a variant is a load for the problem.
func Variants(p *problem.Problem) []*problem.Problem {
	if p.Vehicle.Levers == nil || len(p.Fixed) > 0 {
		return []*problem.Problem{p}
	}
	return slices.Concat([]*problem.Problem{p, graded(p, 1), graded(p, -1)}, lowered(p))
}

// fills are the shares of the room under a lowered roof that a search may fill.
var fills = []float64{0.95, 0.9, 0.85, 0.78}

// lowered returns the problem under roofs so low that the goods reach far enough
// back for the levers, without a gap at the front wall.
func lowered(p *problem.Problem) (variants []*problem.Problem) {
	var weight, volume float64
	lowest := 0
	for i, count := range p.Counts {
		if t, sizes := &p.Types[i], p.Sizes(i); count > 0 && sizes != nil {
			weight, volume = weight+float64(count)*t.Weight, volume+float64(count)*float64(t.Volume)
			lowest = max(lowest, t.Headroom+slices.MinFunc(sizes, func(a, b problem.Size) int { return a.Height - b.Height }).Height)
		}
	}
	v := &p.Vehicle
	least, _ := v.Moments(min(weight, v.Capacity()), true)
	if weight == 0 || least <= 0 {
		return nil
	}
	length := min(2*least/min(weight, v.Capacity()), float64(v.Length))
	volume *= min(1, v.Capacity()/weight)
	for _, fill := range fills {
		variant := *p
		variant.Vehicle.Height = max(lowest, int(min(volume/fill/length/float64(v.Width), float64(v.Height))))
		variant.Vehicle.OpeningHeight = min(v.OpeningHeight, variant.Vehicle.Height)
		if variant.Vehicle.Height < v.Height {
			variants = append(variants, &variant)
		}
	}
	return variants
}

// graded gives the lighter half of each stop's volume a stop of its own, loaded
// before the heavier half or, with a direction of -1, after it.
func graded(p *problem.Problem, direction float64) *problem.Problem {
	density := func(i int) float64 { return direction * p.Types[i].Weight / float64(p.Types[i].Volume) }
	var order []int
	volumes := map[int]int64{}
	for i, count := range p.Counts {
		if count > 0 {
			order = append(order, i)
			volumes[p.Types[i].Stop] += int64(count) * p.Types[i].Volume
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.Types[b].Stop, p.Types[a].Stop), cmp.Compare(density(a), density(b)))
	})
	variant := *p
	variant.Types = slices.Clone(p.Types)
	if v := &variant.Vehicle; v.OneDoor {
		// The two halves of a stop must not choose a door each.
		v.Doors = v.Doors.First()
	}
	var stop int
	var passed int64
	for at, i := range order {
		t := &p.Types[i]
		if at > 0 && t.Stop != p.Types[order[at-1]].Stop {
			stop, passed = stop-2, 0
		}
		volume := int64(p.Counts[i]) * t.Volume
		if variant.Types[i].Stop = stop; 2*passed+volume > volumes[t.Stop] {
			variant.Types[i].Stop--
		}
		passed += volume
	}
	return &variant
}
