package drawing

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"

	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
)

// svgWriter writes with y down from the top left corner.
type svgWriter struct {
	bytes.Buffer
	corner geom.Point
}

// SVG writes the layout at its true size, with a layer for the sheet, those of
// the marks, and one for the parts. Each part is a path with its name as the title.
func (l Layout) SVG() []byte {
	box := l.Sheet.Bounds()
	out := &svgWriter{corner: point(box.Min.X, box.Max.Y)}
	fmt.Fprintf(out, `%s<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"`+
		` width="%smm" height="%smm" viewBox="0 0 %[2]s %[3]s">`+"\n", xml.Header, decimal(box.Size().X), decimal(box.Size().Y))
	layer := func(name, color string, draw func()) {
		fmt.Fprintf(out, `<g id=%q inkscape:label=%[1]q inkscape:groupmode="layer" fill="none" stroke=%q stroke-width="0.25">`+"\n", name, color)
		draw()
		out.WriteString("</g>\n")
	}
	layer(sheetLayer, "#888888", func() { out.part(Part{Name: sheetLayer, Shape: l.Sheet}) })
	for _, marked := range l.markLayers() {
		layer(marked.name, marked.marks[0].Color, func() {
			for _, mark := range marked.marks {
				out.mark(mark)
			}
		})
	}
	layer(partsLayer, black, func() {
		for _, part := range l.Parts {
			out.part(part)
		}
	})
	out.WriteString("</svg>\n")
	return out.Bytes()
}

func (out *svgWriter) text(text string) {
	_ = xml.EscapeText(out, []byte(text)) // A buffer takes everything.
}

func (out *svgWriter) part(part Part) {
	out.WriteString(`<path d="`)
	for _, ring := range part.Rings() {
		out.line(ring.Line())
	}
	out.WriteString(`"><title>`)
	out.text(part.Name)
	out.WriteString("</title></path>\n")
}

func (out *svgWriter) mark(mark nest.Mark) {
	switch t := mark.Text; {
	case t != nil:
		flip := map[bool]string{true: " scale(-1 1)"}[t.Mirror]
		fmt.Fprintf(out, `<text transform="translate(%s) rotate(%s)%s" font-family="sans-serif" font-size="%s" text-anchor=%q fill=%q stroke="none">`,
			out.pair(point(t.X, t.Y)), decimal(0-t.Angle), flip, decimal(t.Height/capitalShare), [...]string{"start", "middle", "end"}[int(2*t.Anchor)], mark.Color)
		out.text(t.Value)
		out.WriteString("</text>\n")
		return
	case mark.Area != nil:
		fmt.Fprintf(out, `<path fill=%q fill-rule="evenodd" stroke="none" d="`, mark.Color)
	default:
		fmt.Fprintf(out, `<path stroke=%q d="`, mark.Color)
	}
	for _, line := range mark.Lines() {
		out.line(line)
	}
	out.WriteString("\"/>\n")
}

func (out *svgWriter) pair(p geom.Point) string {
	return decimal(p.X-out.corner.X) + " " + decimal(out.corner.Y-p.Y)
}

func (out *svgWriter) line(line geom.Line) {
	out.WriteString("M" + out.pair(line[0].Point()))
	for e := range line.Edges() {
		if e.Radius == 0 {
			out.WriteString("L" + out.pair(e.B))
			continue
		}
		// Near a half turn, the radius says little about where the centre is: write quarters.
		pieces, clockwise := math.Ceil(math.Abs(e.Sweep())/(math.Pi/2)-1e-9), max(0, -math.Copysign(1, e.Bulge))
		for i := 1.0; i <= pieces; i++ {
			to := e.Centre.Add(rotation(e.Sweep() * i / pieces * 180 / math.Pi).apply(e.A.Sub(e.Centre)))
			fmt.Fprintf(out, "A%s %[1]s 0 0 %v %s", decimal(e.Radius), clockwise, out.pair(to))
		}
	}
	if line[0].Point() == line[len(line)-1].Point() {
		out.WriteString("Z")
	}
}
