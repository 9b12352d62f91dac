package beam

import (
	"math"
	"math/rand/v2"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// goods is what a search makes of a kind, or of a fixed piece.
type goods struct {
	// key is random, so that sums of keys tell sets of pieces apart.
	key uint64
	// worth is in square millimetres of floor, and hope scales the worth of a top
	// that the piece fits.
	worth, weight, hope float64
	// floor is the area that a piece takes when stacked with its like.
	floor float64
	// long, short and height are its extents when it lies lowest.
	long, short, height int32
}

// appraise fills b.goods: the kinds, and then the fixed pieces.
func (b *Packer) appraise(rng *rand.Rand) {
	h, style := b.hold, &b.style
	var area, volume, pieces float64
	lowestRank := 0
	for _, kind := range h.Kinds {
		count := float64(kind.Count)
		area, volume, pieces = area+count*kind.Area, volume+count*float64(kind.Volume), pieces+count
		lowestRank = max(lowestRank, kind.Rank)
	}
	b.goods = b.goods[:0]
	for i := range h.Kinds {
		b.goods = append(b.goods, describe(&h.Kinds[i], &h.Vehicle))
	}
	for i := range h.Kinds {
		kind, g := &h.Kinds[i], &b.goods[i]
		factor := math.Pow(float64(kind.Volume)/kind.Area/(volume/area), style.height) * math.Pow(kind.Area/(area/pieces), style.bulk)
		if kind.FloorOnly || 2*int(g.height) > h.Vehicle.Height {
			factor += style.awkward
		}
		factor += style.long * float64(g.long) / float64(h.Vehicle.Width)
		carries, rides := b.stackingChances(i)
		factor *= (1 - style.carry*carries) * (1 - style.ride*rides)
		if rng != nil {
			factor += style.noise * rng.NormFloat64()
			g.hope = math.Exp(style.hopeNoise * rng.NormFloat64())
		}
		if !b.complete() {
			factor += min(rankBonus*float64(lowestRank-kind.Rank), maxRankBonus)
		}
		g.key, g.worth = mix(uint64(i+1)), kind.Area*max(factor, 0.01)
	}
	for _, fixed := range h.Fixed {
		b.goods = append(b.goods, goods{key: mix(uint64(len(b.goods) + 1)), weight: h.Types[fixed.Type].Weight})
	}
}

// stackingChances returns the largest share of a kind's top that a piece of
// about the same time could cover, and 1 if it could stand on such a piece.
func (b *Packer) stackingChances(i int) (carries, rides float64) {
	kinds := b.hold.Kinds
	for j := max(0, i-stackingRange); j < min(len(kinds), i+stackingRange); j++ {
		if i == j && kinds[i].Count == 1 {
			continue
		}
		if b.fitsOn(j, i) {
			carries = max(carries, kinds[j].Area/kinds[i].Area)
		}
		if b.fitsOn(i, j) {
			rides = 1
		}
	}
	return min(carries, 1), rides
}

func (b *Packer) fitsOn(upper, lower int) bool {
	top, base := &b.hold.Kinds[upper], &b.hold.Kinds[lower]
	t, g := &b.goods[upper], &b.goods[lower]
	return base.Bears(top.Type) && t.long <= g.long && t.short <= g.short && int(t.height+g.height) <= b.hold.Vehicle.Roof(top.Type)
}

func describe(kind *stow.Kind, v *problem.Vehicle) goods {
	lowest := kind.Lies[0]
	for _, size := range kind.Lies {
		if size.Height < lowest.Height {
			lowest = size
		}
	}
	return goods{
		hope: 1, weight: kind.Weight, floor: kind.Floor(v), height: int32(lowest.Height),
		long: int32(max(lowest.Length, lowest.Width)), short: int32(min(lowest.Length, lowest.Width)),
	}
}

func (b *Packer) goodsOf(n *node, m *stow.Move) *goods {
	if m.Kind == stow.NextFixed {
		return &b.goods[len(b.hold.Kinds)+n.FixedLoaded]
	}
	return &b.goods[m.Kind]
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
