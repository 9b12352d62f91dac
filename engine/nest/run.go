package nest

import (
	"math"
	"time"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/internal/search"
	"github.com/stiva-planner/stiva/engine/nest/internal/problem"
)

// The reasons for which pieces are left over.
var (
	reasonTooLarge = engine.Say("too large for the sheet").Format
	reasonNoRoom   = engine.Say("no room left").Format
	reasonNotTried = engine.Say("the method ended before it was placed").Format
)

// run is one call of Solve: what a method reads, and where it hands layouts in.
type run struct {
	engine.Settings
	job     Job
	problem *problem.Problem
	bounds  bounds
	keeper  search.Keeper[candidate]
	started time.Time
	chain   chain
}

// candidate is a layout with its plan.
type candidate struct {
	layout problem.Layout
	score  problem.Score
	plan   Plan
}

// newRun starts from the pins, or from all of opts.Start if that is valid. It
// calls stop once a plan is proved optimal.
func newRun(job Job, opts engine.Options[Plan], started time.Time, stop func()) (*run, error) {
	r := &run{Settings: opts.Settings, job: job, problem: compile(job), started: started}
	var start problem.Layout
	if opts.Start != nil {
		if err := r.pin(*opts.Start); err != nil {
			return nil, err
		}
		start = layoutOf(job, opts.Start.Sheets)
	}
	r.bounds = newBounds(r.problem)
	r.keeper.Better = func(a, b candidate) bool { return a.score.Better(b.score) }
	r.keeper.Verify = func(c candidate) []engine.Violation { return Verify(job, c.plan) }
	r.keeper.OnPlan = func(c candidate) {
		if c.plan.Status == engine.Optimal {
			stop()
		}
		if opts.OnPlan != nil && c.score.Sheets > 0 {
			opts.OnPlan(c.plan)
		}
	}
	if c := r.candidate(start); start == nil || len(Verify(job, c.plan)) > 0 {
		start = r.problem.Pins
	}
	r.offer(start)
	return r, nil
}

func compile(job Job) *problem.Problem {
	sheet := job.Sheet.Shape()
	box := sheet.Bounds()
	p := &problem.Problem{
		Sheet: sheet, Room: box.Grown(-job.Margin), Roll: job.Sheet.IsRoll(), Sheets: job.Sheet.Available(),
		Rectangular: sheet.Outline.Area() >= box.Size().X*box.Size().Y*(1-1e-14),
		Spacing:     job.Spacing, Margin: job.Margin, Tolerance: job.Sheet.Tolerance(),
	}
	for _, part := range job.Parts {
		p.AddPart(part.Shape(), part.Pieces(), part.Rotations, part.Mirror)
	}
	return p
}

// pinnedSheets returns a plan's sheets with only their pinned pieces, unless those break a rule.
func pinnedSheets(job Job, start Plan) ([]Layout, error) {
	pinned := make([]Layout, len(start.Sheets))
	for s, layout := range start.Sheets {
		pinned[s].Stock = layout.Stock
		for _, p := range layout.Parts {
			if p.Pinned {
				pinned[s].Parts = append(pinned[s].Parts, p)
			}
		}
	}
	v := newVerifier(job)
	if v.checkSheets(pinned); len(v.violations) > 0 {
		return nil, engine.Refuse("plan", engine.Say("the pinned parts break a rule: %s", v.violations[0].Message))
	}
	return pinned, nil
}

// checkPinCounts refuses more pins than pieces, given what is left of each part beside them.
func checkPinCounts(job Job, left []int) error {
	for i, n := range left {
		if part := job.Parts[i]; n < 0 {
			return engine.Refuse("plan", engine.Say("%s: %d pinned, but only %d ordered", part.ID, part.Pieces()-n, part.Pieces()))
		}
	}
	return nil
}

// pin takes over the pinned pieces of a plan.
func (r *run) pin(start Plan) error {
	pinned, err := pinnedSheets(r.job, start)
	if err != nil {
		return err
	}
	pins := layoutOf(r.job, pinned)
	for len(pins) > 0 && len(pins[len(pins)-1]) == 0 {
		pins = pins[:len(pins)-1]
	}
	if len(pins) > r.problem.Sheets {
		pins = pins.Compact()
	}
	r.problem.Pins = pins
	return checkPinCounts(r.job, r.problem.Left(pins))
}

// layoutOf numbers the pieces of a plan, and skips those that the job does not have.
func layoutOf(job Job, sheets []Layout) problem.Layout {
	parts, layout := job.index(), make(problem.Layout, len(sheets))
	for s, sheet := range sheets {
		for _, p := range sheet.Parts {
			if i, known := parts[p.Part]; known {
				layout[s] = append(layout[s], problem.Placed{Part: i, Pose: p.Pose(), Pinned: p.Pinned})
			}
		}
	}
	return layout
}

// offer keeps a layout if it is valid and the best so far, and reports whether
// it did. The layout must include the pins. Any goroutine may call it.
func (r *run) offer(layout problem.Layout) bool { return r.keeper.Offer(r.candidate(layout)) }

// best returns a copy of the best layout so far, which may be just the pins.
func (r *run) best() problem.Layout {
	c, _ := r.keeper.Best()
	return c.layout.Clone()
}

func (r *run) candidate(layout problem.Layout) candidate {
	c := candidate{layout: layout.Compact(), score: r.problem.Score(layout)}
	c.plan.Result = r.bounds.judge(c.score)
	c.plan.Method, c.plan.Seed, c.plan.Seconds = r.Method, r.Seed, secondsSince(r.started)
	for _, sheet := range c.layout {
		c.plan.Sheets = append(c.plan.Sheets, Layout{Parts: placements(r.job, sheet)})
	}
	c.plan.Left = leftovers(r.job, r.problem.Left(layout), func(part int) bool { return r.problem.Parts[part].TooLarge })
	return c
}

func placements(job Job, pieces []problem.Placed) []Placement {
	placed := make([]Placement, len(pieces))
	for i, p := range pieces {
		placed[i] = Placement{Part: job.Parts[p.Part].ID, X: p.X, Y: p.Y, Angle: p.Angle, Mirror: p.Mirror, Pinned: p.Pinned}
	}
	return placed
}

func leftovers(job Job, counts []int, tooLarge func(part int) bool) (left []Leftover) {
	for i, n := range counts {
		reason := reasonNoRoom
		if tooLarge(i) {
			reason = reasonTooLarge
		}
		if n > 0 {
			left = append(left, Leftover{Part: job.Parts[i].ID, Quantity: n, Reason: reason})
		}
	}
	return left
}

func secondsSince(start time.Time) float64 {
	return math.Round(time.Since(start).Seconds()*1000) / 1000
}

func (r *run) result() Plan {
	c, _ := r.keeper.Best()
	// The bounds may have tightened since the layout was found.
	plan := r.candidate(c.layout).plan
	plan.Rejected = r.keeper.Rejections()
	for i, left := range plan.Left {
		if r.chain.unfinished && !c.score.Better(r.problem.Score(r.chain.layout)) && left.Reason == reasonNoRoom {
			plan.Left[i].Reason = reasonNotTried
		}
	}
	return plan
}
