// Package truckview draws truck plans, and puts them in words and tables.
package truckview

import (
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// Views names the pictures of a load, the default first.
var Views = []string{"aerial", "side", "3d", "right", "rear"}

// Scene draws one load of the plan, or the empty vehicle if there is none. The
// scale does not depend on the plan, so it holds still while boxes move.
func Scene(job truck.Job, plan truck.Plan, view render.View) *render.Scene {
	c := kit.Screen(view)
	l := newLoad(job, newCatalogue(job), plan, view.Group)
	dress(job, view.Look, l.rig()...)
	p := picture{load: l}
	switch {
	case view.Stop > 0:
		p = l.atStop(view.Stop)
	case view.Step > 0:
		p = l.atSteps(view.Step-1, view.Step)
		p.outline = true
	}
	if p.close, p.upto = view.Upto > 0, view.Upto; view.Tier > 0 {
		p.tier, p.tiers = view.Tier, Tiers(l.Load)
	}
	switch view.Name {
	case "right":
		// Neither of these views has a mapping by which a box could be dragged.
		p.right(c, c.Visible())
		c.Scene.Flat = nil
	case "rear":
		p.rear(c, c.Visible())
		c.Scene.Flat = nil
	case "side":
		p.side(c, c.Visible())
	case "3d":
		p.space(c, c.Visible())
	default:
		p.aerial(c, c.Visible())
	}
	return c.Scene
}

// picture is a load at some moment of its loading or its tour.
type picture struct {
	*load
	// present tells which boxes are aboard, and moving which of them are being
	// loaded or unloaded. Both are nil for the whole load at departure.
	present, moving func(i int) bool
	// stop, unless 0, is where the moving boxes leave. Otherwise they are going in.
	stop int
	// outline marks the moving boxes, where otherwise the others would fade.
	outline bool
	// plain leaves out the marks of loose pieces.
	plain bool
	// aside marks the other body of a combination, whose boxes cannot be picked.
	aside bool
	// alone leaves out that other body.
	alone bool
	// terse leaves the lengths and the ruler to the picture above.
	terse bool
	// close cuts off the vehicle behind its load, or behind upto if that is not 0.
	close bool
	upto  int
	// tier, unless 0, is the highest that is shown, and tiers has that of each box.
	tier  int
	tiers []int
	// unnumbered, unless nil, tells the boxes that get no label.
	unnumbered func(l *load, i int) bool
	// striped, unless nil, tells more boxes to mark as loose ones are.
	striped func(i int) bool
	// amid, unless nil, draws between the boxes and their labels.
	amid func(kit.Canvas, kit.Projection)
	// under and over, unless nil, draw more beneath the cargo and on top of it.
	under, over func(picture, kit.Canvas, kit.Projection)
}

// atSteps shows the boxes of the loading order from first up to end going in.
func (l *load) atSteps(first, end int) picture {
	return picture{
		load:    l,
		present: func(i int) bool { return i < end },
		moving:  func(i int) bool { return i >= first },
	}
}

// atStop shows the load as it arrives at a stop.
func (l *load) atStop(stop int) picture {
	return picture{
		load:    l,
		present: func(i int) bool { return l.goods[i].stop() >= stop },
		moving:  func(i int) bool { return l.goods[i].stop() == stop },
		stop:    stop,
	}
}

func (p picture) whole() bool { return p.present == nil }

func (p picture) aboard(i int) bool { return p.whole() || p.present(i) }

func (p picture) shows(i int) bool { return p.aboard(i) && (p.tier == 0 || p.tiers[i] <= p.tier) }

func (p picture) shown() []int { return p.where(p.shows) }

// reach returns the loading length of what is aboard.
func (p picture) reach() float64 {
	reach := 0
	for _, i := range p.where(p.aboard) {
		reach = max(reach, p.Boxes[i].X+p.Boxes[i].Length)
	}
	return float64(reach)
}

// drawable is false while a vehicle is only half typed in.
func (p picture) drawable() bool { return min(p.vehicle.Length, p.vehicle.Width, p.vehicle.Height) > 0 }
