package cartons

import "math"

// space is a maximal empty cuboid. Spaces overlap. Unless the footing is
// floating, the whole floor of a space is the vehicle's floor or level tops.
type space struct {
	box
	// strength is that of its floor.
	strength strength
	// turn orders the spaces: the lowest is filled next.
	turn uint64
}

// idle is the turn of a space that no block fits. It may yet grow by merging,
// or serve the next stop.
const idle = math.MaxUint64

func (s *space) covers(o *space) bool { return s.contains(&o.box) && s.strength.atLeast(o.strength) }

// anchor returns the corner of b that is nearest to a corner of the room in use,
// and its distance. Filling there first gathers the free room in one place.
func (r *round) anchor(b *box) (c corner, distance int32) {
	x, y, z := b.lo[0], b.lo[1], b.lo[2]
	if back := r.room[0] - b.hi[0]; back < x && r.bothEnds && r.footing != overhanging {
		x, c = back, 1
	}
	if back := r.room[1] - b.hi[1]; back < y {
		y, c = back, c|2
	}
	if back := r.room[2] - b.hi[2]; back < z && r.footing == floating {
		z, c = back, c|4
	}
	return c, x*r.pull[0] + y*r.pull[1] + z*r.pull[2]
}

// rankSpace gives the nearer space the earlier turn, and of two equally near the larger.
func (r *round) rankSpace(s *space) {
	_, distance := r.anchor(&s.box)
	s.turn = uint64(distance)<<32 | uint64(^math.Float32bits(float32(s.size().volume())))
}

func (p *packer) nextSpace() int {
	next, turn := -1, uint64(idle)
	for i := range p.spaces {
		if t := p.spaces[i].turn; t < turn {
			next, turn = i, t
		}
	}
	return next
}

func (p *packer) retire(i int) {
	if p.footing != floating {
		p.spaces[i].turn = idle
		return
	}
	last := len(p.spaces) - 1
	p.spaces[i] = p.spaces[last]
	p.spaces = p.spaces[:last]
}

func (p *packer) rebuildSpaces() {
	p.spaces = append(p.spaces[:0], space{box: box{hi: p.room}, strength: solid})
	p.carveKeepOut()
	for i := len(p.obstacles); i < len(p.placed); i++ {
		p.occupy(&p.placed[i])
	}
}

// cutToRoom fits the spaces of a state from a longer round to this one.
func (p *packer) cutToRoom() {
	p.carve(&box{vector{p.room[axisX], 0, 0}, vector{far, far, far}})
}

func (p *packer) carveKeepOut() {
	keepOut := p.stages[p.stage].keepOut
	for i := range keepOut {
		p.carve(&keepOut[i])
	}
}

// occupy takes a block's room from the spaces, and adds the space on its top.
func (p *packer) occupy(m *placed) {
	if p.footing == floating {
		p.carve(&m.box)
		return
	}
	taken := m.grounded()
	p.carve(&taken)
	if m.strength.pressure < 0 || p.room[axisZ]-m.hi[axisZ] < p.least[axisZ] {
		return
	}
	top := space{box: m.inCorner(m.corner, vector{m.block.top[0], m.block.top[1]}), strength: m.strength}
	for axis := range 2 {
		top.lo[axis], top.hi[axis] = top.lo[axis]+m.block.margin, top.hi[axis]-m.block.margin
	}
	top.lo[axisZ], top.hi[axisZ] = m.hi[axisZ], p.room[axisZ]
	p.addTop(&top)
	p.carveKeepOut()
}

// carve replaces every space that meets b by its maximal parts around b.
func (p *packer) carve(b *box) {
	spaces, near, cut := p.spaces, p.near[:0], false
	for i := 0; i < len(spaces); i++ {
		s := &spaces[i]
		if !s.touches(b) {
			continue
		}
		if !s.meets(b) {
			near = append(near, *s)
			continue
		}
		cut = true
		p.collectParts(s, b)
		*s = spaces[len(spaces)-1]
		spaces = spaces[:len(spaces)-1]
		i--
	}
	// A part can lie only in a part on the same side of b, or in a space that touches b.
	for side := 0; cut && side < len(p.parts); side++ {
		for i := range p.parts[side] {
			if part := &p.parts[side][i]; !anyCovers(near, part) {
				if part.turn != idle {
					p.rankSpace(part)
				}
				spaces = append(spaces, *part)
			}
		}
		p.parts[side] = p.parts[side][:0]
	}
	p.spaces, p.near = spaces, near
}

func (p *packer) collectParts(s *space, b *box) {
	for axis := range 3 {
		if b.lo[axis]-s.lo[axis] >= p.least[axis] {
			part := *s
			part.hi[axis] = b.lo[axis]
			p.parts[2*axis] = addMaximal(p.parts[2*axis], &part)
		}
		if s.hi[axis]-b.hi[axis] >= p.least[axis] && (axis != axisZ || p.footing == floating) {
			part := *s
			part.lo[axis] = b.hi[axis]
			p.parts[2*axis+1] = addMaximal(p.parts[2*axis+1], &part)
		}
	}
}

func anyCovers(spaces []space, s *space) bool {
	for i := range spaces {
		if spaces[i].covers(s) {
			return true
		}
	}
	return false
}

// addMaximal adds s to spaces of which none covers another, and keeps it so.
func addMaximal(spaces []space, s *space) []space {
	for i := 0; i < len(spaces); i++ {
		if spaces[i].covers(s) {
			return spaces
		}
		if s.covers(&spaces[i]) {
			spaces[i] = spaces[len(spaces)-1]
			spaces = spaces[:len(spaces)-1]
			i--
		}
	}
	return append(spaces, *s)
}

// addTop adds the space on a new top, and the spaces that span it and the tops
// level with it, so that a piece may bridge several blocks.
func (p *packer) addTop(top *space) {
	level, rest := p.near[:0], p.spaces
	for i := 0; i < len(rest); i++ {
		if rest[i].lo[axisZ] == top.lo[axisZ] {
			level = append(level, rest[i])
			rest[i] = rest[len(rest)-1]
			rest = rest[:len(rest)-1]
			i--
		}
	}
	pending := p.pending[:0]
	pending = append(pending, *top)
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if anyCovers(level, &s) {
			continue
		}
		for i := range level {
			if s.touches(&level[i].box) {
				pending = p.appendSpans(pending, &s, &level[i])
			}
		}
		p.rankSpace(&s)
		level = addMaximal(level, &s)
	}
	rest = append(rest, level...)
	p.spaces, p.near, p.pending = rest, level, pending
}

// appendSpans appends the spaces that run through both a and b, which touch.
func (p *packer) appendSpans(spans []space, a, b *space) []space {
	for along := range 2 {
		across := 1 - along
		s := space{box: a.box, strength: a.strength.beside(b.strength)}
		s.lo[along], s.hi[along] = min(a.lo[along], b.lo[along]), max(a.hi[along], b.hi[along])
		s.lo[across], s.hi[across] = max(a.lo[across], b.lo[across]), min(a.hi[across], b.hi[across])
		s.hi[axisZ] = min(a.hi[axisZ], b.hi[axisZ])
		if s.hi[across]-s.lo[across] >= p.least[across] && !a.covers(&s) && !b.covers(&s) {
			spans = append(spans, s)
		}
	}
	return spans
}
