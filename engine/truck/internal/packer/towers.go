package packer

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/stiva-planner/stiva/engine/truck/internal/cartons"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/rows"
)

const (
	// Goods are parcels when a stop has leastParcels, few of them alike, and they fill
	// at most parcelShare of the vehicle.
	leastParcels, parcelsPerKind, parcelShare = 100, 1.5, 0.9
	// The first towers get firstSteps for each piece, and each next round towerGrowth times as many.
	firstSteps, towerGrowth = 500, 6
	// stackingShare is the part of the last round's time that goes into the towers.
	stackingShare = 0.6
)

// Parcels reports whether the goods nearly all differ, and must be well
// supported: those that Towers packs best.
func Parcels(p *problem.Problem) bool {
	g := survey(p)
	return g.pieces >= leastParcels*g.stops && float64(g.pieces) <= parcelsPerKind*float64(g.kinds) && g.stacks && p.Support > 0 &&
		g.volume <= parcelShare*float64(p.Vehicle.Volume()) && rows.SuitsTowers(p)
}

// Towers stacks the pieces first, and then packs the floor with the block search,
// in rounds of growing effort until ctx ends. The last one takes the time that is left.
func Towers(ctx context.Context, p *problem.Problem, rng *rand.Rand, offer problem.Offer) error {
	var best problem.Best
	towers, enough := rows.NewTowers(p), false
	deadline, limited := ctx.Deadline()
	var took time.Duration
	for round, steps := 0, firstSteps*p.Pieces(); ctx.Err() == nil && !enough; round, steps = round+1, steps*towerGrowth {
		began, effort := time.Now(), problem.Effort{Workers: 1, Iterations: 1 + steps/p.Pieces()/firstSteps*round}
		progress := func(done int) float64 { return float64(done) / float64(steps) }
		if left := time.Until(deadline); limited && round > 0 && left < 3*towerGrowth*took {
			effort.Iterations = 0
			progress = func(int) float64 { return float64(time.Since(began)) / (stackingShare * float64(left)) }
		}
		towers.Anneal(ctx, rng, progress)
		bundles := towers.Bundles()
		err := cartons.Search(ctx, &bundles.Problem, effort, func(load []problem.Placed) bool {
			before := best.Score
			if bundles.Expand(load, &best); best.Found && best.Compare(before) != 0 {
				enough = offer(best.Load)
			}
			return enough
		})
		if took = time.Since(began); err != nil {
			return err
		}
	}
	return nil
}
