package truck

import (
	"encoding/json"
	"fmt"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// rules is every loading rule, as a change to a job that lacks it. All property
// tests and brute-force checks draw their jobs here, so a rule that is added to
// this list is tested in every search, bound and edit.
var rules = []struct {
	name  string
	oneIn int
	add   func(d dice, job *Job)
}{
	{"doors", 1, eachVehicle(func(d dice, v *Vehicle) { v.Doors = some(d, allDoors, 3) })},
	{"payload", 3, eachVehicle(func(d dice, v *Vehicle) { v.Payload = d.kilos(4, 120) })},
	{"rear_opening", 3, eachVehicle(func(d dice, v *Vehicle) {
		v.RearOpening = &Opening{v.Width - d.steps(0, d.notch), v.Height - d.steps(0, d.notch)}
	})},
	{"obstacles", 3, eachVehicle(func(d dice, v *Vehicle) {
		for range d.number(1, min(2, d.notch)) {
			o := Cuboid{Length: d.steps(1, 2*d.notch-1), Width: d.steps(1, d.notch), Height: d.steps(1, d.notch)}
			o.X, o.Y = d.steps(0, (v.Length-o.Length)/d.step), d.steps(0, (v.Width-o.Width)/d.step)
			if d.oneIn(3) {
				o.Z = d.steps(0, (v.Height-o.Height)/d.step)
			}
			v.Obstacles = append(v.Obstacles, o)
		}
	})},
	{"axles", 3, eachVehicle(func(d dice, v *Vehicle) {
		v.Axles = &Axles{
			Front: Axle{X: new(d.steps(-2*d.notch+1, d.notch)), Empty: 4 * d.kilo, Max: d.kilos(8, 40), Min: *d.kilos(0, 5)},
			Rear:  Axle{X: new(v.Length - d.steps(0, d.notch)), Empty: d.kilo, Max: d.kilos(6, 60)},
		}
	})},
	{"max_side_difference", 4, eachVehicle(func(d dice, v *Vehicle) { v.MaxSideDifference = d.kilos(0, 6) })},
	{"stop", 1, eachOrder(1, func(d dice, o *Order) { o.Stop = new(d.number(1, 3)) })},
	{"keep_together", 3, eachOrder(2, func(_ dice, o *Order) { o.KeepTogether = true })},
	{"priority", 3, eachOrder(2, func(_ dice, o *Order) { o.Priority = 1 })},
	{"rotate", 2, eachBox(3, func(_ dice, b *Box) { b.Rotate = new(false) })},
	{"upright", 2, eachBox(2, func(d dice, b *Box) { b.Upright = some(d, []Side{Length, Width, Height}, 3) })},
	{"stackable", 2, eachBox(3, func(_ dice, b *Box) { b.Stackable = new(false) })},
	{"floor_only", 2, eachBox(3, func(_ dice, b *Box) { b.FloorOnly = true })},
	{"max_load", 2, eachBox(2, func(d dice, b *Box) { b.MaxLoad = d.kilos(0, 12) })},
	{"fragile", 2, eachBox(2, func(_ dice, b *Box) { b.Fragile = true })},
	{"stack_group", 4, eachBox(2, func(d dice, b *Box) { b.StackGroup = pick(d, "cages", "bins") })},
	{"max_layers", 3, eachBox(2, func(d dice, b *Box) { b.MaxLayers = new(d.number(1, 3)) })},
	{"shape", 4, eachBox(2, func(_ dice, b *Box) { b.Shape, b.Length, b.Upright = ShapeDrum, b.Width, nil })},
	{"apart", 4, func(d dice, job *Job) {
		eachBox(2, func(d dice, b *Box) { b.Classes = some(d, []string{"food", "6.1", "1"}, 2) })(d, job)
		job.Apart = []Apart{{[2]string{"food", "6.1"}, new(d.steps(0, 2*d.notch))}, {[2]string{"1", pick(d, "food", "1")}, nil}}[:d.number(1, 2)]
	}},
	{"forklift", 1, eachBox(2, func(d dice, b *Box) { b.Forklift = new(!d.oneIn(3)) })},
	{"clearance", 3, func(d dice, job *Job) { job.Rules.Clearance = max(1, d.steps(1, 3)/10) }},
	{"headroom", 3, func(d dice, job *Job) { job.Rules.Headroom = max(1, d.steps(1, 2)*4/5/d.number(1, 2)) }},
	{"reach", 3, func(d dice, job *Job) { job.Rules.Reach = new(d.steps(0, 2*d.notch)) }},
	{"careful", 3, func(_ dice, job *Job) { job.Rules.Careful = true }},
	{"one_door", 3, func(_ dice, job *Job) { job.Rules.OneDoor = true }},
	{"axle_margin", 3, func(d dice, job *Job) { job.Rules.AxleMargin = pick(d, 0.03, 0.25) }},
	{"steadiness", 3, func(d dice, job *Job) { job.Rules.Steadiness = float64(d.steps(1, 3)) * 200 / d.kilo }},
	{"centre", 4, eachVehicle(func(d dice, v *Vehicle) {
		v.Centre = &Centre{v.Length / d.number(2, 5), v.Length * d.number(2, 3) / 4, *d.kilos(0, 20)}
	})},
	{"order doors", 4, eachOrder(2, func(d dice, o *Order) { o.Doors = some(d, allDoors, 3) })},
	{"loading_doors", 4, eachVehicle(func(d dice, v *Vehicle) { v.LoadingDoors = some(d, v.Doors, 2) })},
	{"order vehicles", 3, func(d dice, job *Job) {
		eachOrder(2, func(d dice, o *Order) { o.Vehicles = []string{pick(d, job.Vehicles...).ID} })(d, job)
	}},
	{"towed_by", 3, func(_ dice, job *Job) { job.Vehicles[len(job.Vehicles)-1].TowedBy = job.Vehicles[0].ID }},
	{"support", 2, func(d dice, job *Job) { job.Rules.Support = new(pick(d, 0, 0.6, 0.75, 0.9)) }},
	{"stacking", 6, func(_ dice, job *Job) { job.Rules.Stacking = new(false) }},
}

// scale is the size of a drawn job.
type scale struct {
	// step is the millimetres, and kilo the kilograms, of one unit.
	step int
	kilo float64
	// vehicle holds the least and most steps of its length, width and height, and
	// notch is the most that an obstacle or a door's frame takes of them.
	vehicle [3][2]int
	notch   int
	// sides lists the millimetres from which a box's length, width and height are drawn.
	sides [3][]int
	// A job has up to so many vehicles, orders, boxes in each, pieces of each, and pieces in all.
	vehicles, orders, boxes, quantity, pieces int
}

var (
	palletSides = []int{300, 400, 400, 600, 600, 800, 450, 1200, 730}
	cartonSides = []int{200, 200, 300, 300, 400, 400, 500, 600, 250, 350, 217, 693}

	palletScale = scale{100, 25, [3][2]int{{10, 50}, {8, 24}, {6, 20}}, 4, [3][]int{palletSides, palletSides, palletSides}, 2, 4, 2, 6, 48}
	cartonScale = scale{100, 3, [3][2]int{{10, 30}, {8, 18}, {8, 18}}, 4, [3][]int{cartonSides, cartonSides, cartonSides}, 1, 4, 3, 14, 168}
)

// tinyScale has so few millimetres and pieces that all loads can be tried.
func tinyScale(pieces int) scale {
	return scale{1, 1, [3][2]int{{4, 6}, {2, 4}, {2, 4}}, 1, [3][]int{{1, 2, 3}, {1, 2}, {1, 2}}, 1, pieces, 1, 2, pieces}
}

const allTables = ^problem.Tables(0)

// drawJob switches each rule on or off. It leaves off those that fill a table
// which is not among the honoured ones.
func drawJob(t *rapid.T, size scale, honoured problem.Tables) Job {
	d := dice{t, size}
	var job Job
	for i := range d.number(1, size.vehicles) {
		job.Vehicles = append(job.Vehicles, d.emptyVehicle(string(rune('a'+i))))
	}
	for i := 0; len(job.Vehicles) > 1 && i < len(job.Vehicles); i++ {
		job.Vehicles[i].Count, job.Vehicles[i].Cost = new(d.number(0, 3)), new(float64(d.number(0, 5)))
	}
	left := size.pieces
	for i := range size.orders - d.number(0, size.orders-1) {
		order := Order{ID: fmt.Sprint("order ", i)}
		for j := d.number(1, size.boxes); j > 0 && left > 0; j-- {
			box := d.plainBox(fmt.Sprint("box ", i, len(order.Boxes)))
			*box.Quantity = min(*box.Quantity, left)
			order.Boxes, left = append(order.Boxes, box), left-*box.Quantity
		}
		if order.Boxes != nil {
			job.Orders = append(job.Orders, order)
		}
	}
	for _, rule := range rules {
		if rapid.IntRange(1, rule.oneIn).Draw(t, rule.name) < rule.oneIn {
			continue
		}
		with := copyOf(job)
		if rule.add(d, &with); Validate(with) == nil && compile(with).fleet.Tables()&^honoured == 0 {
			job = with
		}
	}
	return job
}

// drawBox returns a box with some of the rules.
func drawBox(t *rapid.T, id string) Box {
	box := drawJob(t, palletScale, allTables).Orders[0].Boxes[0]
	box.ID = id
	return box
}

func copyOf(job Job) (twin Job) {
	text, err := json.Marshal(job)
	if err == nil {
		err = json.Unmarshal(text, &twin)
	}
	if err != nil {
		panic(err)
	}
	return twin
}

type dice struct {
	t *rapid.T
	scale
}

func (d dice) number(least, most int) int { return rapid.IntRange(least, most).Draw(d.t, "number") }
func (d dice) oneIn(n int) bool           { return d.number(1, n) == n }
func (d dice) steps(least, most int) int  { return d.step * d.number(least, most) }

func (d dice) kilos(least, most int) *float64 { return new(d.kilo * float64(d.number(least, most))) }

func pick[T any](d dice, choices ...T) T { return choices[d.number(0, len(choices)-1)] }

func some[T comparable](d dice, choices []T, most int) []T {
	return rapid.SliceOfNDistinct(rapid.SampledFrom(choices), 1, most, rapid.ID).Draw(d.t, "some")
}

func (d dice) emptyVehicle(id string) Vehicle {
	side := func(axis int) int {
		return d.step*d.vehicle[axis][1] - d.steps(0, d.vehicle[axis][1]-d.vehicle[axis][0])
	}
	return Vehicle{ID: id, Length: side(0), Width: side(1), Height: side(2)}
}

func (d dice) plainBox(id string) Box {
	return Box{
		ID: id, Length: pick(d, d.sides[0]...), Width: pick(d, d.sides[1]...), Height: pick(d, d.sides[2]...),
		Weight: *d.kilos(0, 8), Quantity: new(d.number(1, d.quantity)),
	}
}

func eachVehicle(change func(dice, *Vehicle)) func(dice, *Job) {
	return func(d dice, job *Job) {
		for i := range job.Vehicles {
			change(d, &job.Vehicles[i])
		}
	}
}

func eachOrder(oneIn int, change func(dice, *Order)) func(dice, *Job) {
	return func(d dice, job *Job) {
		for i := range job.Orders {
			if d.oneIn(oneIn) {
				change(d, &job.Orders[i])
			}
		}
	}
}

func eachBox(oneIn int, change func(dice, *Box)) func(dice, *Job) {
	return eachOrder(1, func(d dice, order *Order) {
		for i := range order.Boxes {
			if d.oneIn(oneIn) {
				change(d, &order.Boxes[i])
			}
		}
	})
}
