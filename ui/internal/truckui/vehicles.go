package truckui

import (
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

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
	questions := look.MenuButton(s.loc.T("Quote"), s.questionItems)
	questions.Importance = widget.LowImportance
	return container.NewHBox(s.vehicle, look.Flat(s.loc.T("Vehicles…"), theme.DocumentCreateIcon(), s.editVehicles), questions)
}

func (s *Screen) vehicleItems() []*fyne.MenuItem {
	return s.presetItems(func(rig []truck.Vehicle) {
		field.Commit(s.host.Canvas())
		for i := 0; isOneRig(s.vehicles) && i < len(rig); i++ {
			rig[i].Count = s.vehicles[0].Count
		}
		s.setVehicles(rig)
	})
}

// isOneRig reports whether the vehicles are of one type, or trucks with a trailer each.
func isOneRig(vehicles []truck.Vehicle) bool {
	return len(vehicles) == 1 || len(vehicles) == 2 && vehicles[1].TowedBy == vehicles[0].ID && vehicles[0].Available() == vehicles[1].Available()
}

// presetItems lists the user's own vehicles, then Stiva's.
func (s *Screen) presetItems(chosen func(rig []truck.Vehicle)) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	add := func(rig []truck.Vehicle, icon fyne.Resource) {
		items = append(items, &fyne.MenuItem{Label: s.rigTitle(rig), Icon: icon, Action: func() { chosen(rig) }})
	}
	own := s.ownPresets()
	for _, v := range own {
		if i := slices.IndexFunc(own, func(tower truck.Vehicle) bool { return tower.ID == v.TowedBy }); i >= 0 {
			add([]truck.Vehicle{own[i], v}, theme.AccountIcon())
		} else {
			v.TowedBy = "" // Its truck has been forgotten.
			add([]truck.Vehicle{v}, theme.AccountIcon())
		}
	}
	if items != nil {
		items = append(items, fyne.NewMenuItemSeparator())
	}
	for _, rig := range presets.Rigs() {
		add(presets.Under(s.rules.Entered().Value, rig), nil)
	}
	return items
}

func (s *Screen) vehicleTitle(id string) string { return s.rigTitle([]truck.Vehicle{{ID: id}}) }

func (s *Screen) rigTitle(rig []truck.Vehicle) string {
	return look.Fit(truckview.RigTitle(rig, s.loc), 200, theme.TextSize(), fyne.TextStyle{Bold: true})
}

func (s *Screen) showVehicles(vehicles []truck.Vehicle) {
	s.vehicles = vehicles
	switch {
	case len(vehicles) == 0:
		setText(s.vehicle, s.loc.T("Choose a vehicle"))
	case !isOneRig(vehicles):
		setText(s.vehicle, s.loc.T("%d types of vehicle", len(vehicles)))
	case vehicles[0].Available() != 1:
		setText(s.vehicle, s.loc.Number(float64(vehicles[0].Available()), 0)+" × "+s.rigTitle(vehicles))
	default:
		setText(s.vehicle, s.rigTitle(vehicles))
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
