package truck

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// obstruction is why a piece stays behind. The first ones keep it out of a
// vehicle even on its own, and are in the order in which it would meet them.
type obstruction int

const (
	noVehicle obstruction = iota
	tooTall
	tooLarge
	tooLargeForDoor
	tooHeavy
	unobstructed
	withItsOrder
	overPayload
	overAxles
	noRoom
	noRoomOrBalance
	outOfTime
)

// reasons are constant sentences, so that a plan's file holds the English and a
// reader can look up the translation.
var reasons = map[obstruction]engine.Message{
	noVehicle:       engine.Say("no vehicle is available"),
	tooTall:         engine.Say("too tall for the vehicle"),
	tooLarge:        engine.Say("too long or too wide for the vehicle"),
	tooLargeForDoor: engine.Say("too large for the door opening"),
	tooHeavy:        engine.Say("one piece alone is over the payload"),
	withItsOrder:    engine.Say("its order must stay together, and does not fit whole"),
	overPayload:     engine.Say("over the payload"),
	overAxles:       engine.Say("over the axle limits"),
	noRoom:          engine.Say("no room left"),
	noRoomOrBalance: engine.Say("no room left within the axle and side limits"),
	outOfTime:       engine.Say("the search was stopped before it came to this box"),
}

// obstructionIn returns what keeps a piece out of an empty vehicle.
func obstructionIn(v *problem.Vehicle, t *problem.Type) obstruction {
	furthest := tooTall
	for _, size := range t.Sizes {
		switch {
		case size.Height > v.Height:
		case size.Length > v.Length || size.Width > v.Width:
			furthest = max(furthest, tooLarge)
		case !v.Admits(t, size):
			furthest = max(furthest, tooLargeForDoor)
		case t.Weight > v.Payload+tolerance:
			furthest = max(furthest, tooHeavy)
		default:
			return unobstructed
		}
	}
	return furthest
}

// obstruction returns what keeps a piece out of the vehicle that suits it best.
func (c *compiled) obstruction(t *problem.Type) obstruction {
	furthest := noVehicle
	for i := range c.fleet.Vehicles {
		if hire := &c.fleet.Vehicles[i]; hire.Count > 0 && furthest != unobstructed {
			furthest = max(furthest, obstructionIn(&hire.Vehicle, t))
		}
	}
	return furthest
}

// setAsideMisfits takes from the searches the boxes that no vehicle can take,
// and the orders that must stay together with them.
func (c *compiled) setAsideMisfits() {
	f := c.fleet
	doomed := make([]bool, f.Orders)
	for i := range f.Types {
		if t := &f.Types[i]; c.obstruction(t) != unobstructed {
			f.Counts[i], doomed[t.Order] = 0, t.Together
		}
	}
	for i, t := range f.Types {
		if doomed[t.Order] {
			f.Counts[i] = 0
		}
	}
}

func (c *compiled) leftovers(loads []problem.Load, stopped bool) []Leftover {
	loaded := make([]int, len(c.boxes))
	for _, load := range loads {
		problem.Tally(loaded, load.Boxes, 1)
	}
	lightest := c.lightestLoads(loads)
	left := []Leftover{}
	for i, box := range c.boxes {
		if loaded[i] == box.Pieces() {
			continue
		}
		t := &c.fleet.Types[i]
		why := c.obstruction(t)
		if why == unobstructed {
			why = c.shortage(t, lightest, stopped)
		}
		left = append(left, Leftover{Box: box.ID, Quantity: box.Pieces() - loaded[i], Reason: reasons[why].Format})
	}
	return left
}

// lightestLoads returns, for each type of vehicle, the weight of its lightest load.
func (c *compiled) lightestLoads(loads []problem.Load) []float64 {
	lightest := slices.Repeat([]float64{math.Inf(1)}, len(c.fleet.Vehicles))
	used := make([]int, len(lightest))
	for _, load := range loads {
		weight := 0.0
		for _, box := range load.Boxes {
			weight += c.fleet.Types[box.Type].Weight
		}
		lightest[load.Vehicle] = min(lightest[load.Vehicle], weight)
		used[load.Vehicle]++
	}
	for i, hire := range c.fleet.Vehicles {
		if used[i] < hire.Count {
			lightest[i] = 0
		}
	}
	return lightest
}

// shortage returns what the plan lacks for one more piece that would fit alone.
func (c *compiled) shortage(t *problem.Type, lightest []float64, stopped bool) obstruction {
	why := overPayload
	for i := range c.fleet.Vehicles {
		v, weight := &c.fleet.Vehicles[i].Vehicle, lightest[i]+t.Weight
		switch {
		case c.fleet.Vehicles[i].Count == 0 || obstructionIn(v, t) != unobstructed || weight > v.Payload+problem.Slack:
		case weight > v.Capacity()+problem.Slack:
			why = max(why, overAxles)
		case stopped:
			return outOfTime
		case v.NeedsBalance() && weight > 0:
			why = max(why, noRoomOrBalance)
		default:
			why = max(why, noRoom)
		}
	}
	if order := &c.job.Orders[t.Order]; t.Together && (len(order.Boxes) > 1 || order.Boxes[0].Pieces() > 1) {
		return withItsOrder
	}
	return why
}
