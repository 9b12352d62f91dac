package truckview

import (
	"cmp"
	"strconv"

	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

const pointsPerMillimetre = 72 / 25.4

// labelStock is a page of labels, in points.
type labelStock struct {
	width, height float64
	columns, rows int
	// first is the top left label, and gap the room between columns.
	first render.Rect
	gap   float64
}

// Labels returns a label for each piece, on sheets: eight of 105 × 74 mm on A4,
// or six of 4 × 3⅓ in on Letter.
func (p Papers) Labels() []*render.Scene {
	stock := labelStock{p.paper.Width, p.paper.Height, 2, 4, render.Rect{Width: p.paper.Width / 2, Height: p.paper.Height / 4}, 0}
	if p.paper.Height == render.Letter("", p.loc).Width {
		stock.rows, stock.first, stock.gap = 3, render.Rect{X: 11.25, Y: 36, Width: 288, Height: 240}, 13.5
	}
	return p.labels(stock)
}

// RollLabels returns a page of 100 × 150 mm for each piece, for a label printer.
func (p Papers) RollLabels() []*render.Scene {
	whole := render.Rect{Width: 100 * pointsPerMillimetre, Height: 150 * pointsPerMillimetre}
	return p.labels(labelStock{whole.Width, whole.Height, 1, 1, whole, 0})
}

// labels starts a fresh page for each vehicle, since its labels go to its own bay.
func (p Papers) labels(stock labelStock) (pages []*render.Scene) {
	paper := p.paper
	paper.Width, paper.Height = stock.width, stock.height
	for _, r := range p.chosen() {
		var c kit.Canvas
		n, stamp := 0, p.stamp(r)
		for _, s := range newScripts(r, p.loc) {
			for i := range s.goods {
				slot := n % (stock.columns * stock.rows)
				if n++; slot == 0 {
					c = kit.Blank(paper)
					pages = append(pages, c.Scene)
				}
				area := stock.first
				area.X += float64(slot%stock.columns) * (area.Width + stock.gap)
				area.Y += float64(slot/stock.columns) * area.Height
				p.label(c, area.Inset(6*pointsPerMillimetre), s, i, stamp)
			}
		}
	}
	if pages == nil {
		return []*render.Scene{kit.Blank(paper).Scene}
	}
	return pages
}

// label is all in black, for thermal printers. Its heights are shares of the area's.
func (p Papers) label(c kit.Canvas, area render.Rect, s *script, i int, stamp string) {
	loc, g, black := p.loc, s.goods[i], render.Color{A: 255}
	unit := min(area.Height/100, area.Width/130)
	write := func(value string, x, share, size float64, bold bool, anchor render.Anchor, width float64) float64 {
		at := render.Point{X: x, Y: area.Y + share*area.Height}
		return c.Fitted(render.Text{Value: value, At: at, Anchor: anchor, Font: render.Font{Size: size * unit, Bold: bold}, Color: black}, width)
	}
	line := func(value string, share, size float64, bold bool) {
		write(value, area.X, share, size, bold, render.Start, area.Width)
	}
	rule := func(share float64) {
		y := area.Y + share*area.Height
		c.Line(c.Pen(black, 2), render.Point{X: area.X, Y: y}, render.Point{X: area.Right(), Y: y})
	}
	line(s.about(p.vehicleName(s.load), loc), 0.04, 8, true)
	rule(0.105)
	half, large := area.Width/2, min(0.3*area.Height, 0.36*area.Width)/unit
	for n, pair := range [][2]string{{loc.T("Step"), cmp.Or(s.letter(i), strconv.Itoa(i+1))}, {loc.T("Stop no."), strconv.Itoa(g.stop())}} {
		x := area.X + float64(n)*(half+4*unit)
		write(pair[0], x, 0.155, 5.5, false, render.Start, half)
		write(pair[1], area.X+(float64(n)+0.5)*half, 0.335, min(large, 0.9*half/unit/(0.62*float64(len(pair[1])))), true, render.Middle, half)
	}
	c.Line(c.Pen(black, 2), render.Point{X: area.X + half, Y: area.Y + 0.105*area.Height}, render.Point{X: area.X + half, Y: area.Y + 0.49*area.Height})
	rule(0.49)
	line(cmp.Or(g.order.Customer, g.order.ID), 0.565, 11, true)
	line(joined("  ·  ", loc.T("Order %s", g.order.ID), g.kind()), 0.67, 6.5, false)
	line(g.measures(g.Length, g.Width, g.Height, loc), 0.75, 6.5, false)
	line(kit.Capitalised(joined("; ", s.remarks([]int{i}), g.order.Note)), 0.84, 6.5, true)
	rule(0.91)
	taken := write(stamp, area.Right(), 0.965, 4.4, false, render.End, 0.62*area.Width)
	foot := cmp.Or(p.paper.Company, p.paper.Title)
	if len(g.Classes) > 0 {
		foot = loc.T("Not an ADR label")
	}
	write(foot, area.X, 0.965, 4.4, false, render.Start, area.Width-taken-3*unit)
}
