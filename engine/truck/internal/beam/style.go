package beam

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const (
	// maxStoredPieces limits the width, and with it the memory: a part load
	// takes about as much as its pieces and piecesPerState more.
	maxStoredPieces = 500_000
	piecesPerState  = 25
	// passOverPenalty multiplies the worth of a piece that stays behind.
	passOverPenalty = 2
	// A layer balances baseRepairs finished loads, and one more for each
	// widthPerRepair of its width.
	baseRepairs    = 4
	widthPerRepair = 8
	// overflowShare is the loaded share of the volume below which a search
	// picks among the goods, and no longer hopes to load them all.
	overflowShare = 0.9
	// stackingRange is how many kinds before or after one may stack with it.
	stackingRange = 8
	// rankBonus is the extra worth of a piece for each priority below its own.
	rankBonus, maxRankBonus = 0.5, 3
)

// style holds the weights with which a search judges part loads. No one style
// suits every job, so each search draws its own around the standard.
type style struct {
	// These are the shares of free room that are expected to be filled: floor
	// open to the rear, tops open to the rear or to a side, and floor open only
	// to a side.
	well, top, sideTop, pocket float64
	// partial is the share of that for a top which has yet to grow to a piece's size.
	partial float64
	// carry and ride lower the worth of a piece that is likely to save floor
	// wherever it comes, by carrying another or by standing on one.
	carry, ride float64
	// near is how many of the next pieces, at least, may fill a well.
	near int
	// rearFade and sideFade say how fast the hope for a top or a pocket fades
	// with the goods that come first, by the door that reaches it.
	rearFade, sideFade float64
	// narrow is the share of a well's width that counts though no piece fits it.
	narrow float64
	// lane is the share that counts when only a much later piece fits it.
	lane float64
	// bulk, long and awkward raise the worth of large pieces, long ones, and
	// those that cannot stand on others, so that they are not put off.
	bulk, long, awkward float64
	// noise varies the worth of each kind of piece, and hopeNoise that of a top
	// which it fits.
	noise, hopeNoise float64
	// grain is the share of the vehicle's width within which outlines are alike.
	grain float64
	// crowding is the shortlist's, as a share of the vehicle's width squared.
	crowding float64
	// Part loads crowd each other when they have the same pieces and cover as much
	// floor or, with byTakers, when the same kinds could use their platforms.
	byTakers bool
	// spread is how far a drawn style strays from this one.
	spread float64

	// height is the power with which a piece's height counts in its worth: 0
	// saves floor, and 1 fills volume.
	height float64
	// axles and sides weigh the expected breach of those limits.
	axles, sides float64
	// loose weighs the price of a piece that can slide.
	loose float64
	// setback keeps the front of the floor free.
	setback int32
}

// standard was tuned on random groupage tours.
var standard = style{
	well: 0.81, top: 0.7, sideTop: 0.56, pocket: 0.4, partial: 0.15, carry: 0.39, ride: 0.1, near: 6,
	rearFade: 1.3, sideFade: 0.2, narrow: 0.13, lane: 0.4, bulk: 0.22, long: 0.12, awkward: 0.03,
	noise: 0.13, hopeNoise: 0.25, grain: 0.05, crowding: 0.032, spread: 0.18, axles: 1, sides: 0.3, loose: 1,
}

func (b *Packer) chooseStyle(rng *rand.Rand) style {
	s := standard
	if b.overflows() {
		s.height = 1
	}
	if rng == nil {
		return s
	}
	vary := func(value float64) float64 { return value * math.Exp(2*s.spread*rng.NormFloat64()) }
	for _, share := range []*float64{&s.well, &s.top, &s.sideTop, &s.pocket, &s.lane, &s.narrow} {
		odds := vary(vary(*share / (1 - *share)))
		*share = odds / (1 + odds)
	}
	s.rearFade, s.sideFade = vary(s.rearFade), vary(s.sideFade)
	s.bulk, s.long, s.carry = vary(s.bulk), vary(s.long), min(vary(s.carry), 0.8)
	s.crowding, s.grain = vary(vary(s.crowding)), vary(vary(s.grain))
	s.partial = min(vary(vary(vary(s.partial))), 0.8)
	s.loose *= rng.Float64()
	s.byTakers = rng.IntN(2) == 0
	s.axles, s.sides = math.Exp(rng.NormFloat64()/2), s.sides*math.Exp(2*rng.NormFloat64())
	if b.bar.Found && !b.complete() && rng.IntN(2) == 0 {
		s.height = rng.Float64()
	}
	// Obstacles and fixed pieces keep a finished load from sliding back.
	if v := &b.hold.Vehicle; v.Levers != nil && len(v.Obstacles)+len(b.hold.Fixed) > 0 && rng.IntN(2) == 0 {
		last := slices.MaxFunc(v.Levers, func(a, b problem.Lever) int { return cmp.Compare(a.Pivot, b.Pivot) })
		s.setback = int32(rng.Float64() * max(0, min(last.Pivot, float64(v.Length))))
	}
	return s
}

// overflows reports whether much of the goods is bound to stay behind.
func (b *Packer) overflows() bool {
	sum := func(s problem.Score) (volume float64) {
		for _, v := range s.Volume {
			volume += float64(v)
		}
		return volume
	}
	v := &b.hold.Vehicle
	room := float64(v.Length) * float64(v.Width) * float64(v.Height)
	if b.bar.Found {
		room = sum(b.bar.Score)
	}
	return room < overflowShare*sum(b.whole)
}
