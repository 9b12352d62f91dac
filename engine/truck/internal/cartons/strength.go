package cartons

import (
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// pressureSlack absorbs rounding, so that a stack at exactly its limit holds.
const pressureSlack = 1e-16

// burden is what a block asks of the floor under it.
//
// Top loads are kept as pressures, in kg/mm². A piece spreads what it carries
// evenly over its contact area, so if no spot of its top is pressed harder than
// its limit over its area, it carries no more than its limit.
type burden struct {
	pressure float64
	layers   int32
	// classes has the bit of each class at its bottom.
	classes uint32
}

// strength is what a top can still take. A negative pressure allows no contact.
type strength struct {
	pressure float64
	layers   int32
	// refuses has the bit of each class that may not rest on it.
	refuses uint32
}

var (
	solid     = strength{pressure: math.Inf(1), layers: problem.Unlimited}
	noContact = strength{pressure: -1}
)

// classBit folds the classes into a word. Those that share a bit are refused together.
func classBit(class int) uint32 { return 1 << (class % 32) }

// pileOf returns the burden and the strength of so many pieces on each other,
// each with that base.
func pileOf(t *problem.Type, pieces int32, base float64) (burden, strength) {
	own, top := burden{t.Weight * float64(pieces) / base, pieces, classBit(t.Class)}, noContact
	if t.Carries && t.MaxAbove >= pieces {
		top = strength{pressure: max(0, t.MaxLoad-t.Weight*float64(pieces-1))/base + pressureSlack, layers: t.MaxAbove}
		top.layers = top.less(pieces - 1)
		for class, refused := range t.Refuses {
			if refused {
				top.refuses |= classBit(class)
			}
		}
	}
	return own, top
}

func (s strength) less(layers int32) int32 {
	if s.layers == problem.Unlimited {
		return s.layers
	}
	return s.layers - layers
}

func (s strength) holds(b burden) bool {
	return b.pressure <= s.pressure && b.layers <= s.layers && b.classes&s.refuses == 0
}

// under returns what is left of a block's top when it stands on s.
func (s strength) under(b burden, top strength) strength {
	return strength{min(top.pressure, s.pressure-b.pressure), min(top.layers, s.less(b.layers)), top.refuses}
}

// beside returns the strength of a floor that spans two tops.
func (s strength) beside(o strength) strength {
	return strength{min(s.pressure, o.pressure), min(s.layers, o.layers), s.refuses | o.refuses}
}

func (s strength) atLeast(o strength) bool {
	return s.pressure >= o.pressure && s.layers >= o.layers && s.refuses&^o.refuses == 0
}
