package truckui

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/field"
)

// add takes a vehicle, or a truck with its trailer, under names that are still free.
func (e *vehicleEditor) add(rig []truck.Vehicle) {
	field.Commit(e.s.host.Canvas())
	first := len(e.entries)
	for i, v := range rig {
		for n := 2; slices.ContainsFunc(e.entries, func(other *vehicleEntry) bool { return other.Value.ID == v.ID }); n++ {
			v.ID = fmt.Sprintf("%s %d", rig[i].ID, n)
		}
		entry := newVehicleEntry(v)
		if entry.was = ""; i > 0 {
			entry.tower = e.entries[first]
		}
		e.entries = append(e.entries, entry)
	}
	e.choose(e.entries[first])
}

// hitch links each trailer to its truck's entry, so that it follows a change of name.
func (e *vehicleEditor) hitch() {
	for _, entry := range e.entries {
		if i := slices.IndexFunc(e.entries, func(other *vehicleEntry) bool { return other.Value.ID == entry.Value.TowedBy }); i >= 0 && entry.Value.TowedBy != "" {
			entry.tower = e.entries[i]
		}
	}
}

func (e *vehicleEditor) towerTitle(id string) string {
	if id == "" {
		return e.s.loc.T("Nothing: it drives by itself")
	}
	return e.s.vehicleTitle(id)
}

func (e *vehicleEditor) towerItems() []*fyne.MenuItem {
	field.Commit(e.s.host.Canvas())
	item := func(tower *vehicleEntry, id string) *fyne.MenuItem {
		return &fyne.MenuItem{Label: e.towerTitle(id), Checked: id == e.current.vehicle().TowedBy, Action: func() {
			e.current.tower, e.current.Value.TowedBy = tower, id
			e.choose(e.current)
		}}
	}
	items := []*fyne.MenuItem{item(nil, "")}
	for _, other := range e.entries {
		if other != e.current && other.vehicle().TowedBy == "" {
			items = append(items, item(other, other.Value.ID))
		}
	}
	return items
}

// followNames lets the orders that ask for a renamed vehicle keep it.
func (e *vehicleEditor) followNames() {
	renamed := map[string]string{}
	for _, entry := range e.entries {
		if entry.was != "" {
			renamed[entry.was] = entry.Value.ID
		}
	}
	rows := e.s.goods.Rows()
	for i := range rows {
		ids := slices.Clone(rows[i].Value.shared.Vehicles)
		for j, id := range ids {
			if name, known := renamed[id]; known {
				ids[j] = name
			}
		}
		rows[i].Value.shared.Vehicles = ids
	}
	e.s.goods.Refresh()
	e.s.details.show()
}
