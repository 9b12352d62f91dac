package app

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/app/internal/report"
	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
)

var everyLocale = []locale.Locale{{}, {Language: locale.Italian, LengthUnit: locale.Metre}, {LengthUnit: locale.Inch}}

func ruledBoxes() []truck.Box {
	return []truck.Box{
		{ID: "007", Description: "=Glass; \"fine\"", Length: 1125, Width: 800, Height: 900, Weight: 100.125, Fragile: true, Rotate: new(false), MaxLoad: new(0.0), Note: "fragile"},
		{ID: "Total", Length: 585, Width: 585, Height: 880, Weight: 200, Shape: truck.ShapeDrum, Classes: []string{"3", "6.1"}, MaxLayers: new(2), StackGroup: "drums", Forklift: new(false)},
		{ID: "c", Length: 700, Width: 700, Height: 700, Weight: 9, Upright: []truck.Side{truck.Length, truck.Width, truck.Height}, Stackable: new(false), FloorOnly: true},
		{ID: "d", Length: 300, Width: 300, Height: 200, Weight: 5, Pallet: "eur"},
	}
}

func TestACatalogueIsReadAsItWasSaved(t *testing.T) {
	var articles []lists.Article
	for i, box := range ruledBoxes() {
		articles = append(articles, lists.Article{Box: box, PerPallet: 12 * i})
	}
	for _, loc := range everyLocale {
		for _, name := range []string{"a.csv", "a.xlsx"} {
			path := filepath.Join(t.TempDir(), name)
			if err := SaveCatalogue(path, lists.NewCatalogue(articles), loc); err != nil {
				t.Fatal(err)
			}
			if again, err := OpenOwnCatalogue(path); err != nil || !reflect.DeepEqual(again.Articles(), articles) {
				t.Errorf("%s in %v: got %+v, %v", name, loc, again.Articles(), err)
			}
		}
	}
}

func TestAnOfficesListServesAsACatalogueAndIsNotOverwritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "prices.csv")
	if err := os.WriteFile(path, []byte("SKU,Price,Size (cm),Weight\nA-1,9.5,120x80x90,300"), 0o600); err != nil {
		t.Fatal(err)
	}
	doc, _, err := ImportData([]Input{{Name: "o.csv", Data: []byte("SKU,Qty,Vehicles\na-1,3,MEGA")}}, ImportOptions{Catalogue: path})
	if err != nil || doc.Validate() != nil || doc.Job.(truck.Job).Orders[0].Boxes[0].Height != 900 {
		t.Errorf("got %+v, %v", doc.Job, err)
	}
	if _, err := OpenOwnCatalogue(path); err == nil || !strings.Contains(err.Error(), "would lose") {
		t.Errorf("got %v", err)
	}
}

func TestAnExportedListComesInAgainWithItsRules(t *testing.T) {
	job := truck.Job{Vehicles: presets.Vehicles()[:1]}
	for _, box := range ruledBoxes() {
		box.Quantity = new(3)
		job.Orders = append(job.Orders, truck.Order{ID: "Order " + box.ID, Stop: new(1), Boxes: []truck.Box{box}})
	}
	first := &job.Orders[0]
	first.Customer, first.Note, first.Priority, first.KeepTogether = "Acme", "ring first", 2, true
	first.Doors, first.Vehicles = []truck.Door{truck.Rear, truck.Right}, []string{job.Vehicles[0].ID}
	job, _ = presets.WithPalletTypes(job)
	plan, err := truck.Solve(t.Context(), job, engine.Options[truck.Plan]{Settings: engine.Settings{Iterations: 20, Threads: 1}})
	if err != nil {
		t.Fatal(err)
	}
	for _, loc := range everyLocale {
		data, _ := report.XLSX(truckTable(job, plan, loc))
		doc, _, err := ImportData([]Input{{Name: "plan.xlsx", Data: data}}, ImportOptions{})
		if err != nil {
			t.Fatal(err)
		}
		again := map[string]truck.Order{}
		for _, order := range doc.Job.(truck.Job).Orders {
			again[order.ID] = order
		}
		for _, order := range job.Orders {
			if !reflect.DeepEqual(again[order.ID], order) {
				t.Errorf("in %v\n%+v\ncame in as\n%+v", loc, order, again[order.ID])
			}
		}
	}
}
