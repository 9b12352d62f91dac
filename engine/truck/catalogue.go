package truck

// goods is a box with its order.
type goods struct {
	*Box
	order *Order
}

func (g goods) stop() int { return g.order.StopNumber() }

// catalogue finds the things of a job by their ids.
type catalogue struct {
	boxes    map[string]goods
	vehicles map[string]*Vehicle
	rules    Rules
}

func newCatalogue(job Job) catalogue {
	c := catalogue{map[string]goods{}, map[string]*Vehicle{}, job.Rules}
	for i := range job.Vehicles {
		c.vehicles[job.Vehicles[i].ID] = &job.Vehicles[i]
	}
	for i := range job.Orders {
		order := &job.Orders[i]
		for j := range order.Boxes {
			c.boxes[order.Boxes[j].ID] = goods{&order.Boxes[j], order}
		}
	}
	return c
}

// Volume returns the cubic millimetres of one piece.
func (b Box) Volume() int64 { return int64(b.Length) * int64(b.Width) * int64(b.Height) }

// contains reports whether a cuboid has a size and lies inside the vehicle. No
// sum in it can overflow, whatever the cuboid.
func (v *Vehicle) contains(c Cuboid) bool {
	within := func(start, size, room int) bool { return start >= 0 && size > 0 && size <= room && start <= room-size }
	return within(c.X, c.Length, v.Length) && within(c.Y, c.Width, v.Width) && within(c.Z, c.Height, v.Height)
}
