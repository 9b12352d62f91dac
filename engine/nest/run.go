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
		start = r.layoutOf(opts.Start.Sheets)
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

// pin takes over the pinned pieces of a plan, unless they break a rule.
func (r *run) pin(start Plan) error {
	pinned := make([]Layout, len(start.Sheets))
	for s, layout := range start.Sheets {
		for _, p := range layout.Parts {
			if p.Pinned {
				pinned[s].Parts = append(pinned[s].Parts, p)
			}
		}
	}
	v := newVerifier(r.job)
	if v.checkSheets(pinned); len(v.violations) > 0 {
		return engine.Refuse("plan", engine.Say("the pinned parts break a rule: %s", v.violations[0].Message))
	}
	pins := r.layoutOf(pinned)
	for len(pins) > 0 && len(pins[len(pins)-1]) == 0 {
		pins = pins[:len(pins)-1]
	}
	if len(pins) > r.problem.Sheets {
		pins = pins.Compact()
	}
	for i, left := range r.problem.Left(pins) {
		if part := r.job.Parts[i]; left < 0 {
			return engine.Refuse("plan", engine.Say("%s: %d pinned, but only %d ordered", part.ID, part.Pieces()-left, part.Pieces()))
		}
	}
	r.problem.Pins = pins
	return nil
}

// layoutOf numbers the pieces of a plan, and skips those that the job does not have.
func (r *run) layoutOf(sheets []Layout) problem.Layout {
	parts, layout := r.job.index(), make(problem.Layout, len(sheets))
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
	c.plan.Method, c.plan.Seed, c.plan.Seconds = r.Method, r.Seed, r.seconds()
	for _, sheet := range c.layout {
		placed := make([]Placement, len(sheet))
		for i, p := range sheet {
			placed[i] = Placement{Part: r.job.Parts[p.Part].ID, X: p.X, Y: p.Y, Angle: p.Angle, Mirror: p.Mirror, Pinned: p.Pinned}
		}
		c.plan.Sheets = append(c.plan.Sheets, Layout{Parts: placed})
	}
	for i, left := range r.problem.Left(layout) {
		reason := reasonNoRoom
		if r.problem.Parts[i].TooLarge {
			reason = reasonTooLarge
		}
		if left > 0 {
			c.plan.Left = append(c.plan.Left, Leftover{Part: r.job.Parts[i].ID, Quantity: left, Reason: reason})
		}
	}
	return c
}

func (r *run) seconds() float64 { return math.Round(time.Since(r.started).Seconds()*1000) / 1000 }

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
