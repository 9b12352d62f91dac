package nestview

import (
	"math"

	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// Drawing is a file as it is understood, before it is imported.
type Drawing struct {
	Parts  []nest.Part
	Sheets []geom.Shape
	Unused []geom.Line
	Faults []geom.Point
}

// Bounds returns the box around the parts. Where there is a fault, it holds the other lines too.
func (d Drawing) Bounds() geom.Box {
	box := geom.BoxAround(d.Faults...)
	for _, part := range d.Parts {
		box = box.Union(part.Outline.Bounds())
	}
	for _, line := range d.Unused {
		if len(d.Faults) > 0 || len(d.Parts) == 0 {
			box = box.Union(line.Bounds())
		}
	}
	return box
}

// The colours of holes and marks, which differ for colour-blind readers too.
var (
	holeColor = render.Color{R: 0x1e, G: 0x88, B: 0xe5, A: 0xff}
	markColor = render.Color{R: 0xe6, G: 0x8a, B: 0x00, A: 0xff}
)

// Scene draws the outlines, holes and marks in their colours, with a ring around each fault.
func (d Drawing) Scene(view render.View) *render.Scene {
	const mostRings = 200
	c, box := kit.Screen(view), d.Bounds()
	if !(box.Size().X >= 0) {
		return c.Scene
	}
	d.legend(c)
	size := box.Size()
	ruled := render.Rect{X: box.Min.X, Y: box.Min.Y, Width: math.Max(size.X, 1e-3), Height: math.Max(size.Y, 1e-3)}
	flat := kit.Flat{Ruled: ruled, Along: c.LengthUnit(), Across: c.LengthUnit(), Above: 1, Below: 1, Beside: 1}
	c.Flat(c.Visible().Trim(0, 2*c.Em, 0, 0), flat, func(m render.Mapping) {
		for _, sheet := range d.Sheets {
			c.Polygon(c.Dashed(c.Muted, 1), rings(m, sheet)...)
		}
		for _, part := range d.Parts {
			drawn := rings(m, part.Shape())
			c.Polygon(render.Style{Fill: c.Floor}, drawn...)
			drawMarks(c, m, part.Marks, geom.Pose{}, markColor)
			if c.Polygon(c.Pen(c.Ink, 1.5), drawn[0]); len(drawn) > 1 {
				c.Polygon(c.Pen(holeColor, 1.5), drawn[1:]...)
			}
		}
		for _, line := range d.Unused {
			c.Line(c.Pen(render.Translucent(c.Muted, 0.7), 1), flattened(m, line)...)
		}
		for _, at := range d.Faults[:min(len(d.Faults), mostRings)] {
			c.Polygon(c.Pen(c.Bad, 2), render.Around(m.ToScene(at.X, at.Y), 1.4*c.Em, 1.4*c.Em).Rounded(0.7*c.Em))
		}
	})
	return c.Scene
}

func (d Drawing) legend(c kit.Canvas) {
	at := render.Point{X: c.Visible().X + c.Em, Y: c.Visible().Y + 1.2*c.Em}
	entry := func(color render.Color, title string) {
		c.Line(c.Pen(color, 3), at, at.Add(1.2*c.Em, 0))
		c.Text(render.Text{Value: title, At: at.Add(1.6*c.Em, 0), Font: c.Font(1), Color: c.Ink})
		at.X += c.Font(1).Width(title) + 3*c.Em
	}
	entry(c.Ink, c.Locale.T("Outlines"))
	entry(holeColor, c.Locale.T("Holes"))
	entry(markColor, c.Locale.T("Marks"))
	if len(d.Unused) > 0 {
		entry(render.Translucent(c.Muted, 0.7), c.Locale.T("Unused lines"))
	}
	if len(d.Faults) > 0 {
		entry(c.Bad, c.Locale.T("Open or crossed"))
	}
}
