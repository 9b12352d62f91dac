package repair

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const (
	// chainWidth is how many chains are followed at once, and chainTries how many
	// places are tried in earnest to find them.
	chainWidth, chainTries = 6, 32
	// twins is how many of those may oust the same pieces. Many places differ by
	// only a few centimetres.
	twins = 3
	// chainWork ends a search after so many pairs of a place and a piece.
	chainWork = 3_500_000
	// longestQueue is the most pieces that may wait for a place.
	longestQueue = 12
	// hardship is the moves that are feared for a waiting piece which has the whole
	// load between its stop and the doors. It is high so that chains head for the
	// doors, and do not circle within a stop.
	hardship = 48.0
)

// link is a load on the way, with the types of the pieces that wait for a place.
type link struct {
	load    []problem.Placed
	waiting []int
	// gone is a hash of the places from which pieces were ousted.
	gone uint64
}

// step puts the first waiting piece of a link in a place.
type step struct {
	from  *link
	place problem.Placed
	// ousts are the indices of the pieces that must make way.
	ousts []int
	gone  uint64
	// least is the cost so far, and outlook adds a guess of what is to come.
	least, outlook float64
}

// shortlist holds the steps with the best outlooks, the best first.
type shortlist []step

// bar returns the outlook that a step must beat.
func (l shortlist) bar() float64 {
	if len(l) < chainTries {
		return math.Inf(1)
	}
	return l[len(l)-1].outlook
}

func (l *shortlist) add(s step) {
	steps, at, alike, last := *l, 0, 0, 0
	for i := range steps {
		if steps[i].outlook <= s.outlook {
			at++
		}
		if steps[i].gone == s.gone {
			alike, last = alike+1, i
		}
	}
	if alike == twins {
		if last < at {
			return
		}
		steps = slices.Delete(steps, last, last+1)
	}
	s.ousts = slices.Clone(s.ousts)
	steps = slices.Insert(steps, at, s)
	*l = steps[:min(len(steps), chainTries)]
}

// chain finds places for pieces by a beam search over ejection chains (Glover):
// a piece takes the place of others, which then look for theirs. Behind a rear
// door that moves about one piece for each stop, where making room moves them
// all. A piece that has moved is not ousted again, so every chain ends. It
// returns the rival if it finds nothing better.
func (b *bay) chain(ctx context.Context, load []problem.Placed, pieces []int, rival option) option {
	links, work := []*link{{load: load, waiting: b.queue(slices.Clone(pieces))}}, 0
	for len(pieces) <= longestQueue && len(links) > 0 && work < chainWork && ctx.Err() == nil {
		var steps shortlist
		for i := 0; i < len(links) && work < chainWork; i++ {
			places := b.places(links[i])
			b.rate(links[i], places, rival, &steps)
			work += len(places) * len(links[i].load)
		}
		links = nil
		alike := map[uint64]bool{}
		for i := 0; i < len(steps) && len(links) < chainWidth; i++ {
			s := &steps[i]
			if rival.found && s.least > rival.plain || alike[s.gone] {
				continue
			}
			switch next := b.follow(s); {
			case next == nil:
			case len(next.waiting) == 0:
				rival = better(rival, b.settled(next.load))
			default:
				links, alike[s.gone] = append(links, next), true
			}
		}
	}
	return rival
}

func hash(x, y, z int) uint64 {
	h := (uint64(x)<<40 | uint64(y)<<20 | uint64(z) + 1) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// queue sorts types as they are loaded, the large ones first.
func (b *bay) queue(types []int) []int {
	slices.SortFunc(types, func(i, j int) int {
		p, q := &b.Types[i], &b.Types[j]
		return cmp.Or(cmp.Compare(q.Stop, p.Stop), cmp.Compare(q.Volume, p.Volume), i-j)
	})
	return types
}

// follow takes a step, and returns nil if the piece may not stand there.
func (b *bay) follow(s *step) *link {
	pieces, waiting := make([]problem.Placed, 0, len(s.from.load)+1), slices.Clone(s.from.waiting[1:])
	for i, box := range s.from.load {
		if slices.Contains(s.ousts, i) {
			waiting = append(waiting, box.Type)
		} else {
			pieces = append(pieces, box)
		}
	}
	kept, dropped, ok := b.sift(append(pieces, s.place))
	if !ok || len(dropped) > 0 {
		return nil
	}
	return &link{kept, b.queue(waiting), s.gone}
}

// places returns where the first waiting piece would be in line with a wall, a
// piece, or the place that one has left.
func (b *bay) places(l *link) (places []problem.Placed) {
	boxType := l.waiting[0]
	t, v := &b.Types[boxType], &b.Vehicle
	anchors := slices.Clone(b.earlier)
	for _, box := range l.load {
		if !b.stood[box] {
			anchors = append(anchors, box)
		}
	}
	if len(anchors) > manyPieces {
		// The last pieces of its own stop are those with room around them.
		end := max(slices.IndexFunc(l.load, func(box problem.Placed) bool { return b.Types[box.Type].Stop < t.Stop }), 0)
		end = cmp.Or(end, len(l.load))
		anchors = l.load[max(0, end-manyPieces/4):end]
	}
	var corners []uint64
	for _, size := range b.Sizes(boxType) {
		corners = corners[:0]
		try := func(x, z int, ys ...int) {
			if x < 0 || x+size.Length > v.Length || z > 0 && t.FloorOnly || z+size.Height > v.Roof(t) {
				return
			}
			for _, y := range ys {
				if y >= 0 && y+size.Width <= v.Width {
					corners = append(corners, uint64(x)<<40|uint64(y)<<20|uint64(z))
				}
			}
		}
		right := v.Width - size.Width
		try(0, 0, 0, right)
		try(v.Length-size.Length, 0, 0, right)
		for _, a := range anchors {
			flush := a.EndY() - size.Width
			try(a.X, a.Z, a.Y, flush, a.EndY(), a.Y-size.Width, 0, right)
			try(a.EndX()-size.Length, a.Z, a.Y, flush)
			try(a.EndX(), a.Z, a.Y, flush, 0, right)
			try(a.X-size.Length, a.Z, a.Y, flush)
			if !b.Types[a.Type].Takes(t) {
				continue
			}
			top := a.Grown(t.Margin - b.Types[a.Type].Margin)
			try(top.X, a.EndZ(), top.Y, top.EndY()-size.Width)
			try(top.EndX()-size.Length, a.EndZ(), top.Y, top.EndY()-size.Width)
		}
		slices.Sort(corners)
		for _, corner := range slices.Compact(corners) {
			const mask = 1<<20 - 1
			if at := size.At(int(corner>>40), int(corner>>20&mask), int(corner&mask)); !slices.ContainsFunc(v.Obstacles, at.Meets) {
				places = append(places, problem.Placed{Type: boxType, Cuboid: at})
			}
		}
	}
	return places
}

// rate puts on the list the places that look possible. Only sift is sure.
func (b *bay) rate(l *link, places []problem.Placed, rival option, steps *shortlist) {
	s := b.survey(l.load)
	waiting := 0.0
	for _, t := range l.waiting[1:] {
		waiting += s.guess(t)
	}
	for _, place := range places {
		next := step{from: l, place: place, gone: l.gone, least: float64(s.moved + len(l.waiting) - 1)}
		next.least += float64(max(s.length, place.EndX()-b.Types[place.Type].Margin)) / lengthPerMove
		// Among equals, the place further forward leaves more room.
		next.outlook = next.least + waiting + float64(place.EndX())/(100*lengthPerMove)
		ousts, burden, possible := s.ousted(place, steps.bar()-next.outlook)
		if !possible || len(ousts)+len(l.waiting) > longestQueue {
			continue
		}
		// To oust only its own like, or others for an old place, would go round in circles.
		if len(ousts) == 1 && l.load[ousts[0]].Type == place.Type || len(ousts) > 0 && b.stood[place] {
			continue
		}
		next.ousts, next.least, next.outlook = ousts, next.least+float64(len(ousts)), next.outlook+burden
		if !b.stood[place] {
			next.least, next.outlook = next.least+1, next.outlook+1
		}
		for _, i := range ousts {
			next.gone += hash(l.load[i].X, l.load[i].Y, l.load[i].Z)
		}
		if next.outlook < steps.bar() && (!rival.found || next.least <= rival.plain) {
			steps.add(next)
		}
	}
}
