package bound

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// prices holds, for each type, a loading length that a piece is sure to take:
// no load is shorter than the sum of its pieces' prices. A type that the vehicle
// cannot take has the price +Inf.
//
// A piece takes its length, times a share of the width, times a share of the
// height, where the shares of pieces that fit side by side, or one above the
// other, never sum to more than 1 (Fekete and Schepers' conservative scales).
type prices []float64

// The families of shares of the height.
const (
	// byHeight is the piece's own share, or 1 if nothing fits above or below it.
	byHeight = iota
	// byLevels is one over the most pieces that a stack with it can hold.
	byLevels
	// byFloor is 1 for some pieces of which no two can share a spot of floor.
	byFloor
	// byStacks is the best share for the stacks that the heights and the stops allow.
	byStacks
	families
)

// maxPricedVehicles is how many types of vehicle get tuned shares of the width.
const maxPricedVehicles = 8

// stacking says what each type can do in one vehicle.
type stacking struct {
	// roof is the highest that any piece may reach.
	roof  int
	lies  [][]problem.Size
	rides []bool
	// bears is true when a piece can have another somewhere above it.
	bears []bool
	// rider and bearer are the least heights of the pieces that ride, and bear.
	rider, bearer int
}

const endless = math.MaxInt32

func (b *Bounds) stackingIn(v *problem.Vehicle) *stacking {
	f := b.fleet
	p := problem.Problem{Types: f.Types, Vehicle: *v}
	s := &stacking{roof: 1, rider: endless, bearer: endless}
	// A claim may overhang one that carries nothing, unless each is full and fully supported.
	overhangs := f.Support < 1 || slices.ContainsFunc(f.Types, func(t problem.Type) bool { return t.Margin > 0 || t.Round })
	for i, t := range f.Types {
		s.lies = append(s.lies, p.Sizes(i))
		s.rides, s.bears = append(s.rides, !t.FloorOnly), append(s.bears, t.Carries || overhangs)
		s.roof = max(s.roof, v.Roof(&t))
	}
	if !overhangs {
		b.findContacts(s)
	}
	for i, count := range b.wanted {
		if count > 0 {
			s.include(i)
		}
	}
	return s
}

func (s *stacking) include(i int) {
	for _, size := range s.lies[i] {
		if s.rides[i] {
			s.rider = min(s.rider, size.Height)
		}
		if s.bears[i] {
			s.bearer = min(s.bearer, size.Height)
		}
	}
}

// levels returns the most pieces on a vertical line through one of type i.
func (s *stacking) levels(i, height int) int {
	lowest := endless
	if s.bears[i] {
		lowest = s.rider
	}
	if s.rides[i] {
		lowest = min(lowest, s.bearer)
	}
	return 1 + (s.roof-height)/lowest
}

// loners picks types, the largest first, of which no two pieces can be one above
// the other.
func (b *Bounds) loners(s *stacking) []bool {
	var order []int
	floor := make([]float64, len(s.lies))
	for i, lies := range s.lies {
		if b.wanted[i] > 0 && len(lies) > 0 {
			order = append(order, i)
			floor[i] = float64(lies[0].Length*lies[0].Width) * float64(lies[0].Height)
		}
	}
	sortByFalling(order, floor)
	chosen, set := make([]bool, len(s.lies)), *s
	set.rider, set.bearer = endless, endless
	for _, i := range order {
		with := set
		with.include(i)
		rivals := &set
		if b.wanted[i] > 1 {
			rivals = &with
		}
		if !slices.ContainsFunc(s.lies[i], func(size problem.Size) bool { return rivals.levels(i, size.Height) > 1 }) {
			chosen[i], set = true, with
		}
	}
	return chosen
}

func (b *Bounds) priceLength(vehicle int) (all [families]prices) {
	v := &b.fleet.Vehicles[vehicle].Vehicle
	s := b.stackingIn(v)
	loners := b.loners(s)
	floors := make([]float64, len(s.lies))
	if vehicle < maxPricedVehicles {
		floors = b.floorPrices(s)
	}
	share := func(family, i int, size problem.Size) float64 {
		switch levels := s.levels(i, size.Height); {
		case family == byStacks:
			return floors[i] / squareMetres(size)
		case family == byLevels || levels == 1:
			return 1 / float64(levels)
		case family == byHeight:
			return float64(size.Height) / float64(s.roof)
		case family == byFloor && loners[i]:
			return 1
		}
		return 0
	}
	for family := range all {
		lanes := newLanes(v.Width)
		classOf := make([]int, len(s.lies))
		for i, sizes := range s.lies {
			var lies [maxLies]lie
			for j, size := range sizes {
				lies[j] = lie{size.Width, float64(size.Length) * share(family, i, size)}
			}
			classOf[i] = lanes.add(lies, b.wanted[i])
		}
		classPrices := lanes.price(vehicle < maxPricedVehicles)
		for _, class := range classOf {
			all[family] = append(all[family], classPrices[class])
		}
	}
	return all
}
