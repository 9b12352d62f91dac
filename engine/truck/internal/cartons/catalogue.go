package cartons

import (
	"cmp"
	"math"
	"slices"
)

// bitset holds a bit for each block of a catalogue.
type bitset []uint64

func (s bitset) set(i int) { s[i>>6] |= 1 << (i & 63) }

// catalogue holds the blocks of one stop, best first, with the indexes that
// find those that are in stock and fit a space, 64 at a time.
type catalogue struct {
	blocks []*block
	shapes []shape
	words  int
	// within[axis] holds one bitset for each level: the blocks whose size on
	// that axis, shifted right, is at most the level.
	within [3]bitset
	shift  [3]uint
	// users[slot[kind]] are the blocks that need the kind.
	users []users
}

// shape is the part of a block that the inner loop reads.
type shape struct {
	size vector
	// merit is the part of a block's score that does not depend on its place,
	// and so an upper bound on the score.
	merit float32
}

// users lists the blocks that need a kind, the most demanding first.
type users struct {
	blocks []int32
	steps  []demand
}

// demand covers the users up to end, which all need at least count pieces.
type demand struct {
	count, end int32
	// mask has their bits, where that is quicker than the list.
	mask bitset
}

func (m *survey) newCatalogue(blocks []*block, kinds int) *catalogue {
	type ranked struct {
		*block
		merit float32
	}
	ranking := make([]ranked, len(blocks))
	for i, b := range blocks {
		ranking[i] = ranked{b, float32(m.merit(b))}
	}
	slices.SortFunc(ranking, func(a, b ranked) int { return cmp.Compare(b.merit, a.merit) })
	c := &catalogue{words: (len(blocks) + 63) / 64, users: make([]users, kinds)}
	c.blocks, c.shapes = make([]*block, len(blocks)), make([]shape, len(blocks))
	for i, r := range ranking {
		c.blocks[i], c.shapes[i] = r.block, shape{r.size, r.merit}
	}
	for axis := range c.within {
		c.indexSizes(axis, m.size[axis])
	}
	c.indexUsers(m.slot)
	return c
}

func (m *survey) merit(b *block) float64 {
	merit := b.volume * math.Pow(float64(b.pieces), -pieceExponent) * m.urgency[b.needs[0].kind]
	if b.floorOnly {
		merit *= floorOnlyUrgency
	}
	return merit
}

func (c *catalogue) indexSizes(axis int, longest int32) {
	for longest>>c.shift[axis] >= sizeLevels {
		c.shift[axis]++
	}
	index := make(bitset, (int(longest>>c.shift[axis])+1)*c.words)
	for i, s := range c.shapes {
		index[int(s.size[axis]>>c.shift[axis])*c.words:].set(i)
	}
	for i := c.words; i < len(index); i++ {
		index[i] |= index[i-c.words]
	}
	c.within[axis] = index
}

// upTo returns the blocks of at most that length on an axis, and some that are
// up to one level longer.
func (c *catalogue) upTo(axis int, length int32) bitset {
	return c.within[axis][int(length>>c.shift[axis])*c.words:][:c.words]
}

// below returns most blocks shorter than length, and none that is longer than
// both it and one level.
func (c *catalogue) below(axis int, length int32) bitset {
	return c.upTo(axis, max(0, length-1<<c.shift[axis]))
}

func (c *catalogue) indexUsers(slot []int32) {
	type use struct{ block, count int32 }
	uses := make([][]use, len(c.users))
	for i, b := range c.blocks {
		for _, n := range b.needs {
			uses[slot[n.kind]] = append(uses[slot[n.kind]], use{int32(i), n.count})
		}
	}
	for k, list := range uses {
		slices.SortFunc(list, func(a, b use) int { return cmp.Compare(b.count, a.count) })
		u := &c.users[k]
		u.blocks = make([]int32, len(list))
		masked := 0
		for i, entry := range list {
			u.blocks[i] = entry.block
			if i+1 < len(list) && list[i+1].count == entry.count {
				continue
			}
			step := demand{count: entry.count, end: int32(i + 1)}
			if i+1-masked > c.words/4 {
				step.mask, masked = make(bitset, c.words), i+1
				for _, b := range u.blocks[:i+1] {
					step.mask.set(int(b))
				}
			}
			u.steps = append(u.steps, step)
		}
	}
}

// withdraw takes from stock the blocks that need more than the pieces left.
// Those that need more than before are gone already.
func (u *users) withdraw(stock bitset, before, left int32) {
	var from, to int32
	var mask bitset
	for i := range u.steps {
		step := &u.steps[i]
		if step.count <= left {
			break
		}
		to = step.end
		if step.count > before {
			from = to
		} else if step.mask != nil {
			from, mask = to, step.mask
		}
	}
	if mask != nil {
		mask = mask[:len(stock)]
		for i := range stock {
			stock[i] &^= mask[i]
		}
	}
	for _, b := range u.blocks[from:to] {
		stock[b>>6] &^= 1 << (b & 63)
	}
}
