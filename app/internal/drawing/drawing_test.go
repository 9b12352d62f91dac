package drawing

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine/geom"
)

// dxfOf puts each word of the sections on a line of its own.
func dxfOf(header, blocks, entities string) []byte {
	text := "0 SECTION 2 HEADER " + header + " 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 OFF 62 -7 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks +
		" 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF"
	return []byte(strings.Join(strings.Fields(text), "\r\n"))
}

func lines(ends ...float64) (text string) {
	for i := 0; i < len(ends); i += 4 {
		text += fmt.Sprintf(" 0 LINE 10 %v 20 %v 11 %v 21 %v ", ends[i], ends[i+1], ends[i+2], ends[i+3])
	}
	return text
}

func svgOf(content string) []byte {
	return []byte(`<svg width="20cm" height="10cm" viewBox="0 0 200 100">` + content + `</svg>`)
}

// want describes the parts of a drawing together.
type want struct {
	parts, holes int
	area         float64
	// box is the least x and y, then the largest, if it matters.
	box []float64
}

func (w want) check(t *testing.T, name string, got Drawing, err error) {
	t.Helper()
	area, holes, box := 0.0, 0, geom.BoxAround()
	for _, part := range got.Parts {
		area, holes, box = area+part.Area(), holes+len(part.Holes), box.Union(part.Bounds())
	}
	placed := w.box == nil || box.Min.Distance(point(w.box[0], w.box[1]))+box.Max.Distance(point(w.box[2], w.box[3])) < 0.03
	if err != nil || len(got.Parts) != w.parts || holes != w.holes || math.Abs(area/w.area-1) > 1e-3 || !placed {
		t.Errorf("%s: %d parts, %d holes, area %v in %v, error %v; want %+v", name, len(got.Parts), holes, area, box, err, w)
	}
}

const (
	square   = " 0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 10 100 20 100 10 0 20 100 "
	halfDisc = " 0 LWPOLYLINE 70 1 10 0 20 0 10 20 20 0 42 1 "
	block    = " 0 BLOCK 2 Half 10 10 20 0 " + halfDisc + " 0 ENDBLK "
)

var dxfCases = map[string]struct {
	data []byte
	want
}{
	"inches":      {dxfOf("9 $INSUNITS 70 1", "", square), want{1, 0, 2540 * 2540, nil}},
	"nested":      {dxfOf("", "", square+square+" 0 CIRCLE 10 50 20 50 40 20 0 CIRCLE 10 50 20 50 40 10"), want{2, 1, 1e4 - 300*math.Pi, nil}},
	"passed over": {dxfOf("", "", square+" 0 TEXT 1 x 0 DIMENSION 2 D 0 LINE 8 off 11 5 0 LINE 67 1 11 5"), want{1, 0, 1e4, nil}},
	"gaps and doubles": {
		dxfOf("", "", lines(0, 0, 100, 0, 100, 100, 100, 0.05, 100, 100, 0, 100, 0, 100.002, 0, 0, 100, 0, 0, 0, 100.004, 100, 0, 100.004, 20, 0, 60, 0)),
		want{1, 0, 1e4, nil}},
	"overlapping lines": {dxfOf("", "", lines(0, 0, 70, 0, 30, 0, 100, 0, 100, 0, 0, 100, 0, 100, 0, 0)), want{1, 0, 5000, nil}},
	"overlapping arcs":  {dxfOf("", "", "0 ARC 40 10 50 0 51 200 0 ARC 40 10 50 150 51 30"), want{1, 0, 100 * math.Pi, nil}},
	"flipped arc":       {dxfOf("", "", "0 ARC 10 -30 40 10 50 0 51 90 230 -1"+lines(20, 0, 30, 0, 30, 0, 30, 10)), want{1, 0, 25 * math.Pi, []float64{20, 0, 30, 10}}},
	"flipped polyline":  {dxfOf("", "", halfDisc+" 230 -1"), want{1, 0, 50 * math.Pi, []float64{-20, 0, 0, 10}}},
	"old polyline":      {dxfOf("", "", "0 POLYLINE 70 1 0 VERTEX 42 1 0 VERTEX 10 20 0 SEQEND"), want{1, 0, 50 * math.Pi, []float64{0, -10, 20, 0}}},
	"ellipse":           {dxfOf("", "", "0 ELLIPSE 11 0 21 40 40 0.25 41 0 42 3.14159265359"+lines(0, 40, 0, -40)), want{1, 0, 200 * math.Pi, []float64{-10, -40, 0, 40}}},
	"rational spline": {
		dxfOf("", "", "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 50 20 0 10 50 20 50 10 0 20 50"+lines(0, 50, 0, 0, 0, 0, 50, 0)),
		want{1, 0, 625 * math.Pi, nil}},
	// Each quarter is a cubic whose handles are half the radius long.
	"spline through points": {dxfOf("", "", "0 SPLINE 70 1 11 50 21 0 11 0 21 50 11 -50 21 0 11 0 21 -50"), want{1, 0, 7625, []float64{-50, -50, 50, 50}}},
	"stretched block":       {dxfOf("", block, "0 INSERT 2 HALF 10 5 20 5 41 -2 42 3 50 90"), want{1, 0, 300 * math.Pi, []float64{-25, -15, 5, 25}}},
	"grid of blocks":        {dxfOf("", block, "0 INSERT 2 Half 70 3 71 2 44 20 45 10"), want{6, 0, 300 * math.Pi, []float64{-10, 0, 50, 20}}},
}

var svgCases = map[string]struct {
	data []byte
	want
}{
	"pixels":     {[]byte(`<svg><path d="m0 0h96v48H0z"/></svg>`), want{1, 0, 25.4 * 12.7, []float64{0, -12.7, 25.4, 0}}},
	"view box":   {[]byte(`<svg width="2in" height="2in" viewBox="0 0 10 20"><polygon points="0,0 10,0 0,20"/></svg>`), want{1, 0, 25.4 * 25.4, []float64{12.7, -50.8, 38.1, 0}}},
	"shapes":     {svgOf(`<rect width="100%" height="100%"/><rect width="80" height="50" ry="10"/><ellipse cx="30" cy="25" rx="20" ry="5"/><text>a</text>`), want{1, 1, 3600, nil}},
	"transforms": {svgOf(`<g transform="translate(10,20) rotate(90)"><circle r="5" transform="scale(2 1)"/></g>`), want{1, 0, 50 * math.Pi, []float64{5, -30, 15, -10}}},
	"use": {svgOf(`<defs><rect id="a" width="5" height="5"/></defs><symbol id="s" viewBox="0 0 5 5"><use href="#a"/></symbol>` +
		`<use xlink:href="#a" x="50"/><use href="#s" width="20" height="20"/><circle r="9" style="display: none"/>`), want{2, 0, 425, []float64{0, -20, 55, 0}}},
	"arcs":    {svgOf(`<path d="M10 0A10 10 0 100 10L0 0z"/>`), want{1, 0, 75 * math.Pi, []float64{-10, -10, 10, 10}}},
	"growing": {svgOf(`<path d="M0 0a2 1 0 0 1 40 0z"/>`), want{1, 0, 100 * math.Pi, []float64{0, 0, 40, 10}}},
	"curves":  {svgOf(`<path d="M0 0Q15-30 30 0T60 0V40H0z"/><path d="M100 0c0 40 30 40 30 0z"/>`), want{2, 0, 2400 + 720, nil}},
	"loose":   {svgOf(`<polyline points="0 0 10 0 10 10"/><line x1="10" y1="10"/>`), want{1, 0, 50, nil}},
}

func TestDrawings(t *testing.T) {
	for name, c := range dxfCases {
		got, err := ReadDXF(c.data, Options{})
		c.check(t, name, got, err)
	}
	for name, c := range svgCases {
		got, err := ReadSVG(c.data, Options{})
		c.check(t, name, got, err)
	}
	got, err := ReadDXF(dxfOf("", "", square+" 8 Cut 0 LINE 8 Bend 11 50"), Options{Unit: 10, Layers: []string{"cut"}})
	want{1, 0, 1e6, nil}.check(t, "options", got, err)
}

func TestWrongDrawingsSayWhere(t *testing.T) {
	whole, concentric := dxfOf("", "", square), ""
	for r := range 1100 {
		concentric += fmt.Sprintf(`<circle r="%d"/>`, r+1)
	}
	for text, data := range map[string][]byte{
		`an open contour ends at x = 0, y = 7.5 mm on layer "0"`: dxfOf("", "", lines(0, 0, 10, 0, 10, 0, 0, 7.5)),
		"3 lines meet at x = 10, y = 0":                          dxfOf("", "", lines(0, 0, 10, 0, 10, 0, 0, 9, 0, 9, 0, 0, 10, 0, 20, 0)),
		"refers to itself":                                       dxfOf("", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK", "0 INSERT 2 A"),
		`no block "B"`:                                           dxfOf("", "", "0 INSERT 2 B"),
		`"1O" is not a number`:                                   dxfOf("", "", "0 CIRCLE 40 1O"),
		"outside the x-y plane":                                  dxfOf("", "", "0 CIRCLE 40 1 210 1 230 0"),
		"do not agree":                                           dxfOf("", "", "0 SPLINE 10 1"),
		"beyond the limit":                                       dxfOf("", "", "0 CIRCLE 40 1e300"),
		"no closed outline":                                      dxfOf("", "", "0 TEXT"),
		"cut off":                                                whole[:len(whole)-30],
		"line 1: this is not DXF":                                []byte("hello"),
	} {
		if _, err := ReadDXF(data, Options{}); err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("error %v lacks %q", err, text)
		}
	}
	for text, data := range map[string][]byte{
		"ends at x = 10, y = 5 mm":       svgOf(`<path d="M0 0H10V5" stroke="red"/>`),
		`<path> (line 2): the path cann`: svgOf("\n" + `<path d="M0 0L5z"/>`),
		"refers to itself":               svgOf(`<g id="a"><use href="#a"/></g>`),
		"pairs of outlines":              svgOf(concentric),
		"is not in this file":            svgOf(`<use href="other.svg#a"/>`),
		"cannot read r: 2em":             svgOf(`<circle r="2em"/>`),
		"cannot read transform":          svgOf(`<g transform="spin(3)"/>`),
		"not readable SVG":               svgOf(`<g>`)[:40],
	} {
		if _, err := ReadSVG(data, Options{}); err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("error %v lacks %q", err, text)
		}
	}
}

func TestALayoutKeepsItsSizeAndArcs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bulge := rapid.SampledFrom([]float64{-0.2, 0.01, 1, 2.5}).Draw(t, "bulge")
		pose := geom.Pose{X: 300, Y: -300, Angle: rapid.Float64Range(0, 360).Draw(t, "angle"), Mirror: rapid.Bool().Draw(t, "mirror")}
		part := geom.Shape{Outline: geom.Ring{{}, {X: 90, Bulge: bulge}, {X: 90, Y: 40}, {Y: 40}}, Holes: []geom.Ring{geom.Circle(point(20, 20), 9)}}.Placed(pose)
		layout := Layout{Sheet: geom.Shape{Outline: geom.Rectangle(0, -600, 700, 600)}, Parts: []Part{{Name: `<a & "b">`, Shape: part}}}
		fromDXF, errDXF := ReadDXF(layout.DXF(), Options{})
		fromSVG, errSVG := ReadSVG(layout.SVG(), Options{})
		for _, got := range []Drawing{fromDXF, fromSVG} {
			if errDXF != nil || errSVG != nil || len(got.Parts) != 1 || len(got.Sheets) != 1 {
				t.Fatalf("got %+v, %v, %v", got, errDXF, errSVG)
			}
			back := got.Parts[0]
			if math.Abs(back.Area()-part.Area()) > 1e-3 || back.Bounds().Min.Distance(part.Bounds().Min) > 1e-5 ||
				math.Abs(got.Sheets[0].Area()-420000) > 1e-3 || len(back.Outline) > 7 {
				t.Fatalf("%+v came back as %+v", part, back)
			}
		}
	})
}

// fuzz also writes what it has read, in every format.
func fuzz(f *testing.F, read func([]byte, Options) (Drawing, error)) {
	f.Fuzz(func(t *testing.T, data []byte) {
		got, _ := read(data, Options{})
		for _, part := range got.Parts {
			if area := part.Outline.Area(); len(part.Outline) < 2 || math.IsNaN(area) {
				t.Fatalf("accepted %+v", part)
			}
		}
		if len(got.Parts) > 0 && len(got.Parts) < 10 {
			layout := Layout{Sheet: geom.Shape{Outline: geom.Rectangle(0, 0, 10, 10)}, Parts: got.Parts}
			if _, err := scanDXF(layout.DXF2000()); err != nil {
				t.Fatal(err)
			}
			if _, err := parseSVG(layout.SVG()); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzDXF(f *testing.F) {
	for _, c := range dxfCases {
		f.Add(c.data)
	}
	for _, c := range markedDXF {
		f.Add(c.data)
		f.Add(binaryOf(c.data, true))
	}
	fuzz(f, ReadDXF)
}

func FuzzSVG(f *testing.F) {
	for _, c := range svgCases {
		f.Add(c.data)
	}
	for _, c := range markedSVG {
		f.Add(c.data)
	}
	fuzz(f, ReadSVG)
}
