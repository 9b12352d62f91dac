package bound

import (
	"cmp"
	"math"
	"slices"
)

// The tolerances are more than the verifier lets a load exceed its limits by, in
// kilograms and in kg·mm.
const weightTolerance, momentTolerance = 1e-5, 1

// resource is something that pieces take and vehicles have.
type resource struct {
	bounds *Bounds
	// use is by type of box, and finite. capacity is by type of vehicle.
	use, capacity []float64
	// byRank lists the wanted types of each rank, the thriftiest for their
	// volume first.
	byRank [][]int
}

func (b *Bounds) newResource(use []float64) *resource {
	r := &resource{bounds: b, use: slices.Clone(use), byRank: make([][]int, b.fleet.Ranks)}
	for i, amount := range use {
		if math.IsInf(amount, 1) {
			r.use[i] = 0
		}
	}
	for _, i := range r.thriftiest() {
		rank := b.fleet.Types[i].Rank
		r.byRank[rank] = append(r.byRank[rank], i)
	}
	return r
}

func (r *resource) thriftiest() []int {
	var order []int
	yield := make([]float64, len(r.use))
	for i, t := range r.bounds.fleet.Types {
		if yield[i] = float64(t.Volume) / r.use[i]; r.bounds.wanted[i] > 0 {
			order = append(order, i)
		}
	}
	sortByFalling(order, yield)
	return order
}

func sortByFalling(order []int, keys []float64) {
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[b], keys[a]), cmp.Compare(a, b)) })
}

// findResources takes weight, and from each type of vehicle its length prices
// and the pieces that it cannot take.
func (b *Bounds) findResources() {
	f := b.fleet
	weights := make([]float64, len(f.Types))
	for i, t := range f.Types {
		weights[i] = t.Weight
	}
	weight := b.newResource(weights)
	lengths := make([]float64, len(f.Vehicles))
	for j, hire := range f.Vehicles {
		weight.capacity = append(weight.capacity, weight.whole(hire.Capacity()+weightTolerance))
		lengths[j] = float64(b.normalLengths(hire.Length, j).atMost(hire.Length))
	}
	b.resources = []*resource{weight}
	for _, all := range b.prices[:min(len(b.prices), maxPricedVehicles)] {
		misfits := make([]float64, len(f.Types))
		for i, price := range all[0] {
			if math.IsInf(price, 1) {
				misfits[i] = 1
			}
		}
		for _, use := range append(all[:], misfits) {
			r := b.newResource(use)
			for j := range f.Vehicles {
				r.capacity = append(r.capacity, r.whole(r.capacityOf(j, lengths[j])))
			}
			b.resources = append(b.resources, r)
		}
	}
}

// capacityOf returns the most of r that a vehicle holds: its length, filled with
// the pieces that take most of r for their price in that vehicle.
func (r *resource) capacityOf(vehicle int, length float64) float64 {
	capacity := math.Inf(1)
	for _, prices := range r.bounds.prices[vehicle] {
		ratio := 0.0
		for i, price := range prices {
			if r.bounds.wanted[i] > 0 && r.use[i] > 0 {
				ratio = max(ratio, r.use[i]/price)
			}
		}
		if ratio < math.Inf(1) {
			capacity = min(capacity, ratio*(length+rounding))
		}
	}
	return capacity
}

// whole rounds a capacity down to whole pieces when all take the same amount.
func (r *resource) whole(capacity float64) float64 {
	amount := 0.0
	for i, use := range r.use {
		switch {
		case use == 0 || r.bounds.wanted[i] == 0:
		case amount == 0:
			amount = use
		case use != amount:
			return capacity
		}
	}
	if amount == 0 {
		return capacity
	}
	return amount * (math.Floor(capacity/amount+rounding) + rounding)
}

// leastUse returns the least of r that those volumes, by rank, can take.
func (r *resource) leastUse(volume []int64) float64 {
	use := 0.0
	for rank, v := range volume {
		use += r.leastUseOf(rank, v)
	}
	return use
}

func (r *resource) leastUseOf(rank int, volume int64) float64 {
	use := 0.0
	for _, i := range r.byRank[rank] {
		each := r.bounds.fleet.Types[i].Volume
		part := min(volume, int64(r.bounds.wanted[i])*each)
		use, volume = use+r.use[i]*(float64(part)/float64(each)), volume-part
	}
	return use
}

// fill returns the most volume of those types that an amount of r allows.
func (r *resource) fill(types []int, amount float64) int64 {
	var volume int64
	for _, i := range types {
		each, count := r.bounds.fleet.Types[i].Volume, r.bounds.wanted[i]
		if need := r.use[i] * float64(count); need > max(amount, 0) {
			return volume + min(int64(count)*each, int64(math.Ceil((max(amount, 0)/r.use[i]+rounding)*float64(each))))
		}
		volume, amount = volume+int64(count)*each, amount-r.use[i]*float64(count)
	}
	return volume
}

// supply returns what all the vehicles have of r.
func (r *resource) supply() float64 {
	supply := 0.0
	for j, hire := range r.bounds.fleet.Vehicles {
		if hire.Count > 0 {
			supply += float64(hire.Count) * r.capacity[j]
		}
	}
	return supply
}

// volumeIsBest reports whether no rank can load more, given those before it.
func (b *Bounds) volumeIsBest(volume []int64) bool {
	spare := make([]float64, len(b.resources))
	for i, r := range b.resources {
		spare[i] = r.supply()
	}
	for rank, loaded := range volume {
		most := b.volume[rank]
		for i, r := range b.resources {
			most = min(most, r.fill(r.byRank[rank], spare[i]))
			spare[i] -= r.leastUseOf(rank, loaded)
		}
		if most > loaded && most-loaded >= b.grain[rank] {
			return false
		}
	}
	return true
}

// mostVolume bounds the volume that any plan loads, whatever its priorities.
func (b *Bounds) mostVolume() int64 {
	var most, grain int64
	for rank, volume := range b.volume {
		most, grain = most+volume, gcd(grain, b.grain[rank])
	}
	for _, r := range b.resources {
		most = min(most, r.fill(r.thriftiest(), r.supply()))
	}
	return most - most%grain
}
