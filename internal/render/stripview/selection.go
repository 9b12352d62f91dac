package stripview

import (
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// The card of a selected task has at most mostCells shapes, each in a cell of
// that many ems.
const mostCells, cellWidth, cellHeight = 5, 7.5, 6.0

func (ch *chart) selection(c kit.Canvas, m render.Mapping) {
	if len(c.View.Selected)+len(c.View.Marks) == 0 {
		return
	}
	for i, p := range ch.plan.Tasks {
		piece := engine.Piece{Index: i}
		c.Highlight(piece, box(m, p).Ring())
		if c.View.Selected[piece] && len(c.View.Selected) == 1 {
			ch.card(c, box(m, p), p)
		}
	}
}

// Spread returns at most that many of the shapes, evenly from first to last.
func Spread(shapes []strip.Shape, most int) []strip.Shape {
	if len(shapes) <= most {
		return shapes
	}
	spread := make([]strip.Shape, most)
	for i := range spread {
		spread[i] = shapes[i*(len(shapes)-1)/max(most-1, 1)]
	}
	return spread
}

// card draws a task's shapes side by side and to one scale, in the corner
// farthest from the task. The planned one has the task's colour.
func (ch *chart) card(c kit.Canvas, place render.Rect, p strip.Placement) {
	index, known := ch.index[p.Task]
	room := c.Visible().Trim(1.5*c.Em, 3*c.Em, c.Em, c.Em)
	cells := min(mostCells, int(room.Width/(cellWidth*c.Em)))
	if !known || cells < 2 || room.Height < 2*cellHeight*c.Em {
		return
	}
	planned := strip.Shape{p.Width, p.Duration}
	shapes := Spread(slices.DeleteFunc(ch.job.Shapes(index), func(s strip.Shape) bool { return s.Width() == p.Width }), cells-1)
	if len(shapes) == 0 {
		return
	}
	shapes = append(shapes, planned)
	slices.SortFunc(shapes, func(a, b strip.Shape) int { return a.Width() - b.Width() })
	card := render.Rect{X: room.X, Y: room.Y, Width: float64(len(shapes)) * cellWidth * c.Em, Height: (cellHeight + 1.5) * c.Em}
	if place.Centre().X < room.Centre().X {
		card.X = room.Right() - card.Width
	}
	if place.Centre().Y < room.Centre().Y {
		card.Y = room.Bottom() - card.Height
	}
	c.Polygon(c.Outlined(c.Theme.Background, c.Accent), card.Rounded(c.Em/3))
	title := c.Note("", render.Point{X: card.X + 0.6*c.Em, Y: card.Y + c.Em}, render.Start)
	title.Value = title.Font.Shorten(c.Locale.T("Shapes of %s", p.Task), card.Width-c.Em)
	c.Text(title)
	ch.cells(c, card.Trim(0, 2*c.Em, 0, 0), shapes, planned, ch.colors[index])
}

// cells draws shapes, which are narrowest first, in a row.
func (ch *chart) cells(c kit.Canvas, area render.Rect, shapes []strip.Shape, planned strip.Shape, color render.Color) {
	longest := slices.MaxFunc(shapes, func(a, b strip.Shape) int { return a.Duration() - b.Duration() }).Duration()
	across := (cellWidth - 1.2) * c.Em / float64(longest)
	down := (area.Height - 1.8*c.Em) / float64(shapes[len(shapes)-1].Width())
	for i, shape := range shapes {
		foot := render.Point{X: area.X + (float64(i)+0.5)*cellWidth*c.Em, Y: area.Bottom() - 1.8*c.Em}
		width, height := max(across*float64(shape.Duration()), c.Hairline), max(down*float64(shape.Width()), c.Hairline)
		style, text := c.Outlined(c.Floor, c.Muted), c.Note("", foot.Add(0, 0.9*c.Em), render.Middle)
		if shape == planned {
			style, text.Color = c.Outlined(color, c.Edge), c.Ink
		}
		text.Value = text.Font.Shorten(Size(ch.job, shape, c.Locale), (cellWidth-0.2)*c.Em)
		c.Rect(style, render.Rect{X: foot.X - width/2, Y: foot.Y - height, Width: width, Height: height})
		c.Text(text)
	}
}
