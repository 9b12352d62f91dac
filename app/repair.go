package app

import (
	"context"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
)

// Repaired is the method of a plan that Kind.Repair has mended, and not made anew.
const Repaired = truck.Repaired

// Change is how a document's plan differs from an earlier one.
type Change struct {
	// Pieces are those of the later plan that are new or in a new place, and Moved
	// counts the latter.
	Pieces []engine.Piece
	Moved  int
	// Better is true when the later plan is no worse, and Clearly when it is enough
	// better to be worth the change. Both need two plans of the same job.
	Better, Clearly bool

	gain func(locale.Locale) string
}

// Moves says what the change takes: "moves 19 pieces".
func (c Change) Moves(loc locale.Locale) string {
	switch c.Moved {
	case 0:
		return loc.T("moves nothing")
	case 1:
		return loc.T("moves 1 piece")
	}
	return loc.T("moves %d pieces", c.Moved)
}

// Describe says what the later plan gains too: "0.4 m shorter, moves 19 pieces".
func (c Change) Describe(loc locale.Locale) string {
	if c.gain == nil || c.gain(loc) == "" {
		return c.Moves(loc)
	}
	return c.gain(loc) + ", " + c.Moves(loc)
}

// mender holds the functions of an engine that can repair a plan.
type mender[Job, Plan any] struct {
	repair   func(context.Context, Job, engine.Options[Plan]) (Plan, error)
	outdated func(Job, Plan) (start Plan, released int)
	compare  func(job Job, earlier, later Plan) Change
}

func (k *kind[Job, Plan]) Repairs() bool { return k.mender != nil }

func (k *kind[Job, Plan]) Repair(ctx context.Context, doc Document, settings engine.Settings, onPlan func(Document)) (Document, error) {
	if k.mender == nil {
		return doc, engine.Refuse("repair", engine.Say("only the plan of a truck job can be repaired"))
	}
	repairing := *k
	repairing.solve = k.mender.repair
	return repairing.Solve(ctx, doc, settings, onPlan)
}

func (k *kind[Job, Plan]) Outdated(doc Document) (Document, int) {
	if doc.Plan == nil || k.mender == nil {
		return k.Pins(doc)
	}
	start, released := k.mender.outdated(k.parts(doc))
	return doc.WithPlan(start), released
}

func (k *kind[Job, Plan]) Change(earlier any, doc Document) Change {
	if k.mender == nil {
		return Change{}
	}
	job, later := k.parts(doc)
	before, _ := earlier.(Plan)
	return k.mender.compare(job, before, later)
}

var truckMender = &mender[truck.Job, truck.Plan]{truck.Repair, truck.Outdated, func(job truck.Job, earlier, later truck.Plan) Change {
	c := truck.Compare(job, earlier, later)
	return Change{c.Pieces, c.Moved, c.Better, c.Clearly, func(loc locale.Locale) string { return truckGain(c, loc) }}
}}

// truckGain names the weightiest gain, and the metres if they change too.
func truckGain(c truck.Change, loc locale.Locale) string {
	// noticed is the least length that shows in metres.
	const noticed = 50
	var words []string
	count := func(n int, one, many string) {
		if words = append(words, many); n == 1 {
			words[len(words)-1] = one
		}
	}
	switch {
	case c.Loaded > 0:
		count(c.Loaded, loc.T("loads 1 more piece"), loc.T("loads %d more pieces", c.Loaded))
	case c.Fuller:
		words = append(words, loc.T("loads more of the goods"))
	case c.Vehicles < 0:
		count(-c.Vehicles, loc.T("1 vehicle fewer"), loc.T("%d vehicles fewer", -c.Vehicles))
	case c.Cost < 0:
		words = append(words, loc.T("costs %s less", loc.Number(-c.Cost, 2)))
	case c.Splits < 0:
		count(-c.Splits, loc.T("splits 1 order fewer"), loc.T("splits %d orders fewer", -c.Splits))
	case c.Loose <= -1:
		words = append(words, loc.T("%s less loose cargo", loc.Weight(float64(int(-c.Loose)))))
	}
	if c.Length <= -noticed {
		words = append(words, loc.T("%s shorter", loc.Distance(float64(-c.Length))))
	} else if c.Length >= noticed {
		words = append(words, loc.T("%s longer", loc.Distance(float64(c.Length))))
	}
	return strings.Join(words, ", ")
}
