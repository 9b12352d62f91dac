package palletview

import (
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// mostSolids is the number of cases above which each layer is drawn as one block.
const mostSolids = 4000

// space draws the stack on its pallet, with a ruler up its side.
func (l *load) space(c kit.Canvas, area render.Rect) {
	if !l.drawable() {
		return
	}
	deckHeight, _ := l.Pallet.Deck()
	room, height := l.room(), float64(l.Height())
	bounds := kit.Block(room.X, room.Y, -float64(deckHeight), room.Width, room.Height, height+float64(deckHeight))
	c.Space(area, bounds, 4.2, func(view kit.Projection) {
		solids := append(Boards(c.Theme, l.Pallet.Length, l.Pallet.Width, deckHeight), l.solids()...)
		c.HighlightSolids(view, solids, c.Solids(view, solids))
		if _, upright := view.Direction(kit.Vector{0, 0, 1}); !upright || height == 0 {
			return
		}
		corner := kit.Vector{room.X, room.Y, 0}
		for _, p := range room.Ring() {
			if other := (kit.Vector{p.X, p.Y, 0}); view.Point(other).X > view.Point(corner).X {
				corner = other
			}
		}
		c.Ruler(kit.Ruler{
			Start: view.Point(corner).Add(0.4*c.Em, 0), End: view.Point(kit.Vector{corner[0], corner[1], height}).Add(0.4*c.Em, 0),
			To: height, Side: render.Point{X: 1}, Unit: c.DistanceUnit(),
		})
	})
}

func (l *load) solids() []kit.Solid {
	var solids []kit.Solid
	inBlocks := l.Count() > mostSolids
	for n, layer := range l.Layers {
		if inBlocks && n < len(l.Layers)-1 && len(layer.Boxes) > 0 {
			e := extent(layer.Boxes)
			block := kit.Block(e.X, e.Y, float64(layer.Z), e.Width, e.Height, float64(layer.Height))
			solids = append(solids, kit.Solid{Cuboid: block, Color: render.Palette(l.patternOf[n]), Scenery: true})
			continue
		}
		for i, r := range layer.Boxes {
			block := kit.Block(r.X, r.Y, layer.Z, r.Length, r.Width, layer.Height)
			solids = append(solids, kit.Solid{Cuboid: block, Color: l.color(n, r), Piece: engine.Piece{Group: n, Index: i}})
		}
	}
	return solids
}

// Boards returns a pallet whose top is at z = 0: a deck on nine blocks and three runners.
func Boards(theme render.Theme, deckLength, deckWidth, deckHeight int) []kit.Solid {
	if deckHeight == 0 {
		return nil
	}
	length, width, height := float64(deckLength), float64(deckWidth), float64(deckHeight)
	deck, runner, foot := 0.3*height, 0.15*height, min(length, width)/7
	blocks := []kit.Cuboid{kit.Block(0, 0, -deck, length, width, deck)}
	for _, y := range []float64{0, (width - foot) / 2, width - foot} {
		blocks = append(blocks, kit.Block(0, y, -height, length, foot, runner))
		for _, x := range []float64{0, (length - foot) / 2, length - foot} {
			blocks = append(blocks, kit.Block(x, y, runner-height, foot, foot, height-deck-runner))
		}
	}
	solids := make([]kit.Solid, len(blocks))
	for i, block := range blocks {
		solids[i] = kit.Solid{Cuboid: block, Color: Wood(theme), Scenery: true}
	}
	return solids
}
