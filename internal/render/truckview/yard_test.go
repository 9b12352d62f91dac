package truckview_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
)

func checkHas(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s is missing from %s", want, text)
		}
	}
}

func TestABoundOnCostIsToldInVehicles(t *testing.T) {
	job, plan := pallets()
	plan.Loads = slices.Repeat(plan.Loads, 7)
	for bound, want := range map[float64]string{5.2: " It might be possible with 6 vehicles.", 0.5: " It might be possible with one vehicle.", 6.5: ""} {
		plan.Result = engine.Result{Bound: &bound, BoundOn: truck.BoundOnCost}
		if got := truckview.Answer(job, plan, english).Verdict; got != "All 112 loaded."+want {
			t.Errorf("a bound of %v reads %q", bound, got)
		}
	}
	job.Vehicles = append(job.Vehicles, truck.Vehicle{ID: "van", Cost: new(0.4)})
	plan.Bound = new(17.0 / 3)
	checkHas(t, truckview.Answer(job, plan, english).Verdict, "at a cost of 5.66.")
}

func TestAWideGapMovesToTheDetails(t *testing.T) {
	job, plan := pallets()
	plan.Result = engine.Result{Bound: new(4000.0), Seconds: 5.2}
	checkHas(t, fmt.Sprint(truckview.Answer(job, plan, english)), "All 16 loaded. The shortest plan found in 5 s. [", "{From the best possible at most 0.8 m ")
	plan.Found = 0.9
	checkHas(t, truckview.Answer(job, plan, english).Verdict, "No shorter plan found in the last 4 s.")
}

func TestTheBestScoreIsNotCalledShortest(t *testing.T) {
	job, plan := pallets()
	job.Rules.Steadiness = 300
	for _, result := range []engine.Result{{Status: engine.Optimal}, {Bound: new(4700.0)}, {Bound: new(100.0), Seconds: 3}} {
		plan.Result, plan.BoundOn = result, truck.BoundOnScore
		if got := truckview.Answer(job, plan, english).Verdict; strings.Contains(got, "short") || got == "All 16 loaded." {
			t.Errorf("%+v reads %q", result, got)
		}
	}
}

func arrowheads(scene *render.Scene) (count int) {
	for _, item := range scene.Items {
		if shape, ok := item.(render.Shape); ok && shape.Fill == render.ThemeFor(false).Bad && len(shape.Paths[0]) == 3 {
			count++
		}
	}
	return count
}

func TestLoosePiecesAreWeighedAndMarked(t *testing.T) {
	job, plan := stacked(2, 1, 1200, 1200, 1000, "Rossi")
	if n := arrowheads(truckview.Scene(job, plan, view("aerial"))); n != 0 {
		t.Errorf("a steady load has %d arrows", n)
	}
	plan.Loads[0].Boxes[1].X = 3000
	checkHas(t, fmt.Sprint(truckview.Answer(job, plan, english).Figures), "{Loose cargo 10 kg ")
	checkHas(t, fmt.Sprint(truckview.Describe(job, plan, engine.Piece{Index: 1}, english)), "Can slide forward")
	if n := arrowheads(truckview.Scene(job, plan, view("aerial"))); n != 1 {
		t.Errorf("one sliding piece has %d arrows", n)
	}

	job, plan = stacked(1, 2000, 200, 200, 200, "Rossi")
	for i := range plan.Loads[0].Boxes {
		plan.Loads[0].Boxes[i].X += 2000
	}
	if n := arrowheads(truckview.Scene(job, plan, view("aerial"))); n < 3 || n > 40 {
		t.Errorf("a block of loose cartons has %d arrows", n)
	}
}

func TestFiguresShowTheMarginAndTheCentre(t *testing.T) {
	job, plan := pallets()
	job.Rules.AxleMargin, job.Vehicles[0].Centre = 0.1, &truck.Centre{Min: 2000, Max: 3000}
	checkHas(t, fmt.Sprint(truckview.Answer(job, plan, english).Figures), "{Rear axles (10% margin) 5067 of 21600 kg", "{Centre of gravity (2 m to 3 m) 2.4 m")
}

func TestStaggeredDrumsAreRound(t *testing.T) {
	job, plan := stacked(1, 2, 600, 600, 900, "Oil")
	job.Orders[0].Boxes[0].Shape = truck.ShapeDrum
	plan.Loads[0].Boxes[1].X, plan.Loads[0].Boxes[1].Y = 520, 300
	scene := truckview.Scene(job, plan, view("aerial"))
	for _, c := range []struct{ x, y, want int }{{20, 20, -1}, {580, 320, 0}, {540, 580, 1}, {1100, 880, -1}} {
		if got := pieceAt(scene, float64(c.x), float64(c.y)); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
	if got := pieceAt(truckview.Scene(job, plan, view("side")), 560, 400); got != 0 {
		t.Errorf("from the left, drum %d hides the nearer one", got)
	}
}

func TestCustomersNotesAndClassesReachThePapers(t *testing.T) {
	job, plan := pallets()
	order := &job.Orders[0]
	order.Customer, order.Note, order.Boxes[0].Note, order.Boxes[0].Classes = "Acme", "Ring first", "Dry", []string{"6.1"}
	checkHas(t, reading(truckview.Sheets(job, plan, render.A4("", english))...), "Acme", "|Ring first|", "Dry", "|6.1|", "helps with ADR")
	checkHas(t, fmt.Sprint(truckview.Table(job, plan, english).Rows[0]), "Acme Ring first Dry 6.1")
}

// drawbar is the pallets twice: on a trailer, and on the truck that tows it.
func drawbar() (truck.Job, truck.Plan) {
	job, plan := pallets()
	job.Vehicles = []truck.Vehicle{
		{ID: "trailer", Length: 7300, Width: 2480, Height: 2700, TowedBy: "rigid"}, {ID: "rigid", Length: 7300, Width: 2480, Height: 2700},
	}
	plan.Loads = append(plan.Loads, truck.Load{Vehicle: "rigid", Boxes: plan.Loads[0].Boxes})
	return job, plan
}

func TestACombinationIsOneVehicle(t *testing.T) {
	job, plan := drawbar()
	if got := truckview.Answer(job, plan, english).Headline; got != "9.6 m used, 5 m free" {
		t.Errorf("the headline is %q", got)
	}
	if got := fmt.Sprint(truckview.Positions(job, plan, english)); got != "[{1 Drawbar trailer} {1 Towing truck}]" {
		t.Errorf("the positions are %s", got)
	}
	sheets := truckview.Sheets(job, plan, render.A4("", english))
	if len(sheets) != 1 {
		t.Fatalf("%d sheets", len(sheets))
	}
	checkHas(t, reading(sheets...), "|Towing truck: Stops and orders|", "|Drawbar trailer: Stops and orders|")
	checkNoCollisions(t, "combination", sheets[0])
	scene := truckview.Scene(job, plan, view("aerial"))
	if read := reading(scene); strings.Count(read, "|Cab|") != 1 || strings.Count(read, "|4.8 m used|") != 2 || pieceAt(scene, 600, 600) != 2 {
		t.Errorf("the picture reads %s", read)
	}
}
