package problem

import "math"

// Unlimited is a number of layers, or a reach, that never binds.
const Unlimited = math.MaxInt32 / 4

// Stacking says what may rest on a piece, and how much.
type Stacking struct {
	// Class groups the types that rest on, and carry, the same types.
	Class int
	// Refuses is true for each class that may leave the floor, but not for this
	// piece's top. It is nil when there is none.
	Refuses []bool
	// Carries is false when nothing may rest on it, and FloorOnly true when it
	// may rest on nothing.
	Carries, FloorOnly bool
	// MaxLoad is the weight that may rest on it, or +Inf.
	MaxLoad float64
	// MaxAbove is the most pieces in any pile on it, or Unlimited.
	MaxAbove int32
}

// classify numbers the distinct keys, and returns each key's number.
func classify[Key comparable](keys []Key) (classOf []int, classes []Key) {
	numbers := map[Key]int{}
	for _, key := range keys {
		if _, known := numbers[key]; !known {
			numbers[key], classes = len(classes), append(classes, key)
		}
		classOf = append(classOf, numbers[key])
	}
	return classOf, classes
}

// SetRestsOn fills in which types may rest on which, from a key for each type
// and the rule for two keys.
func SetRestsOn[Key comparable](types []Type, keys []Key, mayRest func(upper, lower Key) bool) {
	classOf, classes := classify(keys)
	rides, carries := make([]bool, len(classes)), make([]bool, len(classes))
	for u, upper := range classes {
		for l, lower := range classes {
			if mayRest(upper, lower) {
				rides[u], carries[l] = true, true
			}
		}
	}
	refuses := make([][]bool, len(classes))
	for l, lower := range classes {
		for u, upper := range classes {
			if carries[l] && rides[u] && !mayRest(upper, lower) {
				if refuses[l] == nil {
					refuses[l] = make([]bool, len(classes))
				}
				refuses[l][u] = true
			}
		}
	}
	for i, class := range classOf {
		s := &types[i].Stacking
		s.Class, s.Refuses, s.Carries, s.FloorOnly = class, refuses[class], carries[class], !rides[class]
	}
}

// Takes reports whether a piece of upper may rest on one of t, whatever it weighs.
func (t *Type) Takes(upper *Type) bool {
	return t.Carries && !upper.FloorOnly && t.MaxAbove > 0 && (t.Refuses == nil || !t.Refuses[upper.Class])
}

// Bears reports whether a piece of upper may stand on one of t alone.
func (t *Type) Bears(upper *Type) bool {
	return t.Takes(upper) && upper.Stop <= t.Stop && upper.Weight <= t.MaxLoad+Slack
}

// Pile returns how many pieces of a type may stand on each other.
func (t *Type) Pile() int {
	switch {
	case !t.Takes(t):
		return 1
	case t.Weight == 0:
		return 1 + int(t.MaxAbove)
	}
	return 1 + int(min(float64(t.MaxAbove), math.Floor(t.MaxLoad/t.Weight+1e-12)))
}

// Floor estimates the floor area that a piece takes in a vehicle when it is
// stacked with its like. It is +Inf when the piece is too tall.
func (t *Type) Floor(v *Vehicle) float64 {
	floor, pile := math.Inf(1), t.Pile()
	for _, size := range t.Sizes {
		floor = min(floor, float64(size.Length*size.Width)/float64(max(0, min(pile, v.Roof(t)/size.Height))))
	}
	return floor
}

// Contact returns the area on which upper rests on lower.
func Contact(lower, upper *Body) int {
	if lower.Z1 != upper.Z0 || !lower.Covers(upper) {
		return 0
	}
	return lower.Goods().Shared(upper.Goods())
}

// SupportNeeded returns the least area that must rest on box tops under a base
// of that size. It is at least 1, since a box must touch something.
func (t Terms) SupportNeeded(length, width int) int {
	return max(1, int(math.Ceil(t.Support*float64(length*width)-Slack)))
}

// Supported reports whether a piece off the floor stands on that area of contact.
func (t Terms) Supported(b *Body, contact int) bool {
	base := b.Goods()
	return contact >= t.SupportNeeded(int(base.Length()), int(base.Width()))
}
