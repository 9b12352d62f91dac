package truck

// stowage is a load with the room that each of its pieces claims.
type stowage struct {
	rules   Rules
	vehicle *Vehicle
	placed  []Placement
	// goods has an empty box for a piece that the job lacks.
	goods []goods
	// claims are the pieces with their clearance, and tree finds them.
	claims []Placement
	tree   *tree
}

// stowage returns nil when the job lacks the load's vehicle.
func (c catalogue) stowage(load Load) *stowage {
	s := &stowage{rules: c.rules, vehicle: c.vehicles[load.Vehicle], placed: load.Boxes}
	if s.vehicle == nil {
		return nil
	}
	s.goods, s.claims = make([]goods, len(s.placed)), make([]Placement, len(s.placed))
	for i, p := range s.placed {
		if s.goods[i] = c.boxes[p.Box]; s.goods[i].Box == nil {
			s.goods[i] = goods{&Box{}, &Order{}}
		}
		play := s.clearance(i)
		p.X, p.Y, p.Length, p.Width = p.X-play, p.Y-play, p.Length+2*play, p.Width+2*play
		s.claims[i] = p
	}
	s.tree = newTree(s.claims)
	return s
}

func (s *stowage) clearance(i int) int { return s.ifForklift(i, s.rules.Clearance) }
func (s *stowage) headroom(i int) int  { return s.ifForklift(i, s.rules.Headroom) }

func (s *stowage) ifForklift(i, room int) int {
	if room == 0 || !s.goods[i].ByForklift() {
		return 0
	}
	return room
}

// shape is a region that may have round sides: a core, grown in x and y by a
// radius. Those two axes count half millimetres, so that a centre is whole.
type shape struct {
	core   region
	radius int
}

func boxShape(r region) shape {
	for axis := range 2 {
		r.low[axis], r.high[axis] = 2*r.low[axis], 2*r.high[axis]
	}
	return shape{core: r}
}

func (s *stowage) claim(i int) shape {
	claim := boxShape(s.claims[i].region())
	if s.goods[i].Shape == ShapeDrum {
		claim.radius = s.claims[i].Length
		for axis := range 2 {
			centre := (claim.core.low[axis] + claim.core.high[axis]) / 2
			claim.core.low[axis], claim.core.high[axis] = centre, centre
		}
	}
	return claim
}

func (s shape) meets(o shape) bool {
	if s.radius+o.radius == 0 {
		return s.core.meets(o.core)
	}
	return s.core.low[2] < o.core.high[2] && o.core.low[2] < s.core.high[2] && s.core.within(s.radius+o.radius, o.core)
}

// towards returns the room that the shape sweeps on its way to a door.
func (s shape) towards(door Door) shape {
	switch door {
	case Rear:
		s.core = s.core.beyond(0, far)
	case Left:
		s.core = s.core.beyond(1, -far)
	case Right:
		s.core = s.core.beyond(1, far)
	default:
		s.core = s.core.beyond(2, far)
	}
	return s
}

// inTheWay returns a box in that room which counts as earlier than box i, or -1.
func (s *stowage) inTheWay(room shape, i int) int {
	around, found := room.core, -1
	for axis := range 2 {
		around.low[axis], around.high[axis] = (around.low[axis]-room.radius)>>1, (around.high[axis]+room.radius+1)>>1
	}
	s.tree.each(around, i, !s.placed[i].Aboard, func(j int) bool {
		if s.claim(j).meets(room) {
			found = j
		}
		return found < 0
	})
	return found
}
