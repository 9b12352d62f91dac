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

const inch = 25.4

// insertionUnits gives the millimetres of each value of $INSUNITS.
var insertionUnits = map[int]float64{1: inch, 2: 304.8, 4: 1, 5: 10, 6: 1000, 8: 25.4e-6, 9: 0.0254, 10: 914.4, 13: 0.001, 14: 100}

// dxf draws the entities of a file.
type dxf struct {
	*pen
	// blocks holds each block's own record, then its entities.
	blocks map[string][]record
	hidden map[string]bool
	// layers holds how each layer looks, and dashed the line types with gaps.
	layers map[string]look
	dashed map[string]bool
	binary bool
}

// ReadDXF reads the model space of a DXF file, ASCII or binary, from R12 on.
func ReadDXF(data []byte, opts Options) (Drawing, error) {
	data, binary, err := dxfAsText(data)
	if err != nil {
		return Drawing{}, err
	}
	sections, err := scanDXF(data)
	if err != nil {
		return Drawing{}, err
	}
	d := dxf{pen: newPen(opts), blocks: map[string][]record{}, hidden: map[string]bool{"DEFPOINTS": true}, binary: binary}
	d.readTables(sections["TABLES"])
	name := ""
	for _, r := range sections["BLOCKS"] {
		if r.kind == "BLOCK" {
			name = strings.ToUpper(r.text(2))
		}
		d.blocks[name] = append(d.blocks[name], r)
	}
	d.unit = d.readUnit(sections["HEADER"])
	d.entities(sections["ENTITIES"], scaling(d.unit, d.unit), style{layer: "0", look: look{color: black}}, 0)
	return d.finish()
}

func (d dxf) readUnit(header []record) float64 {
	if d.Force && d.Unit != 0 {
		return d.Unit
	}
	code, variable := 0, ""
	for _, r := range header {
		for g := range r.groups {
			if g.code == 9 {
				variable = g.value
			} else if variable == "$INSUNITS" && g.code == 70 {
				code = int(g.number())
			}
		}
	}
	unit, known := insertionUnits[code]
	switch {
	case !known && code != 0:
		d.fail(engine.Say("$INSUNITS is %d, which is no unit for parts", code))
	case !known && d.Unit == 0:
		d.note(engine.Say("The drawing names no unit, and was read in millimetres."))
	case unit == inch && d.Unit != unit:
		d.claim = engine.Say("The drawing's header says inches.")
	case known && unit != cmp.Or(d.Unit, 1):
		d.claim = engine.Say("The drawing names its own unit, of %s, which was kept.", engine.Millimetres(unit))
	}
	return cmp.Or(unit, d.Unit, 1)
}

// entities draws records in a frame. They take from their block's style what they leave open.
func (d dxf) entities(records []record, frame affine, block style, depth int) {
	for i, r := range records {
		d.place = func() string {
			if d.binary {
				return strings.TrimSpace(r.kind + " " + r.text(5))
			}
			return fmt.Sprintf("%s (line %d)", r.kind, r.line)
		}
		if !d.enter(depth) {
			return
		}
		d.frame, d.style = frame, d.styleOf(r, block)
		const onPaper, invisible = 67, 60
		switch draw := outlines[r.kind]; {
		case slices.Contains(structure, r.kind):
		case r.number(onPaper, 0) == 1 || r.number(invisible, 0) == 1:
		case d.hidden[strings.ToUpper(d.layer)] && (len(d.Layers) == 0 || !d.wanted()):
			d.skipped["layer "+d.layer] = true
		case r.kind == "INSERT":
			d.insert(r, depth)
		case draw == nil:
			d.skipped[r.kind] = true
		case d.wanted():
			draw(d, r, records[i+1:])
		}
	}
}

// structure lists the records that are parts of others, or of the file.
var structure = []string{"SECTION", "ENDSEC", "BLOCK", "ENDBLK", "VERTEX", "SEQEND"}

// outlines draws each type of entity, given the records that follow it.
var outlines = map[string]func(d dxf, r record, following []record){
	"LINE":       dxf.line,
	"CIRCLE":     dxf.circle,
	"ARC":        dxf.circle,
	"ELLIPSE":    dxf.oval,
	"LWPOLYLINE": dxf.lightPolyline,
	"POLYLINE":   dxf.polyline,
	"SPLINE":     dxf.spline,
	"TEXT":       dxf.text,
	"ATTRIB":     dxf.text,
	"MTEXT":      dxf.paragraph,
}

func (r record) point(code int) geom.Point { return point(r.number(code, 0), r.number(code+10, 0)) }

// facing is 1 for an entity drawn from above and -1 for one drawn from below,
// whose own x axis points the other way.
func (d dxf) facing(r record) float64 {
	z := r.number(230, 1)
	if r.point(210).Length() > 1e-3*math.Abs(z) {
		d.fail(engine.Say("this lies outside the x-y plane: export a flat drawing"))
	}
	return math.Copysign(1, z)
}

func (d dxf) line(r record, _ []record) {
	d.moveTo(r.point(10))
	d.lineTo(r.point(11))
}

func (d dxf) circle(r record, _ []record) {
	centre, radius := r.point(10), r.number(40, 0)
	shape := scaling(d.facing(r), 1).after(translation(centre.X, centre.Y), scaling(radius, radius))
	if r.kind == "CIRCLE" {
		d.ellipse(shape)
		return
	}
	d.sweep(shape, r.number(50, 0)*math.Pi/180, r.number(51, 360)*math.Pi/180)
}

func (d dxf) oval(r record, _ []record) {
	major := r.point(11)
	minor := major.Left().Scale(r.number(40, 1) * d.facing(r))
	d.sweep(affine{X: major, Y: minor, Origin: r.point(10)}, r.number(41, 0), r.number(42, 2*math.Pi))
}

// sweep draws counter-clockwise from one angle to another.
func (d dxf) sweep(shape affine, from, to float64) {
	const turn, noAngle = 2 * math.Pi, 1e-6
	angle := math.Mod(math.Mod(to-from, turn)+turn, turn)
	if math.Abs(to-from) > math.Pi && (angle < noAngle || angle > turn-noAngle) {
		d.ellipse(shape)
		return
	}
	d.moveTo(shape.apply(onUnitCircle(from)))
	d.arc(shape, from, angle)
}

func (d dxf) lightPolyline(r record, _ []record) {
	var vertices []geom.Vertex
	for g := range r.groups {
		switch last := len(vertices) - 1; {
		case g.code == 10:
			vertices = append(vertices, geom.Vertex{X: g.number()})
		case g.code == 20 && last >= 0:
			vertices[last].Y = g.number()
		case g.code == 42 && last >= 0:
			vertices[last].Bulge = g.number()
		}
	}
	d.trace(r, vertices, d.facing(r))
}

func (d dxf) polyline(r record, following []record) {
	const inSpace, mesh, splineFrame = 8, 16 | 64, 16
	if r.flags()&mesh != 0 {
		d.skipped["MESH"] = true
		return
	}
	var vertices []geom.Vertex
	for _, v := range following {
		if v.kind != "VERTEX" {
			break
		}
		if v.flags()&splineFrame == 0 {
			vertices = append(vertices, geom.Vertex{X: v.number(10, 0), Y: v.number(20, 0), Bulge: v.number(42, 0)})
		}
	}
	if r.flags()&inSpace != 0 {
		d.trace(r, vertices, 1)
	} else {
		d.trace(r, vertices, d.facing(r))
	}
}

func (d dxf) trace(r record, vertices []geom.Vertex, facing float64) {
	if len(vertices) < 2 {
		return
	}
	closed := r.flags()&1 != 0
	if closed {
		vertices = append(vertices, vertices[0])
	}
	d.frame = d.frame.after(scaling(facing, 1))
	d.moveTo(vertices[0].Point())
	for i, v := range vertices[1:] {
		d.bulgeTo(vertices[i].Point(), v.Point(), vertices[i].Bulge)
	}
	if closed {
		d.close()
	}
}

// insert draws a block, or a grid of it.
func (d dxf) insert(r record, depth int) {
	block := d.blocks[strings.ToUpper(r.text(2))]
	if block == nil {
		d.fail(engine.Say("there is no block %q", r.text(2)))
		return
	}
	at, base, inherited := r.point(10), block[0].point(10), d.style
	if centreMark.MatchString(r.text(2)) {
		inherited.usual = Marked
	}
	grid := d.frame.after(scaling(d.facing(r), 1), translation(at.X, at.Y), rotation(r.number(50, 0)))
	own := scaling(r.number(41, 1), r.number(42, 1)).after(translation(-base.X, -base.Y))
	columns, rows, pitch := max(1, r.number(70, 1)), max(1, r.number(71, 1)), point(r.number(44, 0), r.number(45, 0))
	for row := 0.0; row < rows && d.err == nil; row++ {
		for column := 0.0; column < columns && d.err == nil; column++ {
			d.entities(block, grid.after(translation(column*pitch.X, row*pitch.Y), own), inherited, depth+1)
		}
	}
}
