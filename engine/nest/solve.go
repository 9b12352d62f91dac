package nest

import (
	"cmp"
	"context"
	"time"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/internal/search"
)

// Solve returns the best plan found before ctx ends or the plan is proved
// optimal. It makes a first plan even if ctx has already ended.
//
// opts.Method may name several methods with commas between them. Each then goes
// on from the layout of the one before.
//
// The pinned pieces of opts.Start stay where they are; pins that break a rule
// are refused with engine.Faults. If the sheets of opts.Start are valid for the
// job, the result is no worse than they are.
func Solve(ctx context.Context, job Job, opts engine.Options[Plan]) (Plan, error) {
	started := time.Now()
	return search.Solve(ctx, job, opts, findChain, Validate, func(ctx context.Context, stop context.CancelFunc, opts engine.Options[Plan], method func(context.Context, *run) error) (Plan, error) {
		if len(job.Stock) > 0 {
			return solveStock(ctx, stop, job, opts, method, started)
		}
		return solveSheets(ctx, stop, job, opts, method, started)
	})
}

// solveSheets runs a method on a job whose sheets are all alike.
func solveSheets(ctx context.Context, stop func(), job Job, opts engine.Options[Plan], method func(context.Context, *run) error, started time.Time) (Plan, error) {
	r, err := newRun(job, opts, started, stop)
	if err != nil {
		return Plan{}, err
	}
	if err := cmp.Or(method(ctx, r), r.keeper.Audit()); err != nil {
		return Plan{}, err
	}
	return r.result(), nil
}
