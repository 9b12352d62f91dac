package truck

import "slices"

// Entrances returns, for each box of a load, the door through which it is loaded:
// the one that it leaves by if the vehicle is loaded there too, and else the
// first loading door that is free at its turn. It is empty if there is none.
func Entrances(job Job, load Load) []Door {
	doors, s := Exits(job, load), newCatalogue(job).stowage(load)
	if s == nil || s.vehicle.LoadingDoors == nil {
		return doors
	}
	for i, exit := range doors {
		if slices.Contains(s.vehicle.LoadingDoors, exit) {
			continue
		}
		if in, _ := s.doors(i, s.vehicle.LoadsThrough, true); in != nil {
			doors[i] = in[0]
		} else {
			doors[i] = ""
		}
	}
	return doors
}
