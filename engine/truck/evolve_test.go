package truck

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck/internal/packer"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// The goods are those of a first load, so that the pool has a load of them all.
func TestEvolvedLoadsKeepEveryRuleAndNeverGrow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t)
		first, _ := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: "greedy"}})
		loads, pack, rng := scoreOf(first).loads, packer.Evolved(), rand.New(rand.NewPCG(1, 1))
		for i := range loads {
			load, f := &loads[i], first.fleet
			p := &problem.Problem{Types: f.Types, Counts: make([]int, len(f.Types)), Vehicle: f.Vehicles[load.Vehicle].Vehicle, Support: f.Support}
			for _, box := range load.Boxes {
				p.Counts[box.Type]++
			}
			for range 2 {
				before := load.Boxes
				load.Boxes, _ = pack(context.Background(), p, 40, rng, before)
				if len(load.Boxes) != len(before) || problem.Length(load.Boxes) > problem.Length(before) {
					t.Fatalf("%v became %v", before, load.Boxes)
				}
			}
		}
		plan := first.plan(loads, false)
		plan.Status = engine.Feasible
		if broken := Verify(job, plan); len(broken) > 0 {
			t.Fatal(broken)
		}
	})
}

func TestEvolutionShortensAGreedyLoadAndRepeatsItself(t *testing.T) {
	job := groupageJob(1, 20)
	job.Vehicles[0].Length = 13600
	greedy, _ := solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Method: "greedy"}})
	p, _ := greedy.fleet.Single()
	start := scoreOf(greedy).loads[0].Boxes
	evolve := func() []problem.Placed {
		load, _ := packer.Evolved()(context.Background(), p, 100, rand.New(rand.NewPCG(1, 1)), start)
		return load
	}
	load := evolve()
	if problem.Length(load) >= problem.Length(start) {
		t.Errorf("%d mm became %d", problem.Length(start), problem.Length(load))
	}
	if !slices.Equal(load, evolve()) {
		t.Error("two runs differ")
	}
}
