// Package presets lists the vehicles and pallets that Stiva offers as editable
// defaults. They come from trade sources, not from manufacturers' data sheets.
package presets

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/stiva-planner/stiva/assets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// Vehicles returns the vehicle presets, the default first. Their ids are their names.
func Vehicles() []truck.Vehicle {
	var vehicles []truck.Vehicle
	if err := json.Unmarshal(assets.Vehicles, &vehicles); err != nil {
		panic(fmt.Sprintf("embedded vehicle presets: %v", err))
	}
	return vehicles
}

// Vehicle returns the preset of that name.
func Vehicle(name string) (truck.Vehicle, error) {
	var names []string
	for _, v := range Vehicles() {
		if strings.EqualFold(v.ID, name) {
			return v, nil
		}
		names = append(names, v.ID)
	}
	return truck.Vehicle{}, unknown(name, names)
}

func unknown(name string, names []string) error {
	return engine.Refuse("vehicle", engine.Say("there is no vehicle preset %q: choose one of %s", name, strings.Join(names, ", ")))
}

// Pallet is a standard pallet's footprint in millimetres.
type Pallet struct {
	ID            string
	Title         engine.Message
	Length, Width int
}

// Pallets returns the standard pallets, the most common first.
func Pallets() []Pallet {
	return []Pallet{
		{"eur", engine.Say("Euro pallet"), 1200, 800},
		{"industrial", engine.Say("Industrial pallet"), 1200, 1000},
		{"half", engine.Say("Half pallet"), 800, 600},
		{"gma", engine.Say("GMA pallet"), 1219, 1016},
		{"australian", engine.Say("Australian pallet"), 1165, 1165},
		{"asian", engine.Say("Asian pallet"), 1100, 1100},
	}
}
