package truck

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// compiled is a valid job as the searches' tables. This file is the one home of
// each loading rule, and the verifier its only twin.
type compiled struct {
	job   Job
	fleet *problem.Fleet
	// boxes are the job's boxes in the order of fleet.Types.
	boxes []*Box
}

func compile(job Job) *compiled {
	f := &problem.Fleet{Terms: problem.Terms{Support: job.Rules.SupportShare()}, Orders: len(job.Orders)}
	c := &compiled{job: job, fleet: f}
	for i := range job.Vehicles {
		f.Vehicles = append(f.Vehicles, compileVehicle(job, i))
	}
	var priorities []int
	for _, order := range job.Orders {
		priorities = append(priorities, order.Priority)
	}
	slices.Sort(priorities)
	priorities = slices.Compact(priorities)
	f.Ranks = len(priorities)
	var stackings []stacking
	for i, order := range job.Orders {
		below, _ := slices.BinarySearch(priorities, order.Priority)
		for j := range order.Boxes {
			box := &order.Boxes[j]
			f.Types = append(f.Types, problem.Type{
				Claim: compileClaim(box), Stacking: compileStrength(box),
				Volume: box.Volume(), Weight: box.Weight, Stop: order.StopNumber(),
				Booking: problem.Booking{Order: i, Together: order.KeepTogether, Rank: f.Ranks - 1 - below},
			})
			f.Counts, c.boxes = append(f.Counts, box.Pieces()), append(c.boxes, box)
			stackings = append(stackings, stackingOf(box, job.Rules))
		}
	}
	problem.SetRestsOn(f.Types, stackings, stacking.mayRestOn)
	return c
}

func compileClaim(box *Box) problem.Claim { return problem.Claim{Sizes: lies(box)} }

// lies returns the distinct ways in which a box may lie.
func lies(box *Box) (sizes []problem.Size) {
	add := func(side Side, length, width, height int) {
		if size := (problem.Size{Length: length, Width: width, Height: height}); box.MayStandOn(side) && !slices.Contains(sizes, size) {
			sizes = append(sizes, size)
		}
	}
	add(Height, box.Length, box.Width, box.Height)
	if box.MayRotate() {
		add(Height, box.Width, box.Length, box.Height)
		add(Width, box.Length, box.Height, box.Width)
		add(Width, box.Height, box.Length, box.Width)
		add(Length, box.Width, box.Height, box.Length)
		add(Length, box.Height, box.Width, box.Length)
	}
	return sizes
}

// stacking is all that decides whether one box may rest on another.
type stacking struct {
	carries, rides, fragile bool
}

func stackingOf(box *Box, rules Rules) stacking {
	return stacking{
		carries: box.MayCarry(), rides: rules.MayStack() && !box.FloorOnly, fragile: box.Fragile,
	}
}

func (upper stacking) mayRestOn(lower stacking) bool {
	return upper.rides && lower.carries && (upper.fragile || !lower.fragile)
}

func compileStrength(box *Box) problem.Stacking {
	return problem.Stacking{MaxLoad: box.LoadLimit(), MaxAbove: problem.Unlimited}
}

// ruleBehind names the fields of a job that fill a table.
func (c *compiled) ruleBehind(table problem.Tables) string {
	return map[problem.Tables]string{
		problem.RestsOn: "fragile",
	}[table]
}

func compileVehicle(job Job, index int) problem.Hire {
	v := &job.Vehicles[index]
	hire := problem.Hire{Cost: v.Price(), Count: v.Available(), Vehicle: problem.Vehicle{
		Index: index, Size: problem.Size{Length: v.Length, Width: v.Width, Height: v.Height},
		Ways: compileWays(v), Weights: compileWeights(v),
	}}
	for _, obstacle := range v.Obstacles {
		hire.Obstacles = append(hire.Obstacles, problem.Cuboid(obstacle))
	}
	return hire
}

func compileWays(v *Vehicle) problem.Ways {
	opening := cmp.Or(v.RearOpening, &Opening{v.Width, v.Height})
	return problem.Ways{
		Doors: doorSet(v.HasDoor), Reach: problem.Unlimited,
		OpeningWidth: min(opening.Width, v.Width), OpeningHeight: min(opening.Height, v.Height),
	}
}

func doorSet(has func(Door) bool) (doors problem.Doors) {
	for i, door := range allDoors {
		if has(door) {
			doors |= problem.EachDoor[i]
		}
	}
	return doors
}

// compileWeights states the lever rule: what one axle carries of the cargo is
// the cargo's moment about the other, over the distance between them.
func compileWeights(v *Vehicle) problem.Weights {
	w := problem.Weights{Payload: v.WeightLimit(), MaxLean: v.SideLimit()}
	if v.Axles != nil {
		lever := func(axle, other Axle) problem.Lever {
			arm := float64(*axle.X - *other.X)
			least, most := (axle.Min-axle.Empty-problem.Slack)*arm, (axle.Limit()-axle.Empty+problem.Slack)*arm
			if arm < 0 {
				least, most = most, least
			}
			return problem.Lever{Pivot: float64(*other.X), Least: least, Most: most}
		}
		w.Levers = append(w.Levers, lever(v.Axles.Front, v.Axles.Rear), lever(v.Axles.Rear, v.Axles.Front))
	}
	return w
}
