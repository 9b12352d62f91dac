package evolve

import (
	"math/rand/v2"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// apart is the share of their pieces in which the loads of a pool must differ.
const apart = 0.12

// member is a load of all the goods. It is never changed once made.
type member struct {
	choices []choice
	moves   []stow.Move
	// excess[i] is the front after piece i, less the usual length of the pieces so far.
	excess []float64
	// traits stand for the pieces' places, without their x, in rising order.
	traits []uint64
	cost   float64
}

func traitsOf(moves []stow.Move) []uint64 {
	traits := make([]uint64, len(moves))
	for i, m := range moves {
		traits[i] = uint64(m.Kind)<<54 ^ uint64(m.Width())<<36 ^ uint64(m.Z0)<<18 ^ uint64(m.Y0)
	}
	slices.Sort(traits)
	return traits
}

// distance counts the pieces that differ in their turn, their side or their level.
func (m *member) distance(other *member) int {
	own, others, different := m.traits, other.traits, len(m.traits)
	for len(own) > 0 && len(others) > 0 {
		switch {
		case own[0] < others[0]:
			own = own[1:]
		case own[0] > others[0]:
			others = others[1:]
		default:
			own, others, different = own[1:], others[1:], different-1
		}
	}
	return different
}

// pool holds the best loads that are not alike, the best first.
type pool struct {
	members []*member
	size    int
}

// admit lets a load, which may be nil, replace those like it unless one is better.
func (p *pool) admit(m *member) {
	if m == nil {
		return
	}
	alike := func(other *member) bool { return float64(m.distance(other)) < apart*float64(len(m.moves)) }
	at := 0
	for ; at < len(p.members) && p.members[at].cost < m.cost; at++ {
		if alike(p.members[at]) {
			return
		}
	}
	p.members = slices.Insert(slices.DeleteFunc(p.members, alike), at, m)
	p.members = p.members[:min(len(p.members), p.size)]
}

// pick favours the better loads.
func (p *pool) pick(rng *rand.Rand) *member {
	chance := rng.Float64()
	return p.members[int(chance*chance*float64(len(p.members)))]
}
