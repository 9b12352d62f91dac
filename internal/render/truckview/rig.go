package truckview

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render/locale"
)

// rig is what one driver takes: a load, or a truck's and then its trailer's.
type rig []*load

// couple gives each trailer the first free vehicle of the type that tows it,
// and numbers the rigs.
func couple(loads []*load) {
	for _, trailer := range loads {
		if !trailer.towed() {
			continue
		}
		if i := slices.IndexFunc(loads, func(l *load) bool {
			return l.mate == nil && !l.towed() && l.vehicle.ID == trailer.vehicle.TowedBy
		}); i >= 0 {
			trailer.mate, loads[i].mate = loads[i], trailer
		}
	}
	for n, r := range rigs(loads) {
		for _, l := range r {
			l.rigNumber = n + 1
		}
	}
}

func rigs(loads []*load) []rig {
	var all []rig
	for _, l := range loads {
		if l.mate == nil || !l.towed() {
			all = append(all, l.rig())
		}
	}
	return all
}

func (l *load) towed() bool { return l.vehicle.TowedBy != "" }

func (l *load) rig() rig {
	switch {
	case l.mate == nil:
		return rig{l}
	case l.towed():
		return rig{l.mate, l}
	}
	return rig{l, l.mate}
}

// stops returns the numbers of the rig's stops, in the order of the tour.
func (r rig) stops() []int {
	var stops []int
	for _, l := range r {
		stops = append(stops, l.stops()...)
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

// part names a body of a combination, and is empty for any other load.
func (l *load) part(loc locale.Locale) string {
	switch {
	case l.mate == nil:
		return ""
	case l.towed():
		return loc.T("Drawbar trailer")
	}
	return loc.T("Towing truck")
}

// about says which body of a combination a text speaks of.
func (l *load) about(text string, loc locale.Locale) string {
	if l.mate == nil {
		return text
	}
	return l.part(loc) + ": " + text
}

// among says which load of a fleet a text speaks of.
func (l *load) among(rigs int, text string, loc locale.Locale) string {
	if rigs > 1 {
		return loc.T("Vehicle %d: %s", l.rigNumber, l.about(text, loc))
	}
	return l.about(text, loc)
}

// Position is where a load stands among a plan's vehicles.
type Position struct {
	// Number counts from 1, and is the same for both bodies of a combination.
	Number int
	// Part names the body of a combination, and is empty for any other load.
	Part string
}

// Positions returns that of each load, as the papers have it.
func Positions(job truck.Job, plan truck.Plan, loc locale.Locale) []Position {
	positions := make([]Position, len(plan.Loads))
	for i, l := range newLoads(job, newCatalogue(job), plan)[:len(positions)] {
		positions[i] = Position{l.rigNumber, l.part(loc)}
	}
	return positions
}

// placed is a body of a rig, with its front wall at x in the picture's coordinates.
type placed struct {
	picture
	x float64
}

// bodies returns the picture's own load at 0, and its mate ahead or behind.
func (p picture) bodies() []placed {
	if p.mate == nil || p.alone {
		return []placed{{p, 0}}
	}
	mate := picture{load: p.mate}
	if p.stop > 0 {
		mate = p.mate.atStop(p.stop)
	}
	mate.plain, mate.aside, mate.under, mate.over = p.plain, true, p.under, p.over
	mate.unnumbered, mate.terse = p.unnumbered, p.terse
	if mate.tier = p.tier; p.tier > 0 {
		mate.tiers = Tiers(mate.Load)
	}
	if p.towed() {
		return []placed{{mate, -float64(mate.vehicle.Length) - newBody(p.vehicle).nose}, {p, 0}}
	}
	return []placed{{p, 0}, {mate, float64(p.vehicle.Length) + newBody(mate.vehicle).nose}}
}

// end returns how far back the picture shows the vehicle.
func (p picture) end() float64 {
	// A little free floor shows where the load ends, and a small saving is not worth the doors.
	const free, shortest, worthwhile = 1500, 4000, 0.85
	length := float64(p.vehicle.Length)
	if end := float64(max(cmp.Or(p.upto, p.Length())+free, shortest)); p.close && p.upto+len(p.Boxes) > 0 && len(p.bodies()) == 1 && end < worthwhile*length {
		return end
	}
	return length
}

// extent returns the room that the whole rig takes, from the road up.
func (p picture) extent() kit.Cuboid {
	var all kit.Cuboid
	for _, part := range p.bodies() {
		b := newBody(part.vehicle)
		all.Low = kit.Vector{min(all.Low[0], part.x-b.nose), 0, min(all.Low[2], -b.clearance)}
		all.High = kit.Vector{max(all.High[0], part.x+part.end()), max(all.High[1], b.width), max(all.High[2], b.height)}
	}
	return all
}
