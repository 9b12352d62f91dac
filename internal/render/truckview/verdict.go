package truckview

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// tellingGap is the largest gap to the bound that goes into the verdict. A wider
// one says more about the bound than about the plan.
const tellingGap = 0.1

// verdict says how complete and how good a plan is. A bound that is too far off
// to mean much comes back as a figure.
func verdict(job truck.Job, plan truck.Plan, loc locale.Locale) (string, []render.Figure) {
	loaded, left := 0, 0
	for _, l := range plan.Loads {
		loaded += len(l.Boxes)
	}
	for _, l := range plan.Left {
		left += l.Quantity
	}
	var text string
	switch {
	case loaded+left == 0:
		return loc.T("Nothing is loaded."), nil
	case left > 0:
		text = loc.T("%d of %d loaded, %d left behind.", loaded, loaded+left, left)
	case loaded == 1:
		text = loc.T("The one piece is loaded.")
	default:
		text = loc.T("All %d loaded.", loaded)
	}
	gap, details := quality(job, plan, loc)
	if gap != "" {
		text += " " + gap
	}
	return text, details
}

// quality says how far the plan can be from the best. Gaps are rounded up, so
// that "at most" stays true. With a steadiness the best plan need not be the shortest.
func quality(job truck.Job, plan truck.Plan, loc locale.Locale) (string, []render.Figure) {
	scored := job.Rules.Steadiness > 0
	switch {
	case plan.Status == engine.Optimal && scored:
		return loc.T("No plan does better on length and loose cargo together."), nil
	case plan.Status == engine.Optimal:
		return loc.T("No better plan exists."), nil
	case plan.Bound == nil:
		return "", nil
	case plan.BoundOn == truck.BoundOnCost:
		return cheaper(job, plan, loc), nil
	}
	value := truck.Value(job, plan)
	gap, step := math.Abs(value-*plan.Bound), 10.0
	up := func(step float64) float64 { return math.Ceil(gap/step-1e-9) * step }
	if loc.LengthUnit == locale.Inch {
		step = 1.2 * locale.Inch.Millimetres()
	}
	distance := loc.Distance(up(step))
	switch {
	case gap == 0:
		return "", nil
	case plan.BoundOn == truck.BoundOnVolume && loc.LengthUnit == locale.Inch:
		return loc.T("At most %s more could fit.", volume(up(math.Pow(12*locale.Inch.Millimetres(), 3)), loc)), nil
	case plan.BoundOn == truck.BoundOnVolume:
		return loc.T("At most %s more could fit.", volume(up(1e8), loc)), nil
	case gap > tellingGap*value:
		return fruitless(plan, scored, loc), []render.Figure{{Label: loc.T("From the best possible"), Value: loc.T("at most %s", distance)}}
	case scored:
		return loc.T("At most %s from the best possible, counting loose cargo as length.", distance), nil
	}
	return loc.T("At most %s from the best possible.", distance), nil
}

// fruitless says for how long the search has found nothing better. A plan from
// a file does not know when it was found.
func fruitless(plan truck.Plan, scored bool, loc locale.Locale) string {
	seconds := math.Floor(plan.Seconds - plan.Found)
	switch text := loc.Number(seconds, 0); {
	case seconds < 1:
		return ""
	case plan.Found > 0 && scored:
		return loc.T("No better plan found in the last %s s.", text)
	case plan.Found > 0:
		return loc.T("No shorter plan found in the last %s s.", text)
	case scored:
		return loc.T("The best plan found in %s s.", text)
	default:
		return loc.T("The shortest plan found in %s s.", text)
	}
}

// cheaper puts a bound on the cost as a number of vehicles, where all cost the
// same and each travels alone.
func cheaper(job truck.Job, plan truck.Plan, loc locale.Locale) string {
	if *plan.Bound >= truck.Value(job, plan)-1e-9 || len(job.Vehicles) == 0 {
		return ""
	}
	price := job.Vehicles[0].Price()
	if price <= 0 || slices.ContainsFunc(job.Vehicles, func(v truck.Vehicle) bool { return v.Price() != price || v.TowedBy != "" }) {
		return loc.T("It might be possible at a cost of %s.", loc.Number(math.Floor(*plan.Bound*100+1e-9)/100, 2))
	}
	switch fewest := max(1, int(math.Ceil(*plan.Bound/price-1e-9))); {
	case fewest >= len(plan.Loads):
		return ""
	case fewest == 1:
		return loc.T("It might be possible with one vehicle.")
	default:
		return loc.T("It might be possible with %d vehicles.", fewest)
	}
}
