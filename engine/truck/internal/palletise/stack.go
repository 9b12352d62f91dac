package palletise

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// carton is a piece on a pallet.
type carton struct {
	problem.Body
	kind int32
	// The links from first up to last are its contacts with the cartons below.
	first, last int32
	// above is the most cartons in any pile on it.
	above int32
	// open is the area of its top on which nothing rests.
	open    int
	carried float64
}

// link is a contact: the carton below, the area, and its share of the weight.
type link struct {
	on    int32
	area  int
	share float64
}

// stack is the goods of one pallet. A carton comes after those that it rests on.
type stack struct {
	cartons []carton
	links   []link
	weight  float64
	volume  int64
	height  int32
	// roof is the height that the search may use.
	roof int32
	// layered counts the first cartons, which lie in whole layers of one article.
	layered int
	// full marks a full pallet of one article.
	full bool
}

func (s *stack) set(from *stack) {
	cartons, links := s.cartons[:0], s.links[:0]
	cartons, links = append(cartons, from.cartons...), append(links, from.links...)
	*s = *from
	s.cartons, s.links = cartons, links
}

func (s *stack) clone() *stack {
	var c stack
	c.set(s)
	return &c
}

// rest appends a carton with its contacts, which it looks for from index from on,
// if it is supported by cartons that take it and keeps its distances. It leaves
// the top loads to its caller.
func (g *goods) rest(s *stack, kind int32, at problem.Cuboid, from int) bool {
	t := &g.Types[kind]
	c := carton{Body: t.Body(at), kind: kind, first: int32(len(s.links)), open: at.Length * at.Width}
	if s.weight+t.Weight > g.Vehicle.Payload+problem.Slack {
		return false
	}
	for i := 0; t.Keeps != nil && i < len(s.cartons); i++ {
		if other := &s.cartons[i]; problem.TooNear(&c.Body, &other.Body, t.Distance(&g.Types[other.kind])) {
			return false
		}
	}
	if c.Z0 > 0 {
		contact, taken := 0, true
		for i := from; i < len(s.cartons); i++ {
			if below := &s.cartons[i]; below.Z1 == c.Z0 {
				if area := problem.Contact(&below.Body, &c.Body); area > 0 {
					contact, taken = contact+area, taken && g.Types[below.kind].Takes(t)
					s.links = append(s.links, link{on: int32(i), area: area})
				}
			}
		}
		if !taken || !g.Supported(&c.Body, contact) {
			s.links = s.links[:c.first]
			return false
		}
		for i := int(c.first); i < len(s.links); i++ {
			s.links[i].share = float64(s.links[i].area) / float64(contact)
		}
	}
	c.last = int32(len(s.links))
	s.cartons = append(s.cartons, c)
	return true
}

// count enters the last carton in the stack's totals.
func (g *goods) count(s *stack) {
	c := &s.cartons[len(s.cartons)-1]
	s.weight, s.volume, s.height = s.weight+g.Types[c.kind].Weight, s.volume+g.Types[c.kind].Volume, max(s.height, c.Z1)
	for _, l := range s.links[c.first:c.last] {
		s.cartons[l.on].open -= l.area
	}
}

// settle passes all weights down, and reports whether every carton bears its load.
func (g *goods) settle(s *stack) bool {
	if !g.limited {
		return true
	}
	for i := range s.cartons {
		s.cartons[i].carried, s.cartons[i].above = 0, 0
	}
	bears := true
	for i := len(s.cartons) - 1; i >= 0; i-- {
		c := &s.cartons[i]
		t := &g.Types[c.kind]
		bears = bears && c.carried <= t.MaxLoad+problem.Slack && c.above <= t.MaxAbove
		for _, l := range s.links[c.first:c.last] {
			below := &s.cartons[l.on]
			below.carried += (c.carried + t.Weight) * l.share
			below.above = max(below.above, c.above+1)
		}
	}
	return bears
}

// burden is what one more carton adds to another below it.
type burden struct {
	weight float64
	above  int32
}

// bear passes the weight of the last carton down. If a carton cannot bear it, it
// takes the last one off again.
func (w *worker) bear(s *stack) bool {
	if !w.limited {
		return true
	}
	last := len(s.cartons) - 1
	w.burdens = slices.Grow(w.burdens[:0], last+1)[:last+1]
	added := w.burdens
	clear(added)
	added[last].weight = w.Types[s.cartons[last].kind].Weight
	for i := last; i >= 0; i-- {
		b := added[i]
		if b.above == 0 && i < last {
			continue
		}
		c := &s.cartons[i]
		if t := &w.Types[c.kind]; i < last && (c.carried+b.weight > t.MaxLoad+problem.Slack || b.above > t.MaxAbove) {
			s.cartons, s.links = s.cartons[:last], s.links[:s.cartons[last].first]
			return false
		}
		for _, l := range s.links[c.first:c.last] {
			added[l.on] = burden{added[l.on].weight + b.weight*l.share, max(added[l.on].above, b.above+1)}
		}
	}
	for i, b := range added[:last] {
		s.cartons[i].carried, s.cartons[i].above = s.cartons[i].carried+b.weight, max(s.cartons[i].above, b.above)
	}
	return true
}

// strip makes s a copy of from without the cartons that doomed picks and those
// that rest on them, which go to the pool.
func (w *worker) strip(s, from *stack, doomed func(i int, c *carton) bool) {
	*s = stack{cartons: s.cartons[:0], links: s.links[:0], roof: from.roof, layered: from.layered}
	w.moved = w.moved[:0]
	for i := range from.cartons {
		c := &from.cartons[i]
		links := from.links[c.first:c.last]
		if doomed(i, c) || slices.ContainsFunc(links, func(l link) bool { return w.moved[l.on] < 0 }) {
			w.moved, s.layered = append(w.moved, -1), min(s.layered, i)
			w.pool[c.kind]++
			continue
		}
		w.moved = append(w.moved, int32(len(s.cartons)))
		kept := carton{Body: c.Body, kind: c.kind, first: int32(len(s.links)), open: int(c.Length()) * int(c.Width())}
		for _, l := range links {
			l.on = w.moved[l.on]
			s.links = append(s.links, l)
		}
		kept.last = int32(len(s.links))
		s.cartons = append(s.cartons, kept)
		w.count(s)
	}
	w.settle(s)
}
