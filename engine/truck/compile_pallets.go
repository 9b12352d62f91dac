package truck

import (
	"cmp"
	"slices"
	"sort"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Why a carton fits no pallet.
var (
	tooLargeForDeck   = engine.Say("fits no pallet: too long or too wide for the deck")
	tooTallForPallet  = engine.Say("fits no pallet: taller than its type allows")
	tooHeavyForPallet = engine.Say("fits no pallet: heavier than its type allows")
	tooTallOnPallet   = engine.Say("on its pallet it is too tall for the vehicle or its door")
	tooHeavyOnPallet  = engine.Say("with its pallet it is over the payload")
)

// expectedFill is the share of a vehicle's room for pallets that cartons can be
// expected to fill.
const expectedFill = 0.75

// berth is what a type of vehicle offers to the goods on an order's pallets.
type berth struct {
	height int
	weight float64
	// floor is the area that pallets can cover in all such vehicles.
	floor float64
}

// berths returns the vehicles that take a type of pallet for an order, the highest
// first. If there is none, it says why.
func berths(job Job, order Order, t PalletType) (found []berth, why obstruction) {
	empty := t.unit("")
	order.Boxes = []Box{empty}
	f := compile(Job{Vehicles: job.Vehicles, Rules: job.Rules, Orders: []Order{order}}).fleet
	unit := &f.Types[0]
	for i := range f.Vehicles {
		hire := &f.Vehicles[i]
		with := func(goods int) obstruction {
			for j := range unit.Sizes {
				unit.Sizes[j].Height = empty.Height + goods
			}
			return obstructionIn(&hire.Vehicle, unit)
		}
		if hire.Count == 0 {
			continue
		}
		if why = max(why, with(1)); with(1) != unobstructed {
			continue
		}
		places := 0
		for _, size := range unit.Sizes {
			places = max(places, (hire.Length/size.Length)*(hire.Width/size.Width))
		}
		found = append(found, berth{
			height: sort.Search(t.MaxHeight, func(goods int) bool { return with(goods+1) != unobstructed }),
			weight: min(hire.Payload, hire.Capacity()) - empty.Weight,
			floor:  float64(hire.Count) * float64(places) * float64(t.Length*t.Width),
		})
	}
	slices.SortStableFunc(found, func(a, b berth) int { return cmp.Compare(b.height, a.height) })
	return found, why
}

// buildingHeight returns the greatest height at which the vehicles that take it have
// room for that volume of cartons, or else the one at which they take the most.
func buildingHeight(found []berth, volume float64) (height int) {
	floor, most := 0.0, 0.0
	for _, b := range found {
		floor += b.floor
		if room := floor * float64(b.height) * expectedFill; room > most && most < volume {
			height, most = b.height, room
		}
	}
	return height
}

// compileLot returns the task of putting the cartons of a lot on pallets that the
// vehicles take, and for each carton that fits none the reason. The job has that
// volume of cartons in all.
func compileLot(job Job, l *lot, volume float64) (task *problem.Problem, unfit []string) {
	task = compile(l.kind.deckJob(Order{Boxes: l.cartons}, job.Apart)).fleet.Whole(0)
	found, why := berths(job, *l.order, l.kind)
	taken, payload := task.Vehicle, 0.0
	for _, b := range found {
		payload = max(payload, b.weight)
	}
	if taken.Payload = min(taken.Payload, payload); len(found) > 0 {
		taken.Height = found[0].height
	}
	height := buildingHeight(found, volume)
	unfit = make([]string, len(l.cartons))
	for i := range task.Types {
		t := &task.Types[i]
		switch onDeck, onVehicle := obstructionIn(&task.Vehicle, t), obstructionIn(&taken, t); {
		case onDeck == tooTall:
			unfit[i] = tooTallForPallet.Format
		case onDeck == tooHeavy:
			unfit[i] = tooHeavyForPallet.Format
		case onDeck != unobstructed:
			unfit[i] = tooLargeForDeck.Format
		case len(found) == 0:
			unfit[i] = reasons[why].Format
		case onVehicle == tooHeavy:
			unfit[i] = tooHeavyOnPallet.Format
		case onVehicle != unobstructed:
			unfit[i] = tooTallOnPallet.Format
		default:
			lowest := slices.MinFunc(task.Sizes(i), func(a, b problem.Size) int { return cmp.Compare(a.Height, b.Height) })
			height = max(height, lowest.Height)
			continue
		}
		task.Counts[i] = 0
	}
	l.highest, l.heaviest = taken.Height, taken.Payload
	task.Vehicle, task.Vehicle.Height = taken, max(height, 1)
	return task, unfit
}
