package truckview

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// goods is a box with the order that it belongs to.
type goods struct {
	*truck.Box
	order *truck.Order
}

// catalogue finds a job's boxes by their ids.
type catalogue map[string]goods

func newCatalogue(job truck.Job) catalogue {
	all := catalogue{}
	for i := range job.Orders {
		order := &job.Orders[i]
		for j := range order.Boxes {
			all[order.Boxes[j].ID] = goods{&order.Boxes[j], order}
		}
	}
	return all
}

// find makes up a box that the job lacks, so that a broken plan can be looked at too.
func (all catalogue) find(id string) goods {
	if g, ok := all[id]; ok {
		return g
	}
	return goods{&truck.Box{ID: id}, &unknownOrder}
}

var unknownOrder = truck.Order{ID: "?"}

func (g goods) stop() int { return g.order.StopNumber() }

func (g goods) name() string {
	if g.Description == "" || g.Description == g.ID {
		return g.ID
	}
	return g.ID + " " + g.Description
}

func (g goods) kind() string { return cmp.Or(g.Description, g.ID) }

// consignee names an order, with its customer if it has one.
func (g goods) consignee() string {
	if g.order.Customer == "" || g.order.Customer == g.order.ID {
		return g.order.ID
	}
	return g.order.ID + " · " + g.order.Customer
}

// load is one vehicle with its cargo, and what pictures and tables need to know of it.
type load struct {
	truck.Load
	group   int
	vehicle truck.Vehicle
	rules   truck.Rules
	// mate is the other body of a drawbar combination, or nil.
	mate *load
	// rigNumber counts vehicles from 1, a combination as one.
	rigNumber int
	colors    Colors
	labelled  render.Aspect
	// paleness is the share of white in the colours.
	paleness float64
	// goods is what each of the load's boxes is.
	goods []goods
	// These take time for a large load, and not every picture needs them.
	measures  func() truck.Measures
	exits     func() []truck.Door
	entrances func() []truck.Door
	gaps      func() []truck.Gap
	spare     func() int
	telling   func() map[string]int
	loose     func() []truck.LoosePiece
}

// newLoad returns a load of the plan, or the job's first vehicle empty if the
// plan has no such load.
func newLoad(job truck.Job, all catalogue, plan truck.Plan, group int) *load {
	if group >= 0 && group < len(plan.Loads) && slices.ContainsFunc(job.Vehicles, func(v truck.Vehicle) bool { return v.TowedBy != "" }) {
		return newLoads(job, all, plan)[group]
	}
	return loneLoad(job, all, plan, group)
}

func loneLoad(job truck.Job, all catalogue, plan truck.Plan, group int) *load {
	l := &load{group: group, rules: job.Rules, rigNumber: group + 1}
	if group >= 0 && group < len(plan.Loads) {
		l.Load = plan.Loads[group]
	}
	if len(job.Vehicles) > 0 {
		l.vehicle = job.Vehicles[max(0, slices.IndexFunc(job.Vehicles, func(v truck.Vehicle) bool { return v.ID == l.Vehicle }))]
	}
	l.goods = make([]goods, len(l.Boxes))
	for i, p := range l.Boxes {
		l.goods[i] = all.find(p.Box)
	}
	l.measures = sync.OnceValue(func() truck.Measures { return truck.Measure(job, l.Load) })
	l.exits = sync.OnceValue(func() []truck.Door { return truck.Exits(job, l.Load) })
	l.entrances = sync.OnceValue(func() []truck.Door { return truck.Entrances(job, l.Load) })
	l.gaps = sync.OnceValue(func() []truck.Gap { return truck.Gaps(job, l.Load) })
	l.spare = sync.OnceValue(func() int { return sparePallets(job, l.vehicle, l.Boxes) })
	l.telling = sync.OnceValue(l.tellingLetters)
	l.loose = sync.OnceValue(func() []truck.LoosePiece { return lastLoose.pieces(job, l.Load) })
	return l
}

// sparePallets counts free places: the pallets have a modest height, and weigh
// only what an empty one does.
func sparePallets(job truck.Job, vehicle truck.Vehicle, boxes []truck.Placement) int {
	pallet := truck.Box{Length: 1200, Width: 800, Height: min(1000, vehicle.Height), Weight: 25}
	return truck.Spare(context.Background(), job, truck.Load{Vehicle: vehicle.ID, Boxes: boxes}, pallet)
}

// newLoads returns all loads, and one empty vehicle for a plan without any.
func newLoads(job truck.Job, all catalogue, plan truck.Plan) []*load {
	loads := make([]*load, max(1, len(plan.Loads)))
	for i := range loads {
		loads[i] = loneLoad(job, all, plan, i)
	}
	couple(loads)
	return loads
}

// stops returns the numbers of the load's stops, in the order of the tour.
func (l *load) stops() []int {
	stops := make([]int, len(l.goods))
	for i, g := range l.goods {
		stops[i] = g.stop()
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

// where returns the indices of the boxes that pass the test.
func (l *load) where(test func(i int) bool) []int {
	var indices []int
	for i := range l.Boxes {
		if test(i) {
			indices = append(indices, i)
		}
	}
	return indices
}

func (l *load) weight(indices []int) float64 {
	weight := 0.0
	for _, i := range indices {
		weight += l.goods[i].Weight
	}
	return weight
}

func (l *load) round(i int) bool { return l.goods[i].Shape == truck.ShapeDrum }

// classes returns those of some boxes, each once.
func (l *load) classes(indices ...int) []string {
	var classes []string
	for _, i := range indices {
		for _, class := range l.goods[i].Classes {
			if !slices.Contains(classes, class) {
				classes = append(classes, class)
			}
		}
	}
	return classes
}

// axleLimit returns what an axle may carry once the job's margin is set aside.
func (l *load) axleLimit(axle truck.Axle) float64 { return axle.Limit() * (1 - l.rules.AxleMargin) }

// centreRange returns the vehicle's range for the centre of gravity, if it binds this cargo.
func (l *load) centreRange() (truck.Centre, bool) {
	if centre := l.vehicle.Centre; centre != nil && l.measures().Weight > centre.Above {
		return *centre, true
	}
	return truck.Centre{}, false
}

func (l *load) inside() kit.Cuboid {
	return kit.Block(0, 0, 0, l.vehicle.Length, l.vehicle.Width, l.vehicle.Height)
}

func block(c truck.Cuboid) kit.Cuboid { return kit.Block(c.X, c.Y, c.Z, c.Length, c.Width, c.Height) }
