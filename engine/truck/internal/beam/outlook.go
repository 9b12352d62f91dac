package beam

import (
	"math"
	"math/bits"

	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

const (
	outlookSlots = 128
	// widthSteps is the resolution of sums of widths.
	widthSteps = 255
)

// outlook describes the goods that are still to come after a move. It depends
// only on the set of pieces placed, which many part loads share.
type outlook struct {
	key uint64
	// area and weight are those of all the pieces to come.
	area, weight float64
	// widths holds the sums of widths that the next pieces can make, and lanes
	// the widths of the later pieces that are slender.
	widths, lanes widthSet
	unit          int32
	legs          []legAhead

	// upcoming is the set of the window's kinds that have pieces to come. The
	// arrays hold their counts, sizes, and the floor that each may save.
	window           *window
	upcoming         uint64
	counts           [windowKinds]uint8
	area32, weight32 [windowKinds]float32
	hopes            [3][windowKinds]float32
}

// The sorts of platform, as indices into outlook.hopes.
const (
	onRearTop = iota
	onSideTop
	inPocket
)

func (b *Packer) outlookAfter(n *node, m *stow.Move, placed uint64) *outlook {
	key := mix(placed+uint64(n.Stage)) | 1
	o := &b.outlooks[key>>1%outlookSlots]
	if o.key == key {
		return o
	}
	// The node stands in for its child while the outlook is drawn.
	if m.Kind != stow.NextFixed {
		n.Left[m.Kind]--
	}
	o.key, o.area, o.weight, o.widths, o.legs, o.upcoming = key, 0, 0, widthSet{1}, o.legs[:0], 0
	b.survey(o, n)
	if b.hold.Vehicle.Levers != nil {
		b.surveyLegs(o, n, m)
	}
	if m.Kind != stow.NextFixed {
		n.Left[m.Kind]++
	}
	return o
}

func (b *Packer) survey(o *outlook, n *node) {
	h := b.hold
	width := h.Vehicle.Width
	o.unit = int32((width + widthSteps - 1) / widthSteps)
	o.lanes = widthSet{1}
	o.window = b.windowAt(h.Stages[n.Stage].From)
	pieces := 0
	for _, stage := range h.Stages[n.Stage:] {
		near, ahead := pieces < b.style.near, o.area/float64(width*width)
		byRear, bySide := 1/(1+b.style.rearFade*ahead*(1+ahead)), 1/(1+b.style.sideFade*ahead)
		for i := stage.From; i < stage.To; i++ {
			kind, g, count := &h.Kinds[i], &b.goods[i], n.Left[i]
			if count == 0 {
				continue
			}
			o.area, o.weight, pieces = o.area+float64(count)*g.worth, o.weight+float64(count)*kind.Weight, pieces+int(count)
			if near {
				o.addWidths(kind, min(count, int32(width)/g.short))
			} else if g.long >= 2*g.short {
				o.lanes.addShifted(&widthSet{1}, uint(min(g.short, int32(width))/o.unit))
			}
			if k := i - o.window.first; k < windowKinds {
				o.upcoming |= 1 << k
				o.counts[k], o.area32[k], o.weight32[k] = uint8(min(count, math.MaxUint8)), float32(kind.Area), float32(kind.Weight)
				o.hopes[onRearTop][k] = float32(b.style.top * g.hope * g.worth * byRear)
				o.hopes[onSideTop][k] = float32(b.style.sideTop * g.hope * g.worth * bySide)
				o.hopes[inPocket][k] = float32(b.style.pocket * kind.Area * bySide)
			}
		}
	}
}

func (o *outlook) addWidths(kind *stow.Kind, count int32) {
	for range count {
		before := o.widths
		for _, size := range kind.Lies {
			o.widths.addShifted(&before, uint(int32(size.Width)/o.unit))
		}
		if o.widths == before {
			return
		}
	}
}

// usable returns how much of a width the next pieces can fill side by side, and
// how much a later one can.
func (o *outlook) usable(width int32) (soon, later int32) {
	steps := uint(width / o.unit)
	return o.unit * o.widths.atMost(steps), o.unit * o.lanes.atMost(steps)
}

// widthSet is a set of the numbers from 0 to widthSteps. It always holds 0.
type widthSet [4]uint64

func (s *widthSet) addShifted(from *widthSet, by uint) {
	words, rest := int(by/64), by%64
	for i := words; i < len(s); i++ {
		s[i] |= from[i-words] << rest
		if i > words {
			s[i] |= from[i-words-1] >> (64 - rest)
		}
	}
}

func (s *widthSet) atMost(limit uint) int32 {
	i := limit / 64
	word := s[i] & (2<<(limit%64) - 1)
	for word == 0 {
		i--
		word = s[i]
	}
	return int32(64*int(i) + bits.Len64(word) - 1)
}
