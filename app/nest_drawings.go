package app

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/app/internal/drawing"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
)

var (
	sheetSize = regexp.MustCompile(`^(?:(\d+(?:\.\d+)?)|roll)\s*[xX×*]\s*(\d+(?:\.\d+)?)$`)
	dxfStart  = regexp.MustCompile(`^\s*(999\s.*\s+)*0\s+SECTION`)
)

// drawingReader returns the reader for an input that is a drawing, or nil.
func drawingReader(input Input) func([]byte, drawing.Options) (drawing.Drawing, error) {
	head := input.Data[:min(len(input.Data), 1024)]
	switch ext := extension(input.Name); {
	case ext == "dxf" || ext == "dwg" || dxfStart.Match(head) || bytes.HasPrefix(head, []byte(drawing.BinaryDXF)):
		return drawing.ReadDXF
	case ext == "svg" || bytes.HasPrefix(head, []byte("<")) && bytes.Contains(head, []byte("<svg")):
		return drawing.ReadSVG
	}
	return nil
}

func isDrawing(input Input) bool { return drawingReader(input) != nil }

func readDrawing(input Input, opts ImportOptions) (drawing.Drawing, error) {
	read := drawingReader(input)
	if read == nil {
		return drawing.Drawing{}, engine.Refuse("", engine.Say("parts are read from DXF or SVG drawings"))
	}
	options := drawing.Options{Unit: drawingUnits[opts.Unit], Layers: opts.Layers, Roles: map[string]drawing.Role{}}
	if opts.DrawingUnit != "" {
		if options.Unit, options.Force = drawingUnits[opts.DrawingUnit], true; options.Unit == 0 {
			return drawing.Drawing{}, engine.Refuse("drawing-unit", engine.Say("there is no unit %q: choose one of %s", opts.DrawingUnit, strings.Join(DrawingUnits(), ", ")))
		}
	}
	for role, names := range [...][]string{drawing.Cut: opts.Cuts, drawing.Marked: opts.Marks, drawing.Omitted: opts.Omit} {
		for _, name := range names {
			options.Roles[strings.TrimSpace(name)] = drawing.Role(role)
		}
	}
	return read(input.Data, options)
}

// drawingUnits gives the millimetres of each unit that a drawing can be read in.
var drawingUnits = map[string]float64{"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "72dpi": 25.4 / 72, "90dpi": 25.4 / 90, "96dpi": 25.4 / 96}

// DrawingUnits lists the values of ImportOptions.DrawingUnit.
func DrawingUnits() []string { return []string{"mm", "cm", "m", "in", "72dpi", "90dpi", "96dpi"} }

// partsImport gathers the parts of drawings and of parts lists in a job.
type partsImport struct {
	job  nest.Job
	opts ImportOptions
}

func (p *partsImport) hasSheet() bool {
	return p.job.Sheet.Width != 0 || p.job.Sheet.Outline != nil || p.job.Stock != nil || p.opts.Sheet != "" || p.opts.Stock != nil
}

// addDrawing adds so many copies of a drawing's parts, and returns those.
func (p *partsImport) addDrawing(input Input, name string, copies int) ([]nest.Part, []engine.Message, error) {
	drawn, err := readDrawing(input, p.opts)
	if err != nil {
		return nil, drawn.Notes, err
	}
	if len(drawn.Sheets) > 0 {
		drawn.Notes = append(drawn.Notes, engine.Say("The layer SHEET is the material, not a part."))
		if !p.hasSheet() {
			p.job.Sheet = sheetOf(drawn.Sheets[0])
		}
	}
	first, parts := len(p.job.Parts), partsOf(name, drawn.Parts, copies, p.job.Parts)
	p.job.Parts = append(p.job.Parts, parts...)
	return p.job.Parts[first:], drawn.Notes, nest.Validate(nest.Job{Sheet: usualSheet(), Parts: parts})
}

func importParts(job nest.Job, inputs []Input, opts ImportOptions) (nest.Job, []engine.Message, error) {
	job.Parts = slices.Clone(job.Parts)
	p := &partsImport{job, opts}
	notes, err := eachInput(inputs, func(input Input) ([]engine.Message, error) {
		if !isDrawing(input) {
			return p.addList(input)
		}
		_, notes, err := p.addDrawing(input, stem(input.Name), max(1, opts.Quantity))
		return notes, err
	})
	if !p.hasSheet() && len(inputs) > 0 {
		p.job.Sheet = usualSheet()
		notes = append(notes, engine.Say("No sheet was chosen, so the job has one of %s × %s.", engine.Millimetres(*p.job.Sheet.Length), engine.Millimetres(p.job.Sheet.Width)))
	}
	if err == nil {
		err = opts.applyToNest(&p.job)
	}
	return p.job, notes, err
}

func usualSheet() nest.Sheet { return nest.Sheet{Length: new(3000.0), Width: 1500} }

func (o ImportOptions) applyToNest(job *nest.Job) error {
	if o.Quantity < 0 {
		return engine.Refuse("quantity", engine.Say("must not be negative"))
	}
	if o.Spacing != nil {
		job.Spacing = *o.Spacing
	}
	if o.Margin != nil {
		job.Margin = *o.Margin
	}
	if o.Stock != nil || len(job.Stock) > 0 && o.Sheet == "" {
		return o.applyStock(job)
	}
	count := job.Sheet.Count
	if o.Sheets != 0 {
		count = &o.Sheets
	}
	var err error
	if o.Sheet != "" {
		job.Stock = nil
		job.Sheet, err = o.sheetNamed("sheet", o.Sheet)
	}
	job.Sheet.Count = count
	return err
}

// sheetNamed returns the material of a size, or of the drawing at a path.
func (o ImportOptions) sheetNamed(option, text string) (sheet nest.Sheet, err error) {
	switch m := sheetSize.FindStringSubmatch(text); {
	case m != nil:
		sheet.Width, _ = strconv.ParseFloat(m[2], 64) // The pattern admits only numbers.
		if length, err := strconv.ParseFloat(m[1], 64); err == nil {
			sheet.Length = &length
		}
		return sheet, nil
	case isDrawing(Input{Name: text}):
		return ReadRemnant(text, o)
	}
	return sheet, engine.Refuse(option, engine.Say("%q is neither a size such as 3000x1500 or rollx1500, nor a drawing", text))
}

// ReadRemnant reads the material to nest on from a drawing of one outline with its holes.
func ReadRemnant(path string, opts ImportOptions) (nest.Sheet, error) {
	input, err := ReadInput(path)
	if err != nil {
		return nest.Sheet{}, err
	}
	drawn, err := readDrawing(input, ImportOptions{Unit: opts.Unit})
	if len(drawn.Sheets) > 0 {
		drawn.Parts = nil
	}
	for _, shape := range drawn.Sheets {
		drawn.Parts = append(drawn.Parts, drawing.Part{Shape: shape})
	}
	if err == nil && len(drawn.Parts) != 1 {
		err = engine.Refuse("", engine.Say("the drawing of a sheet must have one outline, not %d", len(drawn.Parts)))
	}
	if err != nil {
		return nest.Sheet{}, InFile(path, err)
	}
	return sheetOf(drawn.Parts[0].Shape), nil
}

func sheetOf(shape geom.Shape) nest.Sheet {
	shape = atOrigin(drawing.Part{Shape: shape}).Shape
	if size := shape.Bounds().Size(); shape.Outline.Area() >= size.X*size.Y*(1-1e-12) {
		return nest.Sheet{Length: &size.X, Width: size.Y, Holes: shape.Holes}
	}
	return nest.Sheet{Outline: shape.Outline, Holes: shape.Holes}
}

// atOrigin moves a part's lower left corner there, and drops the digits that only arithmetic made.
func atOrigin(drawn drawing.Part) drawing.Part {
	corner := drawn.Bounds().Min
	part := placedPart(drawn, geom.Pose{X: -corner.X, Y: -corner.Y})
	tidy := func(v, steps float64) float64 {
		if v = math.Round(v*steps) / steps; v == 0 {
			return 0 // Not -0.
		}
		return v
	}
	rings := append([]geom.Ring{part.Outline}, part.Holes...)
	for _, mark := range part.Marks {
		if rings = append(append(rings, geom.Ring(mark.Line)), mark.Area...); mark.Text != nil {
			t := mark.Text
			t.X, t.Y, t.Height, t.Angle = tidy(t.X, 1e7), tidy(t.Y, 1e7), tidy(t.Height, 1e7), tidy(t.Angle, 1e7)
		}
	}
	for _, ring := range rings {
		for i, v := range ring {
			ring[i] = geom.Vertex{X: tidy(v.X, 1e7), Y: tidy(v.Y, 1e7), Bulge: tidy(v.Bulge, 1e12)}
		}
	}
	return part
}

// likeness is equal for parts that are cut and marked alike.
func likeness(part drawing.Part) string {
	var key strings.Builder
	fmt.Fprintf(&key, "%.5f", part.Shape)
	for _, m := range part.Marks {
		if fmt.Fprintf(&key, "%q%q%.5f%.5f", m.Layer, m.Color, m.Line, m.Area); m.Text != nil {
			fmt.Fprintf(&key, "%+v", *m.Text)
		}
	}
	return key.String()
}

// partsOf names a drawing's shapes after its file. Copies that are only moved become a quantity.
func partsOf(name string, shapes []drawing.Part, copies int, existing []nest.Part) []nest.Part {
	var parts []nest.Part
	byShape, taken := map[string]int{}, map[string]bool{}
	for _, shape := range shapes {
		shape = atOrigin(shape)
		key := likeness(shape)
		if at, seen := byShape[key]; seen {
			*parts[at].Quantity += copies
			continue
		}
		byShape[key] = len(parts)
		parts = append(parts, nest.Part{Quantity: new(copies), Outline: shape.Outline, Holes: shape.Holes, Marks: shape.Marks})
	}
	for _, part := range existing {
		taken[part.ID] = true
	}
	if name = strings.TrimSpace(name); len(parts) == 1 && name != "" && !taken[name] {
		parts[0].ID = name
		return parts
	}
	for i, number := 0, 1; i < len(parts); number++ {
		if id := fmt.Sprintf("%s-%d", name, number); !taken[id] {
			parts[i].ID = id
			i++
		}
	}
	return parts
}
