package app

import (
	"cmp"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/nestview"
)

// Nest is the kind whose documents hold a nest.Job and a nest.Plan.
var Nest Kind = &kind[nest.Job, nest.Plan]{
	name:     "nest",
	title:    engine.Say("Nest"),
	newJob:   func() nest.Job { return nest.Job{Sheet: usualSheet()} },
	methods:  nest.Methods,
	views:    nestview.Views,
	validate: nest.Validate,
	solve:    nest.Solve,
	verify:   nest.Verify,
	pins:     pinnedParts,
	score:    scoreNest,
	answer:   nestview.Answer,
	scene:    nestview.Scene,
	sheets:   nestview.Sheets,
	table:    nestview.Table,
	accepts:  isDrawing,
	schema:   lists.Parts,
	imports:  importParts,
}

func pinnedParts(job nest.Job, plan nest.Plan) (start nest.Plan, found bool, released int) {
	start, released = nest.Pins(job, plan)
	return start, len(start.Sheets) > 0, released
}

func scoreNest(job nest.Job, plan nest.Plan) Score {
	return Score{Result: plan.Result, Measure: cmp.Or(plan.BoundOn, nest.BoundOnArea), Value: nest.Value(job, plan)}
}
