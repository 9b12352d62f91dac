package nest

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/internal/search"
	"github.com/stiva-planner/stiva/engine/nest/internal/problem"
	"github.com/stiva-planner/stiva/engine/nest/internal/stock"
)

// The shares of a run with a stock, each of the time that is still left: for
// quick layouts, for emptying the last sheet, and for trading sheets for cheaper ones.
const choiceShare, emptyingShare, tradingShare = 0.15, 0.25, 0.8

// stockRun is one call of Solve for a job with a stock. It chooses the sheets,
// and has those of one kind laid out by a run of their own.
type stockRun struct {
	engine.Settings
	job     Job
	method  func(context.Context, *run) error
	stock   *stock.Stock
	bounds  []bounds
	keeper  search.Keeper[stockCandidate]
	started time.Time
	// rejected counts the plans that the runs of single kinds have turned down.
	rejected int
}

type stockCandidate struct {
	layout stock.Layout
	score  stock.Score
	plan   Plan
}

func solveStock(ctx context.Context, stop func(), job Job, opts engine.Options[Plan], method func(context.Context, *run) error, started time.Time) (Plan, error) {
	if opts.Method != engine.Auto && opts.Method != "search" {
		return Plan{}, engine.Refuse("stock", engine.Say("the method %s cannot choose among sheets: use auto or search", opts.Method))
	}
	r := &stockRun{Settings: opts.Settings, job: job, method: method, started: started, stock: &stock.Stock{}}
	for _, s := range job.Stock {
		p := compile(job.on(s.Sheet))
		r.bounds = append(r.bounds, newBounds(p))
		r.stock.Add(p, s.Price(), r.bounds[len(r.bounds)-1].capacity)
	}
	r.keeper.Better = func(a, b stockCandidate) bool { return a.score.Better(b.score) }
	r.keeper.Verify = func(c stockCandidate) []engine.Violation { return Verify(job, c.plan) }
	r.keeper.OnPlan = func(c stockCandidate) {
		if c.plan.Status == engine.Optimal {
			stop()
		}
		if opts.OnPlan != nil && len(c.layout) > 0 {
			opts.OnPlan(c.plan)
		}
	}
	if err := r.start(opts.Start); err != nil {
		return Plan{}, err
	}
	if err := cmp.Or(r.search(ctx), r.keeper.Audit()); err != nil {
		return Plan{}, err
	}
	plan := r.candidate(r.best()).plan
	plan.Rejected = r.rejected + r.keeper.Rejections()
	return plan, nil
}

// start offers the pins of a plan, and all of it if it is valid.
func (r *stockRun) start(plan *Plan) error {
	if plan == nil {
		r.offer(nil)
		return nil
	}
	pinned, err := pinnedSheets(r.job, *plan)
	if err != nil {
		return err
	}
	r.stock.Pins = r.layoutOf(pinned)
	if err := checkPinCounts(r.job, r.stock.Left(r.stock.Pins)); err != nil {
		return err
	}
	if c := r.candidate(r.layoutOf(plan.Sheets)); len(Verify(r.job, c.plan)) == 0 {
		r.keeper.Offer(c)
	}
	r.offer(r.stock.Pins)
	return nil
}

func (r *stockRun) layoutOf(sheets []Layout) (layout stock.Layout) {
	for i, pieces := range layoutOf(r.job, sheets) {
		if kind := r.job.materialIndex(sheets[i].Stock); kind >= 0 && len(pieces) > 0 {
			layout = append(layout, stock.Sheet{Kind: kind, Pieces: pieces})
		}
	}
	return layout
}

func (r *stockRun) offer(layout stock.Layout) bool { return r.keeper.Offer(r.candidate(layout)) }

func (r *stockRun) best() stock.Layout {
	c, _ := r.keeper.Best()
	return c.layout
}

func (r *stockRun) candidate(layout stock.Layout) stockCandidate {
	layout = r.stock.Sorted(layout)
	c := stockCandidate{layout: layout, score: r.stock.Score(layout)}
	c.plan.Result = r.judge(c.score)
	c.plan.Method, c.plan.Seed, c.plan.Seconds = r.Method, r.Seed, secondsSince(r.started)
	for _, sheet := range layout {
		c.plan.Sheets = append(c.plan.Sheets, Layout{Stock: r.job.Stock[sheet.Kind].ID, Parts: placements(r.job, sheet.Pieces)})
	}
	c.plan.Left = leftovers(r.job, r.stock.Left(layout), r.stock.TooLarge)
	return c
}

// judge returns the status and the bound of a layout with that score.
func (r *stockRun) judge(s stock.Score) engine.Result {
	wanted, grown, room := 0.0, 0.0, 0.0
	for i, part := range r.bounds[0].Parts {
		if n := float64(r.job.Parts[i].Pieces()); !r.stock.TooLarge(i) {
			wanted, grown = wanted+n*part.Area, grown+n*r.bounds[0].withSpacing(part.Area)
		}
	}
	for _, b := range r.bounds {
		room += b.area
	}
	if most := min(wanted, room); s.Area < most*(1-problem.Rounding) {
		return engine.Result{Status: engine.Feasible, Bound: &most}
	}
	if s.Area == 0 {
		return engine.Result{Status: engine.Optimal, Bound: new(0.0)}
	}
	all := s.Area >= wanted*(1-problem.Rounding)
	if !all {
		grown = s.Area
	}
	if cost := r.stock.LeastCost(grown, all); cost < s.Cost*(1-problem.Rounding) {
		return engine.Result{Status: engine.Feasible, BoundOn: BoundOnCost, Bound: &cost}
	}
	// A last sheet may hold just one piece, unless the cost allows no other sheet beside it.
	length, tolerance := math.Inf(1), math.Inf(1)
	for i, b := range r.bounds {
		spare := s.Cost*(1+problem.Rounding) - r.stock.Kinds[i].Cost
		alone := !slices.ContainsFunc(r.stock.Kinds, func(k *stock.Kind) bool { return k.Cost <= spare })
		if spare >= 0 && !alone {
			length = min(length, b.length(0, 1, false))
		} else if spare >= 0 && b.capacity >= grown {
			length = min(length, b.length(grown, 1, all))
		}
		tolerance = min(tolerance, b.Tolerance)
	}
	if s.Length <= length+2*tolerance {
		return engine.Result{Status: engine.Optimal, BoundOn: BoundOnLength, Bound: &s.Length}
	}
	return engine.Result{Status: engine.Feasible, BoundOn: BoundOnLength, Bound: new(length - tolerance)}
}

// share returns a context that ends after a share of the time that is left. A
// run that counts iterations has no use for it.
func (r *stockRun) share(ctx context.Context, share float64) (context.Context, func()) {
	if r.Iterations > 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(horizon(ctx, 2*firstHorizon))))
}

func (r *stockRun) search(ctx context.Context) error {
	choosing, cancel := r.share(ctx, choiceShare)
	r.stock.Choose(choosing, r.Iterations, func(l stock.Layout) { r.offer(l) })
	cancel()
	for _, limited := ctx.Deadline(); ctx.Err() == nil; {
		started := time.Now()
		if err := cmp.Or(r.placeMore(ctx), r.emptyLast(ctx, emptyingShare), r.trade(ctx), r.emptyLast(ctx, 1)); err != nil {
			return err
		}
		if limited || r.Iterations > 0 || time.Since(started) < firstHorizon {
			break
		}
	}
	return nil
}

// placeMore lays each kind of sheet out again, with the pieces that are left over.
func (r *stockRun) placeMore(ctx context.Context) error {
	const placingShare = 0.8
	for kind := range r.stock.Kinds {
		if wanted := r.stock.Lacking(r.best(), kind); wanted != nil && ctx.Err() == nil {
			if err := r.redo(ctx, placingShare/float64(len(r.stock.Kinds)-kind), kind, r.stock.Kinds[kind].Count, wanted); err != nil {
				return err
			}
		}
	}
	return nil
}

// emptyLast moves pieces off the last sheet to others of its kind, and shortens it.
func (r *stockRun) emptyLast(ctx context.Context, share float64) error {
	layout := r.best()
	if len(layout) == 0 || ctx.Err() != nil {
		return nil //nolint:nilerr // The end of the time is no error.
	}
	kind := layout[len(layout)-1].Kind
	own, _ := layout.Split(kind)
	return r.redo(ctx, share, kind, len(own), make([]int, len(r.job.Parts)))
}

// redo improves the sheets of one kind in the best layout, with more pieces.
func (r *stockRun) redo(ctx context.Context, share float64, kind, count int, more []int) error {
	own, others := r.best().Split(kind)
	ctx, cancel := r.share(ctx, share)
	defer cancel()
	_, err := r.lay(ctx, kind, count, own, own.Count(more), func(sheets stock.Layout, _ bool) { r.offer(slices.Concat(others, sheets)) })
	return err
}

// trade tries to lay the pieces of a few sheets out on cheaper ones.
func (r *stockRun) trade(ctx context.Context) error {
	const mostTrades, shareOfEach = 12, 0.3
	ctx, cancel := r.share(ctx, tradingShare)
	defer cancel()
	var failed []stock.Trade
	for len(failed) < mostTrades && ctx.Err() == nil {
		trade, found := r.stock.NextTrade(r.best(), failed)
		if !found {
			break
		}
		trying, cancel := r.share(ctx, shareOfEach)
		sheets, complete, err := r.layOn(trying, trade.In, trade.Out.Count(make([]int, len(r.job.Parts))))
		if cancel(); err != nil {
			return err
		}
		if !complete || !r.offer(slices.Concat(trade.Kept, sheets)) {
			failed = append(failed, trade)
		}
	}
	return nil
}

// layOn fills one sheet of each kind in turn, and reports whether they take all the pieces.
func (r *stockRun) layOn(ctx context.Context, kinds, wanted []int) (layout stock.Layout, complete bool, err error) {
	for i := 0; i < len(kinds) && !complete && ctx.Err() == nil; i++ {
		filling, done := r.share(ctx, 1/float64(len(kinds)-i))
		sheets, err := r.lay(filling, kinds[i], 1, nil, wanted, func(_ stock.Layout, all bool) {
			// Ending at this moment would not repeat itself.
			if all && r.Iterations == 0 {
				done()
			}
		})
		if done(); err != nil {
			return nil, false, err
		}
		for part, n := range sheets.Count(make([]int, len(wanted))) {
			wanted[part] -= n
		}
		layout, complete = append(layout, sheets...), slices.Max(wanted) == 0
	}
	return layout, complete, nil
}

// lay runs the method on some sheets of one kind. It tells of each better layout, and whether that holds all the pieces.
func (r *stockRun) lay(ctx context.Context, kind, count int, start stock.Layout, wanted []int, tell func(stock.Layout, bool)) (stock.Layout, error) {
	job, opts := r.job.on(r.job.Stock[kind].Sheet), engine.Options[Plan]{Settings: r.Settings, Start: &Plan{}}
	job.Sheet.Count, job.Parts = &count, slices.Clone(job.Parts)
	for i := range job.Parts {
		job.Parts[i].Quantity, job.Parts[i].Marks = &wanted[i], nil
	}
	for _, sheet := range start {
		opts.Start.Sheets = append(opts.Start.Sheets, Layout{Parts: placements(job, sheet.Pieces)})
	}
	sheetsOf := func(plan Plan) (sheets stock.Layout) {
		for _, pieces := range layoutOf(job, plan.Sheets) {
			sheets = append(sheets, stock.Sheet{Kind: kind, Pieces: pieces})
		}
		return sheets
	}
	opts.OnPlan = func(plan Plan) { tell(sheetsOf(plan), len(plan.Left) == 0) }
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	plan, err := solveSheets(ctx, stop, job, opts, r.method, r.started)
	r.rejected += plan.Rejected
	return sheetsOf(plan), err
}
