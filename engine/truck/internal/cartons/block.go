package cartons

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// block is a cuboid of pieces that the search places in one move: a grid of one
// kind, or two blocks joined.
type block struct {
	size vector
	// top is the length and width, from the block's own corner, of the part of
	// the upper face that has no gaps.
	top       [2]int32
	weight    float64
	burden    burden
	strength  strength
	floorOnly bool
	// margin is that of its pieces, and tallest the type that needs most headroom.
	margin  int32
	tallest *problem.Type
	// largest and smallest are the extremes of its pieces on each axis.
	largest, smallest vector

	needs  []need
	pieces int32
	volume float64
	// contents is a hash of needs that adds up when blocks are joined.
	contents uint64

	// first and second, which a grid lacks, follow each other along axis.
	first, second *block
	axis          int
}

// need is a number of pieces of one kind. A block's needs are sorted by kind.
type need struct{ kind, count int32 }

// kindHash spreads a kind's number over 64 bits.
func kindHash(kind int) uint64 {
	h := uint64(kind+1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

// newGrid returns the block of counts pieces along each axis.
func newGrid(index int, kind *problem.Type, piece, counts vector) *block {
	pieces := counts[0] * counts[1] * counts[2]
	b := &block{
		size:      vector{piece[0] * counts[0], piece[1] * counts[1], piece[2] * counts[2]},
		weight:    kind.Weight * float64(pieces),
		margin:    int32(kind.Margin),
		tallest:   kind,
		floorOnly: kind.FloorOnly,
		largest:   piece,
		smallest:  piece,
		needs:     []need{{int32(index), pieces}},
		pieces:    pieces,
		volume:    piece.volume() * float64(pieces),
		contents:  kindHash(index) * uint64(pieces),
	}
	b.top = [2]int32{b.size[0], b.size[1]}
	b.burden, b.strength = pileOf(kind, counts[2], vector{piece[0] - 2*b.margin, piece[1] - 2*b.margin}.area())
	if b.margin > 0 && pieces > counts[2] {
		// The margins leave gaps in its top.
		b.strength = noContact
	}
	return b
}

// grids returns the simple blocks of the given kinds. Where there would be more
// than limit, the counts along each axis thin out to a geometric series.
func (m *survey) grids(kinds []int, limit int) []*block {
	growth := 1.0
	for ; growth < maxGridGrowth; growth *= 1.25 {
		total := 0
		m.eachGrid(kinds, growth, func(int, vector, vector) bool { total++; return total <= limit })
		if total <= limit {
			break
		}
	}
	var blocks []*block
	m.eachGrid(kinds, growth, func(kind int, piece, counts vector) bool {
		blocks = append(blocks, newGrid(kind, &m.Types[kind], piece, counts))
		return true
	})
	return blocks
}

func (m *survey) eachGrid(kinds []int, growth float64, visit func(kind int, piece, counts vector) bool) {
	// next steps through the series, and always ends on the largest count.
	next := func(n, most int32) int32 {
		return max(n+1, min(most, int32(float64(n)*growth)))
	}
	for _, index := range kinds {
		kind := &m.Types[index]
		count := int32(min(m.Counts[index], far))
		for _, piece := range m.sizes[index] {
			layers := min(count, int32(m.Vehicle.Roof(kind))/piece[axisZ], int32(kind.Pile()))
			for z := int32(1); z <= layers; z = next(z, layers) {
				across := min(count/z, m.size[axisY]/piece[axisY])
				for y := int32(1); y <= across; y = next(y, across) {
					along := min(count/z/y, m.size[axisX]/piece[axisX])
					for x := int32(1); x <= along; x = next(x, along) {
						if !visit(index, piece, vector{x, y, z}) {
							return
						}
					}
				}
			}
		}
	}
}

// grid is a simple block in its place.
type grid struct {
	box
	piece vector
	kind  int
	// pin is the index in Problem.Fixed, or -1.
	pin int
}

// appendGrids appends the simple blocks of b, which fills at and is mirrored so
// that its own corner lies in the corner c.
func (b *block) appendGrids(grids []grid, at box, c corner) []grid {
	if b.first == nil {
		return append(grids, grid{box: at, piece: b.largest, kind: int(b.needs[0].kind), pin: -1})
	}
	grids = b.first.appendGrids(grids, at.inCorner(c, b.first.size), c)
	if c.high(b.axis) {
		at.hi[b.axis] -= b.first.size[b.axis]
	} else {
		at.lo[b.axis] += b.first.size[b.axis]
	}
	return b.second.appendGrids(grids, at.inCorner(c, b.second.size), c)
}

// split cuts a grid into parts of the given size, and appends them in an order
// in which they can come in through the door.
func (g grid) split(parts []grid, size vector, exit problem.Doors) []grid {
	for x := g.lo[axisX]; x < g.hi[axisX]; x += size[axisX] {
		for z := g.lo[axisZ]; z < g.hi[axisZ]; z += size[axisZ] {
			row := len(parts)
			for y := g.lo[axisY]; y < g.hi[axisY]; y += size[axisY] {
				part := g
				part.box = boxAt(vector{x, y, z}, size)
				parts = append(parts, part)
			}
			if exit == problem.Left {
				slices.Reverse(parts[row:])
			}
		}
	}
	return parts
}
