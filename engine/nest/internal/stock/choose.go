package stock

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/nest/internal/construct"
	"github.com/stiva-planner/stiva/engine/nest/internal/overlap"
	"github.com/stiva-planner/stiva/engine/nest/internal/problem"
)

// layoutsPerIteration is the work that an iteration stands for, in quick layouts of one sheet.
const layoutsPerIteration = 20

// chooser searches over the kind of each next sheet, which a quick layout fills.
type chooser struct {
	*Stock
	ctx   context.Context
	offer func(Layout)
	kinds []int
	// shapes says whether true shapes are tried, beside the parts' boxes.
	shapes bool
	// known holds the quick layouts so far, by their kind and the pieces on offer.
	known map[string]Sheet
	work  int
	best  Score
	// fitting is the area of all pieces that may fit, and cut says that a round has left a way untried.
	fitting float64
	cut     bool
}

// Choose offers ever better layouts until ctx ends, the iterations are done, if
// any are given, or every choice has been tried. It offers one even if ctx has ended.
//
// It is a limited discrepancy search: each round may take a sheet other than
// that of the best value once more than the round before.
func (s *Stock) Choose(ctx context.Context, iterations int, offer func(Layout)) {
	c := &chooser{Stock: s, ctx: ctx, offer: offer, kinds: s.byValue(), work: math.MaxInt}
	for part, n := range s.wanted {
		if !s.TooLarge(part) {
			c.fitting += float64(n) * s.Kinds[0].Parts[part].Area
		}
	}
	for _, c.shapes = range []bool{false, true} {
		if c.shapes && iterations > 0 {
			c.work = iterations * layoutsPerIteration
		}
		c.known, c.cut = map[string]Sheet{}, true
		layout := slices.Clone(s.Pins)
		for i, sheet := range layout {
			layout[i] = c.fill(sheet, s.Left(layout))
		}
		for detours := 0; c.cut && (detours == 0 || c.shapes && !c.spent()); detours++ {
			c.cut = false
			c.extend(layout, detours)
		}
	}
}

func (c *chooser) spent() bool { return c.work <= 0 || c.ctx.Err() != nil }

// extend tries the next sheets for a layout.
func (c *chooser) extend(layout Layout, detours int) {
	score, spare, left := c.Score(layout), c.spare(layout), c.Left(layout)
	missing := c.fitting*(1-problem.Rounding) - score.Area
	if c.best.Area >= c.fitting*(1-problem.Rounding) && score.Cost+c.fractionalCost(c.kinds, spare, missing) > c.best.Cost {
		return
	}
	var options []Sheet
	for _, kind := range c.kinds {
		if spare[kind] == 0 || missing <= 0 || c.ctx.Err() != nil && (c.shapes || options != nil) {
			continue
		}
		key := fmt.Sprint(kind, left)
		sheet, known := c.known[key]
		if !known {
			sheet = c.fill(Sheet{Kind: kind}, left)
			c.known[key] = sheet
		}
		switch {
		case len(sheet.Pieces) == 0:
		case c.area(sheet) >= missing:
			c.consider(append(slices.Clip(layout), sheet))
		default:
			options = append(options, sheet)
		}
	}
	if options == nil {
		c.consider(layout)
	}
	slices.SortStableFunc(options, func(a, b Sheet) int {
		return cmp.Or(cmp.Compare(c.Kinds[a.Kind].Cost/c.area(a), c.Kinds[b.Kind].Cost/c.area(b)), cmp.Compare(c.area(b), c.area(a)))
	})
	for i, sheet := range options {
		if i > 0 && (detours == 0 || c.spent()) {
			c.cut = true
			break
		}
		c.work--
		c.extend(append(slices.Clip(layout), sheet), detours-min(i, 1))
	}
}

func (c *chooser) consider(layout Layout) {
	if score := c.Score(c.Sorted(layout)); score.Better(c.best) {
		c.best = score
		c.offer(layout)
	}
}

// fill returns a sheet with as much of the pieces added as a quick layout can.
func (c *chooser) fill(sheet Sheet, pieces []int) Sheet {
	k := c.Kinds[sheet.Kind]
	if c.shapes && k.columns == nil {
		for part := range k.Parts {
			k.Parts[part].Quantity = c.wanted[part]
		}
		if outlines := overlap.Outlines(c.ctx, k.Problem); outlines != nil {
			k.columns = construct.NewColumns(k.Problem, outlines)
		}
	}
	for part, n := range (Layout{sheet}).Count(slices.Clone(pieces)) {
		k.Parts[part].Quantity = n
	}
	start := problem.Layout{sheet.Pieces}
	tries := []problem.Layout{construct.Boxes(k.Problem, start, k.order, true)}
	if c.shapes && k.columns != nil {
		tries = append(tries, construct.Boxes(k.Problem, start, k.order, false), k.columns.Fill(c.ctx, start, k.order))
	}
	best := start
	for _, try := range tries {
		if c.work--; k.Score(try).Better(k.Score(best)) {
			best = try
		}
	}
	return Sheet{sheet.Kind, best[0]}
}
