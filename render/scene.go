package render

import (
	"slices"

	"github.com/stiva-planner/stiva/engine"
)

// Scene is a picture as a list of shapes and texts, to be painted in order.
// Once built it may be read and painted from any number of goroutines.
type Scene struct {
	Width, Height float64
	Background    Color
	// Items are already clipped, so no painter needs to know about clipping.
	Items []Item
	// Flat ties a flat view to its plan, and is nil in 3D and on sheets.
	Flat *Mapping

	clip    Rect
	targets []target
}

// Item is a Shape, a Text or a Bitmap.
type Item interface{ item() }

// Shape is a polygon whose rings are filled by the even-odd rule, or a set of lines.
type Shape struct {
	Paths [][]Point
	// Open paths are lines: they are neither closed nor filled.
	Open bool
	Style
}

// Style says how a shape is painted. A zero colour paints nothing.
type Style struct {
	Fill, Stroke Color
	// Width is that of the stroke, and Dash the length of its dashes and gaps.
	Width, Dash float64
}

func (Shape) item() {}
func (Text) item()  {}

// Mapping takes a plan's coordinates to a scene's. ScaleY is negative where the
// plan's second axis points up.
type Mapping struct {
	Origin         Point
	ScaleX, ScaleY float64
}

// ToScene returns where the plan's point is drawn.
func (m Mapping) ToScene(x, y float64) Point { return m.Origin.Add(x*m.ScaleX, y*m.ScaleY) }

// ToPlan returns the plan's point that is drawn at x, y.
func (m Mapping) ToPlan(x, y float64) Point {
	return Point{(x - m.Origin.X) / m.ScaleX, (y - m.Origin.Y) / m.ScaleY}
}

// Rect returns where the plan's rectangle is drawn.
func (m Mapping) Rect(x, y, length, width float64) Rect {
	return Bounds(m.ToScene(x, y), m.ToScene(x+length, y+width))
}

type target struct {
	piece engine.Piece
	rings [][]Point
}

// NewScene returns an empty picture.
func NewScene(width, height float64, background Color) *Scene {
	return &Scene{Width: width, Height: height, Background: background, clip: Rect{0, 0, width, height}}
}

// Visible returns the rectangle to which drawing is confined.
func (s *Scene) Visible() Rect { return s.clip }

// Clip confines to a rectangle all that draw adds. Shapes are cut at its edge,
// and a text that would be cut is left out.
func (s *Scene) Clip(to Rect, draw func()) {
	outer := s.clip
	s.clip = outer.Intersect(to)
	draw()
	s.clip = outer
}

// Polygon adds a closed shape. A ring inside another is a hole.
func (s *Scene) Polygon(style Style, rings ...[]Point) {
	if s.clip.holdsAll(rings) {
		s.add(Shape{Paths: rings, Style: style})
		return
	}
	s.add(Shape{Paths: s.clip.Cut(rings), Style: Style{Fill: style.Fill}})
	style.Fill = Color{}
	s.add(Shape{Paths: s.clip.cutLines(rings, true), Open: true, Style: style})
}

// Rect adds a rectangle.
func (s *Scene) Rect(style Style, r Rect) { s.Polygon(style, r.Ring()) }

// Line adds a line through the points.
func (s *Scene) Line(style Style, points ...Point) { s.Lines(style, [][]Point{points}) }

// Lines adds several lines of one style.
func (s *Scene) Lines(style Style, paths [][]Point) {
	if !s.clip.holdsAll(paths) {
		paths = s.clip.cutLines(paths, false)
	}
	style.Fill = Color{}
	s.add(Shape{Paths: paths, Open: true, Style: style})
}

func (s *Scene) add(shape Shape) {
	if shape.Width <= 0 {
		shape.Stroke = Color{}
	}
	if len(shape.Paths) > 0 && (shape.Fill.A > 0 || shape.Stroke.A > 0) {
		s.Items = append(s.Items, shape)
	}
}

// Text adds one line of text, unless it would be clipped.
func (s *Scene) Text(text Text) {
	text.Value = printable(text.Value)
	if text.Value != "" && s.clip.Holds(text.Bounds()) {
		s.Items = append(s.Items, text)
	}
}

// Target makes At answer with the piece inside the rings. Later targets cover
// earlier ones.
func (s *Scene) Target(piece engine.Piece, rings ...[]Point) {
	s.targets = append(s.targets, target{piece, s.clip.Cut(rings)})
}

// At returns the piece that is seen at a point.
func (s *Scene) At(x, y float64) (engine.Piece, bool) {
	for _, t := range slices.Backward(s.targets) {
		if Inside(t.rings, Point{x, y}) {
			return t.piece, true
		}
	}
	return engine.Piece{}, false
}

// Shows reports whether the scene has a piece of that load, layer or sheet.
func (s *Scene) Shows(group int) bool {
	return slices.ContainsFunc(s.targets, func(t target) bool { return t.piece.Group == group })
}

// ToPlan returns the plan's coordinates of a point of a flat view: x and y from
// above, x and z from the side. It reports false for other scenes.
func (s *Scene) ToPlan(x, y float64) (Point, bool) {
	if s.Flat == nil {
		return Point{}, false
	}
	return s.Flat.ToPlan(x, y), true
}
