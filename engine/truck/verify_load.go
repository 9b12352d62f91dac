package truck

import (
	"slices"

	"github.com/stiva-planner/stiva/engine"
)

// loadVerifier checks one load whose boxes are all known and inside.
type loadVerifier struct {
	*verifier
	number  int
	vehicle *Vehicle
	placed  []Placement
	goods   []goods
	tree    *tree
}

func (v *verifier) checkLoad(number int, load Load) {
	if len(load.Boxes) == 0 || v.full() {
		return
	}
	l := loadVerifier{verifier: v, number: number, vehicle: v.vehicles[load.Vehicle], placed: load.Boxes}
	if l.vehicle == nil {
		v.report(engine.Say("load %d is in %s, which is not a vehicle of the job", number+1, load.Vehicle))
		return
	}
	if !l.checkPieces() {
		return
	}
	l.tree = newTree(l.placed)
	if l.checkAccess() {
		l.checkStacks()
	}
	l.checkWeights(load)
}

// name tells box i from its twins.
func (l *loadVerifier) name(i int) engine.Message {
	if l.number == 0 {
		return engine.Say("%s (step %d)", l.placed[i].Box, i+1)
	}
	return engine.Say("%s (vehicle %d, step %d)", l.placed[i].Box, l.number+1, i+1)
}

func (l *loadVerifier) blame(message engine.Message, boxes ...int) {
	var pieces []engine.Piece
	for _, i := range boxes {
		pieces = append(pieces, engine.Piece{Group: l.number, Index: i})
	}
	l.report(message, pieces...)
}

// checkPieces checks each box by itself, and reports whether all are known and
// inside the vehicle, which the other checks rely on.
func (l *loadVerifier) checkPieces() bool {
	sound := true
	l.goods = make([]goods, len(l.placed))
	for i, p := range l.placed {
		g, known := l.boxes[p.Box]
		l.goods[i] = g
		if !known {
			l.blame(engine.Say("%s is not a box of the job", l.name(i)), i)
			sound = false
			continue
		}
		l.checkOrientation(i)
		if !l.vehicle.contains(p.Cuboid) {
			l.blame(engine.Say("%s sticks out of the vehicle", l.name(i)), i)
			sound = false
		} else if slices.ContainsFunc(l.vehicle.Obstacles, func(o Cuboid) bool { return o.region().meets(p.region()) }) {
			l.blame(engine.Say("%s overlaps an obstacle", l.name(i)), i)
		}
	}
	return sound
}

func (l *loadVerifier) checkOrientation(i int) {
	box, p := l.goods[i], l.placed[i]
	given, lying := [3]int{box.Length, box.Width, box.Height}, [3]int{p.Length, p.Width, p.Height}
	if given == lying && box.MayStandOn(Height) {
		return
	}
	mayStand := box.MayStandOn(Length) && p.Height == box.Length ||
		box.MayStandOn(Width) && p.Height == box.Width ||
		box.MayStandOn(Height) && p.Height == box.Height
	slices.Sort(given[:])
	slices.Sort(lying[:])
	switch {
	case given != lying:
		l.blame(engine.Say("%s does not have the size that the job gives it", l.name(i)), i)
	case !box.MayRotate():
		l.blame(engine.Say("%s may not be turned", l.name(i)), i)
	case !mayStand:
		l.blame(engine.Say("%s may not stand on that side", l.name(i)), i)
	}
}

// checkAccess checks the loading order, and reports whether no boxes overlap.
func (l *loadVerifier) checkAccess() bool {
	apart := true
	for i, p := range l.placed {
		if l.full() {
			return false
		}
		if i > 0 && l.goods[i].stop() > l.goods[i-1].stop() {
			l.blame(engine.Say("%s is for stop %d, but is loaded after %s for stop %d",
				l.name(i), l.goods[i].stop(), l.name(i-1), l.goods[i-1].stop()), i, i-1)
		}
		if j := l.tree.inTheWay(p.region(), i); j >= 0 {
			l.blame(engine.Say("%s overlaps %s", l.name(i), l.name(j)), i, j)
			apart = false
		} else if j := l.tree.inTheWay(p.region().beyond(2, far), i); j >= 0 {
			l.blame(engine.Say("%s is under %s, which is loaded before it", l.name(i), l.name(j)), i, j)
		} else if door, blocker := l.vehicle.exit(l.tree, i); door == "" {
			l.blameExit(i, blocker)
		}
	}
	return apart
}

func (l *loadVerifier) blameExit(i, blocker int) {
	switch blocker {
	case byOpening:
		l.blame(engine.Say("%s cannot pass the rear door's opening", l.name(i)), i)
	case byObstacle:
		l.blame(engine.Say("%s cannot be lifted over an obstacle on its way to a door", l.name(i)), i)
	default:
		l.blame(engine.Say("%s has no way to a door: %s is in the way", l.name(i), l.name(blocker)), i, blocker)
	}
}

// checkStacks passes the weights down, from the last box to the first.
func (l *loadVerifier) checkStacks() {
	carried := make([]float64, len(l.placed))
	var below []int
	for i, p := range slices.Backward(l.placed) {
		if limit := l.goods[i].LoadLimit(); carried[i] > limit+tolerance {
			l.blame(engine.Say("%s carries %s, and may carry only %s", l.name(i), engine.Kilograms(carried[i]), engine.Kilograms(limit)), i)
		}
		if p.Z == 0 {
			continue
		}
		area := 0
		below = below[:0]
		l.tree.each(p.region().beyond(2, -1), i, false, func(j int) bool {
			below = append(below, j)
			area += p.region().sharedFloor(l.placed[j].region())
			return true
		})
		l.checkFooting(i, area)
		for _, j := range below {
			if !l.goods[j].MayCarry() {
				l.blame(engine.Say("%s rests on %s, which is not stackable", l.name(i), l.name(j)), i, j)
			}
			if l.goods[j].Fragile && !l.goods[i].Fragile {
				l.blame(engine.Say("%s rests on %s, which is fragile", l.name(i), l.name(j)), i, j)
			}
			carried[j] += (carried[i] + l.goods[i].Weight) * float64(p.region().sharedFloor(l.placed[j].region())) / float64(area)
		}
	}
}

// checkFooting checks box i, which is off the floor with that area supported.
func (l *loadVerifier) checkFooting(i, area int) {
	base := float64(l.placed[i].Length) * float64(l.placed[i].Width)
	switch share := l.job.Rules.SupportShare(); {
	case !l.job.Rules.MayStack():
		l.blame(engine.Say("%s is off the floor, and the job allows no stacking", l.name(i)), i)
	case l.goods[i].FloorOnly:
		l.blame(engine.Say("%s must stand on the floor", l.name(i)), i)
	case area == 0:
		l.blame(engine.Say("%s rests on nothing", l.name(i)), i)
	case float64(area) < share*base-tolerance:
		l.blame(engine.Say("%s has %d%% of its base supported, and needs %.4g%%", l.name(i), int(100*float64(area)/base), 100*share), i)
	}
}

func (l *loadVerifier) checkWeights(load Load) {
	m, vehicle := l.measure(load), l.vehicle
	if m.Weight > vehicle.WeightLimit()+tolerance {
		l.blame(engine.Say("the load of %s weighs %s, and its payload is %s",
			vehicle.ID, engine.Kilograms(m.Weight), engine.Kilograms(vehicle.WeightLimit())))
	}
	if l.partial {
		return
	}
	if difference := max(m.SideDifference, -m.SideDifference); difference > vehicle.SideLimit()+tolerance {
		l.blame(engine.Say("the sides of %s differ by %s, and may differ by only %s",
			vehicle.ID, engine.Kilograms(difference), engine.Kilograms(vehicle.SideLimit())))
	}
	for _, leg := range m.Legs {
		l.checkAxle(engine.Say("the front axle or kingpin"), vehicle.Axles.Front, leg.Front, leg.Stop)
		l.checkAxle(engine.Say("the rear axle group"), vehicle.Axles.Rear, leg.Rear, leg.Stop)
	}
}

func (l *loadVerifier) checkAxle(name engine.Message, axle Axle, weight float64, stop int) {
	switch {
	case weight > axle.Limit()+tolerance:
		l.blame(engine.Say("%s of %s carries %s on the way to stop %d, and may carry only %s",
			name, l.vehicle.ID, engine.Kilograms(weight), stop, engine.Kilograms(axle.Limit())))
	case weight < axle.Min-tolerance:
		l.blame(engine.Say("%s of %s carries %s on the way to stop %d, and needs at least %s",
			name, l.vehicle.ID, engine.Kilograms(weight), stop, engine.Kilograms(axle.Min)))
	}
}
