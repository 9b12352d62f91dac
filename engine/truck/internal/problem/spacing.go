package problem

// Never is the distance of pieces that may not share a vehicle.
const Never = Unlimited

// Spacing says how far a piece keeps from others, seen from above.
type Spacing struct {
	// Company groups the types that keep the same distances.
	Company int
	// Keeps holds the distance from each company. It is nil when all are 0.
	Keeps []int32
}

// SetDistances fills in the distances, from a key for each type and the rule for two keys.
func SetDistances[Key comparable](types []Type, keys []Key, distance func(a, b Key) int) {
	companyOf, companies := classify(keys)
	keeps := make([][]int32, len(companies))
	for i, a := range companies {
		for j, b := range companies {
			if d := distance(a, b); d > 0 {
				if keeps[i] == nil {
					keeps[i] = make([]int32, len(companies))
				}
				keeps[i][j] = int32(d)
			}
		}
	}
	for i, company := range companyOf {
		types[i].Spacing = Spacing{company, keeps[company]}
	}
}

// Distance returns how far apart the pieces of two types must stand.
func (t *Type) Distance(o *Type) int32 {
	if t.Keeps == nil {
		return 0
	}
	return t.Keeps[o.Company]
}

// TooNear reports whether two pieces are less than a distance apart.
func TooNear(a, b *Body, distance int32) bool {
	return distance > 0 && a.Goods().nearer(b.Goods(), distance)
}

// KeepsDistances reports whether all the pieces of a load are far enough apart.
func (p *Problem) KeepsDistances(load []Placed) bool {
	bodies := p.Bodies(load)
	for i := range load {
		t := &p.Types[load[i].Type]
		for j := 0; j < i && t.Keeps != nil; j++ {
			if TooNear(&bodies[i], &bodies[j], t.Distance(&p.Types[load[j].Type])) {
				return false
			}
		}
	}
	return true
}
