package app

import (
	"math"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/nest"
)

func drawn(name, content string) []Input {
	return []Input{{Name: name, Data: []byte(`<svg width="200mm" height="100mm" viewBox="0 0 200 100">` + content + `</svg>`)}}
}

func TestFromDrawingToCuttingFileAndBack(t *testing.T) {
	inputs := drawn("washer.svg", `<circle cx="30" cy="30" r="20"/><circle cx="30" cy="30" r="8"/><circle cx="90" cy="30" r="20"/><circle cx="90" cy="30" r="8"/>`)
	doc, _, err := ImportData(inputs, ImportOptions{Sheet: "300x200", Quantity: 2, Spacing: new(2.0)})
	if err != nil {
		t.Fatal(err)
	}
	if parts := doc.Job.(nest.Job).Parts; len(parts) != 1 || parts[0].ID != "washer" || parts[0].Pieces() != 4 {
		t.Fatalf("got %+v", parts)
	}
	if doc, err = Nest.Solve(t.Context(), doc, engine.Settings{Threads: 1, Iterations: 1}, nil); err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{"dxf", "svg"} {
		files, err := Render(format, doc, ExportOptions{})
		if err != nil {
			t.Fatal(err)
		}
		back, _, err := ImportData([]Input{{Name: "cut." + format, Data: files[0]}}, ImportOptions{})
		if err != nil {
			t.Fatal(err)
		}
		job, area := back.Job.(nest.Job), 0.0
		for _, part := range job.Parts {
			area += float64(part.Pieces()) * part.Shape().Area()
		}
		if math.Abs(area-4*math.Pi*(400-64)) > 0.01 || job.Sheet.Width != 200 || *job.Sheet.Length != 300 {
			t.Errorf("%s: area %v on %+v", format, area, job.Sheet)
		}
	}
}

func TestAWrongPartIsNamed(t *testing.T) {
	for _, points := range []string{"0,0 50,50 50,0 0,30", "0,0 50,50 50,0 0,50"} {
		_, _, err := ImportData(drawn("bow.svg", `<polygon points="`+points+`"/>`), ImportOptions{})
		if err == nil || !strings.Contains(err.Error(), "bow.svg: ") || !strings.Contains(strings.TrimPrefix(err.Error(), "bow.svg"), "bow") {
			t.Errorf("%s: error %v", points, err)
		}
	}
}
