package app

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/builtview"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
)

// Truck is the kind whose documents hold a truck.Job and a truck.Plan.
var Truck Kind = &kind[truck.Job, truck.Plan]{
	name:     "truck",
	title:    engine.Say("Truck"),
	newJob:   func() truck.Job { return presets.Yard(truck.Job{Vehicles: presets.Vehicles()[:1]}) },
	methods:  truck.Methods,
	views:    append(slices.Clip(truckview.Views), truckview.OverviewName),
	validate: truck.Validate,
	solve:    truck.Solve,
	verify:   truck.Verify,
	pins:     pinnedBoxes,
	mender:   truckMender,
	score:    scoreTruck,
	answer:   builtview.Answer,
	scene:    builtview.AsLoaded(truckScene),
	sheets:   builtview.AsLoaded(truckview.Sheets),
	pages:    builtview.AsLoaded(truckview.Pages),
	table:    truckTable,
	schema:   lists.Cargo,
	imports:  importCargo,
}

func truckScene(job truck.Job, plan truck.Plan, view render.View) *render.Scene {
	if view.Name == truckview.OverviewName {
		return truckview.Overview(job, plan, view)
	}
	return truckview.Scene(job, plan, view)
}

func pinnedBoxes(job truck.Job, plan truck.Plan) (start truck.Plan, found bool, released int) {
	start, released = truck.Pins(job, plan)
	return start, len(start.Loads) > 0, released
}

func scoreTruck(job truck.Job, plan truck.Plan) Score {
	return Score{Result: plan.Result, Measure: cmp.Or(plan.BoundOn, truck.BoundOnLength), Value: truck.Value(job, plan)}
}

func importCargo(job truck.Job, inputs []Input, opts ImportOptions) (truck.Job, []engine.Message, error) {
	had := len(job.Orders)
	notes, err := eachList(inputs, lists.Cargo, opts, func(list lists.List) (notes []engine.Message, err error) {
		orders, notes, err := list.Orders(job.Orders)
		if err == nil {
			job.Orders = orders
		}
		return notes, err
	})
	if err != nil {
		return job, notes, err
	}
	job, added := presets.WithPalletTypes(job)
	for _, t := range added {
		notes = append(notes, engine.Say("The job now has the standard pallet %s, with goods up to %s and %s.", t.ID, engine.Millimetres(t.MaxHeight), engine.Kilograms(t.WeightLimit())))
	}
	job, cautions, err := withRules(job, opts)
	if notes = append(notes, cautions...); err != nil {
		return job, notes, err
	}
	switch {
	case opts.Vehicle != "":
		rig, err := presets.Rig(opts.Vehicle)
		if job.Vehicles = presets.Under(job.Rules, rig); err != nil {
			return job, notes, err
		}
	case len(job.Vehicles) == 0 && len(inputs) > 0:
		job.Vehicles = presets.Vehicles()[:1]
		notes = append(notes, engine.Say("No vehicle was chosen, so the job has the preset %s.", job.Vehicles[0].ID))
	}
	job, asked := withAskedVehicles(job, had, opts.Vehicle == "")
	return job, append(notes, asked...), nil
}
