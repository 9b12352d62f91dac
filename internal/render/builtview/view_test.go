package builtview

import (
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// stepped has a pallet with a low and a high carton, and on the low one a third.
func stepped() (truck.Job, truck.Plan) {
	at := func(box string, x, z, height int) truck.Placement {
		return truck.Placement{Box: box, Cuboid: truck.Cuboid{X: x, Z: z, Length: 600, Width: 800, Height: height}}
	}
	job := truck.Job{
		Vehicles: []truck.Vehicle{{ID: "van", Length: 3000, Width: 1700, Height: 1800}},
		Pallets:  []truck.PalletType{{ID: "eur", Length: 1200, Width: 800, MaxHeight: 1000}},
		Orders: []truck.Order{{ID: "A", Boxes: []truck.Box{
			{ID: "low", Length: 600, Width: 800, Height: 200, Quantity: new(3), Pallet: "eur"},
			{ID: "high", Length: 600, Width: 800, Height: 400, Pallet: "eur"},
		}}},
	}
	return job, truck.Plan{
		Result:  engine.Result{Status: engine.Feasible},
		Pallets: []truck.BuiltPallet{{ID: "P", Pallet: "eur", Boxes: []truck.Placement{at("low", 0, 0, 200), at("high", 600, 0, 400), at("low", 0, 200, 200)}}},
		Loads:   []truck.Load{{Vehicle: "van", Boxes: []truck.Placement{{Box: "P", Cuboid: truck.Cuboid{Length: 1200, Width: 800, Height: 544}}}}},
		Left:    []truck.Leftover{{Box: "low", Quantity: 1, Reason: "no room left"}},
	}
}

func TestTheAnswerCountsPalletsAndCartons(t *testing.T) {
	job, plan := stepped()
	answer := Answer(job, plan, locale.Locale{})
	if !strings.HasPrefix(answer.Headline, "One pallet, 1.2 m") || answer.Verdict != "3 of 4 loaded, 1 left behind." || answer.Figures[0].Value != "3, filling 100%" {
		t.Errorf("got %+v", answer)
	}
}

func TestALayerEndsBeforeItHidesACarton(t *testing.T) {
	p := All(stepped())[0]
	if !slices.Equal(p.ends, []int{2, 3}) {
		t.Fatalf("the layers end at %v", p.ends)
	}
	for step, want := range map[int]bool{1: false, 2: true} {
		scene, seen := p.Scene(render.View{Width: 600, Height: 400, Step: step}), false
		for i := range 60 * 40 {
			piece, _ := scene.At(float64(i%60*10), float64(i/60*10))
			seen = seen || piece.Index == 2
		}
		if seen != want {
			t.Errorf("at layer %d the third carton is in sight: %v", step, seen)
		}
	}
}

func TestEveryCartonsRowHasItsPlaceAndItsPallet(t *testing.T) {
	job, plan := stepped()
	table := Table(job, plan, locale.Locale{})
	last := table.Rows[len(table.Rows)-1]
	for title, want := range map[string]any{"Load": 1, "Order": "A", "Box": "low", "z (mm)": 200.0, "Height (mm)": 200.0, "Piece weight (kg)": 0.0, "On pallet": "P", "Layer": 2} {
		if got := last[slices.Index(table.Header, title)]; got != want {
			t.Errorf("%s is %v, want %v", title, got, want)
		}
	}
}

func TestRunsOfLayersAreShortened(t *testing.T) {
	if got := numbers([]int{0, 1, 3, 4, 5, 7}); got != "1, 2, 4–6, 8" {
		t.Errorf("got %s", got)
	}
}
