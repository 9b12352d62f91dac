package truck

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck/internal/exact"
	"github.com/stiva-planner/stiva/engine/truck/internal/models"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

func anyLoad([]Placement) bool { return true }

// searchAlone runs the branch and bound without a first plan or other bounds,
// and verifies each load that it finds.
func searchAlone(t rapid.TB, job Job, start *Plan, rounds int) (best, bound int) {
	c := compile(job)
	if _, err := c.start(start); err != nil {
		t.Fatal(err)
	}
	best = job.Vehicles[0].Length + 1
	if hasMisfits(job) {
		return best, best
	}
	s := exact.New(c.fleet.Whole(0))
	for ; rounds > 0 && s.Open(best); rounds-- {
		if load := s.Round(context.Background(), best); load != nil {
			plan := c.plan([]problem.Load{{Boxes: load}}, false)
			if broken := Verify(job, plan); len(broken) > 0 || len(plan.Left) > 0 || plan.Length() >= best {
				t.Fatalf("%v in %+v", broken, plan)
			}
			best = plan.Length()
		}
	}
	return best, s.Bound()
}

func hasMisfits(job Job) bool {
	c := compile(job)
	c.setAsideMisfits()
	return slices.Contains(c.fleet.Counts, 0)
}

// drawPins sometimes pins a box on the floor, or has it aboard.
func drawPins(t *rapid.T, job Job) (pins []Placement, start *Plan) {
	if !sometimes(t, "pins", 4) {
		return nil, nil
	}
	box := job.Orders[0].Boxes[0]
	place := Cuboid{rapid.IntRange(0, 2).Draw(t, "x"), rapid.IntRange(0, 1).Draw(t, "y"), 0, box.Length, box.Width, box.Height}
	pins = []Placement{{Box: box.ID, Cuboid: place, Pinned: true, Aboard: rapid.Bool().Draw(t, "aboard")}}
	start = &Plan{Loads: []Load{{Vehicle: job.Vehicles[0].ID, Boxes: pins}}}
	if _, err := compile(job).start(start); err != nil {
		return nil, nil
	}
	return pins, start
}

func TestExactAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := byLength(drawJob(t, tinyScale(4), exact.Honours))
		pins, start := drawPins(t, job)
		want, load := job.Vehicles[0].Length+1, shortestLoad(job, pins, anyLoad)
		if load != nil {
			want = lengthOf(load)
		}
		if best, bound := searchAlone(t, job, start, math.MaxInt); best != want || bound != want {
			t.Fatalf("found %d with a bound of %d, but the best is %d: %+v", best, bound, want, load)
		}
		if load == nil {
			return
		}
		for _, method := range []string{"exact", engine.Auto} {
			plan := solveStrictly(t, job, engine.Options[Plan]{Start: start, Settings: engine.Settings{Method: method, Threads: 1, Iterations: 30}})
			if plan.Status != engine.Optimal || plan.Length() != want || len(plan.Left) > 0 {
				t.Fatalf("%s gives %+v, but the best is %d", method, plan, want)
			}
		}
	})
}

// Brute force knows every rule, also those that no exact method states.
func TestNoBoundRulesOutTheBestLoad(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, tinyScale(3), allTables)
		pins, start := drawPins(t, job)
		load := shortestLoad(job, pins, anyLoad)
		if load == nil {
			return
		}
		plan, err := Solve(context.Background(), job, engine.Options[Plan]{Start: start, Settings: engine.Settings{Threads: 1, Iterations: 20}})
		if err != nil {
			if pins == nil || !errors.As(err, new(engine.Faults)) {
				t.Fatal(err)
			}
			return
		}
		best := Plan{Result: plan.Result, Loads: []Load{{Vehicle: job.Vehicles[0].ID, Boxes: load}}}
		if broken := Verify(job, best); len(broken) > 0 || len(plan.Left) > 0 && plan.BoundOn != BoundOnVolume {
			t.Fatalf("%+v claims too much: %v in %+v", plan, broken, load)
		}
	})
}

func TestAMethodRefusesARuleThatItCannotKeep(t *testing.T) {
	job := smallVan(Box{Length: 600, Width: 600, Height: 400, Shape: ShapeDrum, MaxLayers: new(2), Quantity: new(2)})
	for method, rule := range map[string]string{"blocks": "shape", "exact": "shape", "milp-3d": "shape"} {
		if _, err := solveBy(method, job, nil); err == nil || !strings.Contains(err.Error(), "cannot keep the rule "+rule) {
			t.Errorf("%s gives %v", method, err)
		}
	}
	if plan := solved(t, job, 5); len(plan.Left) > 0 {
		t.Errorf("auto gives %+v", plan)
	}
	for table := problem.Tables(1); table <= stow.Honours; table <<= 1 {
		job.Rules.Careful, job.Orders[0].Doors = true, allDoors
		if compile(job).ruleBehind(table) == "" {
			t.Errorf("no rule is named for table %b", table)
		}
	}
}

// plantedJob drops boxes into a heap, and makes a job whose limits the heap only just keeps.
func plantedJob(t *rapid.T) (Job, int) {
	side, height := rapid.SampledFrom([]int{400, 600, 730, 800, 1200}), rapid.SampledFrom([]int{300, 300, 600})
	v := Vehicle{ID: "van", Doors: []Door{Top}}
	job, support := Job{}, 1.0
	var heap []Placement
	for i := range rapid.IntRange(3, 5).Draw(t, "boxes") {
		p := Placement{Box: fmt.Sprint(i), Cuboid: Cuboid{Length: side.Draw(t, "l"), Width: side.Draw(t, "w"), Height: height.Draw(t, "h")}}
		p.X, p.Y = rapid.SampledFrom([]int{0, 130, 400, 600, 800}).Draw(t, "x"), rapid.SampledFrom([]int{0, 0, 70, 400}).Draw(t, "y")
		for _, other := range heap {
			if commonFloor(p, other) > 0 {
				p.Z = max(p.Z, other.Z+other.Height)
			}
		}
		heap = append(heap, p)
		v.Length, v.Width, v.Height = max(v.Length, p.X+p.Length), max(v.Width, p.Y+p.Width), max(v.Height, p.Z+p.Height)
		box := Box{ID: p.Box, Length: p.Length, Width: p.Width, Height: p.Height, Weight: *drawAmount(t, "kg", 10, 300), MaxLoad: new(0.0)}
		job.Orders = append(job.Orders, Order{ID: p.Box, Boxes: []Box{box}})
	}
	var weight, moment, across float64
	for j, upper := range slices.Backward(heap) {
		box, areas, supported := job.Orders[j].Boxes[0], make([]float64, j), 0.0
		for i, lower := range heap[:j] {
			if lower.Z+lower.Height == upper.Z {
				areas[i] = float64(commonFloor(upper, lower))
				supported += areas[i]
			}
		}
		for i := 0; i < j && upper.Z > 0; i++ {
			*job.Orders[i].Boxes[0].MaxLoad += (box.Weight + *box.MaxLoad) * areas[i] / supported
			support = min(support, supported/float64(upper.Length*upper.Width))
		}
		weight += box.Weight
		moment += box.Weight * (float64(upper.X) + float64(upper.Length)/2)
		across += box.Weight * (float64(2*upper.Y+upper.Width)/float64(v.Width) - 1)
	}
	if sometimes(t, "axles", 3) {
		v.Axles = &Axles{Front: Axle{X: new(0), Max: new(weight - moment/float64(v.Length))}, Rear: Axle{X: new(v.Length)}}
		v.MaxSideDifference = new(math.Abs(across))
	}
	job.Vehicles, job.Rules.Support = []Vehicle{v}, &support
	if broken := Verify(job, Plan{Result: engine.Result{Status: engine.Feasible}, Loads: []Load{{Vehicle: v.ID, Boxes: heap}}}); len(broken) > 0 {
		t.Fatalf("the heap %+v is not valid: %v", heap, broken)
	}
	return job, v.Length
}

// The clauses on areas and weights reach over many millimetres, which tiny jobs do not show.
func TestExactNeverRulesOutAKnownLoad(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job, length := plantedJob(t)
		if best, bound := searchAlone(t, job, nil, 8); bound > min(best, length) {
			t.Fatalf("the bound is %d, but there are loads of %d and %d", bound, best, length)
		}
	})
}

func TestModelsAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job, method := byLength(drawJob(t, tinyScale(3), models.Honours)), rapid.SampledFrom([]string{"milp-3d", "milp-2drs", "milp-2dr", "milp-2d"}).Draw(t, "method")
		pins, start := drawPins(t, job)
		boxes := newCatalogue(job).boxes
		narrow := shortestLoad(job, pins, func(load []Placement) bool {
			p := load[len(load)-1]
			asGiven := problem.Cuboid(p.Cuboid).Size() == lies(boxes[p.Box].Box)[0] || p.Pinned
			return (asGiven || method != "milp-2d") && (p.Z == 0 || method == "milp-3d" && slices.ContainsFunc(load, func(lower Placement) bool {
				return lower.Z+lower.Height == p.Z && commonFloor(p, lower) == p.Length*p.Width
			}))
		})
		opts := engine.Options[Plan]{Start: start, Settings: engine.Settings{Method: method}}
		if hasMisfits(job) {
			return
		}
		plan, err := Solve(context.Background(), job, opts)
		unloads := method == "milp-3d" || method == "milp-2drs"
		if err != nil {
			if !errors.As(err, new(engine.Faults)) || narrow != nil && (unloads || !strings.Contains(err.Error(), "unloading order")) {
				t.Fatalf("%v, but there is %+v", err, narrow)
			}
			return
		}
		if broken := Verify(job, plan); len(broken) > 0 || len(plan.Left) > 0 {
			t.Fatalf("%v in %+v", broken, plan)
		}
		alwaysUnloads := job.Vehicles[0].HasDoor(Top) && job.Vehicles[0].Obstacles == nil
		if narrow == nil || plan.Length() < lengthOf(narrow) || (unloads || alwaysUnloads) && plan.Length() != lengthOf(narrow) {
			t.Fatalf("the model gives %+v, but its best is %+v", plan, narrow)
		}
		if best := shortestLoad(job, pins, anyLoad); plan.BoundOn == BoundOnLength && *plan.Bound > float64(lengthOf(best)) {
			t.Fatalf("the bound of %+v rules out %+v", plan, best)
		}
		if unloads && !job.Rules.MayStack() && plan.Status != engine.Optimal {
			t.Fatalf("the model covers the job, but %+v is not proven", plan)
		}
	})
}

func smallVan(boxes ...Box) Job {
	job := Job{Vehicles: []Vehicle{{ID: "van", Length: 3000, Width: 1000, Height: 1000}}}
	for i, box := range boxes {
		box.ID = fmt.Sprint("box ", i)
		job.Orders = append(job.Orders, Order{ID: box.ID, Boxes: []Box{box}})
	}
	return job
}

func solveBy(method string, job Job, start *Plan) (Plan, error) {
	return Solve(context.Background(), job, engine.Options[Plan]{Start: start, Settings: engine.Settings{Method: method, Threads: 1}})
}

func TestOnlyExactBridgesTwoBoxes(t *testing.T) {
	job := smallVan(
		Box{Length: 1000, Width: 500, Height: 500, Quantity: new(2), FloorOnly: true},
		Box{Length: 1000, Width: 1000, Height: 400, Stackable: new(false)})
	if plan, err := solveBy("exact", job, nil); err != nil || plan.Length() != 1000 || plan.Status != engine.Optimal {
		t.Errorf("exact gives %+v, %v", plan, err)
	}
	if plan, err := solveBy("milp-3d", job, nil); err != nil || plan.Length() != 2000 || plan.Status != engine.Feasible || *plan.Bound > 1000 {
		t.Errorf("milp-3d gives %+v, %v", plan, err)
	}
}

func TestARefusalNamesTheRule(t *testing.T) {
	tower, across := smallVan(Box{Length: 1000, Width: 1000, Height: 500, Quantity: new(4)}), smallVan(Box{Length: 500, Width: 1200, Height: 500})
	cartons := smallVan(Box{Length: 50, Width: 50, Height: 50, Quantity: new(2000)})
	for _, c := range []struct {
		method string
		job    Job
		want   string
	}{
		{"milp-2d", across, "lying as given"}, {"milp-2drs", tower, "on the floor"},
		{"milp-3d", cartons, "too large"}, {"exact", cartons, "at most 60 pieces"},
	} {
		if _, err := solveBy(c.method, c.job, nil); err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "auto") {
			t.Errorf("%s gives %v", c.method, err)
		}
	}
}

// The proof must hold across the vehicles on offer, and for the cost before the length.
func TestExactChoosesAmongVehicles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job, other := byLength(drawJob(t, tinyScale(3), exact.Honours)), byLength(drawJob(t, tinyScale(3), exact.Honours)).Vehicles[0]
		for i := range job.Orders {
			job.Orders[i].Vehicles = nil
		}
		other.ID, other.Cost, other.Count = "other", drawAmount(t, "cost", 2, 3), new(rapid.IntRange(1, 2).Draw(t, "count"))
		job.Vehicles[0].Cost = drawAmount(t, "cost", 2, 3)
		job.Vehicles = append(job.Vehicles, other)
		var cost, length float64 = math.Inf(1), 0
		for _, v := range job.Vehicles {
			load := shortestLoad(Job{Vehicles: []Vehicle{v}, Orders: job.Orders, Rules: job.Rules}, nil, anyLoad)
			if l := float64(lengthOf(load)); load != nil && (v.Price() < cost || v.Price() == cost && l < length) {
				cost, length = v.Price(), l
			}
		}
		plan := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: "exact", Iterations: 30}})
		switch score := scoreOf(job, plan); {
		case !math.IsInf(cost, 1):
			if plan.Status != engine.Optimal || score.Cost != cost || float64(score.Length) != length || len(plan.Left) > 0 {
				t.Fatalf("got %+v, but the best costs %v and is %v long", plan, cost, length)
			}
		case plan.BoundOn == BoundOnCost && *plan.Bound > score.Cost:
			t.Fatalf("got %+v", plan)
		}
	})
}

// bestSelection tries every part of the goods, and returns the volume by
// priority, the high one first, and the length of the best load.
func bestSelection(job Job, chosen []Order) (best [3]int64) {
	if len(chosen) == len(job.Orders) {
		part := Job{Vehicles: job.Vehicles, Rules: job.Rules}
		part.Orders = slices.DeleteFunc(slices.Clone(chosen), func(o Order) bool { return o.Boxes[0].Pieces() == 0 })
		return loadValue(job, shortestLoad(part, nil, anyLoad))
	}
	order := job.Orders[len(chosen)]
	for taken := range order.Boxes[0].Pieces() + 1 {
		if order.KeepTogether && taken > 0 && taken < order.Boxes[0].Pieces() {
			continue
		}
		part := order
		part.Boxes = slices.Clone(order.Boxes)
		part.Boxes[0].Quantity = &taken
		if value := bestSelection(job, append(chosen, part)); slices.Compare(value[:], best[:]) > 0 {
			best = value
		}
	}
	return best
}

func loadValue(job Job, load []Placement) (value [3]int64) {
	for _, p := range load {
		g := newCatalogue(job).boxes[p.Box]
		value[1-g.order.Priority] += g.Volume()
	}
	value[2] = -int64(lengthOf(load))
	return value
}

func TestExactChoosesWhatToLeaveBehind(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := byLength(drawJob(t, tinyScale(4), exact.Honours))
		v := &job.Vehicles[0]
		v.Length, v.Obstacles, v.Centre, v.Payload = 3, nil, nil, drawAmount(t, "payload", 8, 30)
		method := rapid.SampledFrom([]string{"exact", engine.Auto}).Draw(t, "method")
		plan := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: method, Threads: 1, Iterations: 40}})
		var load []Placement
		if len(plan.Loads) > 0 {
			load = plan.Loads[0].Boxes
		}
		if got, want := loadValue(job, load), bestSelection(job, nil); got != want || plan.Status != engine.Optimal {
			t.Fatalf("%+v reaches %v, and the best is %v", plan, got, want)
		}
	})
}
