package truckui

import (
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// presetsKey is the preference that holds the user's own vehicles, as JSON.
const presetsKey = "truck-vehicles"

// Toolbar implements screen.Screen.
func (s *Screen) Toolbar() fyne.CanvasObject {
	return container.NewHBox(s.vehicle, look.Flat(s.loc.T("Vehicles…"), theme.DocumentCreateIcon(), s.editVehicles))
}

func (s *Screen) vehicleItems() []*fyne.MenuItem {
	return s.presetItems(func(v truck.Vehicle) {
		field.Commit(s.host.Canvas())
		if len(s.vehicles) == 1 {
			v.Count = s.vehicles[0].Count
		}
		s.setVehicles([]truck.Vehicle{v})
	})
}

// presetItems lists the user's own vehicles, then Stiva's.
func (s *Screen) presetItems(chosen func(truck.Vehicle)) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	add := func(vehicles []truck.Vehicle, icon fyne.Resource) {
		for _, v := range vehicles {
			items = append(items, &fyne.MenuItem{Label: s.vehicleTitle(v.ID), Icon: icon, Action: func() { chosen(v) }})
		}
	}
	if add(s.ownPresets(), theme.AccountIcon()); items != nil {
		items = append(items, fyne.NewMenuItemSeparator())
	}
	add(presets.Vehicles(), nil)
	return items
}

func (s *Screen) vehicleTitle(id string) string {
	return look.Fit(truckview.VehicleTitle(id, s.loc), 200, theme.TextSize(), fyne.TextStyle{Bold: true})
}

func (s *Screen) showVehicles(vehicles []truck.Vehicle) {
	s.vehicles = vehicles
	switch {
	case len(vehicles) == 0:
		setText(s.vehicle, s.loc.T("Choose a vehicle"))
	case len(vehicles) > 1:
		setText(s.vehicle, s.loc.T("%d types of vehicle", len(vehicles)))
	case vehicles[0].Available() != 1:
		setText(s.vehicle, s.loc.Number(float64(vehicles[0].Available()), 0)+" × "+s.vehicleTitle(vehicles[0].ID))
	default:
		setText(s.vehicle, s.vehicleTitle(vehicles[0].ID))
	}
}

func (s *Screen) setVehicles(vehicles []truck.Vehicle) {
	s.showVehicles(vehicles)
	s.edited()
}

func (s *Screen) ownPresets() []truck.Vehicle {
	var vehicles []truck.Vehicle
	if json.Unmarshal([]byte(s.host.Preferences().String(presetsKey)), &vehicles) != nil {
		return nil
	}
	return vehicles
}

// setOwnPreset replaces the user's preset of that name, or with nil removes it.
func (s *Screen) setOwnPreset(id string, vehicle *truck.Vehicle) {
	vehicles := slices.DeleteFunc(s.ownPresets(), func(v truck.Vehicle) bool { return v.ID == id })
	if vehicle != nil {
		vehicles = append(vehicles, *vehicle)
	}
	data, _ := json.Marshal(vehicles) // Its numbers were typed, so they are finite.
	s.host.Preferences().SetString(presetsKey, string(data))
}
