// Package billing works out what a carrier bills for each order of a truck job.
package billing

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// billedWidth is the width in metres by which carriers turn floor area into loading metres.
const billedWidth = 2.4

// MaxFactor is far above any carrier's, and keeps every sum finite.
const MaxFactor = 1_000_000

// Factors turn the room that goods take into kilograms. With one at 0, goods of
// that sort are billed by their real weight.
type Factors struct {
	// PerCubicMetre applies to stackable goods, and PerLoadingMetre to the others.
	PerCubicMetre   float64 `json:"kg_per_cubic_metre"`
	PerLoadingMetre float64 `json:"kg_per_loading_metre"`
}

// Usual returns the factors that are common in international groupage.
func Usual() Factors { return Factors{PerCubicMetre: 333, PerLoadingMetre: 1750} }

// Validate returns the factors' engine.Faults, or nil.
func (f Factors) Validate() error {
	var faults engine.Faults
	check := func(name string, value float64) {
		if !(value >= 0 && value <= MaxFactor) {
			faults.Add(name, engine.Say("must be from 0 to %d kilograms, not %v", MaxFactor, value))
		}
	}
	check("kg_per_cubic_metre", f.PerCubicMetre)
	check("kg_per_loading_metre", f.PerLoadingMetre)
	return faults.Err()
}

// Line is what one order is billed by.
type Line struct {
	Order, Customer string
	// LoadingMetres is the floor area over 2.4 m, with each row's stackable pieces in piles.
	LoadingMetres float64
	CubicMetres   float64
	Weight        float64
	// Chargeable is the greater of Weight and what the factors make of the room
	// taken, rounded up to a whole kilogram.
	Chargeable float64
}

// Bill returns a line for each order of a valid job. It reads no plan, so a
// price can be given before there is one and does not move with it. Only cartons
// that travel on pallets need one: pass the job from [truck.AsLoaded].
func Bill(job truck.Job, factors Factors) []Line {
	roof := 0
	for _, v := range job.Vehicles {
		roof = max(roof, v.Height)
	}
	lines := make([]Line, len(job.Orders))
	for i, order := range job.Orders {
		line, byRoom := Line{Order: order.ID, Customer: order.Customer}, 0.0
		for _, box := range order.Boxes {
			pieces := float64(box.Pieces())
			metres := math.Ceil(pieces/layers(box, roof)) * float64(box.Length) * float64(box.Width) / 1e6 / billedWidth
			volume := pieces * float64(box.Volume()) / 1e9
			line.LoadingMetres += metres
			line.CubicMetres += volume
			line.Weight += pieces * box.Weight
			if box.MayCarry() {
				byRoom += volume * factors.PerCubicMetre
			} else {
				byRoom += metres * factors.PerLoadingMetre
			}
		}
		// A product that is whole on paper must not be rounded up for its last bit.
		line.Chargeable = max(math.Ceil(max(line.Weight, byRoom)-1e-6), 0)
		lines[i] = line
	}
	return lines
}

// Caution returns a warning if the job has cartons whose pallets are still to be built.
func Caution(job truck.Job) (engine.Message, bool) {
	for _, order := range job.Orders {
		if slices.ContainsFunc(order.Boxes, func(b truck.Box) bool { return b.Pallet != "" }) {
			return engine.Say("Order %s has cartons that no plan has put on their pallets: they are billed as loose cartons.", order.ID), true
		}
	}
	return engine.Message{}, false
}

// layers is how many pieces of a box make a pile under that roof.
func layers(box truck.Box, roof int) float64 {
	if !box.MayCarry() || box.FloorOnly {
		return 1
	}
	most := float64(roof / max(box.Height, 1))
	if box.MaxLayers != nil {
		most = min(most, float64(*box.MaxLayers))
	}
	if box.Weight > 0 {
		most = min(most, 1+math.Floor(box.LoadLimit()/box.Weight))
	}
	return max(most, 1)
}
