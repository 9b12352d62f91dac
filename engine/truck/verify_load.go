package truck

import (
	"slices"

	"github.com/stiva-planner/stiva/engine"
)

// loadVerifier checks one load.
type loadVerifier struct {
	*verifier
	*stowage
	number int
}

func (v *verifier) checkLoad(number int, load Load) {
	if len(load.Boxes) == 0 || v.full() {
		return
	}
	l := loadVerifier{verifier: v, stowage: v.stowage(load), number: number}
	if l.stowage == nil {
		v.report(engine.Say("load %d is in %s, which is not a vehicle of the job", number+1, load.Vehicle))
		return
	}
	if !l.checkPieces() {
		return
	}
	if l.checkAccess() {
		l.checkStacks()
	}
	l.checkApart()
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
	for i, p := range l.placed {
		g, known := l.boxes[p.Box]
		if !known {
			l.blame(engine.Say("%s is not a box of the job", l.name(i)), i)
			sound = false
			continue
		}
		l.checkOrientation(i)
		if !l.vehicle.contains(p.Cuboid) {
			l.blame(engine.Say("%s sticks out of the vehicle", l.name(i)), i)
			sound = false
			continue
		}
		switch claim := l.claim(i); {
		case !l.vehicle.contains(l.claims[i].Cuboid):
			l.blame(engine.Say("%s lacks its clearance of %s from the wall", l.name(i), engine.Millimetres(l.clearance(i))), i)
		case p.Z+p.Height+l.headroom(i) > l.vehicle.Height:
			l.blame(engine.Say("%s lacks its headroom of %s under the roof", l.name(i), engine.Millimetres(l.headroom(i))), i)
		case slices.ContainsFunc(l.vehicle.Obstacles, func(o Cuboid) bool { return boxShape(o.region()).meets(claim) }):
			l.blame(engine.Say("%s overlaps an obstacle", l.name(i)), i)
		}
		if !g.order.GoesIn(l.vehicle.ID) {
			l.blame(engine.Say("%s is in %s, which may not take order %s", l.name(i), l.vehicle.ID, g.order.ID), i)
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
	var shared []Door
	for i := range l.placed {
		if l.full() {
			return false
		}
		stop := l.goods[i].stop()
		if i == 0 || stop != l.goods[i-1].stop() {
			shared = allDoors
		}
		if i > 0 && stop > l.goods[i-1].stop() {
			l.blame(engine.Say("%s is for stop %d, but is loaded after %s for stop %d", l.name(i), stop, l.name(i-1), l.goods[i-1].stop()), i, i-1)
		}
		if j := l.inTheWay(l.claim(i), i); j >= 0 && l.clearance(i)+l.clearance(j) > 0 && !l.placed[i].region().meets(l.placed[j].region()) {
			l.blame(engine.Say("%s and %s lack their clearance", l.name(i), l.name(j)), i, j)
		} else if j >= 0 {
			l.blame(engine.Say("%s overlaps %s", l.name(i), l.name(j)), i, j)
			apart = false
		} else if j := l.inTheWay(l.claim(i).towards(Top), i); j >= 0 {
			l.blame(engine.Say("%s is under %s, which is loaded before it", l.name(i), l.name(j)), i, j)
		} else if out := l.checkDoors(i); out != nil && l.job.Rules.OneDoor && len(shared) > 0 {
			if shared = common(shared, out); len(shared) == 0 {
				l.blame(engine.Say("stop %d needs more than one door: %s cannot leave by that of the others", stop, l.name(i)), i)
			}
		}
	}
	return apart
}

// checkDoors returns the ways out of box i, and reports what it lacks.
func (l *loadVerifier) checkDoors(i int) (out []Door) {
	order := l.goods[i].order
	out, blocker := l.doors(i, order.LeavesBy, !l.job.Rules.OneDoor)
	if out == nil {
		l.blameExit(i, blocker)
	} else if l.vehicle.LoadingDoors != nil {
		if in, _ := l.doors(i, l.vehicle.LoadsThrough, true); in == nil {
			l.blame(engine.Say("%s has no way in through the loading doors", l.name(i)), i)
		}
	}
	return out
}

func (l *loadVerifier) blameExit(i, blocker int) {
	switch blocker {
	case byOpening:
		l.blame(engine.Say("%s cannot pass the rear door's opening", l.name(i)), i)
	case byReach:
		l.blame(engine.Say("%s lies further in than the reach of %s", l.name(i), engine.Millimetres(*l.job.Rules.Reach)), i)
	case byOrder:
		l.blame(engine.Say("%s may leave by no door that %s has", l.name(i), l.vehicle.ID), i)
	case byObstacle:
		l.blame(engine.Say("%s cannot be lifted over an obstacle on its way to a door", l.name(i)), i)
	default:
		l.blame(engine.Say("%s has no way to a door: %s is in the way", l.name(i), l.name(blocker)), i, blocker)
	}
}

// checkApart reports, for each rule and piece, one piece that is too near.
func (l *loadVerifier) checkApart() {
	for _, rule := range l.job.Apart {
		var others []int
		for j := range l.placed {
			if slices.Contains(l.goods[j].Classes, rule.Classes[1]) {
				others = append(others, j)
			}
		}
		for i, p := range l.placed {
			if !slices.Contains(l.goods[i].Classes, rule.Classes[0]) {
				continue
			}
			switch at := slices.IndexFunc(others, func(j int) bool {
				return j != i && (rule.Distance == nil || p.region().within(*rule.Distance, l.placed[j].region()))
			}); {
			case at < 0:
			case rule.Distance == nil:
				l.blame(engine.Say("%s of class %s may not share a vehicle with %s of class %s",
					l.name(i), rule.Classes[0], l.name(others[at]), rule.Classes[1]), i, others[at])
			default:
				l.blame(engine.Say("%s of class %s must keep %s from %s of class %s",
					l.name(i), rule.Classes[0], engine.Millimetres(*rule.Distance), l.name(others[at]), rule.Classes[1]), i, others[at])
			}
		}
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
	if centre := vehicle.Centre; centre != nil && m.Weight > centre.Above+tolerance &&
		(m.Centre.X < float64(centre.Min)-tolerance || m.Centre.X > float64(centre.Max)+tolerance) {
		l.blame(engine.Say("the centre of gravity of %s is at %s, and must be between %s and %s",
			vehicle.ID, engine.Millimetres(m.Centre.X), engine.Millimetres(centre.Min), engine.Millimetres(centre.Max)))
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
	case axle.Max != nil && weight > *axle.Max*(1-l.job.Rules.AxleMargin)+tolerance:
		l.blame(engine.Say("%s of %s carries %s on the way to stop %d, and the axle margin allows only %s",
			name, l.vehicle.ID, engine.Kilograms(weight), stop, engine.Kilograms(*axle.Max*(1-l.job.Rules.AxleMargin))))
	case weight < axle.Min-tolerance:
		l.blame(engine.Say("%s of %s carries %s on the way to stop %d, and needs at least %s",
			name, l.vehicle.ID, engine.Kilograms(weight), stop, engine.Kilograms(axle.Min)))
	}
}
