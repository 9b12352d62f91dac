package app

import (
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/builtview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// withAskedVehicles spells the vehicles that the orders from the first on ask for
// as the job does. With presets set, it adds those that the job lacks.
func withAskedVehicles(job truck.Job, first int, addPresets bool) (_ truck.Job, notes []engine.Message) {
	for _, order := range job.Orders[first:] {
		for i, name := range order.Vehicles {
			at := slices.IndexFunc(job.Vehicles, func(v truck.Vehicle) bool { return strings.EqualFold(v.ID, name) })
			if at >= 0 {
				order.Vehicles[i] = job.Vehicles[at].ID
			} else if preset, err := presets.Vehicle(name); err == nil && addPresets {
				order.Vehicles[i], job.Vehicles = preset.ID, slices.Concat(job.Vehicles, presets.Under(job.Rules, []truck.Vehicle{preset}))
				notes = append(notes, engine.Say("The job now has the preset %s, which order %s asks for.", preset.ID, order.ID))
			}
		}
	}
	return job, notes
}

// truckTable is the plan's list, with a column for each rule that its goods use,
// so that it can be imported again.
func truckTable(job truck.Job, plan truck.Plan, loc locale.Locale) render.Table {
	table := builtview.Table(job, plan, loc)
	byID := map[string]lists.Goods{}
	loaded, _ := truck.AsLoaded(job, plan)
	for _, order := range slices.Concat(loaded.Orders, job.Orders) {
		for _, box := range order.Boxes {
			byID[box.ID] = lists.Goods{Article: lists.Article{Box: box}, Order: &order}
		}
	}
	return lists.PlanWithRules(table, byID, loc)
}
