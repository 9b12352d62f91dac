package truck

import (
	"math"
	"slices"
)

const (
	// harmlessGap is the most free room that still counts as tight.
	harmlessGap = 150
	// stoppingEdge is the height that stops a piece from sliding.
	stoppingEdge = 50
)

// Direction is a way in which cargo is pushed on the road.
type Direction string

// The directions, as the driver faces.
const (
	Forward   Direction = "forward"
	Backward  Direction = "backward"
	Leftward  Direction = "left"
	Rightward Direction = "right"
)

// pushes are the directions along their axes, with their force in tenths of the weight.
var pushes = []struct {
	Direction
	axis, sign, tenths int
}{{Forward, 0, -1, 8}, {Backward, 0, 1, 5}, {Leftward, 1, -1, 5}, {Rightward, 1, 1, 5}}

// LoosePiece is a piece that can move on some leg of the tour. It is described as
// it stands on the way to its own stop, when it has the fewest neighbours.
type LoosePiece struct {
	// Index is its place in the load.
	Index int
	// Slides is true when it can slide more than 150 mm forward.
	Slides bool
	// Tips lists the directions in which it can fall over.
	Tips   []Direction
	Weight float64
}

// LoosePieces returns the pieces of a load that can slide or tip, in loading order.
func LoosePieces(job Job, load Load) []LoosePiece { return newCatalogue(job).loosePieces(load) }

// LooseWeight returns the kilograms of a plan that can slide or tip.
func LooseWeight(job Job, plan Plan) float64 {
	job, plan = AsLoaded(job, plan)
	return newCatalogue(job).looseWeight(plan)
}

// Score returns the loading length of a plan, plus what the job's steadiness
// charges for its loose weight.
func Score(job Job, plan Plan) int {
	job, plan = AsLoaded(job, plan)
	return newCatalogue(job).score(plan)
}

func (c catalogue) score(plan Plan) int {
	if c.rules.Steadiness == 0 {
		return plan.Length()
	}
	return plan.Length() + int(math.Floor(c.rules.Steadiness*c.looseWeight(plan)/1000+tolerance))
}

func (c catalogue) looseWeight(plan Plan) (weight float64) {
	for _, load := range plan.Loads {
		for _, piece := range c.loosePieces(load) {
			weight += piece.Weight
		}
	}
	return weight
}

func (c catalogue) loosePieces(load Load) (loose []LoosePiece) {
	s := c.stowage(load)
	if s == nil || slices.ContainsFunc(load.Boxes, func(p Placement) bool { return !s.vehicle.contains(p.Cuboid) }) {
		return nil
	}
	var current leg
	for i, g := range s.goods {
		if i == 0 || g.stop() != current.stop {
			current = leg{s, g.stop(), map[int]int{}}
		}
		piece := LoosePiece{Index: i, Slides: current.slide(i) > harmlessGap, Tips: current.tips(i), Weight: g.Weight}
		if piece.Slides || piece.Tips != nil {
			loose = append(loose, piece)
		}
	}
	return loose
}

// leg is the cargo on the way to a stop.
type leg struct {
	*stowage
	stop int
	// slides holds how far each piece can slide, once that is known.
	slides map[int]int
}

// facing visits the claims that face box i in a direction and reach into the
// 150 mm beyond that side, at any level. An obstacle has the index -1.
func (l leg) facing(i, axis, sign int, visit func(j int, other region)) {
	own, across := l.claims[i].region(), 1-axis
	size := [2]int{l.placed[i].Length, l.placed[i].Width}[across]
	strip := own.beyond(axis, sign*(harmlessGap+1))
	strip.low[2], strip.high[2] = 0, far
	try := func(j int, other region) {
		if other.meets(strip) && 4*(min(own.high[across], other.high[across])-max(own.low[across], other.low[across])) >= size {
			visit(j, other)
		}
	}
	l.tree.each(strip, len(l.placed), false, func(j int) bool {
		if l.goods[j].stop() >= l.stop {
			try(j, l.claims[j].region())
		}
		return true
	})
	for _, obstacle := range l.vehicle.Obstacles {
		try(-1, obstacle.region())
	}
}

func (l leg) slide(i int) int {
	if distance, known := l.slides[i]; known {
		return distance
	}
	own := l.claims[i].region()
	distance := own.low[0]
	l.facing(i, 0, -1, func(j int, other region) {
		ahead := other.low[0]+other.high[0] < own.low[0]+own.high[0]
		if ahead && min(own.high[2], other.high[2])-max(own.low[2], other.low[2]) >= min(stoppingEdge, l.placed[i].Height) {
			way := max(0, own.low[0]-other.high[0])
			if j >= 0 {
				way += l.slide(j)
			}
			distance = min(distance, way)
		}
	})
	l.slides[i] = distance
	return distance
}

func (l leg) tips(i int) (directions []Direction) {
	own, box := l.claims[i].region(), l.placed[i]
	for _, push := range pushes {
		toWall, size := own.low[push.axis], [2]int{box.Length, box.Width}[push.axis]
		if push.sign > 0 {
			toWall = [2]int{l.vehicle.Length, l.vehicle.Width}[push.axis] - own.high[push.axis]
		}
		if toWall <= harmlessGap || push.tenths*own.high[2] <= 10*size {
			continue
		}
		held := 0
		l.facing(i, push.axis, push.sign, func(_ int, other region) { held = max(held, other.high[2]) })
		if push.tenths*(own.high[2]-held) > 10*size {
			directions = append(directions, push.Direction)
		}
	}
	return directions
}
