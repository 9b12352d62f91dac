package securing

import (
	"cmp"
	"slices"
	"sort"

	"github.com/stiva-planner/stiva/engine/truck"
)

// piece is a box aboard.
type piece struct {
	truck.Cuboid
	// claim is its room with the clearance, which counts as no void.
	claim       truck.Cuboid
	index, stop int
	weight      float64
	byHand      bool
	// blocked tells the ways in which the voids up to the wall are small enough,
	// and tips those in which no neighbour or wall keeps it upright.
	blocked, tips [ways]bool
	// crown, on a stack's floor piece, is the height at which a strap bears on the
	// stack: its own top, or that of another stack's piece that lies on it.
	crown int
}

func piecesOf(job truck.Job, load truck.Load) []piece {
	type goods struct {
		truck.Box
		stop int
	}
	boxes := map[string]goods{}
	for _, order := range job.Orders {
		for _, box := range order.Boxes {
			boxes[box.ID] = goods{box, order.StopNumber()}
		}
	}
	pieces := make([]piece, len(load.Boxes))
	for i, p := range load.Boxes {
		g, claim := boxes[p.Box], p.Cuboid
		if room := job.Rules.Clearance; g.ByForklift() {
			claim.X, claim.Y, claim.Length, claim.Width = p.X-room, p.Y-room, p.Length+2*room, p.Width+2*room
		}
		pieces[i] = piece{Cuboid: p.Cuboid, claim: claim, index: i, stop: g.stop, weight: g.Weight, byHand: !g.ByForklift()}
	}
	return pieces
}

func weightOf(pieces []piece) (weight float64) {
	for _, p := range pieces {
		weight += p.weight
	}
	return weight
}

// cargo is what is aboard on one leg.
type cargo struct {
	vehicle truck.Vehicle
	pieces  []piece
}

func newCargo(job truck.Job, load truck.Load, vehicle truck.Vehicle, aboard []piece) cargo {
	c := cargo{vehicle, slices.Clone(aboard)}
	for way := range ways {
		c.findBlocked(way, func(piece) bool { return false })
	}
	// With one stop for all, the engine tells what tips on this leg alone.
	job.Orders = slices.Clone(job.Orders)
	for i := range job.Orders {
		job.Orders[i].Stop = nil
	}
	rest := truck.Load{Vehicle: load.Vehicle}
	for _, p := range aboard {
		rest.Boxes = append(rest.Boxes, load.Boxes[p.index])
	}
	for _, loose := range truck.LoosePieces(job, rest) {
		for way := range ways {
			c.pieces[loose.Index].tips[way] = slices.Contains(loose.Tips, way.Direction())
		}
	}
	return c
}

// span is a stretch of an axis.
type span struct{ low, high int }

func (s span) size() int             { return s.high - s.low }
func (s span) shared(other span) int { return min(s.high, other.high) - max(s.low, other.low) }

// seen returns a cuboid's distances from the wall that a push drives it to, and
// its stretch along that wall.
func (c cargo) seen(b truck.Cuboid, way Way) (depth, across span) {
	x, y := span{b.X, b.X + b.Length}, span{b.Y, b.Y + b.Width}
	switch way {
	case Forward:
		return x, y
	case Backward:
		return span{c.vehicle.Length - x.high, c.vehicle.Length - x.low}, y
	case Leftward:
		return y, x
	}
	return span{c.vehicle.Width - y.high, c.vehicle.Width - y.low}, x
}

// stopper is a piece or an obstacle as seen along a push.
type stopper struct {
	depth, across, height span
	// piece is its place in the cargo, or -1 for an obstacle, which never moves.
	piece  int
	travel int
}

// stoppers returns the pieces and obstacles, those that end nearest to the wall first.
func (c cargo) stoppers(way Way) []stopper {
	var all []stopper
	add := func(b truck.Cuboid, piece int) {
		depth, across := c.seen(b, way)
		all = append(all, stopper{depth: depth, across: across, height: span{b.Z, b.Z + b.Height}, piece: piece})
	}
	for i, p := range c.pieces {
		add(p.claim, i)
	}
	for _, obstacle := range c.vehicle.Obstacles {
		add(obstacle, -1)
	}
	slices.SortStableFunc(all, func(a, b stopper) int { return cmp.Compare(a.depth.high, b.depth.high) })
	return all
}

// meets reports whether s would run squarely into the other. The squares of
// staggered drums overlap, so the other need only end before the middle of s.
func (s stopper) meets(other stopper) bool {
	const leastHeight = 50
	return 2*other.depth.high <= s.depth.low+s.depth.high && 4*s.across.shared(other.across) >= s.across.size() &&
		s.height.shared(other.height) >= min(leastHeight, s.height.size())
}

// findBlocked sums the voids from the wall backwards. Only neighbours within
// MostVoid matter, which keeps thousands of cartons quick. A packed piece has
// dunnage up to the wall.
func (c cargo) findBlocked(way Way, packed func(piece) bool) {
	all := c.stoppers(way)
	for i := range all {
		s := &all[i]
		if s.piece < 0 {
			continue
		}
		if !packed(c.pieces[s.piece]) {
			s.travel = s.depth.low
		}
		first := sort.Search(i, func(j int) bool { return all[j].depth.high >= s.depth.low-MostVoid })
		for _, other := range all[first:i] {
			if s.meets(other) {
				s.travel = min(s.travel, max(0, s.depth.low-other.depth.high)+other.travel)
			}
		}
		c.pieces[s.piece].blocked[way] = s.travel <= MostVoid
	}
}

// footing returns the area that two cuboids share, seen from above.
func footing(a, b truck.Cuboid) int {
	return max(0, span{a.X, a.X + a.Length}.shared(span{b.X, b.X + b.Length})) * max(0, span{a.Y, a.Y + a.Width}.shared(span{b.Y, b.Y + b.Width}))
}

// around returns the least cuboid that holds both.
func around(a, b truck.Cuboid) truck.Cuboid {
	x, y, z := min(a.X, b.X), min(a.Y, b.Y), min(a.Z, b.Z)
	return truck.Cuboid{
		X: x, Y: y, Z: z,
		Length: max(a.X+a.Length, b.X+b.Length) - x, Width: max(a.Y+a.Width, b.Y+b.Width) - y, Height: max(a.Z+a.Height, b.Z+b.Height) - z,
	}
}

// stack is a piece on the floor, and then those that rest mostly on it, from the bottom up.
type stack []piece

func (s stack) bounds() truck.Cuboid {
	all := s[0].Cuboid
	for _, p := range s[1:] {
		all = around(all, p.Cuboid)
	}
	return all
}

func (s stack) byHand() bool { return !slices.ContainsFunc(s, func(p piece) bool { return !p.byHand }) }

func (s stack) highest() piece {
	return slices.MaxFunc(s, func(a, b piece) int { return a.Z + a.Height - b.Z - b.Height })
}

func (c cargo) stacks() []stack {
	type placed struct {
		truck.Cuboid
		stack int
	}
	var stacks []stack
	byTop, bridged := map[int][]placed{}, map[int]int{}
	for _, p := range slices.SortedStableFunc(slices.Values(c.pieces), func(a, b piece) int { return a.Z - b.Z }) {
		own, most := len(stacks), 0
		for _, below := range byTop[p.Z] {
			if area := footing(p.Cuboid, below.Cuboid); area > most {
				own, most = below.stack, area
			}
		}
		if own == len(stacks) {
			stacks = append(stacks, nil)
		}
		stacks[own] = append(stacks[own], p)
		byTop[p.Z+p.Height] = append(byTop[p.Z+p.Height], placed{p.Cuboid, own})
		for _, below := range byTop[p.Z] {
			if below.stack != own && 4*footing(p.Cuboid, below.Cuboid) >= below.Length*below.Width {
				bridged[below.stack] = own
			}
		}
	}
	for i, s := range stacks {
		s[0].crown = s.bounds().Height
		if other, ok := bridged[i]; ok {
			s[0].crown = max(s[0].crown, stacks[other].bounds().Height)
		}
	}
	return stacks
}
