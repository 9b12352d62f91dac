package palletise

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// Patterns remembers the layers that the pallet engine has found. The zero value is
// ready, and any goroutine may use it.
type Patterns struct{ found sync.Map }

// layer returns the most cartons with that base that lie side by side on a deck.
func (p *Patterns) layer(ctx context.Context, deck, base problem.Size, turns bool) []pallet.Rect {
	if turns {
		key := [...]int{deck.Length, deck.Width, max(base.Length, base.Width), min(base.Length, base.Width)}
		find, _ := p.found.LoadOrStore(key, sync.OnceValue(func() []pallet.Rect {
			job := pallet.Job{
				Pallet: pallet.Pallet{Length: key[0], Width: key[1], MaxHeight: new(1)},
				Box:    pallet.Box{Length: key[2], Width: key[3], Height: 1},
			}
			plan, err := pallet.Solve(ctx, job, engine.Options[pallet.Plan]{Settings: engine.Settings{Threads: 1, Iterations: patternEffort}})
			if err != nil || len(plan.Layers) == 0 {
				return nil // beyond that engine's limits: rows will do
			}
			return plan.Layers[0].Boxes
		}))
		if layer := find.(func() []pallet.Rect)(); layer != nil {
			return layer
		}
	}
	return inRows(deck, base)
}

// inRows returns the layer in which all cartons lie the same way.
func inRows(deck, base problem.Size) (rows []pallet.Rect) {
	for x := deck.Length % base.Length / 2; x+base.Length <= deck.Length; x += base.Length {
		for y := deck.Width % base.Width / 2; y+base.Width <= deck.Width; y += base.Width {
			rows = append(rows, pallet.Rect{X: x, Y: y, Length: base.Length, Width: base.Width})
		}
	}
	return rows
}

// course is a whole layer of one article.
type course struct {
	kind, height int
	places       []pallet.Rect
	// others are patterns with as many places, which may interlock where mirror images do not.
	others [][]pallet.Rect
}

// course returns the layer with which a pallet holds the most of a type, among
// those that its quantity can fill.
func (g *goods) course(ctx context.Context, patterns *Patterns, kind int) (best course, found bool) {
	t, most, sizes := &g.Types[kind], 0, g.Sizes(kind)
	deck := g.Vehicle.Size
	for _, size := range sizes {
		if (deck.Length/size.Length)*(deck.Width/size.Width) > g.Counts[kind] {
			continue
		}
		turns := slices.Contains(t.Sizes, problem.Size{Length: size.Width, Width: size.Length, Height: size.Height})
		places := patterns.layer(ctx, deck, size, turns)
		if holds := len(places) * min(t.Pile(), deck.Height/size.Height); len(places) <= g.Counts[kind] && holds > most {
			best, most = course{kind: kind, height: size.Height, places: places}, holds
		}
	}
	for _, size := range sizes {
		if size.Height == best.height && (deck.Length/size.Length)*(deck.Width/size.Width) == len(best.places) {
			best.others = append(best.others, inRows(deck, size))
		}
	}
	return best, most > 0
}

// mirrored returns a place of a layer that is mirrored along (bit 0) or across (bit 1).
func (g *goods) mirrored(r pallet.Rect, mirror int) pallet.Rect {
	if mirror&1 != 0 {
		r.X = g.Vehicle.Length - r.X - r.Length
	}
	if mirror&2 != 0 {
		r.Y = g.Vehicle.Width - r.Y - r.Width
	}
	return r
}

// lay puts a layer on a stack of layers, in the pattern that crosses the most
// joints of those that keep the rules. It returns nil if none does.
func (g *goods) lay(s *stack, c course) (best *stack) {
	if int(s.height)+c.height > int(s.roof) {
		return nil
	}
	top := len(s.cartons)
	for top > 0 && s.cartons[top-1].Z1 == s.height {
		top--
	}
	patterns := slices.Clone(c.others)
	for mirror := 3; mirror >= 0; mirror-- {
		patterns = slices.Insert(patterns, 0, slices.Clone(c.places))
		for i, place := range c.places {
			patterns[0][i] = g.mirrored(place, mirror)
		}
	}
patterns:
	for _, pattern := range patterns {
		next := s.clone()
		for _, r := range pattern {
			if !g.rest(next, int32(c.kind), problem.Cuboid{X: r.X, Y: r.Y, Z: int(s.height), Length: r.Length, Width: r.Width, Height: c.height}, top) {
				continue patterns
			}
			g.count(next)
		}
		if next.layered = len(next.cartons); (best == nil || len(next.links) > len(best.links)) && g.settle(next) {
			best = next
		}
	}
	return best
}

// fullPallet returns as many layers as a pallet takes, if the quantity has them. A
// last layer that the weight cuts short keeps the cartons nearest to the middle.
func (g *goods) fullPallet(c course) *stack {
	s := g.emptyStack()
	for next := g.lay(s, c); next != nil; next = g.lay(s, c) {
		if s = next; len(s.cartons) > g.Counts[c.kind] {
			return nil
		}
	}
	if spare := math.Floor((g.Vehicle.Payload - s.weight + problem.Slack) / g.Types[c.kind].Weight); spare >= 1 && spare < float64(len(c.places)) {
		aside := func(r pallet.Rect) float64 {
			return math.Hypot(float64(2*r.X+r.Length-g.Vehicle.Length), float64(2*r.Y+r.Width-g.Vehicle.Width))
		}
		c.places = slices.SortedStableFunc(slices.Values(c.places), func(a, b pallet.Rect) int { return cmp.Compare(aside(a), aside(b)) })[:int(spare)]
		c.others = nil
		s = cmp.Or(g.lay(s, c), s)
	}
	if s.full = true; len(s.cartons) == 0 || len(s.cartons) > g.Counts[c.kind] {
		return nil
	}
	return s
}

// takeFullPallets takes the full pallets of each article from the pool.
func (w *worker) takeFullPallets(courses []course) (stacks []*stack) {
	for _, c := range courses {
		for s := w.fullPallet(c); s != nil && w.pool[c.kind] >= len(s.cartons); w.pool[c.kind] -= len(s.cartons) {
			stacks = append(stacks, s)
		}
	}
	return stacks
}

// takeLayers takes whole layers from the pool, and spreads them as bases over the
// pallets that the pool will need at that fill, the strong and heavy ones first. Light
// and delicate goods stay in the pool, to go on top.
func (w *worker) takeLayers(courses []course, fill float64) []*stack {
	volume, weight, articles := 0.0, 0.0, 0
	for kind, count := range w.pool {
		volume, weight = volume+float64(count)*float64(w.Types[kind].Volume), weight+float64(count)*w.Types[kind].Weight
		articles += min(count, 1)
	}
	bases := make([]*stack, int(math.Ceil(max(volume/w.room()/fill, weight/(w.Vehicle.Payload+problem.Slack)))))
	for i := range bases {
		bases[i] = w.emptyStack()
	}
	strength := func(c course) float64 {
		t := &w.Types[c.kind]
		return float64(len(c.places)) * min(t.MaxLoad, 20*t.Weight)
	}
	courses = slices.SortedStableFunc(slices.Values(courses), func(a, b course) int { return cmp.Compare(strength(b), strength(a)) })
	for _, c := range courses {
		t := &w.Types[c.kind]
		cover := float64(len(c.places)*c.places[0].Length*c.places[0].Width) / w.deck.Area()
		light := t.Weight*volume < leastDensity*weight*float64(t.Volume)
		if articles > 1 && (cover < leastCover || light || !t.Carries || t.Refuses != nil) {
			continue
		}
		slices.SortStableFunc(bases, func(a, b *stack) int { return cmp.Compare(a.height, b.height) })
		for i := 0; i < len(bases) && w.pool[c.kind] >= len(c.places); {
			if next := w.lay(bases[i], c); next != nil {
				bases[i], w.pool[c.kind] = next, w.pool[c.kind]-len(c.places)
			} else {
				i++
			}
		}
	}
	return withoutEmpty(bases)
}
