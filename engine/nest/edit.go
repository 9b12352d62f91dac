package nest

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// Manual is the method of a plan that was changed by hand.
const Manual = "manual"

const (
	// turnStep is how far one turn by hand takes a part that may lie at any angle.
	turnStep = 15
	// A piece that does not fit is tried on rings around its place, and the
	// first fit is drawn back towards that place by halving.
	probeRings, probeDirections, probeHalvings = 6, 16, 10
	// turnReach is how far a turned piece may shift, as a share of its diagonal.
	turnReach = 0.15
)

// Edit is a plan after a change by hand. The plan that it came from is untouched.
// The functions that return one need a valid job, and pieces of the given plan.
type Edit struct {
	Plan Plan
	// Broken is the verifier's verdict. A plan with any is only fit to be shown.
	Broken []engine.Violation
}

// Move gives a piece another placement. If it does not fit there, it is pushed
// clear of its neighbours and the edges by at most reach millimetres.
func Move(job Job, plan Plan, piece engine.Piece, to Placement, reach float64) Edit {
	to, _ = newSurroundings(job, plan, piece).settle(to, reach)
	return replaced(job, plan, piece, to)
}

// Turns returns the ways in which a piece may lie about the centre of its box:
// its own first, then turned further and further, then flipped.
func Turns(job Job, p Placement) []Placement {
	part := job.Parts[job.index()[p.Part]]
	ahead := func(angle float64) float64 { return math.Mod(math.Mod(angle-p.Angle, 360)+360, 360) }
	angles := slices.SortedFunc(slices.Values(part.Rotations), func(a, b float64) int { return cmp.Compare(ahead(a), ahead(b)) })
	for step := 0; part.Rotations == nil && step < 360; step += turnStep {
		angles = append(angles, math.Mod(math.Round(p.Angle/turnStep)*turnStep+float64(step)+360, 360))
	}
	centre := func(p Placement) geom.Point { return part.Outline.Placed(p.Pose()).Bounds().Centre() }
	turns, pivot := []Placement{p}, centre(p)
	for _, mirror := range []bool{p.Mirror, !p.Mirror} {
		for _, angle := range angles {
			if mirror && !part.Mirror || mirror == p.Mirror && sameAngle(angle, p.Angle) {
				continue
			}
			turn := p
			turn.Angle, turn.Mirror = angle, mirror
			turns = append(turns, turn.moved(pivot.Sub(centre(turn))))
		}
	}
	return turns
}

// Turn gives a piece the next of its Turns that fits nearby. If none does, it
// returns the first with its verdict.
func Turn(job Job, plan Plan, piece engine.Piece) Edit {
	p := plan.Sheets[piece.Group].Parts[piece.Index]
	turns, around := Turns(job, p)[1:], newSurroundings(job, plan, piece)
	if len(turns) == 0 {
		return Edit{Plan: plan, Broken: []engine.Violation{{Message: engine.Say("%s can lie in no other way", p.Part), Pieces: []engine.Piece{piece}}}}
	}
	for _, turn := range turns {
		if settled, fits := around.settle(turn, turnReach*around.body.Bounds().Size().Length()); fits {
			return replaced(job, plan, piece, settled)
		}
	}
	return replaced(job, plan, piece, turns[0])
}

// Pin pins or releases pieces.
func Pin(job Job, plan Plan, pinned bool, pieces ...engine.Piece) Edit {
	plan.Sheets = slices.Clone(plan.Sheets)
	for i := range plan.Sheets {
		plan.Sheets[i].Parts = slices.Clone(plan.Sheets[i].Parts)
	}
	for _, piece := range pieces {
		p := &plan.Sheets[piece.Group].Parts[piece.Index]
		if p.Pinned && !pinned {
			// What was proven with the pin need not hold without it.
			plan.Status, plan.Bound, plan.BoundOn = engine.Feasible, nil, ""
		}
		p.Pinned = pinned
	}
	return Edit{Plan: plan, Broken: Verify(job, plan)}
}

// Pins returns a start for Solve after the job was changed: the plan's pinned
// pieces and nothing else. It releases, and counts, those whose part the job no
// longer has, or not in that number or at that angle, and those whose sheet it lacks.
func Pins(job Job, plan Plan) (start Plan, released int) {
	index, pieces, used := job.index(), map[string]int{}, 0
	start = Plan{Sheets: make([]Layout, len(plan.Sheets)), Left: []Leftover{}}
	for sheet, layout := range plan.Sheets {
		start.Sheets[sheet] = Layout{Stock: layout.Stock, Parts: []Placement{}}
		_, stocked := job.Material(layout)
		for _, p := range layout.Parts {
			switch i, known := index[p.Part]; {
			case !p.Pinned:
			case known && stocked && pieces[p.Part] < job.Parts[i].Pieces() && job.Parts[i].Rotations.Allows(p.Angle) && (job.Parts[i].Mirror || !p.Mirror):
				start.Sheets[sheet].Parts, used = append(start.Sheets[sheet].Parts, p), sheet+1
				pieces[p.Part]++
			default:
				released++
			}
		}
	}
	start.Sheets = start.Sheets[:used]
	return start, released
}

func (p Placement) moved(by geom.Point) Placement {
	p.X, p.Y = p.X+by.X, p.Y+by.Y
	return p
}

// replaced returns the plan with one placement changed. Its bound stays true,
// unless it may rest on where a pin was.
func replaced(job Job, plan Plan, piece engine.Piece, to Placement) Edit {
	plan.Sheets = slices.Clone(plan.Sheets)
	parts := slices.Clone(plan.Sheets[piece.Group].Parts)
	parts[piece.Index], plan.Sheets[piece.Group].Parts = to, parts
	if plan.Status, plan.Method = engine.Feasible, Manual; to.Pinned {
		plan.Bound, plan.BoundOn = nil, ""
	}
	return Edit{Plan: plan, Broken: Verify(job, plan)}
}

// surroundings are what a piece in the hand has to keep clear of.
type surroundings struct {
	job           Job
	body, outside *geom.Body
	others        []*geom.Body
}

func newSurroundings(job Job, plan Plan, piece engine.Piece) surroundings {
	job = job.under(plan.Sheets[piece.Group])
	s := surroundings{job: job, outside: geom.Outside(job.Sheet.Shape())}
	index, bodies := job.index(), map[string]*geom.Body{}
	for i, p := range plan.Sheets[piece.Group].Parts {
		if bodies[p.Part] == nil {
			bodies[p.Part] = geom.NewBody(job.Parts[index[p.Part]].Shape())
		}
		if i == piece.Index {
			s.body = bodies[p.Part]
		} else {
			s.others = append(s.others, bodies[p.Part].Placed(p.Pose()))
		}
	}
	return s
}

// fits is stricter than the verifier, so that a piece pushed up to another passes it.
func (s surroundings) fits(p Placement) bool {
	body, tolerance := s.body.Placed(p.Pose()), s.job.Sheet.Tolerance()/4
	near := body.Bounds().Grown(s.job.Spacing)
	return body.Clears(s.outside, s.job.Margin, tolerance) && !slices.ContainsFunc(s.others, func(other *geom.Body) bool {
		return near.Meets(other.Bounds()) && !body.Clears(other, s.job.Spacing, tolerance)
	})
}

// settle returns a placement within reach of p that fits, or else p and false.
func (s surroundings) settle(p Placement, reach float64) (Placement, bool) {
	if s.fits(p) {
		return p, true
	}
	for probe := range probeRings * probeDirections {
		sin, cos := math.Sincos(2 * math.Pi * float64(probe%probeDirections) / probeDirections)
		way, near, far := geom.Point{X: cos, Y: sin}, 0.0, reach*float64(probe/probeDirections+1)/probeRings
		if !s.fits(p.moved(way.Scale(far))) {
			continue
		}
		for range probeHalvings {
			if middle := (near + far) / 2; s.fits(p.moved(way.Scale(middle))) {
				far = middle
			} else {
				near = middle
			}
		}
		return p.moved(way.Scale(far)), true
	}
	return p, false
}
