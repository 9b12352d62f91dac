package truck

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck/internal/cartons"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

func sometimes(t *rapid.T, label string, oneIn int) bool {
	return rapid.IntRange(1, oneIn).Draw(t, label) == oneIn
}

func drawAmount(t *rapid.T, label string, least, most int) *float64 {
	return new(float64(rapid.IntRange(least, most).Draw(t, label)))
}

// drawOptions picks among the searches that honour a job's tables.
func drawOptions(t *rapid.T, job Job) engine.Options[Plan] {
	methods := []string{engine.Auto, "beam", "beam", "greedy"}
	if compile(job).fleet.Tables()&^cartons.Honours == 0 {
		methods = append(methods, "blocks")
	}
	return engine.Options[Plan]{Settings: engine.Settings{
		Method: rapid.SampledFrom(methods).Draw(t, "method"),
		Seed:   rapid.Int64Range(0, 9).Draw(t, "seed"), Threads: 1, Iterations: 12,
	}}
}

// solveStrictly is Solve, which in a test fails if a search offered anything invalid.
func solveStrictly(t rapid.TB, job Job, opts engine.Options[Plan]) Plan {
	t.Helper()
	plan, err := Solve(context.Background(), job, opts)
	if err != nil {
		t.Fatal(err)
	}
	if broken := Verify(job, plan); len(broken) > 0 {
		t.Fatalf("%v in %+v", broken, plan)
	}
	return plan
}

func scoreOf(job Job, plan Plan) problem.Score {
	c := compile(job)
	loads, _ := c.loads(plan)
	return c.fleet.Score(loads)
}

func TestEveryPlanKeepsEveryRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, pick(dice{t: t}, palletScale, palletScale, cartonScale), allTables)
		solveStrictly(t, job, drawOptions(t, job))
	})
}

// pinSome pins some pieces of a plan in place, the first of them aboard, and returns those.
func pinSome(t *rapid.T, start Plan) (pins []Placement) {
	for _, load := range start.Loads {
		aboard := rapid.IntRange(0, len(load.Boxes)).Draw(t, "aboard") / 2
		for i := range load.Boxes {
			p := &load.Boxes[i]
			if p.Aboard, p.Pinned = i < aboard, i < aboard || sometimes(t, "pin", 5); p.Pinned {
				pins = append(pins, *p)
			}
		}
	}
	return pins
}

func TestPinsStayAndAValidStartIsNeverWorsened(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, palletScale, allTables)
		start := solveStrictly(t, job, drawOptions(t, job))
		pins := pinSome(t, start)
		opts := drawOptions(t, job)
		opts.Start = &start
		plan := solveStrictly(t, job, opts)
		for _, pin := range pins {
			if !slices.ContainsFunc(plan.Loads, func(l Load) bool { return slices.Contains(l.Boxes, pin) }) {
				t.Fatalf("the pin %+v is gone", pin)
			}
		}
		if scoreOf(job, plan).Compare(scoreOf(job, start)) > 0 {
			t.Fatalf("the start had %+v, the result has %+v", scoreOf(job, start), scoreOf(job, plan))
		}
	})
}

// A late order may be for any stop, and the start is then stale.
func TestALateOrderGetsInPastThePins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, palletScale, allTables)
		start := solveStrictly(t, job, drawOptions(t, job))
		for _, load := range start.Loads {
			aboard := rapid.Bool().Draw(t, "aboard")
			for i := range load.Boxes {
				load.Boxes[i].Pinned, load.Boxes[i].Aboard = true, aboard
			}
		}
		late := Order{ID: "late", Stop: new(rapid.IntRange(0, 4).Draw(t, "stop")), Boxes: []Box{drawBox(t, "late")}}
		job.Orders = append(job.Orders, late)
		opts := drawOptions(t, job)
		opts.Start = &start
		solveStrictly(t, job, opts)
	})
}

// What is proven about a quick plan must hold against a thorough one.
func TestNoPlanBeatsTheBoundOfAnother(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, palletScale, allTables)
		claim := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: "greedy"}})
		plan := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: "beam", Threads: 1, Iterations: 40}})
		a, b := scoreOf(job, claim), scoreOf(job, plan)
		plan.BoundOn = claim.BoundOn
		value, tie := Value(job, plan), a.CompareVolume(b) == 0
		var wrong bool
		switch claim.BoundOn {
		case BoundOnVolume:
			wrong = value > *claim.Bound
		case BoundOnCost:
			wrong = b.CompareVolume(a) < 0 || tie && value < *claim.Bound
		default:
			sameUpToLength := tie && a.Cost == b.Cost && a.Splits == b.Splits
			wrong = sameUpToLength && value < *claim.Bound || !sameUpToLength && b.Compare(a) < 0
		}
		if wrong {
			t.Fatalf("%+v with a bound of %v on %s is beaten by %+v", a, *claim.Bound, claim.BoundOn, b)
		}
	})
}

func TestTheSameSettingsGiveTheSamePlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, palletScale, allTables)
		opts := drawOptions(t, job)
		opts.Threads, opts.Iterations = 3, 6
		first := solveStrictly(t, job, opts)
		second := solveStrictly(t, job, opts)
		if second.Seconds = first.Seconds; !reflect.DeepEqual(first, second) {
			t.Fatalf("first %+v\nthen %+v", first, second)
		}
	})
}

func TestSparePiecesReallyFit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, palletScale, allTables)
		plan := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: "greedy"}})
		if len(plan.Loads) == 0 {
			return
		}
		box, load := drawBox(t, "spare"), plan.Loads[0]
		spare := spareBoxes(context.Background(), job, load, box)
		if len(spare) == 0 {
			return
		}
		box.Quantity = new(len(spare))
		stop := newCatalogue(job).boxes[load.Boxes[len(load.Boxes)-1].Box].stop()
		job.Orders = append(job.Orders, Order{ID: "spare", Stop: &stop, Boxes: []Box{box}})
		plan.Loads[0].Boxes, plan.Result = slices.Concat(load.Boxes, spare), engine.Result{Status: engine.Feasible}
		if broken := Verify(job, plan); len(broken) > 0 {
			t.Fatal(broken)
		}
	})
}

func TestTheSearchesAndTheVerifierFindTheSamePiecesLoose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, pick(dice{t: t}, palletScale, cartonScale), allTables)
		plan := solveStrictly(t, job, drawOptions(t, job))
		for _, load := range plan.Loads {
			want, p := make([]bool, len(load.Boxes)), compile(job).task(load)
			for _, piece := range LoosePieces(job, load) {
				want[piece.Index] = true
			}
			if got := p.Loose(p.Fixed); !slices.Equal(got, want) {
				t.Fatalf("the searches find %v loose, and the verifier %v, in %+v", got, want, load)
			}
		}
		if got, want := scoreOf(job, plan).Length, Score(job, plan); got != want {
			t.Fatalf("the searches score %d, and the verifier %d", got, want)
		}
	})
}

func TestVerifySurvivesAnyPlan(t *testing.T) {
	number := rapid.OneOf(rapid.Int(), rapid.IntRange(-1, 1000))
	rapid.Check(t, func(t *rapid.T) {
		job, load := drawJob(t, palletScale, allTables), Load{Vehicle: rapid.SampledFrom([]string{"a", "a", "none"}).Draw(t, "vehicle")}
		for range rapid.IntRange(1, 6).Draw(t, "boxes") {
			n := rapid.SliceOfN(number, 6, 6).Draw(t, "cuboid")
			id := rapid.SampledFrom([]string{"box 0 0", "box 0 1", ""}).Draw(t, "id")
			load.Boxes = append(load.Boxes, Placement{Box: id, Cuboid: Cuboid{n[0], n[1], n[2], n[3], n[4], n[5]}, Pinned: true})
		}
		plan := Plan{Loads: []Load{load}, Left: []Leftover{{Box: "box 0 0", Quantity: number.Draw(t, "left")}}}
		if len(Verify(job, plan)) == 0 {
			t.Fatal("a plan without a status passed")
		}
		Measure(job, load)
		Exits(job, load)
		Gaps(job, load)
		LoosePieces(job, load)
		Spare(context.Background(), job, load, job.Orders[0].Boxes[0])
		_, err := Solve(context.Background(), job, engine.Options[Plan]{Settings: engine.Settings{Iterations: 1}, Start: &plan})
		if err != nil && !errors.As(err, new(engine.Faults)) {
			t.Fatal(err)
		}
	})
}
