package builtview

import (
	"cmp"
	"strconv"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/internal/render/palletview"
	"github.com/stiva-planner/stiva/render"
)

// Scene draws the pallet as it is built up to the layer view.Step, counted from 1, or
// whole for 0: in 3D, and beside that the layer from above. The camera moves the first.
// A piece's Index counts the cartons, and its Group is view.Group.
func (p *Pallet) Scene(view render.View) *render.Scene {
	const spaceShare = 0.52
	c, n := kit.Screen(view), p.Layers()-1
	if view.Step > 0 {
		n = min(n, view.Step-1)
	}
	area, still := c.Visible(), c
	still.View.Camera = render.Camera{}
	space, beside := area.Trim(0, 0, (1-spaceShare)*area.Width, 0), area.Trim(spaceShare*area.Width, 0, 0, 0).Inset(0.5*c.Em)
	plan := min(0.6*beside.Height, beside.Width*float64(p.kind.Width)/float64(p.kind.Length)+2*c.Em)
	p.space(c, space, p.ends[n])
	p.fromAbove(still, c.Caption(c.Locale.T("Layer %d of %d", n+1, p.Layers()), beside.Trim(0, 0, 0, beside.Height-plan)), n, true)
	p.key(c, beside.Trim(0, plan+c.Em, 0, 0), n)
	return c.Scene
}

// key lists the articles of a layer, as far as there is room.
func (p *Pallet) key(c kit.Canvas, area render.Rect, n int) {
	counts := make([]int, len(p.order.Boxes))
	first, end := p.layer(n)
	for _, article := range p.articleOf[first:end] {
		counts[article]++
	}
	font, line := c.Font(0.9), 1.6*c.Em
	for article, count := range counts {
		if count == 0 || area.Height < line {
			continue
		}
		swatch := render.Rect{X: area.X, Y: area.Y, Width: 1.8 * c.Em, Height: 1.3 * c.Em}
		c.Rect(c.Outlined(Color(article), c.Muted), swatch)
		c.Label(kit.Region{swatch.Ring()}, kit.Label{{{Text: strconv.Itoa(article + 1)}}})
		box := p.order.Boxes[article]
		text := font.Shorten(c.Locale.T("%d × %s", count, cmp.Or(box.Description, box.ID)), area.Width-2.3*c.Em)
		c.Text(render.Text{Value: text, At: render.Point{X: area.X + 2.3*c.Em, Y: area.Y + swatch.Height/2}, Font: font, Color: c.Ink})
		area = area.Trim(0, line, 0, 0)
	}
}

// Color returns the colour of the article with that index on a pallet.
func Color(article int) render.Color { return render.Palette(article) }

// label gives a carton the number that its article has on the picking sheet.
func (p *Pallet) label(carton int) []kit.Label {
	number := kit.Word{Text: strconv.Itoa(p.articleOf[carton] + 1), Main: true}
	return []kit.Label{{{number}, {{Text: p.article(carton).ID}}}, {{number}}, {{{Text: number.Text}}}}
}

func (p *Pallet) solid(c kit.Canvas, carton int) kit.Solid {
	b := p.Boxes[carton]
	return kit.Solid{
		Cuboid: kit.Block(b.X, b.Y, b.Z, b.Length, b.Width, b.Height), Color: Color(p.articleOf[carton]),
		Piece: engine.Piece{Group: c.View.Group, Index: carton}, Round: p.article(carton).Shape == truck.ShapeDrum,
	}
}

// space draws the first cartons on the pallet, at the scale of all of them.
func (p *Pallet) space(c kit.Canvas, area render.Rect, cartons int) {
	deck, _ := p.kind.Deck()
	c.Space(area, kit.Block(0, 0, -deck, p.kind.Length, p.kind.Width, deck+p.Height()), 1, func(view kit.Projection) {
		var solids []kit.Solid
		for i := range cartons {
			solids = append(solids, p.solid(c, i))
		}
		solids = append(solids, palletview.Boards(c.Theme, p.kind.Length, p.kind.Width, deck)...)
		sight := c.Solids(view, solids)
		for i := range cartons {
			c.LabelSolid(sight[i], p.label(i)[1:]...)
		}
		c.HighlightSolids(view, solids, sight)
	})
}

// fromAbove draws a layer over the outlines of the one below.
func (p *Pallet) fromAbove(c kit.Canvas, area render.Rect, n int, ruled bool) {
	deck := render.Rect{Width: float64(p.kind.Length), Height: float64(p.kind.Width)}
	flat := kit.Flat{Ruled: deck, Above: 0.2, Below: 0.2, Beside: 0.3}
	if ruled {
		flat.Along, flat.Across = c.LengthUnit(), c.LengthUnit()
	}
	c.Flat(area, flat, func(m render.Mapping) {
		view := kit.FromAbove(m)
		c.Rect(c.Outlined(palletview.Wood(c.Theme), c.Muted), m.Rect(0, 0, deck.Width, deck.Height))
		first, end := p.layer(n)
		below, _ := p.layer(max(0, n-2))
		for i := below; i < first; i++ {
			c.Polygon(c.Outlined(render.Mix(c.Floor, c.Muted, 0.15), render.Mix(c.Floor, c.Muted, 0.6)), p.footprint(c, view, i))
		}
		for i := first; i < end; i++ {
			solid, ring := p.solid(c, i), p.footprint(c, view, i)
			if c.Piece(solid.Piece, solid.Color, ring); c.HasRoom(kit.Region{ring}) {
				c.Label(kit.Region{ring}, p.label(i)...)
			}
		}
	})
}

func (p *Pallet) footprint(c kit.Canvas, view kit.Projection, carton int) []render.Point {
	solid := p.solid(c, carton)
	if solid.Round {
		return view.Silhouette(solid)
	}
	return view.Face(solid.Cuboid, 2, true)
}
