package palletise

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// option is a way for a carton of the pool to lie.
type option struct {
	kind                  int32
	length, width, height int32
	// seat is the area that it must rest on.
	seat int
	// appeal is the part of its score that does not depend on the place.
	appeal float64
	// bears is the height of average goods that it can carry.
	bears float64
}

// least is what the smallest cartons of the pool need.
type least struct {
	short, long, height int32
	seat                int
}

// stock lists the ways in which the pool's cartons may lie, each with an appeal
// that is off by up to the noise.
func (w *worker) stock(noise float64) {
	w.options, w.least = w.options[:0], least{math.MaxInt32, math.MaxInt32, math.MaxInt32, math.MaxInt}
	for kind, count := range w.pool {
		if count == 0 {
			continue
		}
		luck := w.urgency[kind] * (1 + noise*w.rng.Float64())
		for _, o := range w.lies[kind] {
			o.appeal *= luck
			w.options = append(w.options, o)
			w.least = least{min(w.least.short, o.length, o.width), min(w.least.long, max(o.length, o.width)), min(w.least.height, o.height), min(w.least.seat, o.seat)}
		}
	}
}

// fill puts cartons of the pool on a stack, always into its lowest space, until no
// more fit.
func (w *worker) fill(s *stack, noise float64) {
	if w.stock(noise); len(w.options) == 0 {
		return
	}
	w.survey(s)
	for len(w.spaces) > 0 && len(w.options) > 0 {
		i := w.lowest()
		sp := w.spaces[i]
		if !w.use(s, &sp, noise) {
			w.spaces = slices.Delete(w.spaces, i, i+1)
			continue
		}
		kind := s.cartons[len(s.cartons)-1].kind
		if w.pool[kind]--; w.pool[kind] == 0 {
			w.options = slices.DeleteFunc(w.options, func(o option) bool { return o.kind == kind })
		}
		s.full = false
		w.occupy(s)
	}
}

// lowest returns the lowest space, and of those the one with the largest seat.
func (w *worker) lowest() (best int) {
	for i := range w.spaces {
		if a, b := &w.spaces[i], &w.spaces[best]; a.z < b.z || a.z == b.z && a.area > b.area {
			best = i
		}
	}
	return best
}

// choice is an option that fits a space, with its score there.
type choice struct {
	*option
	score float64
}

// use puts the best carton that can stand there into a space.
func (w *worker) use(s *stack, sp *space, noise float64) bool {
	if w.choose(s, sp, noise); len(w.choices) == 0 {
		return false
	}
	w.findTops(s, sp.z)
	w.tops = slices.DeleteFunc(w.tops, func(top problem.Rect) bool { return top.Shared(sp.Rect) == 0 })
	tooHeavy := math.Inf(1)
	for len(w.choices) > 0 {
		best := 0
		for i := range w.choices {
			if w.choices[i].score > w.choices[best].score {
				best = i
			}
		}
		o := w.choices[best].option
		w.choices[best] = w.choices[len(w.choices)-1]
		w.choices = w.choices[:len(w.choices)-1]
		if w.Types[o.kind].Weight >= tooHeavy {
			continue
		}
		if at, found := w.position(sp, o, noise); !found || !w.rest(s, o.kind, at, 0) {
			continue
		}
		if w.bear(s) {
			w.count(s)
			return true
		}
		tooHeavy = w.Types[o.kind].Weight
	}
	return false
}

// choose scores the options that fit a space. A carton is the better the more of
// the seat it covers, the less it cuts off, if it ends level with a neighbour, and
// if it can carry what is still to come above it.
func (w *worker) choose(s *stack, sp *space, noise float64) {
	w.choices = w.choices[:0]
	length, width, height := sp.Length(), sp.Width(), sp.ceiling-sp.z
	for i := range w.options {
		if o := &w.options[i]; o.length <= length && o.width <= width && o.height <= height && o.seat <= sp.area {
			w.choices = append(w.choices, choice{option: o})
		}
	}
	if len(w.choices) < 2 {
		return
	}
	w.levels = w.levels[:0]
	near := grown(sp.seat, neighbourly)
	for i := range s.cartons {
		if c := &s.cartons[i]; c.Z1 > sp.z && c.open > 0 && near.MeetsX(c.Rect) && near.MeetsY(c.Rect) {
			w.levels = append(w.levels, c.Z1-sp.z)
		}
	}
	usable := func(size, room, least int32) float64 {
		if size < room && room-size < least {
			return float64(size) / float64(room)
		}
		return 1
	}
	for i := range w.choices {
		c := &w.choices[i]
		fit := usable(c.length, sp.seat.Length(), w.slim) * usable(c.width, sp.seat.Width(), w.slim) * usable(c.height, height, w.flat)
		c.score = c.appeal * fit * fit * (1 + noise*w.rng.Float64())
		if slices.Contains(w.levels, c.height) {
			c.score *= levelBonus
		}
		if above := float64(height - c.height); c.bears < above {
			c.score *= (c.bears + float64(c.height)) / float64(height)
		}
	}
}

// position finds where in a space a carton is supported by w.tops. It prefers a
// place flush with the space's sides, towards the deck's corners, and across a joint.
func (w *worker) position(sp *space, o *option, noise float64) (at problem.Cuboid, found bool) {
	xs, ys := w.xs[:0], w.ys[:0]
	add := func(list []int32, value, low, high int32) []int32 {
		if value = min(max(value, low), high); slices.Contains(list, value) {
			return list
		}
		return append(list, value)
	}
	align := func(r problem.Rect) {
		xs = add(add(xs, r.X0, sp.X0, sp.X1-o.length), r.X1-o.length, sp.X0, sp.X1-o.length)
		ys = add(add(ys, r.Y0, sp.Y0, sp.Y1-o.width), r.Y1-o.width, sp.Y0, sp.Y1-o.width)
	}
	align(sp.Rect)
	align(sp.seat)
	for i := 0; len(w.tops) > 1 && i < min(len(w.tops), alignedTops); i++ {
		align(w.tops[i])
	}
	w.xs, w.ys = xs, ys
	best := math.Inf(1)
	for _, x := range xs {
		alongX := float64(min(x-sp.X0, sp.X1-x-o.length)) + cornerPull*float64(min(x, w.deck.X1-x-o.length))
		for _, y := range ys {
			base, area, under := problem.Rect{X0: x, X1: x + o.length, Y0: y, Y1: y + o.width}, 0, 0
			for _, top := range w.tops {
				shared := top.Shared(base)
				if area += shared; 8*shared > o.seat {
					under++
				}
			}
			if area < o.seat {
				continue
			}
			cost := alongX + float64(min(y-sp.Y0, sp.Y1-y-o.width)) + cornerPull*float64(min(y, w.deck.Y1-y-o.width)) + noise*placeNoise*w.rng.Float64()
			if under > 1 {
				cost -= jointBonus
			}
			if cost < best {
				best, found = cost, true
				at = problem.Cuboid{X: int(x), Y: int(y), Z: int(sp.z), Length: int(o.length), Width: int(o.width), Height: int(o.height)}
			}
		}
	}
	return at, found
}
