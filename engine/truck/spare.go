package truck

import (
	"context"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/balance"
	"github.com/stiva-planner/stiva/engine/truck/internal/beam"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const (
	// spareWidth is enough for the patterns of one size of pallet.
	spareWidth = 24
	// maxSpare ends the count for a box that is tiny against the vehicle.
	maxSpare = 200
)

// Spare returns how many more pieces like box, up to 200, a quick search can
// stand on the floor of a valid load that stays as it is. They are loaded last,
// for its first stop, and keep every limit. The box's id and quantity do not matter. For an invalid
// job or box the answer is 0.
func Spare(ctx context.Context, job Job, load Load, box Box) int {
	return len(spareBoxes(ctx, job, load, box))
}

func spareBoxes(ctx context.Context, job Job, load Load, box Box) []Placement {
	box.ID, box.Quantity, box.FloorOnly = "spare", nil, true
	if Validate(job) != nil || Validate(Job{Vehicles: job.Vehicles, Orders: []Order{{ID: "spare", Boxes: []Box{box}}}}) != nil {
		return nil
	}
	c, vehicle := compile(job), job.vehicle(load.Vehicle)
	loads, known := c.loads(Plan{Loads: []Load{load}})
	if !known || vehicle == nil || slices.ContainsFunc(load.Boxes, func(p Placement) bool { return !vehicle.contains(p.Cuboid) }) {
		return nil
	}
	extra := compileBox(box, job.Rules)
	p := &problem.Problem{Vehicle: compileVehicle(*vehicle), Support: c.fleet.Support}
	if len(loads) > 0 {
		p.Fixed = loads[0].Boxes
		extra.Stop = c.fleet.Types[p.Fixed[len(p.Fixed)-1].Type].Stop
	}
	p.Types = slices.Concat(c.fleet.Types, []problem.Type{extra})
	balanced := balanceSpare(p, spareFloor(ctx, p))
	var spare []Placement
	for _, b := range balanced[min(len(balanced), len(p.Fixed)):] {
		spare = append(spare, Placement{Box: box.ID, Cuboid: Cuboid(b.Cuboid)})
	}
	return spare
}

// balanceSpare returns the fixed pieces with as many of the others as the axles
// and sides allow. It leaves out the last ones or, since the front axle is often
// at its limit already, the foremost.
func balanceSpare(p *problem.Problem, spare []problem.Placed) []problem.Placed {
	best, _ := balance.Repair(p, slices.Concat(p.Fixed, spare), nil)
	for len(spare) > 0 && len(p.Fixed)+len(spare) > len(best) {
		if settled, ok := balance.Settle(p, slices.Concat(p.Fixed, spare)); ok {
			return settled
		}
		front := slices.MinFunc(spare, func(a, b problem.Placed) int { return a.X - b.X }).X
		spare = slices.DeleteFunc(spare, func(b problem.Placed) bool { return b.X == front })
	}
	return best
}

// spareFloor packs the problem's last type past the fixed pieces. These become
// pillars: obstacles from floor to roof, which nothing passes or stands under.
func spareFloor(ctx context.Context, p *problem.Problem) []problem.Placed {
	extra := len(p.Types) - 1
	floor := problem.Problem{Types: []problem.Type{p.Types[extra]}, Counts: []int{maxSpare}, Vehicle: p.Vehicle, Support: 1}
	floor.Vehicle.Payload = p.Vehicle.Capacity()
	floor.Vehicle.Axles, floor.Vehicle.MaxSideDifference = nil, (Vehicle{}).SideLimit()
	for _, box := range p.Fixed {
		floor.Vehicle.Payload -= p.Types[box.Type].Weight
	}
	floor.Vehicle.Obstacles = slices.Concat(p.Vehicle.Obstacles, pillars(p.Fixed, p.Vehicle.Height))
	spare, _ := new(beam.Packer).Pack(ctx, &floor, spareWidth, nil, nil)
	for i := range spare {
		spare[i].Type = extra
	}
	return spare
}

// pillars returns the footprints of the boxes, each once, raised to the roof.
func pillars(boxes []problem.Placed, roof int) []problem.Cuboid {
	var pillars []problem.Cuboid
	seen := map[problem.Cuboid]bool{}
	for _, box := range boxes {
		if box.Z, box.Height = 0, roof; !seen[box.Cuboid] {
			pillars, seen[box.Cuboid] = append(pillars, box.Cuboid), true
		}
	}
	return pillars
}
