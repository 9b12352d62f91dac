package truck

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
)

// soundScene has a base with a lid on it at the front, and a box behind them.
func soundScene() (Job, Plan) {
	cube := func(id string) Box { return Box{ID: id, Length: 1000, Width: 1000, Height: 800, Weight: 100} }
	job := tour(Vehicle{ID: "van", Length: 3000, Width: 2000, Height: 1700}, cube("near"), cube("lid"), cube("base"))
	at := func(id string, x, z int) Placement {
		return Placement{Box: id, Cuboid: Cuboid{x, 0, z, 1000, 1000, 800}}
	}
	return job, Plan{
		Result: engine.Result{Status: engine.Feasible},
		Loads:  []Load{{Vehicle: "van", Boxes: []Placement{at("base", 0, 0), at("lid", 0, 800), at("near", 1000, 0)}}},
	}
}

type scene struct {
	*Job
	*Plan
	van             *Vehicle
	baseBox, lidBox *Box
	base, lid, near *Placement
}

func TestVerifyNamesEachBrokenRule(t *testing.T) {
	axles := func(frontMax, frontMin float64) *Axles {
		return &Axles{Front: Axle{X: new(0), Max: &frontMax, Min: frontMin}, Rear: Axle{X: new(1000)}}
	}
	for want, change := range map[string]func(scene){
		"":                            func(scene) {},
		"near (step 3) sticks out":    func(s scene) { s.near.X = 2001 },
		"near (step 3) overlaps base": func(s scene) { s.near.X = 999 },
		"overlaps an obstacle":        func(s scene) { s.van.Obstacles = []Cuboid{{1999, 0, 0, 10, 10, 10}} },
		"cannot be lifted over":       func(s scene) { s.van.Obstacles = []Cuboid{{2500, 0, 0, 10, 10, 901}} },
		"cannot pass the rear door":   func(s scene) { s.van.RearOpening = &Opening{999, 1700} },
		"lid (step 2) cannot pass": func(s scene) {
			s.van.RearOpening, s.van.Length, s.near.X, s.near.Y = &Opening{2000, 1599}, 1999, 0, 1000
		},
		"does not have the size":              func(s scene) { s.near.Height = 700 },
		"may not stand on that side":          func(s scene) { s.near.Height, s.near.Length = 1000, 800 },
		"is loaded after":                     func(s scene) { s.Orders[0].Stop = new(5) },
		"is under lid":                        func(s scene) { s.lid.X, s.Rules.Support = 1, new(0.5) },
		"near (step 3) has no way to a door":  func(s scene) { s.base.X, s.lid.X, s.near.X = 1000, 1000, 0 },
		"base (step 1) has no way to a door":  func(s scene) { s.near.Aboard = true },
		"has 90% of its base supported":       func(s scene) { s.lid.Y = 100 },
		"rests on nothing":                    func(s scene) { s.lid.Z, s.Rules.Support = 801, new(0.0) },
		"which is not stackable":              func(s scene) { s.baseBox.Stackable = new(false) },
		"carries 100 kg, and may carry only":  func(s scene) { s.baseBox.MaxLoad = new(99.0) },
		"must stand on the floor":             func(s scene) { s.lidBox.FloorOnly = true },
		"allows no stacking":                  func(s scene) { s.Rules.Stacking = new(false) },
		"its payload is 299 kg":               func(s scene) { s.van.Payload = new(299.0) },
		"differ by 150 kg":                    func(s scene) { s.van.MaxSideDifference = new(149.0) },
		"carries 100 kg on the way to stop 2": func(s scene) { s.van.Axles = axles(99, 0) },
		"to stop 1, and needs at least 51 kg": func(s scene) { s.van.Axles = axles(500, 51) },
		"2 ordered, but 1 loaded":             func(s scene) { s.lidBox.Quantity = new(2) },
		"without a reason":                    func(s scene) { s.lidBox.Quantity, s.Left = new(2), []Leftover{{"lid", 1, ""}} },
		"must stay together": func(s scene) {
			s.lidBox.Quantity, s.Left, s.Orders[1].KeepTogether = new(2), []Leftover{{"lid", 1, "no room"}}, true
		},
		"only 0 available":     func(s scene) { s.van.Count = new(0) },
		"its own bound":        func(s scene) { s.Bound = new(2001.0) },
		"is called optimal":    func(s scene) { s.Status, s.Bound = engine.Optimal, new(1999.0) },
		"a bound cannot be on": func(s scene) { s.BoundOn = "area" },
		"the job is not valid": func(s scene) { s.van.Width = 0 },
	} {
		job, plan := soundScene()
		boxes := plan.Loads[0].Boxes
		change(scene{&job, &plan, &job.Vehicles[0], &job.Orders[2].Boxes[0], &job.Orders[1].Boxes[0], &boxes[0], &boxes[1], &boxes[2]})
		broken := Verify(job, plan)
		if want == "" && len(broken) > 0 || want != "" && (len(broken) == 0 || !strings.Contains(broken[0].String(), want)) {
			t.Errorf("want %q, got %v", want, broken)
		}
	}
}

func TestValidateNamesThePlace(t *testing.T) {
	for place, change := range map[string]func(*Job){
		"vehicles":                        func(j *Job) { j.Vehicles = nil },
		"vehicles[0].height":              func(j *Job) { j.Vehicles[0].Height = MaxLength + 1 },
		"vehicles[0].doors":               func(j *Job) { j.Vehicles[0].Doors = []Door{"front"} },
		"vehicles[0].obstacles[0]":        func(j *Job) { j.Vehicles[0].Obstacles = []Cuboid{{math.MaxInt, 0, 0, 1, 1, 1}} },
		"vehicles[0].axles.front.x":       func(j *Job) { j.Vehicles[0].Axles = &Axles{Rear: Axle{X: new(9)}} },
		"vehicles[0].axles.rear.x":        func(j *Job) { j.Vehicles[0].Axles = &Axles{Axle{X: new(9)}, Axle{X: new(9)}} },
		"orders[1].id":                    func(j *Job) { j.Orders[1].ID = "near" },
		"orders[1].boxes[0].id":           func(j *Job) { j.Orders[1].Boxes[0].ID = "near" },
		"orders[2].boxes[0].length":       func(j *Job) { j.Orders[2].Boxes[0].Length = 0 },
		"orders[0].boxes[0].weight":       func(j *Job) { j.Orders[0].Boxes[0].Weight = math.NaN() },
		"orders[0].boxes[0].quantity":     func(j *Job) { j.Orders[0].Boxes[0].Quantity = new(-1) },
		"orders[0].boxes[0].upright":      func(j *Job) { j.Orders[0].Boxes[0].Upright = []Side{} },
		"orders":                          func(j *Job) { j.Orders[0].Boxes[0].Quantity = new(MaxPieces) },
		"rules.support":                   func(j *Job) { j.Rules.Support = new(80.0) },
		"vehicles[0].max_side_difference": func(j *Job) { j.Vehicles[0].MaxSideDifference = new(-1.0) },
	} {
		job, _ := soundScene()
		change(&job)
		var faults engine.Faults
		if err := Validate(job); !errors.As(err, &faults) || len(faults) != 1 || faults[0].Place != place {
			t.Errorf("want a fault at %s, got %v", place, err)
		}
	}
}

func TestMeasureAppliesTheLeverRule(t *testing.T) {
	job := tour(semiTrailer(), Box{ID: "coil", Length: 1200, Width: 2400, Height: 1000, Weight: 11181.4})
	m := Measure(job, Load{Vehicle: "trailer", Boxes: []Placement{{Box: "coil", Cuboid: Cuboid{2475, 40, 0, 1200, 2400, 1000}}}})
	driveAxle := (7808*1040 + m.Legs[0].Front*3330) / 3800
	if math.Round(driveAxle) != 12101 || math.Round(m.Legs[0].Rear) != 7111 || m.BilledMetres != 1.2 || m.SideDifference != 0 {
		t.Errorf("drive axle %v, %+v", driveAxle, m)
	}
}

func TestExitsAndGaps(t *testing.T) {
	job, plan := soundScene()
	job.Vehicles[0].Doors = []Door{Right, Rear}
	load := plan.Loads[0]
	load.Boxes[0].X, load.Boxes[1].X, load.Boxes[2].X = 1500, 1500, 100
	if doors := Exits(job, load); !slices.Equal(doors, []Door{Rear, Rear, Right}) {
		t.Errorf("doors %v", doors)
	}
	if gaps := Gaps(job, load); len(gaps) != 1 || gaps[0].Cuboid != (Cuboid{1100, 0, 0, 400, 1000, 800}) {
		t.Errorf("gaps %+v", gaps)
	}
}
