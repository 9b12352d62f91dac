package drawing

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
)

// The handles of the objects that others refer to. The rest count on from firstHandle.
const (
	modelSpace, paperSpace           = "1", "2"
	rootDictionary, groupDictionary  = "3", "4"
	plotStyles, normalPlotStyle      = "5", "6"
	firstHandle                      = 16
	sheetColorIndex, partsColorIndex = 8, 7
)

// dxfWriter writes R12, or with modern the format of AutoCAD 2000, in which every object has a handle and an owner.
type dxfWriter struct {
	bytes.Buffer
	modern  bool
	handles int
	colors  map[string]int
}

// DXF writes the layout as R12, which every cutting program reads, though that
// version has no unit. Lengths are millimetres. The marks come first, on their
// own layers, and then each part's holes before its outline.
func (l Layout) DXF() []byte { return l.dxf(false) }

// DXF2000 writes the same in the first version whose header carries the unit.
func (l Layout) DXF2000() []byte { return l.dxf(true) }

func (l Layout) dxf(modern bool) []byte {
	body := &dxfWriter{modern: modern, handles: firstHandle, colors: map[string]int{}}
	layers := l.markLayers()
	body.section("TABLES", func() { body.tables(layers) })
	if modern {
		body.section("BLOCKS", body.blocks)
	}
	body.section("ENTITIES", func() {
		body.shape(sheetLayer, l.Sheet)
		for _, layer := range layers {
			for _, mark := range layer.marks {
				body.mark(layer.name, mark)
			}
		}
		for _, part := range l.Parts {
			body.shape(partsLayer, part.Shape)
		}
	})
	head := &dxfWriter{}
	if modern {
		body.section("OBJECTS", body.objects)
		head.put(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1015", 9, "$DWGCODEPAGE", 3, "ANSI_1252", 9, "$HANDSEED", 5, body.handle())
		head.put(9, "$MEASUREMENT", 70, 1, 9, "$INSUNITS", 70, 4, 0, "ENDSEC", 0, "SECTION", 2, "CLASSES", 0, "ENDSEC")
	} else {
		head.put(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1009", 9, "$INSUNITS", 70, 4, 0, "ENDSEC")
	}
	body.put(0, "EOF")
	return append(head.Bytes(), body.Bytes()...)
}

func (w *dxfWriter) put(groups ...any) {
	for i := 0; i < len(groups); i += 2 {
		fmt.Fprintf(w, "%3d\r\n%v\r\n", groups[i], groups[i+1])
	}
}

// putModern writes groups that R12 does not have.
func (w *dxfWriter) putModern(groups ...any) {
	if w.modern {
		w.put(groups...)
	}
}

func (w *dxfWriter) handle() string {
	w.handles++
	return fmt.Sprintf("%X", w.handles)
}

func (w *dxfWriter) section(name string, content func()) {
	w.put(0, "SECTION", 2, name)
	content()
	w.put(0, "ENDSEC")
}

func (w *dxfWriter) color(rgb string) int {
	if w.colors[rgb] == 0 {
		w.colors[rgb] = colorIndex(rgb)
	}
	return w.colors[rgb]
}

// table writes entries, each of which is its name and then its groups.
func (w *dxfWriter) table(kind, class string, entries ...[]any) {
	table, handleCode := w.handle(), 5
	w.put(0, "TABLE", 2, kind)
	w.putModern(5, table, 330, 0, 100, "AcDbSymbolTable")
	if w.put(70, len(entries)); kind == "DIMSTYLE" {
		w.put(100, "AcDbDimStyleTable")
		handleCode = 105
	}
	for _, entry := range entries {
		handle := map[any]string{"*Model_Space": modelSpace, "*Paper_Space": paperSpace}[entry[0]]
		if handle == "" {
			handle = w.handle()
		}
		w.put(0, kind)
		w.putModern(handleCode, handle, 330, table, 100, "AcDbSymbolTableRecord", 100, "AcDb"+class+"TableRecord")
		if w.put(append([]any{2}, entry...)...); kind == "LAYER" {
			w.putModern(390, normalPlotStyle)
		}
	}
	w.put(0, "ENDTAB")
}

func (w *dxfWriter) tables(marked []markLayer) {
	lineType := func(name string) []any { return []any{name, 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0} }
	layer := func(name string, color int) []any { return []any{name, 70, 0, 62, color, 6, "CONTINUOUS"} }
	layers := [][]any{layer(sheetLayer, sheetColorIndex), layer(partsLayer, partsColorIndex)}
	for _, m := range marked {
		layers = append(layers, layer(m.name, w.color(m.marks[0].Color)))
	}
	if !w.modern {
		w.table("LTYPE", "", lineType("CONTINUOUS"))
		w.table("LAYER", "", layers...)
		return
	}
	w.table("VPORT", "Viewport")
	w.table("LTYPE", "Linetype", lineType("ByBlock"), lineType("ByLayer"), lineType("CONTINUOUS"))
	w.table("LAYER", "Layer", append([][]any{layer("0", partsColorIndex)}, layers...)...)
	w.table("STYLE", "TextStyle", []any{"Standard", 70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, "txt", 4, ""})
	w.table("VIEW", "View")
	w.table("UCS", "UCS")
	w.table("APPID", "RegApp", []any{"ACAD", 70, 0})
	w.table("DIMSTYLE", "DimStyle", []any{"Standard", 70, 0})
	w.table("BLOCK_RECORD", "Block", []any{"*Model_Space"}, []any{"*Paper_Space"})
}

func (w *dxfWriter) blocks() {
	for _, space := range [][2]string{{"*Model_Space", modelSpace}, {"*Paper_Space", paperSpace}} {
		w.put(0, "BLOCK", 5, w.handle(), 330, space[1], 100, "AcDbEntity", 8, "0", 100, "AcDbBlockBegin", 2, space[0], 70, 0, 10, 0, 20, 0, 30, 0, 3, space[0], 1, "")
		w.put(0, "ENDBLK", 5, w.handle(), 330, space[1], 100, "AcDbEntity", 8, "0", 100, "AcDbBlockEnd")
	}
}

func (w *dxfWriter) objects() {
	w.put(0, "DICTIONARY", 5, rootDictionary, 330, 0, 100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, groupDictionary, 3, "ACAD_PLOTSTYLENAME", 350, plotStyles)
	w.put(0, "DICTIONARY", 5, groupDictionary, 330, rootDictionary, 100, "AcDbDictionary", 281, 1)
	w.put(0, "ACDBDICTIONARYWDFLT", 5, plotStyles, 330, rootDictionary, 100, "AcDbDictionary", 281, 1, 3, "Normal", 350, normalPlotStyle,
		100, "AcDbDictionaryWithDefault", 340, normalPlotStyle)
	w.put(0, "ACDBPLACEHOLDER", 5, normalPlotStyle, 330, plotStyles)
}

// entity starts one. With color 0 it has its layer's.
func (w *dxfWriter) entity(kind, class, layer string, color int) {
	w.put(0, kind)
	w.putModern(5, w.handle(), 330, modelSpace, 100, "AcDbEntity")
	if w.put(8, layer); color != 0 {
		w.put(62, color)
	}
	w.putModern(100, class)
}

func (w *dxfWriter) shape(layer string, s geom.Shape) {
	rings := s.Rings()
	for _, ring := range append(rings[1:], rings[0]) {
		w.polyline(layer, 0, ring.Line())
	}
}

func (w *dxfWriter) polyline(layer string, color int, line geom.Line) {
	closed := 0
	if last := len(line) - 1; last > 1 && line[0].Point() == line[last].Point() {
		closed, line = 1, line[:last]
	}
	if w.modern {
		w.entity("LWPOLYLINE", "AcDbPolyline", layer, color)
		w.put(90, len(line), 70, closed)
	} else {
		w.entity("POLYLINE", "", layer, color)
		w.put(66, 1, 10, 0, 20, 0, 30, 0, 70, closed)
	}
	for _, v := range line {
		if w.modern {
			w.put(10, decimal(v.X), 20, decimal(v.Y))
		} else {
			w.put(0, "VERTEX", 8, layer, 10, decimal(v.X), 20, decimal(v.Y), 30, 0)
		}
		if v.Bulge != 0 {
			w.put(42, strconv.FormatFloat(v.Bulge, 'f', -1, 64))
		}
	}
	if !w.modern {
		w.put(0, "SEQEND", 8, layer)
	}
}

func (w *dxfWriter) mark(layer string, mark nest.Mark) {
	for _, line := range mark.Lines() {
		w.polyline(layer, w.color(mark.Color), line)
	}
	if t := mark.Text; t != nil {
		w.entity("TEXT", "AcDbText", layer, w.color(mark.Color))
		w.put(10, decimal(t.X), 20, decimal(t.Y), 30, 0, 40, decimal(t.Height), 1, escaped(t.Value), 50, decimal(t.Angle))
		w.put(71, map[bool]int{true: 2}[t.Mirror], 72, int(2*t.Anchor), 11, decimal(t.X), 21, decimal(t.Y), 31, 0)
		w.putModern(100, "AcDbText")
	}
}

// escaped writes a text in ASCII, so that none of it is read as a code or as the next group.
func escaped(text string) string {
	const longest = 248
	var out strings.Builder
	for i, r := range text {
		switch {
		case out.Len() > longest:
		case r < ' ':
			out.WriteByte(' ')
		case r > 0xffff:
			out.WriteByte('?')
		case r == '%' && strings.Contains(text, "%%"):
			out.WriteString("%%%")
		case r == '^':
			out.WriteString("^ ")
		case r > '~' || r == '\\' && strings.HasPrefix(text[i+1:], "U+"):
			fmt.Fprintf(&out, `\U+%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
