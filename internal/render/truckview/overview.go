package truckview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// OverviewName is the name of the view that Overview draws.
const OverviewName = "overview"

// Behind is the Group of the goods that are left behind. In the overview their Index
// counts the plan's Left. An Index of -1 stands for a whole card, and the Group after
// the last load for one more vehicle.
const Behind = -1

// The sizes of a card, in ems.
const (
	leastCardWidth, leastCardHeight, mostCardHeight = 24.0, 6.4, 13.0
	cardGap, cardPadding, cardLine                  = 0.35, 0.45, 1.3
)

// Overview draws every vehicle of a plan on a card, to one scale, and beside them
// the goods left behind. When the cards are too many, the camera's PanY scrolls them.
func Overview(job truck.Job, plan truck.Plan, view render.View) *render.Scene {
	c, all := kit.Screen(view), newCatalogue(job)
	loads := newLoads(job, all, plan)[:len(plan.Loads)]
	dress(job, view.Look, loads...)
	var length, width float64
	for _, l := range loads {
		length, width = max(length, float64(l.vehicle.Length)), max(width, float64(l.vehicle.Width))
	}
	area := c.Visible().Inset(1)
	cell, columns := cardGrid(area, len(loads)+1, c.Em*view.Camera.Magnification())
	overflow := max(0, cell.Height*math.Ceil(float64(len(loads)+1)/float64(columns))-area.Height)
	c.Scene.Flat = &render.Mapping{Origin: render.Point{Y: min(max(view.Camera.PanY, -overflow), 0)}, ScaleX: 1, ScaleY: 1}
	for i := range len(loads) + 1 {
		card := cell
		card.X, card.Y = area.X+float64(i%columns)*cell.Width, area.Y+c.Scene.Flat.Origin.Y+float64(i/columns)*cell.Height
		if i == len(loads) {
			card.Width = area.Right() - card.X
		}
		switch card = card.Inset(cardGap * c.Em / 2); {
		case !card.Overlaps(area):
		case i < len(loads):
			loads[i].card(c, card, length, width)
		default:
			if len(truck.SpareVehicles(job, plan)) > 0 && len(loads) > 0 {
				spare := card.Trim(card.Width-7.5*c.Em, 0, 0, 0)
				spareCard(c, spare, len(loads))
				card = card.Trim(0, 0, spare.Width+cardGap*c.Em, 0)
			}
			behindCard(c, card, all, NewColors(job, view.Look.Colors), plan.Left)
		}
	}
	if overflow > 0 {
		share := area.Height / (area.Height + overflow)
		bar := render.Rect{X: area.Right() - 3, Y: area.Y - c.Scene.Flat.Origin.Y*share, Width: 4, Height: area.Height * share}
		c.Polygon(render.Style{Fill: c.Muted}, bar.Rounded(2))
	}
	return c.Scene
}

// cardGrid returns the cell and the number of columns with which the vehicles are
// drawn largest.
func cardGrid(area render.Rect, cards int, em float64) (cell render.Rect, columns int) {
	// A trailer is about that many times as long as it is wide.
	const slenderness = 5.5
	largest := math.Inf(-1)
	for n := 1; n == 1 || area.Width/float64(n) >= leastCardWidth*em; n++ {
		try := render.Rect{Width: area.Width / float64(n), Height: area.Height / math.Ceil(float64(cards)/float64(n))}
		if size := min(try.Width, slenderness*(try.Height-2*(cardLine+cardPadding)*em)); size > largest {
			cell, columns, largest = try, n, size
		}
	}
	cell.Height = min(max(cell.Height, leastCardHeight*em), mostCardHeight*em)
	return cell, columns
}

// frame draws a card that answers to the pointer, and returns the room inside it.
func frame(c kit.Canvas, card render.Rect, group int, style render.Style) render.Rect {
	whole := engine.Piece{Group: group, Index: -1}
	if c.View.Marks[whole] == render.Refused {
		style = c.Pen(c.Bad, 2)
		style.Fill = render.Translucent(c.Bad, 0.12)
	}
	c.Polygon(style, card.Rounded(0.35*c.Em))
	c.Target(whole, card.Ring())
	return card.Trim(1.4*cardPadding*c.Em, cardPadding*c.Em/2, 1.4*cardPadding*c.Em, cardPadding*c.Em/2)
}

// ends writes a line with a text at each end. The left one gives way.
func ends(c kit.Canvas, line render.Rect, left, right render.Text) {
	y := line.Centre().Y
	right.Value = right.Font.Shorten(right.Value, 0.68*line.Width)
	left.Value = left.Font.Shorten(left.Value, line.Width-right.Font.Width(right.Value)-0.6*c.Em)
	left.At, right.At, right.Anchor = render.Point{X: line.X, Y: y}, render.Point{X: line.Right(), Y: y}, render.End
	c.Text(left)
	c.Text(right)
}

// padlock is the icon of a locked vehicle.
var padlock = []render.Point{
	{X: -0.42, Y: 0.5}, {X: -0.42, Y: -0.08}, {X: -0.3, Y: -0.08}, {X: -0.3, Y: -0.34}, {X: -0.15, Y: -0.52}, {X: 0.15, Y: -0.52},
	{X: 0.3, Y: -0.34}, {X: 0.3, Y: -0.08}, {X: 0.16, Y: -0.08}, {X: 0.16, Y: -0.29}, {X: 0.08, Y: -0.38}, {X: -0.08, Y: -0.38},
	{X: -0.16, Y: -0.29}, {X: -0.16, Y: -0.08}, {X: 0.42, Y: -0.08}, {X: 0.42, Y: 0.5},
}

// card draws the load in the scale at which a floor of that length and width fits.
func (l *load) card(c kit.Canvas, card render.Rect, length, width float64) {
	loc, style := c.Locale, c.Pen(c.Rule, 1)
	if l.group == c.View.Group && c.View.Name == OverviewName {
		style = c.Pen(c.Accent, 2)
	}
	if l.Locked {
		style.Fill = render.Translucent(c.Muted, 0.16)
	}
	room := frame(c, card, l.group, style)
	head, foot := room.Trim(0, 0, 0, room.Height-cardLine*c.Em), room.Trim(0, room.Height-cardLine*c.Em, 0, 0)
	if l.Locked {
		c.Icon(padlock, render.Point{X: head.X + 0.4*c.Em, Y: head.Centre().Y}, 0.9*c.Em, c.Ink)
		head = head.Trim(1.15*c.Em, 0, 0, 0)
	}
	m := l.measures()
	ends(c, head, render.Text{Value: l.cardTitle(loc), Font: c.Bold(0.95), Color: c.Ink},
		render.Text{Value: loc.Distance(float64(m.Length)) + " · " + wholeWeight(m.Weight, loc), Font: c.Font(0.95), Color: c.Ink})
	ends(c, foot, render.Text{Value: stopsOnCard(l.stops(), loc), Font: c.Font(0.85), Color: c.Muted},
		render.Text{Value: strings.Join(l.cautions(loc), " · "), Font: c.Font(0.85), Color: c.Bad})

	area := room.Trim(0, (cardLine+0.1)*c.Em, 0, (cardLine+0.1)*c.Em)
	const cabShare = 0.035
	scale := min(area.Width/(length*(1+cabShare)), area.Height/width)
	cab := cabShare * length * scale
	across := float64(l.vehicle.Width) * scale
	floor := render.Mapping{Origin: render.Point{X: area.X + cab, Y: area.Centre().Y + across/2}, ScaleX: scale, ScaleY: -scale}
	inside := floor.Rect(0, 0, float64(l.vehicle.Length), float64(l.vehicle.Width))
	if !l.towed() {
		c.Polygon(render.Style{Fill: c.Body}, render.Rect{X: area.X, Y: inside.Y + 0.08*across, Width: 0.8 * cab, Height: 0.84 * across}.Rounded(0.25*cab))
	}
	c.Rect(c.Outlined(c.Floor, c.Muted), inside)
	l.plainCargo(c, floor)
}

// plainCargo draws the boxes from above, each with its stop if there is room.
func (l *load) plainCargo(c kit.Canvas, floor render.Mapping) {
	rings := make([][]render.Point, len(l.Boxes))
	// No box is loaded under an earlier one, so the loading order paints them right.
	for i, p := range l.Boxes {
		top := floor.Rect(float64(p.X), float64(p.Y), float64(p.Length), float64(p.Width))
		if rings[i] = top.Ring(); l.goods[i].Shape == truck.ShapeDrum {
			rings[i] = top.Rounded(top.Width / 2)
		}
		c.Piece(engine.Piece{Group: l.group, Index: i}, l.color(i), rings[i])
		stop := render.Text{Value: strconv.Itoa(l.goods[i].stop()), At: top.Centre(), Anchor: render.Middle, Font: c.Font(0.72), Color: c.Edge}
		covered := func(o truck.Placement) bool {
			return o.Z > p.Z && o.X < p.X+p.Length && p.X < o.X+o.Length && o.Y < p.Y+p.Width && p.Y < o.Y+o.Width
		}
		if top.Width >= stop.Font.Width(stop.Value)+1 && top.Height >= stop.Font.Size && !slices.ContainsFunc(l.Boxes[i+1:], covered) {
			c.Text(stop)
		}
	}
	for i, ring := range rings {
		c.Highlight(engine.Piece{Group: l.group, Index: i}, ring)
	}
}

// Title names a load by its vehicle's number, and by its name or else its type.
func (at Position) Title(load truck.Load, loc locale.Locale) string {
	return fmt.Sprintf("%d · %s", at.Number, cmp.Or(load.Name, at.Part, VehicleTitle(load.Vehicle, loc)))
}

func (l *load) cardTitle(loc locale.Locale) string {
	return joined(" · ", Position{Number: l.rigNumber, Part: l.part(loc)}.Title(l.Load, loc), l.Time, l.Driver)
}

// stopsOnCard lists stops, and writes a run of them as a range.
func stopsOnCard(stops []int, loc locale.Locale) string {
	if len(stops) == 1 {
		return loc.T("Stop %d", stops[0])
	}
	var runs []string
	for len(stops) > 0 {
		n := 1
		for n < len(stops) && stops[n] == stops[0]+n {
			n++
		}
		if n < 3 {
			runs, stops = append(runs, strconv.Itoa(stops[0])), stops[1:]
		} else {
			runs, stops = append(runs, fmt.Sprintf("%d–%d", stops[0], stops[n-1])), stops[n:]
		}
	}
	return loc.T("Stops %s", strings.Join(runs, ", "))
}

// cautions are a load's warnings in a word or two each.
func (l *load) cautions(loc locale.Locale) (cautions []string) {
	if loose := l.looseWeight(); loose > 0 {
		cautions = append(cautions, loc.T("%s loose", wholeWeight(loose, loc)))
	}
	if gaps := len(gapWarnings(l.gaps(), loc)); gaps == 1 {
		cautions = append(cautions, loc.T("1 gap"))
	} else if gaps > 1 {
		cautions = append(cautions, loc.T("%d gaps", gaps))
	}
	return cautions
}

func spareCard(c kit.Canvas, card render.Rect, group int) {
	room := frame(c, card, group, c.Dashed(c.Rule, 1))
	font := c.Font(0.85)
	lines := font.Wrap(c.Locale.T("One more vehicle"), room.Width)
	for i, line := range lines {
		at := room.Centre().Add(0, (float64(i)-float64(len(lines)-1)/2)*font.Leading())
		c.Text(render.Text{Value: line, At: at, Anchor: render.Middle, Font: font, Color: c.Muted})
	}
}

func behindCard(c kit.Canvas, card render.Rect, all catalogue, colors Colors, left []truck.Leftover) {
	loc, pieces := c.Locale, 0
	for _, l := range left {
		pieces += l.Quantity
	}
	title, style := render.Text{Value: loc.T("Nothing left behind"), Font: c.Font(0.95), Color: c.Muted}, c.Dashed(c.Rule, 1)
	if pieces > 0 {
		title, style = render.Text{Value: loc.T("Left behind: %d", pieces), Font: c.Bold(0.95), Color: c.Bad}, c.Pen(c.Bad, 1)
	}
	room := frame(c, card, Behind, style)
	line, more := room.Trim(0, 0, 0, room.Height-cardLine*c.Em), render.Text{Font: c.Font(0.85), Color: c.Muted}
	const leastColumn = 14
	step, columns := 1.15*c.Em, max(1, int(room.Width/(leastColumn*c.Em)))
	rows := max(1, int((room.Height-line.Height)/step))
	if hidden := len(left) - rows*columns; hidden > 0 {
		left, more.Value = left[:rows*columns], loc.T("and %d more rows", hidden)
	}
	ends(c, line, title, more)
	width := room.Width / math.Ceil(float64(max(len(left), 1))/float64(rows))
	for i, l := range left {
		g, row := all.find(l.Box), render.Rect{X: room.X + float64(i/rows)*width, Y: line.Bottom() + float64(i%rows)*step, Width: width, Height: step}
		c.Rect(c.Outlined(colors.Of(g.stop(), g.order.ID, g.Box), c.Edge), row.Trim(0, 0.2*c.Em, width-0.75*c.Em, 0.2*c.Em))
		c.Target(engine.Piece{Group: Behind, Index: i}, row.Ring())
		text := render.Text{Value: fmt.Sprintf("%s: %d × %s", g.consignee(), l.Quantity, g.name()), Font: c.Font(0.85), Color: c.Ink}
		ends(c, row.Trim(1.1*c.Em, 0, 0, 0), text, render.Text{Font: text.Font})
	}
}

// DescribeCard says in a few lines what a thing of the overview is that is no piece.
func DescribeCard(job truck.Job, plan truck.Plan, thing engine.Piece, loc locale.Locale) []string {
	all := newCatalogue(job)
	switch {
	case thing.Group == Behind && thing.Index >= 0 && thing.Index < len(plan.Left):
		left := plan.Left[thing.Index]
		g := all.find(left.Box)
		return []string{fmt.Sprintf("%s: %d × %s", g.consignee(), left.Quantity, g.name()), kit.Capitalised(loc.Text(left.Reason))}
	case thing.Group == Behind:
		return []string{loc.T("Drag an order here to leave it behind.")}
	case thing.Group >= len(plan.Loads):
		return []string{loc.T("Drag an order here to give it a vehicle of its own.")}
	}
	l := newLoad(job, all, plan, thing.Group)
	lines := []string{l.cardTitle(loc), stopsOnCard(l.stops(), loc)}
	if l.Locked {
		lines = append(lines, loc.T("Locked: no plan changes it."))
	}
	for _, warning := range l.warnings(loc) {
		lines = append(lines, kit.Capitalised(warning))
	}
	return lines
}
