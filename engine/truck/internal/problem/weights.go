package problem

import (
	"math"
	"slices"
)

// Weights says how much a vehicle carries, and where. An absent limit is +Inf.
type Weights struct {
	Payload float64
	// Levers limit where the weight stands along the vehicle.
	Levers []Lever
	// MaxLean is the most that the cargo may put on one side's wheels over the
	// other's, at departure.
	MaxLean float64
}

// Lever is a range for the cargo's moment about a point, in kg·mm.
type Lever struct {
	Pivot, Least, Most float64
	// It holds on every leg or, with AtDeparture, only on the first and when the
	// cargo weighs more than Above.
	AtDeparture bool
	Above       float64
}

// NeedsBalance reports whether it matters where the weight stands.
func (w *Weights) NeedsBalance() bool { return w.Levers != nil || w.MaxLean < math.Inf(1) }

// Moments returns the least and the greatest moment about the front wall that a
// cargo of that weight may have on a leg.
func (w *Weights) Moments(weight float64, departure bool) (least, most float64) {
	least, most = math.Inf(-1), math.Inf(1)
	for i := range w.Levers {
		if l := &w.Levers[i]; !l.AtDeparture || departure && weight > l.Above+Slack {
			least, most = max(least, weight*l.Pivot+l.Least), min(most, weight*l.Pivot+l.Most)
		}
	}
	return least, most
}

// Capacity returns the most that the cargo can weigh, wherever it stands.
func (w *Weights) Capacity() float64 {
	capacity := w.Payload
	for i := range w.Levers {
		for j := range w.Levers {
			if a, b := &w.Levers[i], &w.Levers[j]; a.Pivot > b.Pivot && !a.AtDeparture && !b.AtDeparture {
				capacity = min(capacity, (b.Most-a.Least)/(a.Pivot-b.Pivot))
			}
		}
	}
	return capacity
}

// Trim says how the weight of a part load stands. A leg's cargo is a start of the
// loading order, so a trim follows the load piece by piece.
type Trim struct {
	// Moment is about the front wall. Lean is the right wheels' load less the left's.
	Weight, Moment, Lean float64
	// The legs that are closed need the load shifted back by at least Least, and
	// allow at most Most.
	Least, Most float64
}

// NoCargo is the trim of an empty vehicle.
func NoCargo() Trim { return Trim{Most: math.Inf(1)} }

// With returns the trim with one more piece.
func (t Trim) With(v *Vehicle, at Rect, weight float64) Trim {
	t.Weight += weight
	t.Moment += weight * float64(at.X0+at.X1) / 2
	t.Lean += weight * (float64(at.Y0+at.Y1)/float64(v.Width) - 1)
	return t
}

// CloseLeg notes what the levers ask of the cargo so far, which is that of a leg.
func (t *Trim) CloseLeg(v *Vehicle, departure bool) {
	switch least, most := v.Moments(t.Weight, departure); {
	case t.Weight > 0:
		t.Least, t.Most = max(t.Least, (least-t.Moment)/t.Weight), min(t.Most, (most-t.Moment)/t.Weight)
	case least > 0 || most < 0:
		// No shift helps a cargo without weight.
		t.Most = min(t.Most, -1)
	}
}

// Trim returns how the weight of a load stands, and shows visit, unless that is
// nil, the cargo of each leg: so many first pieces.
func (p *Problem) Trim(load []Placed, visit func(pieces int, cargo Trim)) Trim {
	trim := NoCargo()
	for i, box := range load {
		t, last := &p.Types[box.Type], i+1 == len(load)
		if trim = trim.With(&p.Vehicle, box.Solid().Rect, t.Weight); last || p.Types[load[i+1].Type].Stop != t.Stop {
			if trim.CloseLeg(&p.Vehicle, last); visit != nil {
				visit(i+1, trim)
			}
		}
	}
	return trim
}

// MomentLimit is a range for the moment along an axis of the pieces of Stop and
// all later stops, in kg·mm about the front or the left wall.
type MomentLimit struct {
	Axis, Stop  int
	Least, Most float64
}

// Weight returns what all the pieces of a stop and the later ones weigh, the fixed ones included.
func (p *Problem) Weight(stop int) (weight float64) {
	for t, count := range p.Wanted() {
		if p.Types[t].Stop >= stop {
			weight += float64(count) * p.Types[t].Weight
		}
	}
	return weight
}

// MomentLimits returns what the table asks of a load of all the pieces. It
// reports false when they are too heavy or too light wherever they stand.
func (p *Problem) MomentLimits() (limits []MomentLimit, possible bool) {
	var stops []int
	for t, count := range p.Wanted() {
		if count > 0 {
			stops = append(stops, p.Types[t].Stop)
		}
	}
	slices.Sort(stops)
	v := &p.Vehicle
	for leg, stop := range slices.Compact(stops) {
		weight := p.Weight(stop)
		if weight > v.Payload+Slack {
			return nil, false
		}
		if least, most := v.Moments(weight, leg == 0); least > math.Inf(-1) || most < math.Inf(1) {
			limits = append(limits, MomentLimit{X, stop, least, most})
		}
		if half, most := float64(v.Width)/2, v.MaxLean+Slack; leg == 0 && !math.IsInf(most, 1) {
			limits = append(limits, MomentLimit{Y, stop, (weight - most) * half, (weight + most) * half})
		}
	}
	return limits, !slices.ContainsFunc(limits, func(l MomentLimit) bool { return l.Least > l.Most })
}
