package window

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/ui/internal/uitest"
)

func twoPlates() app.Document {
	plate := nest.Part{ID: "plate", Quantity: new(2), Rotations: nest.Rotations{0, 90}, Outline: geom.Rectangle(0, 0, 200, 100)}
	return app.Document{
		Kind: app.Nest, Job: nest.Job{Spacing: 2, Sheet: nest.Sheet{Length: new(1000.0), Width: 500}, Parts: []nest.Part{plate}},
		Plan: nest.Plan{Result: engine.Result{Status: engine.Feasible}, Sheets: []nest.Layout{{Parts: []nest.Placement{{Part: "plate"}, {Part: "plate", Y: 200}}}}},
	}
}

func (u *user) nested() []nest.Placement {
	u.t.Helper()
	if u.waits(); !u.session.Current() {
		u.t.Fatalf("no current plan: %v, %v", u.session.Invalid(), u.session.Failure())
	}
	return u.session.Document().Plan.(nest.Plan).Sheets[0].Parts
}

func TestAPartIsDraggedTurnedPinnedAndNestedAround(t *testing.T) {
	u := newUser(t).opens(twoPlates())
	uitest.Carry(u.stage.picture, u.spot(100, 250), u.spot(100, 60))
	u.stage.picture.DragEnd()
	u.waits()
	u.reads("overlaps")
	uitest.Carry(u.stage.picture, u.spot(100, 250), u.spot(700, 250))
	u.stage.picture.DragEnd()
	u.waits()
	uitest.Key(u.Canvas(), fyne.KeyR)
	same(t, "the angle", u.nested()[1].Angle, 90)
	u.presses("Pin")
	pinned := u.nested()[1]

	for _, check := range uitest.All[*widget.Check](u.Canvas()) {
		check.SetChecked(true)
	}
	u.waits()
	guides := u.stage.currentView().Guides
	same(t, "the no-fit polygons, and there being slices", [2]any{len(guides.Limits), len(guides.Free) > 0}, [2]any{1, true})

	uitest.Click(uitest.All[gridBody](u.Canvas())[0], fyne.NewPos(120, 10))
	u.types("\t3\n")
	found := false
	for _, p := range u.nested() {
		found = found || p == pinned
	}
	same(t, "the pieces, and the pin among them", [2]any{len(u.nested()), found}, [2]any{3, true})
	u.clicksRow(0)
	u.types("\t\t0,90\n")
	u.reads("Type angles with spaces")
}

func TestDrawingsBecomePartsAndRemnants(t *testing.T) {
	u := newUser(t).opens(twoPlates())
	for name, radius := range map[string]string{"disc.svg": "40", "offcut.svg": "450"} {
		drawing := `<svg xmlns="http://www.w3.org/2000/svg" width="1000mm" height="1000mm" viewBox="0 0 1000 1000"><circle cx="500" cy="500" r="` + radius + `"/></svg>`
		if err := os.WriteFile(filepath.Join(u.folder, name), []byte(drawing), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	u.presses("Remnant from a drawing…")
	u.types("offcut.svg\n")
	u.waits()
	u.reads("Remnant of 900 × 900 mm")
	u.presses("Drawing…")
	u.types("disc.svg\n")
	u.previews()
	u.presses("Import")
	same(t, "the pieces", len(u.nested()), 3)
}

func TestAFolderOfDrawingsIsImportedAtOnce(t *testing.T) {
	u := newUser(t).opens(twoPlates())
	const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100"><rect width="70" height="30"/></svg>`
	for _, name := range []string{"a.svg", "b.SVG", "list.csv"} {
		if err := os.WriteFile(filepath.Join(u.folder, name), []byte(drawing), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	u.presses("Drawing…")
	u.presses("Import all 2 drawings of this folder")
	u.previews()
	u.presses("Import")
	same(t, "the pieces", len(u.nested()), 4)
}

func (u *user) previews() {
	u.loop.Until(u.t, "the preview", func() bool { return u.drawings != nil && !u.drawings.Busy() })
}

func TestALayerIsLeftOutInThePreview(t *testing.T) {
	u := newUser(t).opens(twoPlates())
	const drawing = `<svg width="100mm" viewBox="0 0 100 100" fill="none" stroke="black"><rect width="70" height="30"/><g id="Old"><path d="M80 0h9v9"/></g></svg>`
	if err := os.WriteFile(filepath.Join(u.folder, "a.svg"), []byte(drawing), 0o600); err != nil {
		t.Fatal(err)
	}
	u.presses("Drawing…")
	u.types("a.svg\n")
	u.previews()
	u.reads("an open contour ends at x = 80, y = 0 mm")
	for _, check := range uitest.All[*widget.Check](u.Canvas()) {
		if check.Text == "Old #000000" {
			check.SetChecked(false)
		}
	}
	u.previews()
	u.reads("70 × 30 mm")
	u.presses("Import")
	same(t, "the pieces", len(u.nested()), 3)
}

func TestTheRestOfASheetJoinsAStock(t *testing.T) {
	u := newUser(t).opens(twoPlates())
	u.nested()
	u.presses("Save the rest…")
	u.types("\n")
	u.waits()
	u.presses("Several sizes")
	u.presses("Remnant from a drawing…")
	u.types("remnant.dxf\n")
	u.waits()
	u.nested()
	job := u.session.Document().Job.(nest.Job)
	if len(job.Stock) != 2 || job.Stock[1].ID != "remnant" || job.Stock[1].Price() >= job.Stock[0].Price() {
		t.Errorf("the stock is %+v", job.Stock)
	}
	u.presses("One size only")
	same(t, "the pieces on one size", len(u.nested()), 2)
}
