package presets

import (
	"reflect"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
)

// Drawbar is the name of the preset that is a truck with its trailer.
const Drawbar = "drawbar"

// Names lists what [Rig] takes, the default first.
func Names() []string {
	var names []string
	for _, v := range Vehicles() {
		if names = append(names, v.ID); v.ID == swapBody {
			names = append(names, Drawbar)
		}
	}
	return names
}

// swapBody is the preset of which a drawbar combination has two.
const swapBody = "swap-body"

// Rig returns what drives under a preset's name: one vehicle, or a truck and its trailer.
func Rig(name string) ([]truck.Vehicle, error) {
	if !strings.EqualFold(name, Drawbar) {
		vehicle, err := Vehicle(name)
		if err != nil {
			return nil, unknown(name, Names())
		}
		return []truck.Vehicle{vehicle}, nil
	}
	front, err := Vehicle(swapBody)
	back, _ := Vehicle(swapBody)
	front.ID, back.ID, back.TowedBy = "drawbar-truck", "drawbar-trailer", "drawbar-truck"
	return []truck.Vehicle{front, back}, err
}

// Rigs returns every preset as [Rig] does, in the order of [Names].
func Rigs() [][]truck.Vehicle {
	var rigs [][]truck.Vehicle
	for _, name := range Names() {
		rig, _ := Rig(name) // The name is a preset's.
		rigs = append(rigs, rig)
	}
	return rigs
}

// Beside returns the user's rigs, and after them the presets under other ids, as they suit the rules.
func Beside(own [][]truck.Vehicle, rules truck.Rules) [][]truck.Vehicle {
	rigs := slices.Clone(own)
	for _, rig := range Rigs() {
		if !slices.ContainsFunc(own, func(other []truck.Vehicle) bool { return other[len(other)-1].ID == rig[len(rig)-1].ID }) {
			rigs = append(rigs, Under(rules, rig))
		}
	}
	return rigs
}

// A container's cargo keeps its centre of gravity within centreShare of the
// length from the middle, as the CTU Code advises. The Code names no least
// weight: centreAbove spares a few pallets a place in mid-floor.
const centreShare, centreAbove = 0.05, 5000

var containers = []string{"20ft", "40ft", "40ft-hc", "45ft-pw"}

// containerCentre is nil unless the vehicle is a container preset at its own length.
func containerCentre(v truck.Vehicle) *truck.Centre {
	if !slices.Contains(containers, v.ID) {
		return nil
	}
	if preset, err := Vehicle(v.ID); err != nil || preset.Length != v.Length {
		return nil
	}
	return new(CTUCentre(v.Length))
}

// CTUCentre returns the limits on the centre of gravity in a container of that length.
func CTUCentre(length int) truck.Centre {
	ahead := int((0.5 - centreShare) * float64(length))
	return truck.Centre{Min: ahead, Max: length - ahead, Above: centreAbove}
}

// Centred returns the vehicles, with the CTU Code's limits on the centre of
// gravity for each container preset that has none.
func Centred(vehicles []truck.Vehicle) []truck.Vehicle {
	vehicles = slices.Clone(vehicles)
	for i, v := range vehicles {
		if v.Centre == nil {
			vehicles[i].Centre = containerCentre(v)
		}
	}
	return vehicles
}

// Under returns preset vehicles as they suit the rules: [Centred] under yard practice.
func Under(rules truck.Rules, vehicles []truck.Vehicle) []truck.Vehicle {
	if IsTightest(rules) {
		return vehicles
	}
	return Centred(vehicles)
}

// IsTightest reports whether the rules have nothing of yard practice. The share
// of support does not count, since jobs without yard practice set it too.
func IsTightest(rules truck.Rules) bool {
	rules.Support = nil
	return rules == rules.Tightest()
}

// Yard returns the job under yard practice, its containers [Centred].
func Yard(job truck.Job) truck.Job {
	job.Rules, job.Vehicles = job.Rules.Yard(), Centred(job.Vehicles)
	return job
}

// Tightest undoes [Yard]. Limits on the centre of gravity that the user set stay.
func Tightest(job truck.Job) truck.Job {
	job.Rules, job.Vehicles = job.Rules.Tightest(), slices.Clone(job.Vehicles)
	for i, v := range job.Vehicles {
		if reflect.DeepEqual(v.Centre, containerCentre(v)) {
			job.Vehicles[i].Centre = nil
		}
	}
	return job
}
