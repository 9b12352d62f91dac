package window

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/uitest"
)

func TestEveryPaperIsExported(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	for _, content := range app.Contents(app.Truck)[:5] {
		u.picks("Export", content.Title.String())
		if content.Name == "securing" {
			uitest.All[*widget.Select](u.Canvas())[1].SetSelected("Code XL")
		}
		u.finishesExport()
	}
	written, _ := filepath.Glob(filepath.Join(u.folder, "Two stops - *.pdf"))
	same(t, "the papers", len(written), 5)
	u.picks("Export", "Driver's sheet")
	same(t, "the walls, next time", uitest.All[*widget.Select](u.Canvas())[1].Selected, "Code XL")
}

func TestTheLetterheadReachesAnExport(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	if err := u.saveLogo(image.NewGray(image.Rect(0, 0, 8, 4))); err != nil {
		t.Fatal(err)
	}
	u.picks("Export", "Company and logo")
	uitest.All[*field.Entry](u.Canvas())[0].SetText("North & South")
	u.presses("OK")
	u.picks("Export", "Sheet as a drawing")
	u.finishesExport()
	data, _ := os.ReadFile(filepath.Join(u.folder, "Two stops.svg"))
	if !bytes.Contains(data, []byte(">North &amp; South<")) || !bytes.Contains(data, []byte("<image ")) {
		t.Error("the sheet has no letterhead")
	}
}

func TestShowChangesThePictureAndTheExports(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	whole := u.spot(1000, 0).X - u.spot(0, 0).X
	for _, item := range []string{"Zoom to the load", "Colour by kind of goods"} {
		u.presses("Show")
		u.picksDropped(item)
	}
	if near := u.spot(1000, 0).X - u.spot(0, 0).X; near <= whole {
		t.Errorf("a metre takes %v pixels, and took %v", near, whole)
	}
	same(t, "the colours of an export", u.startExport("pdf").Look.Colors, render.ByGoods)
}

func TestPrintSaysWhenNoViewerOpens(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere the opener is part of the system")
	}
	u := newUser(t).opens(plannedTwoStops())
	t.Setenv("XDG_CACHE_HOME", u.folder)
	t.Setenv("PATH", u.folder)
	u.picks("Print")
	u.presses("Print")
	u.loop.Until(t, "the printing", func() bool { return u.stage.notice.label.Text != "Exporting…" })
	u.reads(filepath.Join(u.folder, "stiva", "print", "loader-"))
}
