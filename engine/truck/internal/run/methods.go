package run

import (
	"context"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/internal/search"
	"github.com/stiva-planner/stiva/engine/truck/internal/cartons"
	"github.com/stiva-planner/stiva/engine/truck/internal/exact"
	"github.com/stiva-planner/stiva/engine/truck/internal/fleet"
	"github.com/stiva-planner/stiva/engine/truck/internal/packer"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/steady"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// Method is a way to plan, with the tables that it honours.
type Method struct {
	search  func(context.Context, *run) error
	honours problem.Tables
}

func method(name string, summary engine.Message, run Method) search.Method[Method] {
	return search.Method[Method]{Method: engine.Method{Name: name, Summary: summary}, Run: run}
}

// Methods lists the ways to plan a job, the default first.
var Methods = search.Methods[Method]{
	method(engine.Auto, engine.Say("chooses and combines the searches that suit the job"), Method{runAuto, stow.Honours}),
	method("beam", engine.Say("beam search over the loading sequence, piece by piece: for pallets and crates"), Method{runBeam, stow.Honours}),
	method("blocks", engine.Say("beam search over blocks of boxes and maximal free spaces: for cartons"), Method{runBlocks, cartons.Honours}),
	method("greedy", engine.Say("one pass that puts each piece as far forward as it goes"), Method{runGreedy, stow.Honours}),
	method("exact", engine.Say("branch and bound that proves the shortest load: for up to about 12 pieces in one vehicle"), Method{runExact, exact.Honours}),
	model2D, model2DR, model2DRS, model3D,
}

func runAuto(ctx context.Context, r *run) error {
	defer r.tidy()
	if !r.begin(ctx, packer.Mixed()) {
		return nil
	}
	switch p := r.fleet.Single(); {
	case p == nil:
	case packer.BlocksLead(p):
		if err := r.fillWithBlocks(ctx, r.Workers()); err != nil {
			return err
		}
	// Side by side, the two searches would not repeat themselves.
	case packer.BlocksCompete(p) && r.Workers() > 1 && r.Iterations <= 0:
		half := r.Workers() / 2
		return search.Parallel(ctx, 2, func(ctx context.Context, task int) error {
			if task == 0 {
				return r.fillWithBlocks(ctx, half)
			}
			return r.improve(ctx, r.Workers()-half, func() fleet.Packer { return packer.Merged(packer.Steadied(packer.Evolved())) })
		})
	}
	return r.improveAndProve(ctx, packer.Mixed)
}

// tidyTrials is the work, in all, on the looks of a plan that is proven best.
// A run of few iterations gets less.
const tidyTrials, tidyPerIteration = 6000, 30

// tidy gives the tie-breaks their turn when a proof has ended the searches early.
func (r *run) tidy() {
	best, found := r.keeper.Best()
	if !found || !r.judge(best.Score).Optimal {
		return
	}
	trials := tidyTrials
	if r.Iterations > 0 {
		trials = min(trials, tidyPerIteration*r.Iterations)
	}
	loads, rng := slices.Clone(best.Loads), search.Rand(r.Seed, 0)
	for i, load := range loads {
		var fixed []problem.Placed
		if i < len(r.fleet.Fixed) {
			fixed = r.fleet.Fixed[i].Boxes
		}
		counts := problem.Tally(problem.Tally(make([]int, len(r.fleet.Types)), load.Boxes, 1), fixed, -1)
		if len(load.Boxes) <= steady.MaxPieces {
			loads[i].Boxes = steady.New(r.fleet.Problem(load.Vehicle, counts, fixed)).Tidy(load.Boxes, trials/len(loads), rng)
		}
	}
	r.offer(loads)
}

func runBeam(ctx context.Context, r *run) error {
	r.begin(ctx, packer.Beam())
	return r.improve(ctx, r.Workers(), func() fleet.Packer { return packer.Merged(packer.Beam()) })
}

func runBlocks(ctx context.Context, r *run) error {
	r.begin(ctx, packer.Blocks)
	if p := r.fleet.Single(); p != nil {
		return r.fillWithBlocks(ctx, r.Workers())
	}
	return r.improve(ctx, r.Workers(), func() fleet.Packer { return packer.Blocks })
}

func runGreedy(ctx context.Context, r *run) error {
	r.begin(ctx, packer.Greedy)
	return nil
}

// fillWithBlocks gives the job's only vehicle to one long block search.
func (r *run) fillWithBlocks(ctx context.Context, workers int) error {
	if !r.open(ctx) {
		return nil
	}
	p := r.fleet.Single()
	effort := problem.Effort{Seed: r.Seed, Workers: workers, Iterations: r.Iterations}
	return packer.BalancedBlocks(ctx, p, effort, func(load []problem.Placed) bool {
		return r.offer([]problem.Load{{Vehicle: p.Vehicle.Index, Boxes: load}})
	})
}
