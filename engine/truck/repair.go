package truck

import (
	"context"
	"slices"
	"time"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck/internal/bound"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/repair"
)

// Repaired is the method of a plan that was mended after its job changed.
const Repaired = "repair"

// Repair is Solve for a job that has changed since the plan opts.Start was made.
// Every piece that can stay does, in its vehicle and its place, even if the load
// is then longer than it need be. Pieces that were taken out by hand stay out.
//
// That takes milliseconds. Only if goods are then left behind that might fit does
// it search on, until they do or ctx ends; it takes the plan of that search if it
// loads more. Without an earlier plan that has anything to keep, it is Solve.
func Repair(ctx context.Context, job Job, opts engine.Options[Plan]) (Plan, error) {
	return planWith(ctx, job, opts, true, repairOrSolve)
}

func repairOrSolve(ctx context.Context, job Job, opts engine.Options[Plan]) (Plan, error) {
	if opts.Start == nil {
		return searchLoads(ctx, job, opts)
	}
	started, earlier := time.Now(), *opts.Start
	c := compile(job)
	calm, loads, err := c.mend(ctx, earlier, nil)
	if err != nil {
		return Plan{}, err
	}
	if loads == nil {
		plan, err := searchLoads(ctx, job, opts)
		plan.Rejected += calm.Rejected
		return plan, err
	}
	score := c.fleet.Score(loads)
	verdict := bound.New(c.fleet).Judge(score)
	if !slices.ContainsFunc(calm.Left, Leftover.byHand) {
		calm.Result = c.result(verdict)
	}
	calm.Method, calm.Seed, calm.Seconds = Repaired, opts.Seed, time.Since(started).Seconds()
	if opts.OnPlan != nil {
		opts.OnPlan(calm)
	}
	if verdict.On != bound.Volume {
		return calm, nil
	}
	fuller, err := rescue(ctx, job, opts, calm)
	if more, _ := c.loads(fuller); err != nil || c.fleet.Score(more).CompareVolume(score) >= 0 {
		return calm, err
	}
	// A job that never fitted is not turned over for a slightly better choice of goods.
	if fuller.BoundOn == BoundOnVolume && !leavesMore(calm, earlier) {
		return calm, nil
	}
	return fuller, nil
}

// rescue searches from a plan for one that loads more, and stops at one that loads
// all that can be.
func rescue(ctx context.Context, job Job, opts engine.Options[Plan], calm Plan) (Plan, error) {
	if slices.ContainsFunc(calm.Left, Leftover.byHand) && !leavesMore(calm, *opts.Start) {
		return calm, nil
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// One vehicle has been tried every way around this plan, so its search starts afresh.
	if len(calm.Loads) == 1 {
		calm, _ = Pins(job, calm)
	}
	opts.Start, opts.OnPlan = &calm, func(plan Plan) {
		if plan.BoundOn != BoundOnVolume && opts.Iterations <= 0 {
			stop()
		}
	}
	return searchLoads(ctx, job, opts)
}

func (l Leftover) byHand() bool { return l.Reason == takenOut.Format }

// leavesMore reports whether a plan leaves more pieces of any box than an earlier one.
func leavesMore(plan, earlier Plan) bool {
	more := map[string]int{}
	for _, l := range earlier.Left {
		more[l.Box] -= l.Quantity
	}
	return slices.ContainsFunc(plan.Left, func(l Leftover) bool {
		more[l.Box] += l.Quantity
		return more[l.Box] > 0
	})
}

// mend repairs an earlier plan, and returns it verified, with its loads. Those are
// nil when it has nothing to keep, or no valid plan. The pieces that the earlier
// plan left behind stay so if stays says it, or if they were taken out by hand.
func (c *compiled) mend(ctx context.Context, earlier Plan, stays func(Leftover) bool) (Plan, []problem.Load, error) {
	c.setAsideMisfits()
	if err := c.fixPins(earlier); err != nil {
		return Plan{}, nil, err
	}
	f, types := *c.fleet, make(map[string]int, len(c.boxes))
	for i, box := range c.boxes {
		types[box.ID] = i
	}
	task, kept := repair.Task{Fleet: &f, Excused: make([]int, len(c.boxes))}, make([]int, len(c.boxes))
	// Pins alone are kept by any search.
	loose := false
	for _, load := range earlier.Loads {
		l := problem.Load{Vehicle: slices.IndexFunc(c.job.Vehicles, func(v Vehicle) bool { return v.ID == load.Vehicle })}
		if l.Vehicle < 0 {
			continue
		}
		for _, p := range load.Boxes {
			if t, known := types[p.Box]; known && isPlace(p.Cuboid) {
				l.Boxes = append(l.Boxes, c.placed(t, p))
			}
		}
		loose = loose || slices.ContainsFunc(l.Boxes, func(b problem.Placed) bool { return !b.Pinned && !b.Aboard })
		task.Loads, kept = append(task.Loads, l), problem.Tally(kept, l.Boxes, 1)
	}
	if stays == nil && !loose && !slices.ContainsFunc(earlier.Left, Leftover.byHand) {
		return Plan{}, nil, nil
	}
	f.Counts = slices.Clone(f.Counts)
	var out []Leftover
	for _, l := range earlier.Left {
		t, known := types[l.Box]
		switch {
		case !known || l.Quantity <= 0:
		case l.byHand() || stays != nil && stays(l):
			if l.Quantity = min(l.Quantity, f.Counts[t], c.boxes[t].Pieces()-kept[t]); l.Quantity > 0 {
				f.Counts[t], kept[t], out = f.Counts[t]-l.Quantity, kept[t]+l.Quantity, append(out, l)
			}
		default:
			task.Excused[t] += min(l.Quantity, MaxPieces)
		}
	}
	out = c.keepWhole(&f, out)
	loads, ok := repair.Repair(ctx, task)
	if !ok {
		return Plan{}, nil, nil
	}
	plan := c.plan(loads, ctx.Err() != nil)
	plan.Left = withReasons(plan.Left, out)
	if broken := Verify(c.job, plan); len(broken) > 0 {
		return Plan{Result: engine.Result{Rejected: 1}}, nil, nil
	}
	return plan, append([]problem.Load{}, loads...), nil
}

// isPlace reports whether a cuboid from a file is small enough to compute with.
func isPlace(c Cuboid) bool {
	return (&Vehicle{Length: MaxLength, Width: MaxLength, Height: MaxLength}).contains(c)
}

// keepWhole puts back among the wanted pieces those of an order that must stay
// together, unless all of it is out. It returns those that stay out.
func (c *compiled) keepWhole(f *problem.Fleet, out []Leftover) []Leftover {
	partial := problem.Partial(f.Types, c.fleet.Wanted(), f.Wanted())
	for t, box := range c.boxes {
		if slices.Contains(partial, f.Types[t].Order) {
			f.Counts[t], out = c.fleet.Counts[t], slices.DeleteFunc(out, func(l Leftover) bool { return l.Box == box.ID })
		}
	}
	return out
}

// withReasons gives some of the pieces that are left behind their earlier reasons.
func withReasons(left, earlier []Leftover) []Leftover {
	for _, known := range earlier {
		if i := slices.IndexFunc(left, func(l Leftover) bool { return l.Box == known.Box }); i >= 0 {
			left[i].Quantity -= known.Quantity
		}
	}
	return slices.DeleteFunc(append(left, earlier...), func(l Leftover) bool { return l.Quantity == 0 })
}

// Outdated returns a plan as a start for Repair after its job has changed. It
// claims nothing, and has no pins but those of Pins. It counts the ones released.
func Outdated(job Job, plan Plan) (start Plan, released int) {
	pins, released := Pins(job, plan)
	start = plan
	start.Result, start.Lower = engine.Result{}, nil
	if released == 0 {
		return start, 0
	}
	sound := map[Placement]int{}
	for _, load := range pins.Loads {
		for _, p := range load.Boxes {
			sound[p]++
		}
	}
	start.Loads = slices.Clone(plan.Loads)
	for i, load := range start.Loads {
		start.Loads[i].Boxes = slices.Clone(load.Boxes)
		for j, p := range load.Boxes {
			if sound[p]--; sound[p] < 0 && !load.Locked {
				start.Loads[i].Boxes[j] = p.loose()
			}
		}
	}
	return start, released
}
