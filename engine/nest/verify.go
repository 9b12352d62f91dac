package nest

import (
	"math"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// maxViolations keeps a heap of parts from being reported pair by pair.
const maxViolations = 1000

// Verify returns every rule that the plan breaks, judged on the true arcs and
// within the sheet's Tolerance. The job's outlines must have passed Validate.
func Verify(job Job, plan Plan) []engine.Violation {
	if faults := checkNumbers(job).Faults; len(faults) > 0 {
		return []engine.Violation{{Message: engine.Say("the job is not valid at %s: %s", faults[0].Place, faults[0].Message)}}
	}
	v := newVerifier(job)
	if v.checkSheets(plan.Sheets) {
		v.checkCounts(plan)
		v.checkClaims(plan)
	}
	return v.violations
}

type verifier struct {
	job    Job
	parts  map[string]int
	bodies []*geom.Body
	// outside and tolerance are those of the sheet at hand, and outsides holds those of each material.
	outside    *geom.Body
	tolerance  float64
	outsides   map[string]*geom.Body
	violations []engine.Violation
}

func newVerifier(job Job) *verifier {
	return &verifier{
		job: job, parts: job.index(), bodies: make([]*geom.Body, len(job.Parts)),
		outsides: map[string]*geom.Body{},
	}
}

func (v *verifier) report(m engine.Message, pieces ...engine.Piece) {
	if len(v.violations) < maxViolations {
		v.violations = append(v.violations, engine.Violation{Message: m, Pieces: pieces})
	}
}

// checkSheets reports false if the plan is too large to be looked at.
func (v *verifier) checkSheets(sheets []Layout) bool {
	used, pieces := map[string]int{}, 0
	for _, layout := range sheets {
		used[layout.Stock], pieces = used[layout.Stock]+min(1, len(layout.Parts)), pieces+len(layout.Parts)
	}
	if pieces > MaxPieces {
		v.report(engine.Say("the plan has %d pieces, and a job has at most %d", pieces, MaxPieces))
		return false
	}
	for _, material := range v.job.Materials() {
		if n := used[material.ID]; n > material.Available() && material.ID == "" {
			v.report(engine.Say("the plan uses %d sheets, and the job has %d", n, material.Available()))
		} else if n > material.Available() {
			v.report(engine.Say("the plan uses %d sheets of %s, and the stock has %d", n, material.ID, material.Available()))
		}
	}
	for sheet, layout := range sheets {
		material, known := v.job.Material(layout)
		switch {
		case len(layout.Parts) == 0:
		case !known:
			v.report(engine.Say("sheet %d names the stock %q, which the job does not have", sheet+1, layout.Stock))
		default:
			if v.outsides[material.ID] == nil {
				v.outsides[material.ID] = geom.Outside(material.Shape())
			}
			v.outside, v.tolerance = v.outsides[material.ID], material.Tolerance()
			v.checkLayout(sheet, layout.Parts)
		}
	}
	return true
}

func (v *verifier) checkLayout(sheet int, placed []Placement) {
	name := func(i int) engine.Message {
		return engine.Say("%s (piece %d of sheet %d)", placed[i].Part, i+1, sheet+1)
	}
	bodies, boxes := make([]*geom.Body, len(placed)), make([]geom.Box, len(placed))
	for i, p := range placed {
		boxes[i] = geom.BoxAround()
		if bodies[i] = v.checkPiece(p, name(i), engine.Piece{Group: sheet, Index: i}); bodies[i] != nil {
			boxes[i] = bodies[i].Bounds().Grown(v.job.Spacing / 2)
		}
	}
	for i, j := range geom.Pairs(boxes) {
		if len(v.violations) >= maxViolations {
			return
		}
		if bodies[i].Clears(bodies[j], v.job.Spacing, v.tolerance) {
			continue
		}
		pair := []engine.Piece{{Group: sheet, Index: j}, {Group: sheet, Index: i}}
		if bodies[i].Overlaps(bodies[j], v.tolerance) {
			v.report(engine.Say("%s overlaps %s", name(j), name(i)), pair...)
		} else {
			v.report(engine.Say("%s is nearer to %s than the spacing of %s", name(j), name(i), engine.Millimetres(v.job.Spacing)), pair...)
		}
	}
}

// checkPiece returns the piece in its place, or nil if it has none.
func (v *verifier) checkPiece(p Placement, name engine.Message, piece engine.Piece) *geom.Body {
	i, known := v.parts[p.Part]
	if !known {
		v.report(engine.Say("%s is not a part of the job", name), piece)
		return nil
	}
	if !(math.Abs(p.X)+math.Abs(p.Y)+math.Abs(p.Angle) <= 2*rollLength*MaxLength) {
		v.report(engine.Say("%s is off the sheet or on a defect", name), piece)
		return nil
	}
	part := v.job.Parts[i]
	if !part.Rotations.Allows(p.Angle) {
		v.report(engine.Say("%s may not lie at %v°", name, p.Angle), piece)
	}
	if p.Mirror && !part.Mirror {
		v.report(engine.Say("%s may not be mirrored", name), piece)
	}
	if v.bodies[i] == nil {
		v.bodies[i] = geom.NewBody(part.Shape())
	}
	body := v.bodies[i].Placed(p.Pose())
	switch {
	case body.Clears(v.outside, v.job.Margin, v.tolerance/2):
	case body.Overlaps(v.outside, v.tolerance/2):
		v.report(engine.Say("%s is off the sheet or on a defect", name), piece)
	default:
		v.report(engine.Say("%s is in the margin of %s", name, engine.Millimetres(v.job.Margin)), piece)
	}
	return body
}

func sameAngle(a, b float64) bool { return math.Abs(math.Remainder(a-b, 360)) < 1e-7 }

func (v *verifier) checkCounts(plan Plan) {
	placed, left := map[string]int{}, map[string]int{}
	for _, layout := range plan.Sheets {
		for _, p := range layout.Parts {
			placed[p.Part]++
		}
	}
	for _, l := range plan.Left {
		switch _, known := v.parts[l.Part]; {
		case !known:
			v.report(engine.Say("%s is not a part of the job", l.Part))
		case l.Quantity < 1 || l.Quantity > MaxPieces:
			v.report(engine.Say("%s: %d cannot be left over", l.Part, l.Quantity))
			continue
		case l.Reason == "":
			v.report(engine.Say("%s is left over without a reason", l.Part))
		}
		left[l.Part] += l.Quantity
	}
	for _, part := range v.job.Parts {
		if placed[part.ID]+left[part.ID] != part.Pieces() {
			v.report(engine.Say("%s: %d wanted, but %d placed and %d left over", part.ID, part.Pieces(), placed[part.ID], left[part.ID]))
		}
	}
}

func (v *verifier) checkClaims(plan Plan) {
	if plan.Status != engine.Feasible && plan.Status != engine.Optimal {
		v.report(engine.Say("the status %q is neither optimal nor feasible", string(plan.Status)))
	}
	if _, known := (Measures{}).value(plan.BoundOn); !known {
		v.report(engine.Say("a bound cannot be on %q: use area, sheets, cost or length", plan.BoundOn))
		return
	}
	if plan.Bound == nil {
		return
	}
	value := Value(v.job, plan)
	gap, allowed := value-*plan.Bound, 1e-6*math.Abs(value)
	switch plan.BoundOn {
	case "", BoundOnArea:
		gap = -gap
	case BoundOnLength:
		allowed += v.tolerance
	}
	switch {
	case math.IsNaN(gap) || gap < -allowed:
		v.report(engine.Say("the plan reaches %.10g, which its own bound of %.10g rules out", value, *plan.Bound))
	case plan.Status == engine.Optimal && gap > allowed:
		v.report(engine.Say("the plan is called optimal, but it reaches %.10g and its bound is %.10g", value, *plan.Bound))
	}
}
