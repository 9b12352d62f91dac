package packer

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/fleet"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// merger is a problem in which types that differ only in weight or order are one.
// Real lists have a row for each weight, and a search would try every such row
// in every place, and could build no block of them.
type merger struct {
	problem.Problem
	origin *problem.Problem
	// leader is, by type, the one that stands for it. members lists those of each
	// leader, the heaviest of each order first.
	leader  []int
	members map[int][]int
}

// merge returns nil when nothing merges, or the weights matter.
func merge(p *problem.Problem) *merger {
	if p.Vehicle.NeedsBalance() || p.Weight(math.MinInt) > p.Vehicle.Payload+problem.Slack {
		return nil
	}
	m := &merger{Problem: *p, origin: p, leader: make([]int, len(p.Types)), members: map[int][]int{}}
	m.Counts, m.Vehicle.Payload = make([]int, len(p.Types)), math.Inf(1)
	type key struct {
		size       problem.Size
		stop, rank int
	}
	leaders, merged := map[key][]int{}, false
	for i, count := range p.Wanted() {
		t := &p.Types[i]
		if count > 0 && t.MaxLoad < math.Inf(1) {
			return nil
		}
		if m.leader[i] = i; p.Counts[i] == 0 {
			continue
		}
		k := key{slices.MinFunc(t.Sizes, bySize), t.Stop, t.Rank}
		if at := slices.IndexFunc(leaders[k], func(j int) bool { return interchangeable(*t, p.Types[j]) }); at >= 0 {
			m.leader[i], merged = leaders[k][at], true
		} else {
			leaders[k] = append(leaders[k], i)
		}
		m.Counts[m.leader[i]] += p.Counts[i]
		m.members[m.leader[i]] = append(m.members[m.leader[i]], i)
	}
	if !merged {
		return nil
	}
	for _, members := range m.members {
		slices.SortStableFunc(members, func(i, j int) int {
			return cmp.Or(cmp.Compare(p.Types[i].Order, p.Types[j].Order), cmp.Compare(p.Types[j].Weight, p.Types[i].Weight))
		})
	}
	return m
}

func bySize(a, b problem.Size) int { return cmp.Or(a.Length-b.Length, a.Width-b.Width) }

func interchangeable(a, b problem.Type) bool {
	a.Weight = b.Weight
	a.Sizes, b.Sizes = slices.SortedFunc(slices.Values(a.Sizes), bySize), slices.SortedFunc(slices.Values(b.Sizes), bySize)
	return !a.Together && !b.Together && a.Alike(&b)
}

// join returns a load of the origin, which may be nil, as one of the merged problem.
func (m *merger) join(load []problem.Placed) []problem.Placed {
	joined := slices.Clone(load)
	for i, box := range load {
		if !slices.Contains(m.Fixed, box) {
			joined[i].Type = m.leader[box.Type]
		}
	}
	return joined
}

// split gives each piece a type of the origin. An order's pieces follow each
// other, and in each stack the heavier ones are loaded first and so stand lower.
func (m *merger) split(load []problem.Placed) []problem.Placed {
	split, left := slices.Clone(load), slices.Clone(m.origin.Counts)
	for i, box := range load {
		if members := m.members[box.Type]; !slices.Contains(m.Fixed, box) {
			split[i].Type = members[slices.IndexFunc(members, func(t int) bool { return left[t] > 0 })]
			left[split[i].Type]--
		}
	}
	return split
}

// Merged returns a packer that packs like pieces as one type.
func Merged(pack fleet.Packer) fleet.Packer {
	return func(ctx context.Context, p *problem.Problem, effort int, rng *rand.Rand, incumbent []problem.Placed) ([]problem.Placed, bool) {
		m := merge(p)
		if m == nil {
			return pack(ctx, p, effort, rng, incumbent)
		}
		best := problem.NewBest(p, incumbent)
		if load, found := pack(ctx, &m.Problem, effort, rng, m.join(incumbent)); found {
			best.Consider(p, m.split(load))
		}
		return best.Load, best.Found
	}
}
