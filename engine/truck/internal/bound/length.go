package bound

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// maxSumWork limits the bits that the sums of lengths may shift.
const maxSumWork = 200_000_000

// leastLength bounds the loading length of the plans with that score's volumes
// and cost, which need that much of each resource.
func (b *Bounds) leastLength(score problem.Score, needs []float64) int {
	if !slices.ContainsFunc(score.Volume, func(v int64) bool { return v > 0 }) {
		return 0
	}
	pinned := b.pinned().Length
	vehicles := b.affordable(score.Cost)
	if b.mostLoads(vehicles, score.Cost) > 1 {
		return max(pinned, b.packedLength(score, vehicles...)-b.mostLoads(vehicles, score.Cost)*b.margin)
	}
	least := score.Length
	for _, vehicle := range vehicles {
		if b.holds(vehicle, needs) {
			least = min(least, max(b.packedLength(score, vehicle), b.axleLength(score, vehicle))-b.margin)
		}
	}
	return max(pinned, least)
}

// mostLoads returns how many of those vehicles that cost can pay for.
func (b *Bounds) mostLoads(vehicles []int, cost float64) (loads int) {
	hires, spent := b.fleet.Vehicles, 0.0
	for _, vehicle := range slices.SortedFunc(slices.Values(vehicles), func(i, j int) int { return cmp.Compare(hires[i].Cost, hires[j].Cost) }) {
		for range hires[vehicle].Count {
			if spent += hires[vehicle].Cost; problem.CompareCost(spent, cost) > 0 {
				return loads
			}
			loads++
		}
	}
	return loads
}

// packedLength bounds the length by the prices, each piece at its lowest among
// the vehicles. Pushed to the front wall, a load is as long as some row of its
// pieces, so the bound rises to the next such sum.
func (b *Bounds) packedLength(score problem.Score, vehicles ...int) int {
	length := 0.0
	for family := range families {
		lowest := slices.Clone(b.prices[vehicles[0]][family])
		for _, vehicle := range vehicles[1:] {
			for i, price := range b.prices[vehicle][family] {
				lowest[i] = min(lowest[i], price)
			}
		}
		length = max(length, b.newResource(lowest).leastUse(score.Volume))
	}
	least := int(math.Ceil(length*(1-1e-12) - rounding))
	counts, _ := b.certain(score.Volume)
	for i, count := range counts {
		if lengths := b.lengthsOf(i, vehicles); count > 0 && len(lengths) > 0 {
			least = max(least, slices.Min(lengths))
		}
	}
	return b.normalLengths(score.Length+b.margin, vehicles...).atLeast(least)
}

// lengthsOf returns the lengths with which a type can lie in those vehicles.
func (b *Bounds) lengthsOf(i int, vehicles []int) []int {
	var lengths []int
	for _, size := range b.fleet.Types[i].Sizes {
		admits := func(vehicle int) bool { return b.fleet.Vehicles[vehicle].Admits(&b.fleet.Types[i], size) }
		if !slices.Contains(lengths, size.Length) && slices.ContainsFunc(vehicles, admits) {
			lengths = append(lengths, size.Length)
		}
	}
	return lengths
}

// sums is a set of lengths that holds at least those that rows of pieces have.
type sums struct {
	// Bit k stands for k times unit. Without bits every multiple is in the set.
	bits *big.Int
	unit int
}

// normalLengths returns the lengths of rows, up to a limit.
func (b *Bounds) normalLengths(limit int, vehicles ...int) sums {
	unit, pieces := 0, 0
	for i, count := range b.wanted {
		if count > 0 {
			for _, length := range b.lengthsOf(i, vehicles) {
				unit, pieces = gcd(unit, length), pieces+min(count, limit/length)
			}
		}
	}
	if unit = max(unit, 1); pieces*(limit/unit) > maxSumWork {
		return sums{unit: unit}
	}
	bits, before, shifted := big.NewInt(1), new(big.Int), new(big.Int)
	mask := new(big.Int).Lsh(bits, uint(limit/unit+1))
	mask.Sub(mask, bits)
	for i, count := range b.wanted {
		lengths := b.lengthsOf(i, vehicles)
		for range count {
			before.Set(bits)
			for _, length := range lengths {
				bits.Or(bits, shifted.Lsh(before, uint(length/unit)))
			}
			if bits.And(bits, mask).Cmp(before) == 0 {
				break
			}
		}
	}
	return sums{bits, unit}
}

func (s sums) atMost(length int) int {
	k := length / s.unit
	for s.bits != nil && s.bits.Bit(k) == 0 {
		k--
	}
	return k * s.unit
}

// atLeast returns the first sum from length on, or length if there is none.
func (s sums) atLeast(length int) int {
	k := (length + s.unit - 1) / s.unit
	if s.bits == nil {
		return k * s.unit
	}
	for ; k < s.bits.BitLen(); k++ {
		if s.bits.Bit(k) == 1 {
			return k * s.unit
		}
	}
	return length
}

// axleLength bounds the length by the centre of gravity that each leg needs. The
// weight is never nearer to the load's rear end than when the pieces stand in
// one row, each as long as its price, with the densest last.
func (b *Bounds) axleLength(score problem.Score, vehicle int) int {
	v, types := &b.fleet.Vehicles[vehicle], b.fleet.Types
	counts, all := b.certain(score.Volume)
	if v.Levers == nil || !all {
		return 0
	}
	var order, stops []int
	for i, count := range counts {
		if count > 0 && types[i].Weight > 0 {
			order, stops = append(order, i), append(stops, types[i].Stop)
		}
	}
	slices.Sort(stops)
	stops = slices.Compact(stops)
	length, density := 0.0, make([]float64, len(types))
	for _, prices := range b.prices[vehicle] {
		for _, i := range order {
			density[i] = types[i].Weight / prices[i]
		}
		sortByFalling(order, density)
		for _, stop := range stops {
			var weight, behind, fromRear float64
			for _, i := range order {
				if n := float64(counts[i]); types[i].Stop >= stop {
					weight += n * types[i].Weight
					fromRear += n * types[i].Weight * (behind + n*prices[i]/2)
					behind += n * prices[i]
				}
			}
			least, _ := v.Moments(weight, stop == stops[0])
			length = max(length, (least-momentTolerance+fromRear)/weight)
		}
	}
	return int(math.Ceil(min(length, endless) - rounding))
}
