package beam

import (
	"math"
	"math/bits"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// overbooking is how many times its width a shortlist grows before it is cut.
const overbooking = 3

// child is a move from a node of the current layer, not yet made.
type child struct {
	cost float64
	// key tells outlines apart, and crowd the pieces placed and how they are stacked.
	key, crowd uint64
	move       stow.Move
	parent     int32
}

// shortlist keeps the cheapest children, and only one for each key.
type shortlist struct {
	width           int
	children, spare []child
	// slots is an open hash table of indices into children, counted from 1.
	slots []int32
	// seen holds recent layouts. Most can be reached in several orders.
	seen []uint64
	// threshold is a cost that can no longer make the list.
	threshold float64
	// crowding is what a child pays for each doubling of the cheaper children
	// of its crowd. Without it the beam would fill with variants of one
	// choice of pieces, usually the easy ones.
	crowding float64
	crowds   []int32
	order    []uint64
}

func (l *shortlist) reset(width int) {
	size := 1 << bits.Len(uint(2*overbooking*width+64))
	l.width, l.children, l.threshold = width, l.children[:0], math.Inf(1)
	l.slots, l.seen = cleared(l.slots, size), cleared(l.seen, 4*size)
}

func cleared[T any](s []T, size int) []T {
	s = slices.Grow(s[:0], size)[:size]
	clear(s)
	return s
}

func (l *shortlist) seenAt(layout uint64) *uint64 { return &l.seen[layout&uint64(len(l.seen)-1)] }

func (l *shortlist) slot(key uint64) *int32 {
	mask := uint64(len(l.slots) - 1)
	for at := key & mask; ; at = (at + 1) & mask {
		if index := l.slots[at]; index == 0 || l.children[index-1].key == key {
			return &l.slots[at]
		}
	}
}

func (l *shortlist) add(c child) {
	slot := l.slot(c.key)
	if *slot != 0 {
		if twin := &l.children[*slot-1]; c.cost < twin.cost {
			*twin = c
		}
		return
	}
	l.children = append(l.children, c)
	*slot = int32(len(l.children))
	if len(l.children) == overbooking*l.width {
		l.best()
		clear(l.slots)
		for i := range l.children {
			*l.slot(l.children[i].key) = int32(i + 1)
		}
	}
}

// best cuts the list down to its width, and returns it, the best first.
func (l *shortlist) best() []child {
	l.order = l.order[:0]
	for i := range l.children {
		l.order = append(l.order, sortKey(l.children[i].cost, i))
	}
	slices.Sort(l.order)
	l.crowds = cleared(l.crowds, len(l.slots))
	for at, key := range l.order {
		c := &l.children[uint32(key)]
		crowd := &l.crowds[c.crowd&uint64(len(l.crowds)-1)]
		*crowd++
		l.order[at] = sortKey(c.cost+l.crowding*roughLog2(*crowd), int(uint32(key)))
	}
	slices.Sort(l.order)
	l.spare = l.spare[:0]
	for _, key := range l.order[:min(len(l.order), l.width)] {
		l.spare = append(l.spare, l.children[uint32(key)])
	}
	if len(l.spare) == l.width {
		l.threshold = costOf(l.order[l.width-1])
	}
	l.children, l.spare = l.spare, l.children
	return l.children
}

// sortKey packs a cost and an index into a number that sorts as the cost does,
// which is several times faster than sorting by a function.
func sortKey(cost float64, index int) uint64 {
	b := math.Float32bits(float32(cost))
	return uint64(b^(uint32(int32(b)>>31)|1<<31))<<32 | uint64(index)
}

func costOf(key uint64) float64 {
	b := uint32(key >> 32)
	return float64(math.Float32frombits(b ^ (uint32(int32(^b)>>31) | 1<<31)))
}

// roughLog2 is exact at the powers of two, and linear between them.
func roughLog2(n int32) float64 {
	return float64(math.Float32bits(float32(n)))/(1<<23) - 127
}
