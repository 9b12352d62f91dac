package securing

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck"
)

const (
	// strapPitch is the length of row that each strap with its ratchet takes, an estimate.
	strapPitch = 250
	// slack is how far under a strap a top may be, and still be pressed once the goods give.
	slack = 50
)

func (c cargo) secure(s Settings, strength [ways]float64) Leg {
	leg := Leg{Weight: weightOf(c.pieces)}
	mats := s
	mats.Friction = max(s.Friction, MatFriction)
	bare, onMats := c.walls(s, strength), c.walls(mats, strength)
	leg.Held = bare.held
	stacks := c.stacks()
	leg.Voids = c.voids(stacks, strength)
	packed := c.packed(stacks, leg.Voids)
	filled := packed.walls(s, strength)
	for _, abreast := range inRows(stacks) {
		for low := false; len(abreast) > 0; low = true {
			var pressed []stack
			var angle float64
			pressed, abreast, angle = c.underStrap(abreast)
			row := newRow(pressed)
			row.Angle, row.Low = angle, low
			row.Bare, row.OnMats = bare.need(row, pressed), onMats.need(row, pressed)
			row.Filled = filled.need(row, packed.again(pressed))
			leg.Rows = append(leg.Rows, row)
		}
	}
	return leg
}

// strapping returns the stretch of x in which a strap bears well on a stack:
// over its highest piece, and clear of the ends.
func (s stack) strapping() span {
	top := s.highest()
	return span{top.X + top.Length/6, top.X + top.Length - top.Length/6}
}

// inRows groups the stacks so that as few straps as possible cross them all.
func inRows(stacks []stack) [][]stack {
	var rows [][]stack
	end := 0
	for _, s := range slices.SortedStableFunc(slices.Values(stacks), func(a, b stack) int { return cmp.Compare(a.strapping().high, b.strapping().high) }) {
		if rows == nil || s.strapping().low >= end {
			rows, end = append(rows, nil), s.strapping().high
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], s)
	}
	return rows
}

// underStrap stretches a strap over stacks, between the edges of the floor. It
// returns those that it presses on, the others, and its flatter angle. Cartons
// count as pressed, since boards or a net have to go over them anyway.
func (c cargo) underStrap(stacks []stack) (pressed, missed []stack, degrees float64) {
	type corner struct{ y, z float64 }
	width := float64(c.vehicle.Width)
	corners := []corner{{0, 0}, {width, 0}}
	var left, right float64
	for _, s := range stacks {
		top := s.highest()
		z, from, to := float64(s[0].crown), float64(top.Y), float64(top.Y+top.Width)
		corners = append(corners, corner{from, z}, corner{to, z})
		left, right = max(left, math.Atan2(z, from)), max(right, math.Atan2(z, width-to))
	}
	// The strap is the upper hull of the corners.
	strap := func(y float64) (z float64) {
		for _, a := range corners {
			for _, b := range corners {
				if a.y <= y && y <= b.y && a.y < b.y {
					z = max(z, a.z+(b.z-a.z)*(y-a.y)/(b.y-a.y))
				}
			}
		}
		return z
	}
	for i, s := range stacks {
		if from, to := corners[2+2*i], corners[3+2*i]; min(strap(from.y), strap(to.y)) <= from.z+slack || s.byHand() {
			pressed = append(pressed, s)
		} else {
			missed = append(missed, s)
		}
	}
	return pressed, missed, min(left, right) * 180 / math.Pi
}

func newRow(stacks []stack) Row {
	row := Row{Cuboid: stacks[0].bounds(), To: math.MaxInt}
	for _, s := range stacks {
		row.Cuboid, row.Weight = around(row.Cuboid, s.bounds()), row.Weight+weightOf(s)
		row.Cartons = row.Cartons || s.byHand()
		row.From, row.To = max(row.From, s.strapping().low), min(row.To, s.strapping().high)
		for _, p := range s {
			row.Boxes = append(row.Boxes, p.index)
		}
	}
	slices.Sort(row.Boxes)
	return row
}

// walls is what the walls do for a cargo at one friction.
type walls struct {
	Settings
	strength [ways]float64
	// held is the kilograms that each wall holds, and share what that is of all
	// that bears on it. The rest is left to the straps of the same rows.
	held, share [ways]float64
}

func (c cargo) walls(s Settings, strength [ways]float64) walls {
	w := walls{Settings: s, strength: strength}
	for way := range ways {
		bearing := 0.0
		for _, p := range c.pieces {
			if p.blocked[way] {
				bearing += p.weight
			}
		}
		if bearing > 0 {
			w.held[way] = min(bearing, s.wallHolds(way, strength[way]))
			w.share[way] = w.held[way] / bearing
		}
	}
	return w
}

func (w walls) need(row Row, stacks []stack) (need Need) {
	whole := func(straps float64) int { return int(math.Ceil(min(straps, math.MaxInt32) - 1e-9)) }
	most, free := 0.0, 0.0
	for way := range ways {
		unheld, tipping := 0.0, 0.0
		for _, s := range stacks {
			for _, p := range s {
				if unheld += p.weight; p.blocked[way] {
					unheld -= p.weight * w.share[way]
				}
			}
			tipping += w.tipping(s, way, row.Angle)
		}
		sliding := w.againstSliding(way, unheld, row.Angle)
		need.Sliding, need.Tipping, free = max(need.Sliding, whole(sliding)), max(need.Tipping, whole(tipping)), max(free, unheld)
		if straps := max(sliding, tipping); straps > most {
			most, need.Way, need.Force = straps, way, w.excess(way, unheld)/newtonsPerDaN
			if tipping > sliding {
				need.Force = row.Weight * gravity * way.push() / newtonsPerDaN
			}
		}
	}
	need.Straps = max(need.Sliding, need.Tipping, whole(free/wanderingMass))
	switch {
	case need.Straps == 0:
	case row.Angle < LeastAngle:
		need.Straps, need.Obstacle = 0, TooFlat
	case need.Straps > max(1, (row.Length+strapPitch/2)/strapPitch):
		need.Straps, need.Obstacle = 0, TooMany
	}
	return need
}

// tipping returns the straps that keep a stack upright. Each piece is tried as
// the foot of what is above it, taken as an even piece with the same centre of
// gravity. Beside a curtain, neighbours do not help: they fall together.
func (w walls) tipping(s stack, way Way, degrees float64) (straps float64) {
	if w.strength[way] > 0 && !slices.ContainsFunc(s, func(p piece) bool { return p.tips[way] }) {
		return 0
	}
	var mass, moment float64
	var level truck.Cuboid
	for i, p := range slices.Backward(s) {
		mass, moment = mass+p.weight, moment+p.weight*(float64(p.Z)+float64(p.Height)/2)
		if i == len(s)-1 || s[i+1].Z != p.Z {
			level = p.Cuboid
		}
		// Pieces side by side on one level carry what is above them together.
		if level = around(level, p.Cuboid); mass == 0 || i > 0 && s[i-1].Z == p.Z {
			continue
		}
		base := level.Length
		if way.Sideways() {
			base = level.Width
		}
		straps = max(straps, w.againstTipping(way, mass, 2*(moment/mass-float64(p.Z)), float64(base), degrees))
	}
	return straps
}
