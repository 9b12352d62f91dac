package truckview

import (
	"math"
	"strconv"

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
	text, details := verdict(job, plan, loc)
	answer.Verdict, answer.Figures = text, append(answer.Figures, details...)
	vehicles := len(rigs(loads))
	for _, left := range plan.Left {
		g := all.find(left.Box)
		answer.Warnings = append(answer.Warnings, loc.T("%d × %s of order %s left behind: %s", left.Quantity, g.name(), g.order.ID, loc.Text(left.Reason)))
	}
	for _, l := range loads {
		for _, warning := range l.warnings(loc) {
			answer.Warnings = append(answer.Warnings, kit.Capitalised(l.among(vehicles, warning, loc)))
		}
	}
	return answer
}

// totals are the sums over some loads, beside what their vehicles offer.
type totals struct {
	used, length, billed, weight, payload, volume, room, cost, loose float64
	pieces                                                           int
}

func sum(loads []*load) (t totals) {
	for _, l := range loads {
		m, v := l.measures(), l.vehicle
		t.used, t.length = t.used+float64(m.Length), t.length+float64(v.Length)
		t.weight, t.payload = t.weight+m.Weight, t.payload+v.WeightLimit()
		t.volume, t.room = t.volume+float64(m.Volume), t.room+float64(v.Length)*float64(v.Width)*float64(v.Height)
		t.billed, t.cost, t.pieces = t.billed+m.BilledMetres, t.cost+v.Price(), t.pieces+m.Pieces
		t.loose += l.looseWeight()
	}
	return t
}

// summary returns the headline and the figures of some loads.
func summary(loads []*load, loc locale.Locale) render.Answer {
	t := sum(loads)
	answer := render.Answer{Headline: loc.T("%s used, %s free", loc.Distance(t.used), loc.Distance(max(0, t.length-t.used)))}
	add := func(figures ...render.Figure) { answer.Figures = append(answer.Figures, figures...) }
	vehicles := len(rigs(loads))
	if vehicles > 1 {
		answer.Headline = loc.T("%d vehicles: %s", vehicles, answer.Headline)
		if t.cost != float64(len(loads)) {
			add(render.Figure{Label: loc.T("Cost"), Value: loc.Number(t.cost, 2)})
		}
	}
	add(render.Figure{Label: loc.T("Billed loading metres"), Value: loc.Number(t.billed, 2)})
	add(weightFigure(loc.T("Weight"), t.weight, t.payload, loc))
	if t.weight > 0 {
		add(render.Figure{Label: loc.T("Loose cargo"), Value: wholeWeight(t.loose, loc)})
	}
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
	add(strained.axleFigures(vehicles, loc)...)
	if centre, ok := loads[0].centreRange(); ok && len(loads) == 1 {
		add(render.Figure{
			Label: loc.T("Centre of gravity (%s to %s)", loc.Distance(float64(centre.Min)), loc.Distance(float64(centre.Max))),
			Value: loc.Distance(loads[0].measures().Centre.X),
		})
	}
	if vehicles == 1 && t.pieces > 0 {
		add(render.Figure{Label: loc.T("Revision"), Value: rigs(loads)[0].revision()})
	}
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
	return max(leg.Front/max(l.axleLimit(axles.Front), 1), leg.Rear/max(l.axleLimit(axles.Rear), 1))
}

// axleFigures returns the gauges of the axles on the worst leg, and of the side balance.
func (l *load) axleFigures(vehicles int, loc locale.Locale) []render.Figure {
	m, ofFleet := l.measures(), vehicles > 1 || l.mate != nil
	var figures []render.Figure
	if len(m.Legs) > 0 {
		leg, axles := m.Legs[m.WorstLeg], l.vehicle.Axles
		front, rear := l.axleNames(loc)
		if margin := l.rules.AxleMargin; margin > 0 {
			front, rear = loc.T("%s (%s margin)", front, loc.Percent(margin)), loc.T("%s (%s margin)", rear, loc.Percent(margin))
		}
		figures = append(figures, weightFigure(front, leg.Front, l.axleLimit(axles.Front), loc), weightFigure(rear, leg.Rear, l.axleLimit(axles.Rear), loc))
		switch worst := legName(m.Legs, m.WorstLeg, loc); {
		case ofFleet:
			figures = append(figures, render.Figure{Label: loc.T("Worst leg"), Value: l.among(vehicles, worst, loc)})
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
	if x := l.vehicle.Axles.Front.X; x != nil && *x > 0 && !l.towed() {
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
