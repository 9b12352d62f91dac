package cartons

import (
	"math/bits"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// looseCover is the cover factor of a block that touches on three sides only.
const looseCover = 1.0 / 16

// rankBlocks leaves in p.moves the n best blocks for a space, by
//
//	merit × (covered share of its surface)⁴ × (share of the space that stays usable)²
//
// Both shares are at most 1 and the catalogue is sorted by merit, so the scan
// ends at the first block whose merit does not beat the n-th score.
func (p *packer) rankBlocks(s *space, n int) {
	p.openSite(s)
	p.moves = p.moves[:0]
	c, extent := p.catalogues[p.stage], p.site.extent
	stock := p.stock
	words := len(stock)
	fitX, fitY, fitZ := c.upTo(0, extent[0])[:words], c.upTo(1, extent[1])[:words], c.upTo(2, extent[2])[:words]
	looseX := c.below(0, extent[0]-margin(extent[0]))[:words]
	looseY := c.below(1, extent[1]-margin(extent[1]))[:words]
	looseZ := c.below(2, extent[2]-margin(extent[2]))[:words]
	perVolume := 1 / float32(extent.volume())
	var bar float32
	for w, word := range stock {
		if word &= fitX[w] & fitY[w] & fitZ[w]; word == 0 {
			continue
		}
		merit := c.shapes[w<<6].merit
		if merit <= bar {
			return
		}
		if merit*looseCover <= bar {
			word &^= looseX[w] & looseY[w] & looseZ[w]
		}
		for ; word != 0; word &= word - 1 {
			i := w<<6 + bits.TrailingZeros64(word)
			if score := p.score(&c.shapes[i], perVolume, bar); score > bar {
				bar = p.consider(c.blocks[i], score, bar, n)
			}
		}
	}
}

// score rates a shape at the site. It gives up with 0 once it cannot beat bar.
func (p *packer) score(s *shape, perVolume, bar float32) float32 {
	t := &p.site
	x, y, z := s.size[0], s.size[1], s.size[2]
	gapX, gapY, gapZ := t.extent[0]-x, t.extent[1]-y, t.extent[2]-z
	if gapX|gapY|gapZ < 0 {
		return 0
	}
	faceX, faceY, faceZ := float32(y)*float32(z), float32(x)*float32(z), float32(x)*float32(y)
	// The site is empty, so a far face is covered only where the gap is small.
	reachX, reachY, reachZ := margin(x), margin(y), margin(z)
	half := faceX + faceY + faceZ
	most := half + faceX*float32(uint32(gapX-reachX-1)>>31) +
		faceY*float32(uint32(gapY-reachY-1)>>31) + faceZ*float32(uint32(gapZ-reachZ-1)>>31)
	perSurface := 0.5 / half
	usable := perVolume * float32(x+p.reach[0][gapX]) * float32(y+p.reach[1][gapY]) * float32(z+p.reach[2][gapZ])
	score := s.merit * usable * usable
	if score*fourth(most*perSurface) <= bar {
		return 0
	}
	if !t.surveyed {
		p.findContacts()
	}
	var area float32
	if gapX <= reachX {
		area += covered(t.contacts[1], reachX-gapX, y, z)
	}
	if gapY <= reachY {
		area += covered(t.contacts[3], reachY-gapY, z, x)
	}
	if gapZ <= reachZ {
		area += covered(t.contacts[5], reachZ-gapZ, x, y)
	}
	if score*fourth((area+half)*perSurface) <= bar {
		return 0
	}
	area += covered(t.contacts[0], reachX, y, z) + covered(t.contacts[2], reachY, z, x) + covered(t.contacts[4], reachZ, x, y)
	if p.footing != floating && gapZ >= p.least[axisZ] && !t.isLevel(s.size) {
		score *= unevenTop
	}
	return score * fourth(max(area*perSurface, minCover))
}

func fourth(x float32) float32 {
	x *= x
	return x * x
}

// consider adds a block to the n best moves if the rules allow it at the site,
// and returns the score to beat from now on.
func (p *packer) consider(b *block, score, bar float32, n int) float32 {
	t := &p.site
	if p.weight+b.weight > p.payload+problem.Slack || b.floorOnly && t.lo[axisZ] > 0 {
		return bar
	}
	floor := t.strength
	if p.footing == overhanging {
		share := t.supportShare(b)
		if share == 0 || share < p.Support {
			return bar
		}
		floor.pressure *= share
	}
	if !floor.holds(b.burden) {
		return bar
	}
	top := floor.under(b.burden, b.strength)
	if p.delicate {
		if score *= p.usableShare(b, top.pressure); score <= bar {
			return bar
		}
	}
	m := move{placed{box: t.inCorner(t.corner, b.size), block: b, strength: top, corner: t.corner}, score}
	if int(m.hi[axisZ]) > p.Vehicle.Roof(b.tallest) || p.guarded && !p.reachable(b, &m.box) {
		return bar
	}
	if n == 1 {
		p.moves = append(p.moves[:0], m)
		return score
	}
	at := len(p.moves)
	for at > 0 && p.moves[at-1].score < score {
		at--
	}
	if p.moves = slices.Insert(p.moves[:min(len(p.moves), n-1)], at, m); len(p.moves) == n {
		return p.moves[n-1].score
	}
	return bar
}

// supportShare returns a lower bound on the supported share of each piece at
// the bottom of b: that of its smallest piece in its outermost corner.
func (t *site) supportShare(b *block) float64 {
	share := 1.0
	for axis := range 2 {
		overhang := float64(max(0, b.size[axis]-t.base[axis])) / float64(b.smallest[axis])
		if overhang > maxOverhang {
			return 0
		}
		share *= 1 - overhang
	}
	return share
}

// usableShare returns the share of the site's height that stays usable when
// b's top takes only that pressure. It sends weak goods to the top.
func (p *packer) usableShare(b *block, bearing float64) float32 {
	usable := float64(b.size[axisZ])
	if bearing >= 0 {
		if p.density == 0 {
			return 1
		}
		usable += bearing / p.density
	}
	share := float32(min(1, usable/float64(p.site.extent[axisZ])))
	return share * share
}
