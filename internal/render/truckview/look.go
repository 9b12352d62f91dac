package truckview

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// StopColor returns the colour of a stop's boxes when colours go by stop.
func StopColor(stop int) render.Color { return kit.Distinct(stop - 1) }

// Colors gives a job's pieces their colours. They depend on the job alone, so
// they hold still while the plan changes, and the grid can show them too.
type Colors struct {
	by     render.Aspect
	places map[string]int
}

// NewColors returns the colours by an aspect. For an empty one it takes the
// first of stop, order and goods that tells any pieces apart.
func NewColors(job truck.Job, by render.Aspect) Colors {
	switch {
	case by != "":
	case slices.ContainsFunc(job.Orders, func(o truck.Order) bool { return o.StopNumber() != job.Orders[0].StopNumber() }):
		by = render.ByStop
	case len(job.Orders) > 1:
		by = render.ByOrder
	default:
		by = render.ByGoods
	}
	c := Colors{by, map[string]int{}}
	for i := range job.Orders {
		for j := range job.Orders[i].Boxes {
			key := c.key(job.Orders[i].ID, &job.Orders[i].Boxes[j])
			if _, ok := c.places[key]; !ok {
				c.places[key] = len(c.places)
			}
		}
	}
	return c
}

func (c Colors) key(order string, box *truck.Box) string {
	if c.by == render.ByGoods {
		return cmp.Or(box.Description, box.ID)
	}
	return order
}

// Of returns the colour of a box of an order.
func (c Colors) Of(stop int, order string, box *truck.Box) render.Color {
	if c.by == render.ByStop {
		return StopColor(stop)
	}
	return kit.Distinct(c.places[c.key(order, box)])
}

// dress gives loads their colours and labels.
func dress(job truck.Job, look render.Look, loads ...*load) {
	colors := NewColors(job, look.Colors)
	for _, l := range loads {
		l.colors, l.labelled = colors, look.Labels
	}
}

func (l *load) color(i int) render.Color {
	g := l.goods[i]
	return render.Mix(l.colors.Of(g.stop(), g.order.ID, g.Box), render.ThemeFor(false).Background, l.paleness)
}

// orderColor returns the colour of box i's whole order, and white if that has several.
func (l *load) orderColor(i int) render.Color {
	if l.colors.by == render.ByGoods {
		return render.ThemeFor(false).Background
	}
	return l.color(i)
}

// caption returns what a box's label says under its number.
func (l *load) caption(i int) string {
	switch g := l.goods[i]; l.labelled {
	case render.ByGoods:
		return g.kind()
	case render.ByCustomer:
		return cmp.Or(g.order.Customer, g.order.ID)
	default:
		return g.order.ID
	}
}

func (l *load) tellingLetters() map[string]int {
	var names []string
	for i := range l.Boxes {
		if i == 0 || l.goods[i] != l.goods[i-1] {
			names = append(names, l.caption(i))
		}
	}
	return kit.Telling(names)
}

// palletBases are the usual pallets, by their longer and shorter side.
var palletBases = [][2]int{{1200, 800}, {1200, 1000}, {800, 600}, {1200, 1200}, {1100, 1100}, {1140, 1140}, {1219, 1016}}

// deck returns the height of the pallet to draw under a box, or 0. A job does not
// say what is a pallet: an upright forklift piece on a usual base is taken for one.
func (l *load) deck(i int) float64 {
	const height = 144
	g, p := l.goods[i], l.Boxes[i]
	if g.ByForklift() && g.Shape != truck.ShapeDrum && p.Height == g.Height && p.Height >= height &&
		slices.Contains(palletBases, [2]int{max(p.Length, p.Width), min(p.Length, p.Width)}) {
		return height
	}
	return 0
}
