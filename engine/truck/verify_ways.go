package truck

import "slices"

// allDoors lists the doors in the order in which a driver prefers them.
var allDoors = []Door{Rear, Left, Right, Top}

// What shuts a box in, where it is not another box.
const (
	byOpening  = -1
	byObstacle = -2
)

// Exits returns, for each box of a load, the door through which it is loaded
// and unloaded: the first of rear, left, right and top that is free at its
// turn. The door is empty for a box that has no way out.
func Exits(job Job, load Load) []Door {
	doors := make([]Door, len(load.Boxes))
	vehicle := job.vehicle(load.Vehicle)
	if vehicle == nil {
		return doors
	}
	t := newTree(load.Boxes)
	for i := range doors {
		doors[i], _ = vehicle.exit(t, i)
	}
	return doors
}

func (j Job) vehicle(id string) *Vehicle {
	if i := slices.IndexFunc(j.Vehicles, func(v Vehicle) bool { return v.ID == id }); i >= 0 {
		return &j.Vehicles[i]
	}
	return nil
}

// exit returns a door for box i or, when there is none, what is in its way.
func (v *Vehicle) exit(t *tree, i int) (door Door, blocker int) {
	box := t.boxes[i].Cuboid
	blocker = byOpening
	for _, door := range allDoors {
		if !v.HasDoor(door) || door == Rear && !v.passesOpening(box) {
			continue
		}
		way := box.region().towards(door)
		stops := func(o Cuboid) bool { return o.Z+o.Height+box.Height > v.Height && o.region().meets(way) }
		if j := t.inTheWay(way, i); j >= 0 {
			if blocker < 0 {
				blocker = j
			}
		} else if !slices.ContainsFunc(v.Obstacles, stops) {
			return door, 0
		} else if blocker < 0 {
			blocker = byObstacle
		}
	}
	return "", blocker
}

func (r region) towards(door Door) region {
	switch door {
	case Rear:
		return r.beyond(0, far)
	case Left:
		return r.beyond(1, -far)
	case Right:
		return r.beyond(1, far)
	}
	return r.beyond(2, far)
}

// passesOpening reports whether a box fits through the rear opening and, if it
// ends up higher than the opening, has room inside to be lifted there.
func (v *Vehicle) passesOpening(box Cuboid) bool {
	opening := v.RearOpening
	if opening == nil {
		return true
	}
	roomToLift := v.Length-(box.X+box.Length) >= box.Length
	return box.Width <= opening.Width && box.Height <= opening.Height && (box.Z+box.Height <= opening.Height || roomToLift)
}
