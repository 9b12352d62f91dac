package presets

import (
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// Carrier is a standard carrier of goods that, unlike a pallet, has a height of its own.
type Carrier struct {
	Title engine.Message
	// Box is one empty carrier, under the carrier's id.
	Box truck.Box
}

// Carriers returns the standard carriers. The roll cage and the big bag are estimates.
func Carriers() []Carrier {
	return []Carrier{
		{engine.Say("IBC, 1000 l"), truck.Box{ID: "ibc", Length: 1200, Width: 1000, Height: 1160, Weight: 60}},
		{engine.Say("Gitterbox"), truck.Box{ID: "gitterbox", Length: 1240, Width: 835, Height: 970, Weight: 70, MaxLoad: new(6000.0)}},
		{engine.Say("Drum, 200 l"), truck.Box{ID: "drum", Length: 585, Width: 585, Height: 880, Weight: 16, Shape: truck.ShapeDrum}},
		{engine.Say("Roll cage"), truck.Box{ID: "roll-cage", Length: 810, Width: 720, Height: 1800, Stackable: new(false), FloorOnly: true}},
		{engine.Say("Big bag"), truck.Box{ID: "big-bag", Length: 1000, Width: 1000, Height: 1200, Stackable: new(false)}},
	}
}
