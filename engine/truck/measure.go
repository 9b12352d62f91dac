package truck

import (
	"maps"
	"slices"
)

// billedWidth is the width by which carriers turn floor area into loading metres.
const billedWidth = 2400

// Measures are the figures of one load.
type Measures struct {
	Pieces int
	Weight float64
	// Volume is in cubic millimetres.
	Volume int64
	// Length is the loading length.
	Length int
	// BilledMetres is the floor area taken, divided by 2.4 m.
	BilledMetres float64
	// Centre is the cargo's centre of gravity. It is zero when Weight is.
	Centre Point
	// SideDifference is what the cargo puts on the right wheels, less what it
	// puts on the left ones.
	SideDifference float64
	// Legs are the parts of the tour with cargo, from departure on. There are
	// none when the vehicle has no axles.
	Legs []Leg
	// WorstLeg is the index of the leg that comes nearest to an axle limit.
	WorstLeg int
}

// Point is a position in a vehicle.
type Point struct{ X, Y, Z float64 }

// Leg is the drive to a stop.
type Leg struct {
	Stop int
	// Weight is that of the cargo still aboard.
	Weight float64
	// Front and Rear are the loads on the axles, their empty weights included.
	Front, Rear float64
}

// Measure returns the figures of a load. Boxes that the job lacks weigh nothing.
func Measure(job Job, load Load) Measures { return newCatalogue(job).measure(load) }

// Value returns the measure that the plan's bound is on: its loading length,
// its score, its cost, or the volume that it loads.
func Value(job Job, plan Plan) float64 {
	job, plan = AsLoaded(job, plan)
	value, _ := newCatalogue(job).value(plan)
	return value
}

// burden is a weight and its moment about the front wall.
type burden struct{ weight, moment float64 }

func (c catalogue) measure(load Load) Measures {
	m := Measures{Pieces: len(load.Boxes), Length: load.Length()}
	vehicle := c.vehicles[load.Vehicle]
	byStop := map[int]burden{}
	var moment Point
	var floor float64
	for _, p := range load.Boxes {
		m.Volume += int64(p.Length) * int64(p.Width) * int64(p.Height)
		if p.Z == 0 {
			floor += float64(p.Length) * float64(p.Width)
		}
		g, known := c.boxes[p.Box]
		if !known {
			continue
		}
		x, y, z := float64(2*p.X+p.Length)/2, float64(2*p.Y+p.Width)/2, float64(2*p.Z+p.Height)/2
		m.Weight += g.Weight
		moment = Point{moment.X + g.Weight*x, moment.Y + g.Weight*y, moment.Z + g.Weight*z}
		if vehicle != nil && vehicle.Width > 0 {
			m.SideDifference += g.Weight * (2*y/float64(vehicle.Width) - 1)
		}
		b := byStop[g.stop()]
		byStop[g.stop()] = burden{b.weight + g.Weight, b.moment + g.Weight*x}
	}
	m.BilledMetres = floor / billedWidth / 1000
	if m.Weight > 0 {
		m.Centre = Point{moment.X / m.Weight, moment.Y / m.Weight, moment.Z / m.Weight}
	}
	if vehicle != nil && vehicle.Axles != nil {
		m.Legs = vehicle.Axles.legs(byStop)
		m.WorstLeg = vehicle.Axles.worst(m.Legs)
	}
	return m
}

// legs applies the lever rule to the cargo that is left before each stop.
func (a *Axles) legs(byStop map[int]burden) []Leg {
	if a.Front.X == nil || a.Rear.X == nil || *a.Front.X == *a.Rear.X {
		return nil
	}
	stops := slices.Sorted(maps.Keys(byStop))
	legs := make([]Leg, len(stops))
	var aboard burden
	for i, stop := range slices.Backward(stops) {
		aboard = burden{aboard.weight + byStop[stop].weight, aboard.moment + byStop[stop].moment}
		onRear := (aboard.moment - aboard.weight*float64(*a.Front.X)) / float64(*a.Rear.X-*a.Front.X)
		legs[i] = Leg{Stop: stop, Weight: aboard.weight, Front: a.Front.Empty + aboard.weight - onRear, Rear: a.Rear.Empty + onRear}
	}
	return legs
}

func (a *Axles) worst(legs []Leg) int {
	worst, highest := 0, 0.0
	for i, leg := range legs {
		if strain := max(a.Front.strain(leg.Front), a.Rear.strain(leg.Rear)); strain > highest {
			worst, highest = i, strain
		}
	}
	return worst
}

// strain is 1 at either limit of the axle, and less between them.
func (a Axle) strain(weight float64) float64 {
	if weight < a.Min {
		return 1 + (a.Min-weight)/max(a.Min, 1)
	}
	return max(weight/max(a.Limit(), tolerance), a.Min/max(weight, tolerance))
}
