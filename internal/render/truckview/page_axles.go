package truckview

import (
	"math"

	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

func (r report) axles(l *load) kit.Sheet {
	loc, m, axles := r.loc, l.measures(), l.vehicle.Axles
	front, rear := l.axleNames(loc)
	table := kit.Table{Title: loc.T("On every leg, in %s", loc.WeightUnit.String()), Columns: []kit.Column{
		{Wide: true}, {Title: loc.T("Cargo"), Numeric: true}, {Title: front, Numeric: true}, {Title: rear, Numeric: true},
	}}
	add := func(name string, bold bool, weights ...float64) {
		row := kit.Row{Cells: []string{kit.Capitalised(name)}, Bold: bold}
		for _, weight := range weights {
			if row.Cells = append(row.Cells, "–"); !math.IsInf(weight, 1) {
				row.Cells[len(row.Cells)-1] = roundWeight(weight, loc)
			}
		}
		table.Rows = append(table.Rows, row)
	}
	for i, leg := range m.Legs {
		add(legName(m.Legs, i, loc), i == m.WorstLeg, leg.Weight, leg.Front, leg.Rear)
	}
	add(loc.T("Without cargo"), false, 0, axles.Front.Empty, axles.Rear.Empty)
	add(loc.T("Most allowed"), false, l.vehicle.WeightLimit(), axles.Front.Limit(), axles.Rear.Limit())
	if margin := l.rules.AxleMargin; margin > 0 {
		add(loc.T("Less the margin of %s", loc.Percent(margin)), false, l.vehicle.WeightLimit(), l.axleLimit(axles.Front), l.axleLimit(axles.Rear))
	}
	if axles.Front.Min > 0 || axles.Rear.Min > 0 {
		add(loc.T("Least allowed"), false, 0, axles.Front.Min, axles.Rear.Min)
	}
	worst := l.atStop(m.Legs[m.WorstLeg].Stop)
	worst.moving = func(int) bool { return false }
	return kit.Sheet{
		Subtitle: r.subtitle(l), Tables: []kit.Table{table}, Footnote: loc.T("Quartered circle: centre of gravity on that leg."),
		Answer: render.Answer{Headline: l.about(loc.T("Axle loads"), loc), Figures: l.axleFigures(1, loc)},
		Pictures: []kit.Picture{
			{Caption: loc.T("Worst leg") + ": " + legName(m.Legs, m.WorstLeg, loc), Draw: worst.side},
			{Caption: loc.T("On every leg, against the limit"), Draw: l.axleGauges, Share: 1.3},
		},
	}
}

// axleGauges draws a bar for each axle on each leg.
func (l *load) axleGauges(c kit.Canvas, area render.Rect) {
	legs, axles := l.measures().Legs, l.vehicle.Axles
	front, rear := l.axleNames(c.Locale)
	area = area.Trim(0, 2*c.Em, 0, 0)
	pitch := min(2.2*c.Em, area.Height/float64(len(legs)+1))
	font := render.Font{Size: min(c.Em, 0.8*pitch)}
	left, column := area.X+12*c.Em, (area.Width-12*c.Em)/2
	write := func(value string, x, y float64) {
		c.Text(render.Text{Value: value, At: render.Point{X: x, Y: y}, Font: font, Color: c.Ink})
	}
	write(front, left, area.Y)
	write(rear, left+column, area.Y)
	for i, leg := range legs {
		y := area.Y + pitch*float64(i+1)
		write(kit.Capitalised(legName(legs, i, c.Locale)), area.X, y)
		for n, figure := range []render.Figure{
			weightFigure("", leg.Front, l.axleLimit(axles.Front), c.Locale), weightFigure("", leg.Rear, l.axleLimit(axles.Rear), c.Locale),
		} {
			if bar := (render.Rect{X: left + float64(n)*column, Y: y - font.Size/2, Width: column - 6*c.Em, Height: font.Size}); figure.Limited {
				c.Gauge(bar, figure.Share)
				write(c.Locale.Percent(figure.Share), bar.Right()+c.Em/2, y)
			}
		}
	}
}
