package drawing

import (
	"math"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
)

// curveTolerance is how far, in millimetres, the arcs that stand for a spline
// or an ellipse may stray from it. Small curves are followed more closely.
const curveTolerance = 0.01

// path is a line in millimetres, or a text at its one vertex. The last vertex of
// a closed line repeats the first.
type path struct {
	vertices geom.Line
	text     *nest.Text
	style
	// element is the same for the rings of one filled area.
	element int
	role    Role
	// painted is true for a stroked line with a fill, which shows it as closed.
	// tinted says that this fill is not white.
	painted, tinted bool
	// flat is true for a closed line without area, and chord for one across a contour.
	flat, chord bool
	// meeting counts the lines at each end, once they are joined.
	meeting [2]int
}

func (drawn path) ends() [2]geom.Point {
	return [2]geom.Point{drawn.vertices[0].Point(), drawn.vertices[len(drawn.vertices)-1].Point()}
}

func (drawn path) isClosed() bool { return drawn.ends()[0].Distance(drawn.ends()[1]) <= samePlace }

func (drawn path) isStraight() bool {
	return drawn.vertices.Length() <= drawn.ends()[0].Distance(drawn.ends()[1])+gaps[0]
}

// shut returns the path with a line back to its start.
func (drawn path) shut() path {
	drawn.vertices = geom.Ring(drawn.vertices).Line()
	return drawn
}

// pen collects the lines of a drawing. Its first error ends the drawing.
type pen struct {
	Options
	// frame takes the coordinates in use to millimetres.
	frame affine
	style
	// unit is the file's in millimetres, and claim the reason if it may well be wrong.
	unit  float64
	claim engine.Message
	// generated is true for the file of a program that means every line as it is.
	generated bool
	// yDown is true for a file whose y axis points down.
	yDown bool
	// place names what is being drawn, for errors.
	place func() string

	paths              []path
	elements, vertices int
	work               int
	skipped            map[string]bool
	notes              []engine.Message
	err                error
}

func newPen(opts Options) *pen {
	return &pen{Options: opts, skipped: map[string]bool{}, place: func() string { return "" }}
}

func (p *pen) fail(m engine.Message) {
	if p.err == nil {
		p.err = engine.Refuse(p.place(), m)
	}
}

func (p *pen) note(m engine.Message) { p.notes = append(p.notes, m) }

// enter counts an element at a depth of nesting, and reports whether to go on.
func (p *pen) enter(depth int) bool {
	if p.elements++; p.elements > maxElements {
		p.fail(engine.Say("the drawing has more than the limit of %d elements", maxElements))
	}
	if depth > maxNesting {
		p.fail(engine.Say("the drawing nests deeper than the limit of %d levels, or refers to itself", maxNesting))
	}
	return p.err == nil
}

// spend counts work, and reports whether to go on.
func (p *pen) spend(work int) bool {
	if p.work += work; p.work > maxWork {
		p.fail(engine.Say("the drawing is too intricate to read: leave some layers out"))
	}
	return p.err == nil
}

// write draws a line of text. along and up are the directions of its baseline and of its capitals' height.
func (p *pen) write(value string, at, along, up geom.Point, anchor float64) {
	const longest = 1000
	value = strings.Join(strings.Fields(strings.ToValidUTF8(value[:min(len(value), longest)], "")), " ")
	along, up = p.frame.vector(along).Unit(), p.frame.vector(up)
	height := along.Cross(up)
	if value == "" || !(math.Abs(height) > gaps[0] && math.Abs(height) < maxCoordinate) {
		return
	}
	if p.moveTo(at); p.err != nil {
		return
	}
	along, at = along.Scale(math.Copysign(1, height)), p.frame.apply(at)
	angle := math.Mod(math.Atan2(along.Y, along.X)*180/math.Pi+360, 360)
	p.paths[len(p.paths)-1].text = &nest.Text{Value: value, X: at.X, Y: at.Y, Anchor: anchor, Height: math.Abs(height), Angle: angle, Mirror: height < 0}
}

// wanted reports whether the layer in use is one to read.
func (p *pen) wanted() bool {
	return len(p.Layers) == 0 || slices.ContainsFunc(p.Layers, func(name string) bool { return strings.EqualFold(name, p.layer) })
}

func (p *pen) moveTo(to geom.Point) {
	p.paths = append(p.paths, path{style: p.style, element: p.elements})
	p.extend(p.frame.apply(to), 0)
}

func (p *pen) lineTo(to geom.Point) { p.extend(p.frame.apply(to), 0) }

// close draws a line back to the start, unless the path has come back already.
func (p *pen) close() {
	if last := &p.paths[len(p.paths)-1]; p.err == nil {
		p.extend(last.vertices[0].Point(), 0)
	}
}

// extend adds an edge to a point that is in millimetres already.
func (p *pen) extend(to geom.Point, bulge float64) {
	if !(math.Abs(to.X) <= maxCoordinate && math.Abs(to.Y) <= maxCoordinate && math.Abs(bulge) <= maxCoordinate) {
		p.fail(engine.Say("a coordinate is beyond the limit of %s", engine.Millimetres(maxCoordinate)))
	}
	if p.vertices++; p.vertices > maxVertices {
		p.fail(engine.Say("the drawing has more than the limit of %d vertices", maxVertices))
	}
	if p.err != nil {
		return
	}
	last := &p.paths[len(p.paths)-1]
	if n := len(last.vertices); n > 0 {
		last.vertices[n-1].Bulge = bulge
	}
	last.vertices = append(last.vertices, geom.Vertex{X: to.X, Y: to.Y})
}

// bulgeTo draws an edge as a polyline gives it.
func (p *pen) bulgeTo(from, to geom.Point, bulge float64) {
	if p.frame.keepsCircles() || math.Abs(bulge) < 1e-9 || from == to {
		p.extend(p.frame.apply(to), bulge*p.frame.handedness())
		return
	}
	arc := geom.NewEdge(from, to, bulge)
	radius := from.Sub(arc.Centre)
	p.arc(affine{X: radius, Y: radius.Left(), Origin: arc.Centre}, 0, arc.Sweep())
}

// ellipse draws a whole one, as the image of the unit circle.
func (p *pen) ellipse(shape affine) {
	p.moveTo(shape.apply(point(1, 0)))
	p.arc(shape, 0, 2*math.Pi)
	p.close()
}

// arc goes on along the image of the unit circle, from an angle by a sweep in radians.
func (p *pen) arc(shape affine, start, sweep float64) {
	whole, most := p.frame.after(shape), math.Pi
	if !whole.keepsCircles() {
		most /= 2
	}
	pieces := math.Ceil(math.Abs(sweep)/most - 1e-9)
	step := sweep / pieces
	for i := 0.0; i < pieces && p.err == nil; i++ {
		from := start + i*step
		if whole.keepsCircles() {
			p.extend(whole.apply(onUnitCircle(from+step)), math.Tan(step/4)*whole.handedness())
		} else {
			p.curve(func(t float64) geom.Point { return shape.apply(onUnitCircle(from + t*step)) })
		}
	}
}

// bezier goes on along the curve with these control points, by de Casteljau's rule.
func (p *pen) bezier(controls ...geom.Point) {
	p.curve(func(t float64) geom.Point {
		var level [4]geom.Point
		for n := copy(level[:], controls) - 1; n > 0; n-- {
			for i := range n {
				level[i] = level[i].Scale(1 - t).Add(level[i+1].Scale(t))
			}
		}
		return level[0]
	})
}

// curve follows a smooth curve from t = 0 to 1 with arcs.
func (p *pen) curve(local func(t float64) geom.Point) {
	at := func(t float64) geom.Point { return p.frame.apply(local(t)) }
	size := geom.BoxAround(at(0), at(0.3), at(0.7), at(1)).Size().Length()
	p.fit(at, 0, 1, max(min(curveTolerance, size/2000), size/1e7, 1e-5))
}

// fit takes the arc through the ends and the middle of a stretch if the rest
// stays near it, and else halves the stretch.
func (p *pen) fit(at func(float64) geom.Point, from, to, tolerance float64) {
	const samples, shortest = 8, 1.0 / 4096
	a, middle, b := at(from), at((from+to)/2), at(to)
	in, out := middle.Sub(a), b.Sub(middle)
	bulge := math.Tan(math.Atan2(in.Cross(out), in.Dot(out)) / 2)
	if math.Abs(bulge)*a.Distance(b) < tolerance/10 {
		bulge = 0
	}
	arc, near := geom.NewEdge(a, b, bulge), math.Abs(bulge) <= 1
	for i := 1.0; i < samples && near; i++ {
		near = arc.Distance(at(from+(to-from)*i/samples)) <= tolerance
	}
	switch {
	case near:
		p.extend(b, bulge)
	case to-from <= shortest:
		p.extend(b, 0)
	case p.err == nil:
		p.fit(at, from, (from+to)/2, tolerance)
		p.fit(at, (from+to)/2, to, tolerance)
	}
}
