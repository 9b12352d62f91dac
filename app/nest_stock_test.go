package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/render/locale"
)

const engravedPlate = `<g fill="none"><rect width="100" height="50" stroke="red"/><circle cx="80" cy="25" r="10" stroke="red"/>` +
	`<rect x="5" y="5" width="50" height="40" stroke="blue"/></g>`

func partsList(t *testing.T, rows string) []string {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"Plate.SVG": drawn("", engravedPlate)[0].Data, "list.csv": []byte(rows)} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return []string{filepath.Join(folder, "list.csv")}
}

func TestFromAPartsListToTheNextJobsRemnant(t *testing.T) {
	list := partsList(t, "Datei;Stück;Drehung;Spiegeln\nC:\\CAD\\plate;3;0, 180;ja\n")
	doc, _, err := Import(list, ImportOptions{Stock: []string{"1000x500,cost=50", "600x50,count=2,cost=12,id=strip"}})
	if err != nil {
		t.Fatal(err)
	}
	if part := doc.Job.(nest.Job).Parts[0]; part.ID != "Plate" || part.Pieces() != 3 || !slices.Equal(part.Rotations, []float64{0, 180}) || !part.Mirror {
		t.Fatalf("got %+v", part)
	}
	if doc, err = Nest.Solve(t.Context(), doc, engine.Settings{Threads: 1, Iterations: 1}, nil); err != nil {
		t.Fatal(err)
	}
	if row := Nest.Table(doc, locale.Locale{}).Rows[0]; !slices.Equal(row[8:], []any{362.8, 2, 180.0, 4685.8, 10000.0, "strip", 4.0}) {
		t.Errorf("the first piece is listed as %v", row)
	}
	for format, opts := range map[string]ExportOptions{"dxf": {DXF: R2000}, "svg": {}} {
		files, err := Render(format, doc, opts)
		if err != nil {
			t.Fatal(err)
		}
		back, _, err := ImportData([]Input{{Name: "cut." + format, Data: files[0]}}, ImportOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range back.Job.(nest.Job).Parts {
			if len(part.Holes) != 1 || len(part.Marks) != 1 || part.Marks[0].Color != "#0000ff" {
				t.Errorf("%s: came back as %+v", format, part)
			}
		}
	}
	rest := filepath.Join(t.TempDir(), "rest.dxf")
	if _, err := SaveRemnant(rest, doc, 0); err != nil {
		t.Fatal(err)
	}
	next, _, err := Import(list, ImportOptions{Stock: []string{rest + ",cost=0"}})
	if err != nil {
		t.Fatal(err)
	}
	if s := next.Job.(nest.Job).Stock[0]; s.ID != "rest" || *s.Length != 300 || s.Width != 50 || *s.Cost != 0 {
		t.Errorf("the remnant is %+v", s)
	}
}

func TestAWrongPartsListSaysWhere(t *testing.T) {
	for text, rows := range map[string]string{
		"row 3, lid.dxf: there is no such": "file,qty\nplate.svg,1\nlid.dxf,2\n",
		`"22,5" is not a list of angles`:   "file;rotations\nplate.svg;22,5\n",
		`"0.18" is not a list of angles`:   "file,rotations\nplate.svg,0.18\n",
		"is not a number":                  "file,qty\nplate.svg,many\n",
	} {
		if _, _, err := Import(partsList(t, rows), ImportOptions{}); err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("error %v lacks %q", err, text)
		}
	}
}
