package window

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/uitest"
)

func (u *user) waitsForCatalogue() {
	u.loop.Until(u.t, "the catalogue", func() bool { return !u.shelf.reader.Busy() && !u.shelf.writer.Busy() })
}

func TestAWrongCellIsMendedInThePreview(t *testing.T) {
	u := newUser(t).opens(twoStops())
	u.importText("Load of 17 March\n\nOrder\tQty\tL cm\tW cm\tH cm\tStacking position\nRossi\t2\t120\t80\t15O\ttop\nVerdi\tsome\t120\t80\t90\n")
	u.waitsForImport()
	u.reads("looks like a rule")
	u.presses("Leave the column out")
	u.waitsForImport()
	for _, entry := range uitest.All[*field.Entry](u.Canvas()) {
		if entry.Text == "some" {
			entry.SetText("3")
		}
	}
	u.waitsForImport()
	u.reads("is right now")
	u.presses("Leave the row out")
	u.acceptsImport()
	same(t, "the orders", len(u.job().Orders), 3)
	same(t, "the mended quantity", u.job().Orders[2].Boxes[0].Pieces(), 3)
}

func TestUnknownArticlesGoIntoTheCatalogueWhichLasts(t *testing.T) {
	u := newUser(t).opens(twoStops())
	u.importText("SKU\tName\tQty\nW-1\tStill water\t4\nw-1\tStill water\t1\n")
	u.waitsForImport()
	u.presses("Add the unknown articles to the catalogue (1)…")
	u.waitsForCatalogue()
	u.presses("Save")
	u.reads("must be more than zero")
	u.types("1200\t800\t900\t500\n")
	u.presses("Cancel")
	u.reads("Your changes are not saved")
	u.presses("Save")
	u.waitsForCatalogue()
	u.acceptsImport()
	same(t, "the article's weight", u.job().Orders[2].Boxes[0].Weight, 500)

	next := newUserAt(t, u.folder).opens(twoStops())
	next.waitsForCatalogue()
	next.presses("Order")
	next.types("\t\twat")
	uitest.Key(next.Canvas(), fyne.KeyDown)
	next.types("\t7\n")
	box := next.job().Orders[2].Boxes[0]
	same(t, "the completed row", [3]any{box.Description, box.Height, box.Pieces()}, [3]any{"Still water", 900, 7})
}

func TestADamagedCatalogueIsNotWrittenOver(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "catalogue.csv"), []byte("Code,Length,Width,Height\na,1200,8OO,900"), 0o600); err != nil {
		t.Fatal(err)
	}
	u := newUserAt(t, folder)
	u.waitsForCatalogue()
	look.DialogKey(u.Canvas(), fyne.KeyEscape)
	u.picks("Catalogue of articles…")
	u.waitsForCatalogue()
	u.reads(`"8OO" is not a number`)
}
