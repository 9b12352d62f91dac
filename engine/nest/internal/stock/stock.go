// Package stock chooses among sheets of several sizes and costs.
//
// Choose searches over quick layouts, NextTrade proposes cheaper sheets for a
// slower search to try, and LeastCost bounds what any choice can cost.
package stock

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/nest/internal/construct"
	"github.com/stiva-planner/stiva/engine/nest/internal/problem"
)

// Kind is one size of sheet, or one remnant.
type Kind struct {
	// Problem has one sheet, and the quantities of the latest quick layout.
	*problem.Problem
	Count int
	// Capacity is at least the area of the pieces on a sheet, with their spacing.
	Cost, Capacity float64

	area    float64
	order   []int
	columns *construct.Columns
}

// Stock is the kinds of sheet for one set of parts. It is not safe for concurrent use.
type Stock struct {
	Kinds []*Kind
	// Pins holds the sheets with pinned pieces. Every layout includes them.
	Pins   Layout
	wanted []int
}

// Add adds the sheets of a problem.
func (s *Stock) Add(p *problem.Problem, cost, capacity float64) {
	own := *p
	own.Parts, own.Sheets = slices.Clone(p.Parts), 1
	s.Kinds = append(s.Kinds, &Kind{Problem: &own, Count: p.Sheets, Cost: cost, Capacity: capacity, area: p.Sheet.Area(), order: construct.LargestFirst(p)})
	s.wanted = p.Left(nil)
}

// TooLarge reports whether a part is proven to fit no sheet.
func (s *Stock) TooLarge(part int) bool {
	return !slices.ContainsFunc(s.Kinds, func(k *Kind) bool { return !k.Parts[part].TooLarge })
}

// Sheet is the pieces on one sheet of a kind. It never changes.
type Sheet struct {
	Kind   int
	Pieces []problem.Placed
}

// Layout lists sheets, none of them empty.
type Layout []Sheet

// Split returns the sheets of a kind, and the others.
func (l Layout) Split(kind int) (own, others Layout) {
	for _, sheet := range l {
		if sheet.Kind == kind {
			own = append(own, sheet)
		} else {
			others = append(others, sheet)
		}
	}
	return own, others
}

// Count adds the pieces of each part to counts, and returns them.
func (l Layout) Count(counts []int) []int {
	for _, sheet := range l {
		for _, piece := range sheet.Pieces {
			counts[piece.Part]++
		}
	}
	return counts
}

// Left returns for each part how many pieces the layout does not place.
func (s *Stock) Left(l Layout) []int {
	left := l.Count(make([]int, len(s.wanted)))
	for part, placed := range left {
		left[part] = s.wanted[part] - placed
	}
	return left
}

// Lacking returns the pieces that are left over and may fit a kind, or nil if there are none.
func (s *Stock) Lacking(l Layout, kind int) []int {
	left := s.Left(l)
	for part := range left {
		if len(s.Kinds[kind].Parts[part].Turns) == 0 {
			left[part] = 0
		}
	}
	if len(left) == 0 || slices.Max(left) == 0 {
		return nil
	}
	return left
}

// spare returns how many sheets of each kind a layout leaves.
func (s *Stock) spare(l Layout) []int {
	spare := make([]int, len(s.Kinds))
	for i, k := range s.Kinds {
		spare[i] = k.Count
	}
	for _, sheet := range l {
		spare[sheet.Kind]--
	}
	return spare
}

func (s *Stock) area(sheet Sheet) (area float64) {
	for _, piece := range sheet.Pieces {
		area += s.Kinds[0].Parts[piece.Part].Area
	}
	return area
}

// Sorted returns the layout with its shortest sheet last.
func (s *Stock) Sorted(l Layout) Layout {
	if len(l) == 0 {
		return nil
	}
	last, least := 0, math.Inf(1)
	for i, sheet := range l {
		if reach := s.Kinds[sheet.Kind].Reach(sheet.Pieces); reach <= least {
			last, least = i, reach
		}
	}
	return append(slices.Concat(l[:last], l[last+1:]), l[last])
}

// Score holds a layout's criteria, in their order.
type Score struct{ Area, Cost, Length float64 }

// Score measures a layout.
func (s *Stock) Score(l Layout) (score Score) {
	for i, sheet := range l {
		score.Area, score.Cost = score.Area+s.area(sheet), score.Cost+s.Kinds[sheet.Kind].Cost
		if i == len(l)-1 {
			score.Length = s.Kinds[sheet.Kind].Reach(sheet.Pieces)
		}
	}
	return score
}

// Better reports whether s is strictly better than t.
func (s Score) Better(t Score) bool {
	switch {
	case math.Abs(s.Area-t.Area) > problem.Rounding*t.Area:
		return s.Area > t.Area
	case math.Abs(s.Cost-t.Cost) > problem.Rounding*t.Cost:
		return s.Cost < t.Cost
	}
	return s.Length < t.Length-problem.Rounding*math.Abs(t.Length)
}

// byValue returns the kinds that hold anything, by rising cost of their capacity.
func (s *Stock) byValue() (kinds []int) {
	for i, k := range s.Kinds {
		if k.Capacity > 0 {
			kinds = append(kinds, i)
		}
	}
	slices.SortStableFunc(kinds, func(i, j int) int {
		return cmp.Compare(s.Kinds[i].Cost/s.Kinds[i].Capacity, s.Kinds[j].Cost/s.Kinds[j].Capacity)
	})
	return kinds
}

// LeastCost returns a lower bound on the cost of sheets with that capacity, the
// pinned ones among them. all says that they hold every part that may fit.
func (s *Stock) LeastCost(load float64, all bool) float64 {
	pinned, dearest := s.Score(s.Pins).Cost, 0.0
	for _, sheet := range s.Pins {
		load -= s.Kinds[sheet.Kind].Capacity
	}
	for part, n := range s.wanted {
		cheapest := math.Inf(1)
		for _, k := range s.Kinds {
			if !k.Parts[part].TooLarge {
				cheapest = min(cheapest, k.Cost)
			}
		}
		if all && n > 0 && !math.IsInf(cheapest, 1) {
			dearest = max(dearest, cheapest)
		}
	}
	c := cover{Stock: s, spare: s.spare(s.Pins), nodes: coverNodes, least: math.Inf(1)}
	c.search(s.byValue(), load*(1-problem.Rounding), pinned, dearest)
	if math.IsInf(c.least, 1) {
		return pinned
	}
	return c.least
}

// coverNodes limits the work for a bound, which is needed for every plan.
const coverNodes = 2000

// cover finds the cheapest sheets with a capacity, by branch and bound.
type cover struct {
	*Stock
	spare []int
	nodes int
	least float64
}

// search adds sheets of these kinds for a load. No choice costs less than dearest.
func (c *cover) search(kinds []int, load, cost, dearest float64) {
	bound := cost + max(dearest-cost, c.fractionalCost(kinds, c.spare, load))
	if c.nodes--; load <= 0 || c.nodes <= 0 || bound >= c.least {
		c.least = min(c.least, bound)
		return
	}
	k := c.Kinds[kinds[0]]
	for n := min(float64(c.spare[kinds[0]]), math.Ceil(load/k.Capacity)); n >= 0; n-- {
		c.search(kinds[1:], load-n*k.Capacity, cost+n*k.Cost, dearest)
	}
}

// fractionalCost is the cost of a capacity if sheets could be divided, and infinite if they have less.
func (s *Stock) fractionalCost(kinds, spare []int, load float64) (cost float64) {
	for _, i := range kinds {
		k := s.Kinds[i]
		if all := float64(spare[i]) * k.Capacity; all < load {
			cost, load = cost+float64(spare[i])*k.Cost, load-all
		} else {
			return cost + max(0, load)/k.Capacity*k.Cost
		}
	}
	if load > 0 {
		return math.Inf(1)
	}
	return cost
}
