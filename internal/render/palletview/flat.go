package palletview

import (
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// fromAbove draws layer n on the deck, or the bare deck if there is no such layer.
func (l *load) fromAbove(c kit.Canvas, area render.Rect, n int) {
	if !l.drawable() {
		return
	}
	deck := render.Rect{Width: float64(l.Pallet.Length), Height: float64(l.Pallet.Width)}
	flat := kit.Flat{Ruled: deck, Extent: l.room(), Along: c.LengthUnit(), Across: c.LengthUnit(), Above: 1.6, Below: 0.4, Beside: 0.5}
	c.Flat(area, flat, func(m render.Mapping) {
		place := func(r render.Rect) render.Rect { return m.Rect(r.X, r.Y, r.Width, r.Height) }
		c.Rect(c.Outlined(Wood(c.Theme), c.Muted), place(deck))
		if l.Pallet.Overhang > 0 {
			c.Rect(c.Dashed(c.Muted, 1), place(l.room()))
		}
		for _, blocked := range l.Pallet.Blocked {
			if r := planRect(blocked); r.Overlaps(l.room()) {
				r = place(r.Intersect(l.room()))
				c.Rect(c.Outlined(c.Theme.Background, c.Bad), r)
				c.Hatch(r.Ring(), c.Bad)
			}
		}
		if n >= 0 && n < len(l.Layers) && len(l.Layers[n].Boxes) > 0 {
			l.cases(c, n, place)
			l.span(c, m, n, place(l.room()).Y-0.8*c.Em)
		}
	})
}

func (l *load) cases(c kit.Canvas, n int, place func(render.Rect) render.Rect) {
	boxes := l.Layers[n].Boxes
	for i, r := range boxes {
		ring := place(planRect(r)).Ring()
		c.Piece(engine.Piece{Group: n, Index: i}, l.color(n, r), ring)
		if region := (kit.Region{ring}); c.HasRoom(region) {
			number := kit.Word{Text: strconv.Itoa(i + 1)}
			if n == 0 && slices.Contains(l.Pallet.Fixed, r) {
				c.Label(region, kit.Label{{{Icon: kit.Pin}, number}}, kit.Label{{{Icon: kit.Pin}}})
			} else {
				c.Label(region, kit.Label{{number}})
			}
		}
	}
	for i, r := range boxes {
		c.Highlight(engine.Piece{Group: n, Index: i}, place(planRect(r)).Ring())
	}
}

// span writes the size of a layer above it.
func (l *load) span(c kit.Canvas, m render.Mapping, n int, y float64) {
	e := extent(l.Layers[n].Boxes)
	text := c.Locale.LengthValue(e.Width) + " × " + c.Locale.Length(e.Height)
	c.Dimension(m.ToScene(e.X, 0).X, m.ToScene(e.Right(), 0).X, y, text, c.Muted, render.Start)
}

func extent(boxes []pallet.Rect) render.Rect {
	var corners []render.Point
	for _, r := range boxes {
		corners = append(corners, planRect(r).Ring()...)
	}
	return render.Bounds(corners...)
}
