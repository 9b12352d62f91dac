package problem

// Tables is a set of the optional tables. Every search honours sizes, doors,
// obstacles, top loads, support, weights and pins. It declares which of these it
// honours too, and is given no problem that uses another.
type Tables uint16

// The optional tables.
const (
	// Margins is Claim.Margin.
	Margins Tables = 1 << iota
	// Headroom is Claim.Headroom.
	Headroom
	// Rounds is Claim.Round.
	Rounds
	// RestsOn is Stacking.Refuses.
	RestsOn
	// Layers is Stacking.MaxAbove.
	Layers
	// Reach is Ways.Reach.
	Reach
	// OneDoor is Ways.OneDoor.
	OneDoor
	// Docks is Ways.NoEntry and Access.NoExit.
	Docks
	// Distances is Spacing.Keeps.
	Distances
)

// Has reports whether any of those tables is in the set.
func (t Tables) Has(others Tables) bool { return t&others != 0 }

// First returns one table of a set.
func (t Tables) First() Tables { return t & -t }

// Tables returns the tables that bear on the problem's pieces. They are read
// from the entries, so no rule can fill one unnoticed.
func (p *Problem) Tables() (used Tables) {
	v := &p.Vehicle
	use := func(table Tables, filled bool) {
		if filled {
			used |= table
		}
	}
	use(Reach, v.Reach < Unlimited)
	use(OneDoor, v.OneDoor && v.Doors != v.Doors.First())
	var companies map[int]*Type
	for i, count := range p.Wanted() {
		t := &p.Types[i]
		if count <= 0 {
			continue
		}
		use(Margins, t.Margin > 0)
		use(Headroom, t.Headroom > 0)
		use(Rounds, t.Round)
		use(RestsOn, t.Refuses != nil)
		use(Layers, t.MaxAbove < Unlimited)
		use(Docks, v.Doors&(v.NoEntry|t.NoExit) != 0)
		if t.Keeps != nil {
			if companies == nil {
				companies = map[int]*Type{}
			}
			companies[t.Company] = t
		}
	}
	for _, a := range companies {
		for _, b := range companies {
			use(Distances, a.Distance(b) > 0)
		}
	}
	return used
}

// Tables returns the tables that bear on the goods in any of the vehicles.
func (f *Fleet) Tables() (used Tables) {
	wanted := f.Wanted()
	for i, hire := range f.Vehicles {
		if hire.Count > 0 {
			used |= f.Problem(i, wanted, nil).Tables()
		}
	}
	return used
}
