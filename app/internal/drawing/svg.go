package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// perInch gives how many of each unit of length make an inch.
var perInch = map[string]float64{"pt": 72, "pc": 6, "in": 1, "mm": inch, "cm": inch / 10, "q": 4 * inch}

// svg draws the elements of a file.
type svg struct {
	*pen
	*document
	// dpi is how many of the file's pixels make an inch.
	dpi float64
	// viewport is the size that percentages refer to.
	viewport geom.Point
}

// ReadSVG reads the shapes of an SVG file, whether they are filled or stroked.
func ReadSVG(data []byte, opts Options) (Drawing, error) {
	doc, err := parseSVG(data)
	if err != nil {
		return Drawing{}, err
	}
	s := svg{pen: newPen(opts), document: doc}
	s.yDown, s.generated = true, strings.Contains(doc.comments, "Boxes.py")
	s.applyStyleSheets()
	var maker string
	s.dpi, maker = doc.resolution()
	pixel := inch / s.dpi
	switch physical := isPhysical(doc.root.get("width")) || isPhysical(doc.root.get("height")); {
	case s.Unit != 0 && (s.Force || !physical):
		pixel = s.Unit
	case maker != "" && (!physical || doc.root.get("viewBox") == ""):
		s.claim = engine.Say("The drawing is from %s, and was read at %v units to the inch.", maker, s.dpi)
	case !physical:
		s.note(engine.Say("The drawing has no size in mm or inches, and was read at 96 pixels to the inch."))
	}
	frame := scaling(pixel, -pixel)
	inner, _ := s.enterViewport(doc.root, nil, frame)
	if s.unit = inner.X.Length(); s.Force && s.Unit != 0 && s.unit > 0 {
		frame, s.unit = frame.after(scaling(s.Unit/s.unit, s.Unit/s.unit)), s.Unit
	}
	s.draw(doc.root, nil, frame, usualPaint, 0)
	return s.finish()
}

func isPhysical(length string) bool {
	return perInch[strings.ToLower(strings.TrimLeft(length, "0123456789.eE+- "))] != 0
}

// draw draws an element; use is the element that refers to it, if any.
func (s svg) draw(e, use *element, frame affine, paint paint, depth int) {
	s.place = func() string { return fmt.Sprintf("<%s> (line %d)", e.name, e.line) }
	if !s.enter(depth) || e.styled("display") == "none" || isZero(e.styled("opacity")) {
		return
	}
	frame, paint = frame.after(s.transform(e.styled("transform"))), paint.of(e)
	children := e.children
	switch e.name {
	case "symbol", "svg":
		if e.name == "symbol" && use == nil {
			return
		}
		frame, s.viewport = s.enterViewport(e, use, frame)
	case "g", "a", "switch":
		name := cmp.Or(e.get("label"), e.get("data-name"), e.get("id"))
		if e.get("groupmode") == "layer" || name != "" && (depth == 1 || paint.layer == "" && roleByName(name) != noRole) {
			paint.layer = name
		}
		if e.name == "switch" {
			children = firstOffered(children)
		}
	case "use":
		id, local := strings.CutPrefix(e.get("href"), "#")
		if !local || s.byID[id] == nil {
			s.fail(engine.Say("%.60q is not in this file", e.get("href")))
			return
		}
		at := s.point(e, "x", "y")
		s.draw(s.byID[id], e, frame.after(translation(at.X, at.Y)), paint, depth+1)
		return
	case "image", "flowRoot":
		s.skipped["<"+e.name+">"] = true
		return
	default:
		if s.frame, s.style = frame, s.styleOf(paint); s.wanted() && !paint.hidden {
			s.painted(e, paint)
		}
		return
	}
	for _, child := range children {
		s.draw(child, nil, frame, paint, depth+1)
	}
}

// firstOffered returns the one child of a <switch> that a plain viewer would show.
func firstOffered(children []*element) []*element {
	for i, e := range children {
		language := e.get("systemLanguage")
		if !slices.Contains([]string{"foreignObject", "title", "desc", "metadata"}, e.name) &&
			e.get("requiredExtensions") == "" && (language == "" || strings.Contains(language, "en") || i == len(children)-1) {
			return children[i : i+1]
		}
	}
	return nil
}

// painted draws a shape or a text, and closes what its fill shows as closed.
func (s svg) painted(e *element, paint paint) {
	if e.name == "text" {
		s.text(e, paint)
		return
	}
	first := len(s.paths)
	s.shape(e)
	for i := first; i < len(s.paths) && s.err == nil; i++ {
		drawn := &s.paths[i]
		drawn.painted = paint.fillGiven && paint.fills()
		drawn.tinted = drawn.painted && paint.resolve(paint.fill) != white
		// Lines that no one has painted may be the pieces of a contour, and are joined first.
		if drawn.painted && drawn.filled && !drawn.isClosed() && !drawn.isStraight() {
			*drawn = drawn.shut()
		}
		if drawn.filled && drawn.color == white && e.name == "rect" && s.coversPage(e) {
			drawn.usual = Omitted
		}
	}
}

func (s svg) coversPage(e *element) bool {
	size := s.point(e, "width", "height")
	return s.viewport.X > 0 && size.X >= 0.999*s.viewport.X && size.Y >= 0.999*s.viewport.Y
}

// enterViewport returns the frame and the size inside an <svg> or a <symbol>.
func (s svg) enterViewport(e, use *element, frame affine) (affine, geom.Point) {
	at, size := s.point(e, "x", "y"), s.point(e, "width", "height")
	if use != nil {
		given := s.point(use, "width", "height")
		size = point(cmp.Or(given.X, size.X), cmp.Or(given.Y, size.Y))
	}
	frame = frame.after(translation(at.X, at.Y))
	box := s.numbers(e.get("viewBox"))
	if len(box) != 4 || box[2] <= 0 || box[3] <= 0 {
		if box != nil {
			s.fail(engine.Say("cannot read %s: %v", "viewBox", e.get("viewBox")))
		}
		return frame, point(cmp.Or(size.X, s.viewport.X), cmp.Or(size.Y, s.viewport.Y))
	}
	if size == (geom.Point{}) {
		size = s.viewport
	}
	x, y := size.X/box[2], size.Y/box[3]
	x, y = cmp.Or(x, y, 1), cmp.Or(y, x, 1)
	switch aspect := e.get("preserveAspectRatio"); {
	case strings.Contains(aspect, "slice"):
		x, y = max(x, y), max(x, y)
	case aspect != "none":
		x, y = min(x, y), min(x, y)
	}
	if size.X > 0 && size.Y > 0 {
		aspect := strings.ToLower(e.get("preserveAspectRatio"))
		frame = frame.after(translation((size.X-x*box[2])*alignment(aspect, "x"), (size.Y-y*box[3])*alignment(aspect, "y")))
	}
	return frame.after(scaling(x, y), translation(-box[0], -box[1])), point(box[2], box[3])
}

// alignment returns the share of the spare room that goes before the content.
func alignment(aspect, axis string) float64 {
	switch {
	case strings.Contains(aspect, axis+"min"):
		return 0
	case strings.Contains(aspect, axis+"max"):
		return 1
	}
	return 0.5
}

// length returns an attribute in user units, and 0 if it is absent. whole is 100%.
func (s svg) length(e *element, name string, whole float64) float64 {
	value, ok := s.measure(e.get(name), whole)
	if !ok {
		s.fail(engine.Say("cannot read %s: %v", name, e.get(name)))
	}
	return value
}

func (s svg) measure(text string, whole float64) (float64, bool) {
	if text == "" || text == "auto" {
		return 0, true
	}
	scan := scanner{text}
	value, ok := scan.number()
	switch unit := strings.ToLower(strings.TrimSpace(scan.rest)); {
	case unit == "%":
		return value * whole / 100, ok
	case perInch[unit] != 0:
		return value * s.dpi / perInch[unit], ok
	default:
		return value, ok && (unit == "" || unit == "px")
	}
}

func (s svg) point(e *element, x, y string) geom.Point {
	return point(s.length(e, x, s.viewport.X), s.length(e, y, s.viewport.Y))
}

// radii returns rx and ry, each of which stands in for the other.
func (s svg) radii(e *element) geom.Point {
	r := s.point(e, "rx", "ry")
	if e.get("rx") == "" {
		r.X = r.Y
	} else if e.get("ry") == "" {
		r.Y = r.X
	}
	return r
}

func (s svg) shape(e *element) {
	switch e.name {
	case "path":
		s.path(e.get("d"))
	case "rect":
		s.rectangle(e)
	case "circle", "ellipse":
		centre, r := s.point(e, "cx", "cy"), s.radii(e)
		if e.name == "circle" {
			radius := s.length(e, "r", s.viewport.Length()/math.Sqrt2)
			r = point(radius, radius)
		}
		if r.X > 0 && r.Y > 0 {
			s.ellipse(affine{X: point(r.X, 0), Y: point(0, r.Y), Origin: centre})
		}
	case "line":
		s.moveTo(s.point(e, "x1", "y1"))
		s.lineTo(s.point(e, "x2", "y2"))
	case "polyline", "polygon":
		if points := e.get("points"); points != "" {
			s.path("M" + points + map[string]string{"polygon": "Z"}[e.name])
		}
	}
}

func (s svg) rectangle(e *element) {
	at, size, r := s.point(e, "x", "y"), s.point(e, "width", "height"), s.radii(e)
	if e.get("width") == "100%" && e.get("height") == "100%" {
		s.skipped[`<rect width="100%" height="100%">`] = true
		return
	}
	if size.X <= 0 || size.Y <= 0 {
		return
	}
	if r = point(min(r.X, size.X/2), min(r.Y, size.Y/2)); r.X <= 0 || r.Y <= 0 {
		r = geom.Point{}
	}
	near, far := at.Add(r), at.Add(size).Sub(r)
	for quarter, centre := range []geom.Point{far, point(near.X, far.Y), near, point(far.X, near.Y)} {
		corner, angle := affine{X: point(r.X, 0), Y: point(0, r.Y), Origin: centre}, float64(quarter)*math.Pi/2
		if quarter == 0 {
			s.moveTo(corner.apply(point(1, 0)))
		} else {
			s.lineTo(corner.apply(onUnitCircle(angle)))
		}
		if r.X > 0 {
			s.arc(corner, angle, math.Pi/2)
		}
	}
	s.close()
}
