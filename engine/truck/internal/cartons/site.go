package cartons

// site is the space that is being filled, seen from its anchor corner: there,
// every block starts at the origin.
type site struct {
	box
	corner corner
	// extent is the size of the box, and base that of the part with a floor.
	extent, base vector
	strength     strength
	// contacts[2*axis] are the faces behind the origin on that axis, and
	// contacts[2*axis+1] those beyond the far side. They are found on demand.
	contacts [6][]contact
	surveyed bool
}

// contact is a wall or the face of a neighbour.
type contact struct {
	// distance is from the site's side. u and v are the next two axes.
	distance       int32
	u0, u1, v0, v1 int32
}

func (p *packer) openSite(s *space) {
	t := &p.site
	t.box, t.strength, t.surveyed = s.box, s.strength, false
	t.corner, _ = p.anchor(&s.box)
	t.base = t.size()
	if p.footing == overhanging && t.lo[axisZ] > 0 {
		p.widenSite(axisY)
		p.widenSite(axisX)
	}
	t.extent = t.size()
}

// widenSite moves the far side out over the edge of the floor, as far as a
// piece may overhang and the room is free.
func (p *packer) widenSite(axis int) {
	t := &p.site
	overhang := int32(float64(p.most[axis]) * min(1-p.Support, maxOverhang))
	strip := t.box
	if t.corner.high(axis) {
		strip.lo[axis], strip.hi[axis] = max(0, t.lo[axis]-overhang), t.lo[axis]
	} else {
		strip.lo[axis], strip.hi[axis] = t.hi[axis], min(p.room[axis], t.hi[axis]+overhang)
	}
	// Nothing may be higher up either, for the block's top becomes a space.
	strip.hi[axisZ] = far
	if p.delicate {
		// A level top out there would take weight that nobody accounts for.
		strip.lo[axisZ]--
	}
	stopAt := func(b *box) {
		switch {
		case !strip.meets(b):
		case t.corner.high(axis):
			strip.lo[axis] = min(strip.hi[axis], b.hi[axis])
		default:
			strip.hi[axis] = max(strip.lo[axis], b.lo[axis])
		}
	}
	for i := range p.placed {
		stopAt(&p.placed[i].box)
	}
	keepOut := p.stages[p.stage].keepOut
	for i := range keepOut {
		stopAt(&keepOut[i])
	}
	t.lo[axis], t.hi[axis] = min(t.lo[axis], strip.lo[axis]), max(t.hi[axis], strip.hi[axis])
}

// margin is how near a face must be to cover a block of that length.
func margin(length int32) int32 { return length * coverMargin >> 10 }

// findContacts finds the faces around the site that a block in it might touch.
func (p *packer) findContacts() {
	t := &p.site
	t.surveyed = true
	around := t.box
	for axis := range 3 {
		reach := margin(t.extent[axis])
		around.lo[axis] -= reach
		around.hi[axis] += reach
		behind, beyond := t.lo[axis], p.room[axis]-t.hi[axis]
		if t.corner.high(axis) {
			behind, beyond = beyond, behind
		}
		t.contacts[2*axis], t.contacts[2*axis+1] = t.contacts[2*axis][:0], t.contacts[2*axis+1][:0]
		if behind <= reach {
			t.contacts[2*axis] = append(t.contacts[2*axis], contact{behind, 0, far, 0, far})
		}
		if beyond <= reach {
			t.contacts[2*axis+1] = append(t.contacts[2*axis+1], contact{beyond, 0, far, 0, far})
		}
	}
	if p.footing != floating {
		t.contacts[2*axisZ] = append(t.contacts[2*axisZ][:0], contact{0, 0, t.base[axisX], 0, t.base[axisY]})
		around.lo[axisZ] = t.lo[axisZ] + 1
	}
	for i := range p.placed {
		if b := &p.placed[i].box; around.touches(b) {
			t.addNeighbour(b)
		}
	}
}

func (t *site) addNeighbour(b *box) {
	var lo, hi vector
	side, distance := -1, int32(0)
	for axis := range 3 {
		from, to := b.lo[axis]-t.lo[axis], b.hi[axis]-t.lo[axis]
		if t.corner.high(axis) {
			from, to = t.extent[axis]-to, t.extent[axis]-from
		}
		lo[axis], hi[axis] = max(0, from), to
		switch {
		case to > 0 && from < t.extent[axis]:
		case side >= 0:
			return // It is off a corner or an edge.
		case to <= 0:
			side, distance = 2*axis, -to
		default:
			side, distance = 2*axis+1, from-t.extent[axis]
		}
	}
	if side >= 0 {
		u, v := (side/2+1)%3, (side/2+2)%3
		t.contacts[side] = append(t.contacts[side], contact{distance, lo[u], hi[u], lo[v], hi[v]})
	}
}

// covered returns how much of a block's face, u by v, has contacts within reach.
func covered(contacts []contact, reach, u, v int32) float32 {
	var area int64
	for i := range contacts {
		if c := &contacts[i]; c.distance <= reach {
			area += int64(max(0, min(u, c.u1)-c.u0)) * int64(max(0, min(v, c.v1)-c.v0))
		}
	}
	return float32(min(area, int64(u)*int64(v)))
}

// isLevel reports whether a block's top would continue that of a neighbour behind it.
func (t *site) isLevel(size vector) bool {
	for _, c := range t.contacts[2*axisX] {
		if c.v1 == size[axisZ] && c.distance == 0 && c.u0 < size[axisY] {
			return true
		}
	}
	for _, c := range t.contacts[2*axisY] {
		if c.u1 == size[axisZ] && c.distance == 0 && c.v0 < size[axisX] {
			return true
		}
	}
	return false
}
