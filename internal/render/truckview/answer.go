package truckview

import (
	"math"
	"strconv"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// Answer puts the plan in a dispatcher's words. For a fleet the figures are sums,
// and the axles are those of the vehicle that is nearest to a limit.
func Answer(job truck.Job, plan truck.Plan, loc locale.Locale) render.Answer {
	all := newCatalogue(job)
	loads := newLoads(job, all, plan)
	answer := summary(loads, loc)
	answer.Verdict = verdict(job, plan, loc)
	for _, left := range plan.Left {
		g := all.find(left.Box)
		answer.Warnings = append(answer.Warnings, loc.T("%d × %s of order %s left behind: %s", left.Quantity, g.name(), g.order.ID, loc.Text(left.Reason)))
	}
	for _, l := range loads {
		for _, warning := range l.warnings(loc) {
			if len(loads) > 1 {
				warning = loc.T("Vehicle %d: %s", l.group+1, warning)
			}
			answer.Warnings = append(answer.Warnings, kit.Capitalised(warning))
		}
	}
	return answer
}

// totals are the sums over some loads, beside what their vehicles offer.
type totals struct {
	used, length, billed, weight, payload, volume, room, cost float64
	pieces                                                    int
}

func sum(loads []*load) (t totals) {
	for _, l := range loads {
		m, v := l.measures(), l.vehicle
		t.used, t.length = t.used+float64(m.Length), t.length+float64(v.Length)
		t.weight, t.payload = t.weight+m.Weight, t.payload+v.WeightLimit()
		t.volume, t.room = t.volume+float64(m.Volume), t.room+float64(v.Length)*float64(v.Width)*float64(v.Height)
		t.billed, t.cost, t.pieces = t.billed+m.BilledMetres, t.cost+v.Price(), t.pieces+m.Pieces
	}
	return t
}

// summary returns the headline and the figures of some loads.
func summary(loads []*load, loc locale.Locale) render.Answer {
	t := sum(loads)
	answer := render.Answer{Headline: loc.T("%s used, %s free", loc.Distance(t.used), loc.Distance(max(0, t.length-t.used)))}
	add := func(figures ...render.Figure) { answer.Figures = append(answer.Figures, figures...) }
	if len(loads) > 1 {
		answer.Headline = loc.T("%d vehicles: %s", len(loads), answer.Headline)
		if t.cost != float64(len(loads)) {
			add(render.Figure{Label: loc.T("Cost"), Value: loc.Number(t.cost, 2)})
		}
	}
	add(render.Figure{Label: loc.T("Billed loading metres"), Value: loc.Number(t.billed, 2)})
	add(weightFigure(loc.T("Weight"), t.weight, t.payload, loc))
	if t.room > 0 {
		share := t.volume / t.room
		add(render.Figure{Label: loc.T("Volume"), Value: volume(t.volume, loc) + ", " + loc.Percent(share), Limited: true, Share: share})
	}
	spare, strained := 0, loads[0]
	for _, l := range loads {
		spare += l.spare()
		if l.strain() > strained.strain() {
			strained = l
		}
	}
	add(render.Figure{Label: loc.T("More euro pallets"), Value: strconv.Itoa(spare)})
	add(strained.axleFigures(len(loads) > 1, loc)...)
	return answer
}

// weightFigure shows a weight against its limit, which may be infinite.
func weightFigure(label string, weight, limit float64, loc locale.Locale) render.Figure {
	if math.IsInf(limit, 1) || limit <= 0 {
		return render.Figure{Label: label, Value: wholeWeight(weight, loc)}
	}
	return render.Figure{Label: label, Value: loc.T("%s of %s", roundWeight(weight, loc), wholeWeight(limit, loc)), Limited: true, Share: weight / limit}
}

// strain returns the largest share of an axle's limit on the worst leg, or -1 without axles.
func (l *load) strain() float64 {
	m := l.measures()
	if len(m.Legs) == 0 {
		return -1
	}
	leg, axles := m.Legs[m.WorstLeg], l.vehicle.Axles
	return max(leg.Front/max(axles.Front.Limit(), 1), leg.Rear/max(axles.Rear.Limit(), 1))
}

// axleFigures returns the gauges of the axles on the worst leg, and of the side balance.
func (l *load) axleFigures(ofFleet bool, loc locale.Locale) []render.Figure {
	m := l.measures()
	var figures []render.Figure
	if len(m.Legs) > 0 {
		leg, axles := m.Legs[m.WorstLeg], l.vehicle.Axles
		front, rear := l.axleNames(loc)
		figures = append(figures, weightFigure(front, leg.Front, axles.Front.Limit(), loc), weightFigure(rear, leg.Rear, axles.Rear.Limit(), loc))
		switch worst := legName(m.Legs, m.WorstLeg, loc); {
		case ofFleet:
			figures = append(figures, render.Figure{Label: loc.T("Worst leg"), Value: loc.T("Vehicle %d: %s", l.group+1, worst)})
		case len(m.Legs) > 1:
			figures = append(figures, render.Figure{Label: loc.T("Worst leg"), Value: worst})
		}
	}
	if l.vehicle.MaxSideDifference != nil && !ofFleet {
		figures = append(figures, weightFigure(loc.T("Side difference"), math.Abs(m.SideDifference), l.vehicle.SideLimit(), loc))
	}
	return figures
}

// axleNames takes a front support behind the front wall for a kingpin.
func (l *load) axleNames(loc locale.Locale) (front, rear string) {
	if x := l.vehicle.Axles.Front.X; x != nil && *x > 0 {
		return loc.T("Kingpin"), loc.T("Rear axles")
	}
	return loc.T("Front axle"), loc.T("Rear axle")
}

func legName(legs []truck.Leg, i int, loc locale.Locale) string {
	if i == 0 {
		return loc.T("at departure")
	}
	return loc.T("after stop %d", legs[i-1].Stop)
}

func verdict(job truck.Job, plan truck.Plan, loc locale.Locale) string {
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
		return loc.T("Nothing is loaded.")
	case left > 0:
		text = loc.T("%d of %d loaded, %d left behind.", loaded, loaded+left, left)
	case loaded == 1:
		text = loc.T("The one piece is loaded.")
	default:
		text = loc.T("All %d loaded.", loaded)
	}
	if gap := quality(job, plan, loc); gap != "" {
		text += " " + gap
	}
	return text
}

// quality says how far the plan can be from the best. Gaps are rounded up, so
// that "at most" stays true.
func quality(job truck.Job, plan truck.Plan, loc locale.Locale) string {
	if plan.Status == engine.Optimal {
		return loc.T("No better plan exists.")
	}
	if plan.Bound == nil {
		return ""
	}
	gap := math.Abs(truck.Value(job, plan) - *plan.Bound)
	up := func(step float64) float64 { return math.Ceil(gap/step-1e-9) * step }
	switch {
	case gap == 0 && plan.BoundOn != truck.BoundOnCost:
		return ""
	case plan.BoundOn == truck.BoundOnCost:
		return loc.T("No plan can cost less than %s.", loc.Number(math.Floor(*plan.Bound*100+1e-9)/100, 2))
	case plan.BoundOn == truck.BoundOnVolume && loc.LengthUnit == locale.Inch:
		return loc.T("At most %s more could fit.", volume(up(math.Pow(12*locale.Inch.Millimetres(), 3)), loc))
	case plan.BoundOn == truck.BoundOnVolume:
		return loc.T("At most %s more could fit.", volume(up(1e8), loc))
	case loc.LengthUnit == locale.Inch:
		return loc.T("At most %s from the best possible.", loc.Distance(up(1.2*locale.Inch.Millimetres())))
	}
	return loc.T("At most %s from the best possible.", loc.Distance(up(10)))
}
