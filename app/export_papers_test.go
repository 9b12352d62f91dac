package app_test

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
)

func TestEveryPaperIsExportedForAllVehiclesOrOne(t *testing.T) {
	for _, content := range app.Contents(app.Truck) {
		if content.Name == "picking" {
			continue // The vans have no built pallets.
		}
		for one, want := range map[bool]int{false: 2, true: 1} {
			opts := app.ExportOptions{Content: content.Name, OneVehicle: one, Logo: image.NewRGBA(image.Rect(0, 0, 9, 3))}
			files, err := app.Render("pdf", twoVans(), opts)
			if err != nil {
				t.Fatalf("%s: %v", content.Name, err)
			}
			if pages := bytes.Count(files[0], []byte("/Type /Page\n")); pages != want {
				t.Errorf("%s has %d pages, want %d", content.Name, pages, want)
			}
		}
	}
}

func TestWrongPaperOptionsAreRefused(t *testing.T) {
	for want, opts := range map[string]app.ExportOptions{
		"choose one of loader, driver": {Content: "cook"},
		"write a PDF":                  {Content: "labels"},
		"leave out the view":           {Content: "loader", View: "side"},
		"number 3":                     {Content: "loader", OneVehicle: true, Group: 2},
		"from 0.05 to 0.6":             {Securing: app.Securing{Friction: math.NaN()}},
		"from 50 to 2000":              {Securing: app.Securing{Tension: 4000}},
		"l, xl, curtain":               {Securing: app.Securing{Body: "xxl"}},
		"stop, order or goods":         {Look: render.Look{Colors: render.ByCustomer}},
		"only a view of a truck":       {Tier: 2},
	} {
		_, err := app.Render("svg", twoVans(), opts)
		if faults, ok := errors.AsType[engine.Faults](err); !ok || !strings.Contains(faults.Error(), want) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

func TestNamesStayTextInHTML(t *testing.T) {
	const name = `</script><b>"x"`
	doc := twoVans()
	job, plan := doc.Job.(truck.Job), doc.Plan.(truck.Plan)
	order := &job.Orders[0]
	doc.Name, order.Customer, order.Note, order.Boxes[0].Description, plan.Loads[0].Name = name, name, name, name, name
	files, err := app.Render("html", doc, app.ExportOptions{Company: name})
	if err != nil {
		t.Fatal(err)
	}
	page := string(files[0])
	if strings.Count(page, "</script>") != 1 || strings.Contains(page, "<b>") || strings.Count(page, "&lt;/script&gt;&lt;b&gt;") < 7 || strings.Contains(page, "http:") {
		t.Errorf("the page is %s", page)
	}
}

func TestALogoIsReadSmallOrRefused(t *testing.T) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray16(image.Rect(0, 0, 960, 480))); err != nil {
		t.Fatal(err)
	}
	read := func(data []byte) (image.Image, error) {
		path := filepath.Join(t.TempDir(), "logo.png")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		return app.ReadLogo(path)
	}
	logo, err := read(picture.Bytes())
	if err != nil || logo.Bounds().Size() != image.Pt(480, 240) {
		t.Fatalf("got %v", err)
	}
	if files, err := app.Render("svg", twoVans(), app.ExportOptions{Logo: logo, Company: "A & B"}); err != nil ||
		!bytes.Contains(files[0], []byte("data:image/png")) || !bytes.Contains(files[0], []byte(">A &amp; B<")) {
		t.Errorf("the sheet has no letterhead: %v", err)
	}
	for _, data := range [][]byte{nil, []byte("<svg/>"), picture.Bytes()[:60]} {
		if _, err := read(data); err == nil || !strings.Contains(err.Error(), "logo.png") {
			t.Errorf("%q: got %v", data, err)
		}
	}
}

func TestPrintHandsAPDFToTheViewer(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the stand-in for the viewer is a shell script")
	}
	folder := t.TempDir()
	t.Setenv("XDG_CACHE_HOME", folder)
	t.Setenv("PATH", folder)
	path, err := app.Print(twoVans(), app.ExportOptions{Content: "loader"})
	if err == nil || !strings.Contains(err.Error(), path) {
		t.Errorf("without a viewer: %v", err)
	}
	if err := os.WriteFile(filepath.Join(folder, "xdg-open"), []byte("#!/bin/sh\nread -r head < \"$1\"; echo \"$head\" > \"$0.seen\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	if _, err := app.Print(twoVans(), app.ExportOptions{}); err != nil {
		t.Fatal(err)
	}
	if seen, _ := os.ReadFile(filepath.Join(folder, "xdg-open.seen")); !bytes.HasPrefix(seen, []byte("%PDF")) {
		t.Errorf("the viewer saw %q", seen)
	}
}
