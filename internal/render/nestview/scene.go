// Package nestview draws the plans of the nest engine, and puts them in words and tables.
package nestview

import (
	"image"
	"math"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// chordError is how far a drawn arc may be from the true one, in scene units.
const chordError = 0.05

// Views names the pictures of a plan.
var Views = []string{"sheet"}

// Scene draws one sheet of the plan, or the bare material if there is none.
func Scene(job nest.Job, plan nest.Plan, view render.View) *render.Scene {
	c := kit.Screen(view)
	newLayouts(job, plan).draw(c, c.Visible(), view.Group)
	return c.Scene
}

// layouts is a plan with what all its pictures need.
type layouts struct {
	job      nest.Job
	plan     nest.Plan
	measures nest.Measures
	parts    map[string]int
}

func newLayouts(job nest.Job, plan nest.Plan) layouts {
	l := layouts{job, plan, nest.Measure(job, plan), map[string]int{}}
	for i, part := range job.Parts {
		l.parts[part.ID] = i
	}
	return l
}

// stock returns what the plan's nth sheet is, or the job's first material if it has no such sheet.
func (l layouts) stock(n int) nest.Stock {
	var layout nest.Layout
	if n >= 0 && n < len(l.plan.Sheets) {
		layout = l.plan.Sheets[n]
	}
	material, _ := l.job.Material(layout)
	return material
}

// material is the sheet. A roll is cut at the next half width beyond the parts,
// so that the picture keeps its scale while a layout improves.
func (l layouts) material(n int) geom.Shape {
	sheet := l.stock(n)
	shape := sheet.Shape()
	if step := sheet.Width / 2; sheet.IsRoll() && step > 0 {
		shape.Outline = geom.Rectangle(0, 0, step*float64(max(int((l.measures.Length+l.job.Margin)/step)+1, 3)), sheet.Width)
	}
	return shape
}

func (l layouts) draw(c kit.Canvas, area render.Rect, sheet int) {
	material := l.material(sheet)
	box := material.Outline.Bounds()
	ruled := render.Rect{X: box.Min.X, Y: box.Min.Y, Width: box.Size().X, Height: box.Size().Y}
	c.Flat(area, kit.Flat{Ruled: ruled, Along: c.LengthUnit(), Across: c.LengthUnit(), Above: 2}, func(m render.Mapping) {
		outlines := rings(m, material)
		c.Polygon(c.Outlined(c.Floor, c.Ink), outlines[0])
		for _, defect := range outlines[1:] {
			c.Polygon(c.Outlined(c.Body, c.Ink), defect)
		}
		if sheet >= 0 && sheet < len(l.plan.Sheets) && l.measures.Sheets[sheet].Pieces > 0 {
			l.drawPieces(c, m, sheet)
			l.drawLength(c, m, ruled, l.measures.Sheets[sheet].Length)
		}
		drawGuides(c, m)
	})
}

func (l layouts) drawPieces(c kit.Canvas, m render.Mapping, sheet int) {
	placed := l.plan.Sheets[sheet].Parts
	regions := make([]kit.Region, len(placed))
	for i, p := range placed {
		n, known := l.parts[p.Part]
		if !known {
			continue
		}
		regions[i] = rings(m, l.job.Parts[n].Shape().Placed(p.Pose()))
		c.Piece(engine.Piece{Group: sheet, Index: i}, render.Palette(n), regions[i]...)
		drawMarks(c, m, l.job.Parts[n].Marks, p.Pose(), render.Translucent(c.Edge, 0.55))
		if c.HasRoom(regions[i]) {
			c.Label(regions[i], labels(p, c.Locale.Number(float64(n+1), 0))...)
		}
	}
	for i, region := range regions {
		if region != nil {
			c.Highlight(engine.Piece{Group: sheet, Index: i}, region...)
		}
	}
}

// labels name a piece, or else give the number of its part in the list.
func labels(p nest.Placement, number string) []kit.Label {
	choices := []kit.Label{{{{Text: p.Part}}}, {{{Text: number}}}}
	if !p.Pinned {
		return choices
	}
	pin := kit.Word{Icon: kit.Pin}
	return []kit.Label{{{pin, {Text: p.Part}}}, {{pin, {Text: number}}}, {{pin}}}
}

func (l layouts) drawLength(c kit.Canvas, m render.Mapping, ruled render.Rect, length float64) {
	start, end := m.ToScene(ruled.X, ruled.Bottom()), m.ToScene(length, ruled.Y)
	y, right := start.Y-c.Em, m.ToScene(ruled.Right(), 0).X
	c.Line(c.Dashed(c.Good, 1), render.Point{X: end.X, Y: y}, end)
	c.Dimension(start.X, end.X, y, c.Locale.T("%s used", roundLength(length-ruled.X, c.Locale)), c.Ink, render.Middle)
	if !isRoll(l.job) && right-end.X > c.Em {
		c.Dimension(end.X, right, y, c.Locale.T("%s free", roundLength(ruled.Right()-length, c.Locale)), c.Good, render.Middle)
	}
}

func flattened(m render.Mapping, line geom.Line) (points []render.Point) {
	for _, p := range line.Flatten(chordError / m.ScaleX) {
		points = append(points, m.ToScene(p.X, p.Y))
	}
	return points
}

func drawMarks(c kit.Canvas, m render.Mapping, marks []nest.Mark, pose geom.Pose, color render.Color) {
	// capitalShare is the height of the capitals in a font's size.
	const capitalShare, leastText = 0.72, 3
	var lines [][]render.Point
	for _, mark := range marks {
		mark = mark.Placed(pose)
		var area [][]render.Point
		for _, line := range mark.Lines() {
			area = append(area, flattened(m, line))
		}
		if lines = append(lines, area...); mark.Area != nil {
			c.Polygon(render.Style{Fill: render.Translucent(color, 0.3)}, area...)
		}
		if t := mark.Text; t != nil && t.Height*m.ScaleX >= leastText {
			// A mirrored text is shown readable, in the room that it takes.
			anchor := 2 * t.Anchor
			if t.Mirror {
				anchor = 2 - anchor
			}
			at := geom.Pose{X: t.X, Y: t.Y, Angle: t.Angle}.Apply(geom.Point{Y: t.Height / 2})
			c.Text(render.Text{
				Value: t.Value, At: m.ToScene(at.X, at.Y), Anchor: render.Anchor(anchor), Angle: t.Angle * math.Pi / 180,
				Font: c.Font(min(t.Height*m.ScaleX/capitalShare/c.Em, 20)), Color: color,
			})
		}
	}
	if lines != nil {
		c.Lines(c.Pen(color, 1), lines)
	}
}

func drawGuides(c kit.Canvas, m render.Mapping) {
	guides := c.View.Guides
	if guides == nil {
		return
	}
	drawn := func(ring []render.Point) []render.Point {
		points := make([]render.Point, len(ring))
		for i, p := range ring {
			points[i] = m.ToScene(p.X, p.Y)
		}
		return points
	}
	for _, ring := range guides.Limits {
		c.Polygon(c.Pen(render.Translucent(c.Bad, 0.6), 0.8), drawn(ring))
	}
	for _, ring := range guides.Free {
		c.Polygon(c.Outlined(render.Translucent(c.Good, 0.3), c.Good), drawn(ring))
	}
	dot := render.Around(m.ToScene(guides.Point.X, guides.Point.Y), 0.7*c.Em, 0.7*c.Em)
	c.Polygon(c.Outlined(c.Accent, c.Theme.Background), dot.Rounded(0.35*c.Em))
}

// rings returns a shape's outline and then its holes, as drawn.
func rings(m render.Mapping, shape geom.Shape) (all [][]render.Point) {
	for _, ring := range shape.Rings() {
		var points []render.Point
		for _, p := range ring.Flatten(chordError / m.ScaleX) {
			points = append(points, m.ToScene(p.X, p.Y))
		}
		all = append(all, points)
	}
	return all
}

// Thumbnail paints the job's nth part alone, in a picture of that size in pixels.
func Thumbnail(part nest.Part, n int, width, height float64, dark bool) image.Image {
	const inset = 3
	theme := render.ThemeFor(dark)
	scene, box := render.NewScene(width, height, theme.Background), part.Outline.Bounds()
	scale := min((width-2*inset)/box.Size().X, (height-2*inset)/box.Size().Y)
	// The job may be unfinished, and the part without a size.
	if size := box.Size(); min(size.X, size.Y) > 0 && max(size.X, size.Y) <= 2*nest.MaxLength {
		m := render.Mapping{Origin: render.Point{X: width/2 - scale*box.Centre().X, Y: height/2 + scale*box.Centre().Y}, ScaleX: scale, ScaleY: -scale}
		scene.Polygon(render.Style{Fill: render.Palette(n), Stroke: theme.Edge, Width: 1.5}, rings(m, part.Shape())...)
	}
	return scene.Image(1)
}
