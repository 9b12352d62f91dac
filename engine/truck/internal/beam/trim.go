package beam

import (
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

const (
	// breachPenalty multiplies the millimetres by which no shift can meet the axles.
	breachPenalty = 4
	// expectedWaste stretches the floor that the goods to come will take.
	expectedWaste = 1.05
	// leanRecovery is the share of the weight to come that may right a lean.
	leanRecovery = 0.2
	// leanClasses is how many classes of lean lie within the side limit.
	leanClasses = 2
)

// legAhead is a leg whose cargo is not all placed. It asks for a shift of at
// least least - moment/weight - share·front, and likewise for at most most,
// where front is the x from which the goods to come will stand.
type legAhead struct {
	weight, share, least, most float64
	// length is the loading length that the goods to come will add.
	length float64
}

// surveyLegs supposes that each stop's goods will stand evenly mixed behind the
// previous stop's, until the payload is reached.
func (b *Packer) surveyLegs(o *outlook, n *node, m *stow.Move) {
	h, v := b.hold, &b.hold.Vehicle
	placed := n.trim.Weight + b.goodsOf(n, m).weight
	fixed := n.FixedLoaded
	if m.Kind == stow.NextFixed {
		fixed++
	}
	var free, moment, length float64
	capacity := v.Capacity()
	for _, stage := range h.Stages[n.Stage:] {
		for ; fixed < stage.FixedTo; fixed++ {
			box := &h.Fixed[fixed]
			placed += h.Types[box.Type].Weight
			moment += h.Types[box.Type].Weight * float64(box.X+box.EndX()) / 2
		}
		var weight, floor float64
		for i := stage.From; i < stage.To; i++ {
			weight, floor = weight+float64(n.Left[i])*b.goods[i].weight, floor+float64(n.Left[i])*b.goods[i].floor
		}
		stretch := expectedWaste * floor / float64(v.Width)
		if spare := max(0, capacity-placed-free); weight > spare {
			weight, stretch = spare, stretch*spare/weight
		}
		free, moment, length = free+weight, moment+weight*(length+stretch/2), length+stretch
		if total := placed + free; total > 0 {
			least, most := v.Moments(total, stage.To == len(h.Kinds))
			o.legs = append(o.legs, legAhead{total, free / total, (least - moment) / total, (most - moment) / total, length})
		}
	}
}

// imbalance returns the floor that the axles and the side limit are expected to
// cost a part load whose next pieces will stand from front on.
func (b *Packer) imbalance(t *problem.Trim, o *outlook, front float64) float64 {
	v := &b.hold.Vehicle
	least, most, end := t.Least, t.Most, front
	for i := range o.legs {
		leg := &o.legs[i]
		centre := t.Moment/leg.weight + leg.share*front
		least, most, end = max(least, leg.least-centre), min(most, leg.most-centre), front+leg.length
	}
	most = min(most, max(0, float64(v.Length)-end))
	length := b.style.axles * (least + breachPenalty*max(0, least-most))
	if excess := math.Abs(t.Lean) - v.MaxLean - leanRecovery*o.weight; excess > 0 {
		length += b.style.sides * end * excess / (t.Weight + o.weight)
	}
	return length * float64(v.Width)
}

// leanClass keeps part loads apart that end alike but lean differently.
func (b *Packer) leanClass(t *problem.Trim) uint64 {
	limit := b.hold.Vehicle.MaxLean
	if math.IsInf(limit, 1) {
		return 0
	}
	return mix(uint64(leanClasses * math.Abs(t.Lean) / max(limit, 1)))
}
