package nest

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

func stocked(id string, length, width float64, count int, cost float64) Stock {
	return Stock{ID: id, Sheet: Sheet{Length: &length, Width: width, Count: &count}, Cost: &cost}
}

func tiles(n int) []Part {
	return []Part{{ID: "tile", Quantity: &n, Rotations: Rotations{0}, Outline: geom.Rectangle(0, 0, 100, 100)}}
}

func TestTheCheapestSheetsAreChosen(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := Job{Parts: tiles(rapid.IntRange(1, 20).Draw(t, "tiles"))}
		// least[n] is the least cost of room for n tiles.
		least := map[int]float64{0: 0}
		for i := range rapid.IntRange(1, 4).Draw(t, "kinds") {
			along, across := rapid.IntRange(1, 4).Draw(t, "along"), rapid.IntRange(1, 3).Draw(t, "across")
			s := stocked(fmt.Sprint(i), 100*float64(along)+30, 100*float64(across), rapid.IntRange(1, 3).Draw(t, "count"), float64(rapid.IntRange(0, 30).Draw(t, "cost")))
			job.Stock = append(job.Stock, s)
			for range s.Available() {
				for n := job.Parts[0].Pieces(); n >= 0; n-- {
					more := min(n+along*across, job.Parts[0].Pieces())
					if cost, can := least[n]; can {
						if old, known := least[more]; !known || cost+*s.Cost < old {
							least[more] = cost + *s.Cost
						}
					}
				}
			}
		}
		cost, fits := least[job.Parts[0].Pieces()]
		plan, err := Solve(context.Background(), job, engine.Options[Plan]{Settings: engine.Settings{Threads: 1, Iterations: 20}})
		m := Measure(job, plan)
		if err != nil || len(Verify(job, plan)) > 0 || fits != (m.Left == 0) || fits && m.Cost != cost {
			t.Fatalf("cost %v with %d left, error %v; want %v, %v", m.Cost, m.Left, err, cost, fits)
		}
	})
}

func TestStockPlansAreValidAndRepeatThemselves(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 4 {
		job := mixedJob(12, 4, Sheet{})
		job.Stock = []Stock{
			stocked("full", 200+200*random.Float64(), 200, 2, 10), stocked("half", 150, 120, 3, 4),
			{ID: "round", Sheet: Sheet{Outline: geom.Circle(geom.Point{X: -50}, 90), Holes: []geom.Ring{geom.Circle(geom.Point{}, 5)}}, Cost: new(1.0)},
		}
		plan, again := solvedFromStock(t, job, iterations(2)), solvedFromStock(t, job, iterations(2))
		if !reflect.DeepEqual(plan.Sheets, again.Sheets) {
			t.Error("the same seed gave another plan")
		}
		pinned := Pin(job, plan, true, engine.Piece{Group: len(plan.Sheets) - 1}).Plan
		start, _ := Pins(job, pinned)
		opts := iterations(1)
		opts.Start = &start
		kept, _ := Pins(job, solvedFromStock(t, job, opts))
		if last := len(kept.Sheets) - 1; last < 0 || !reflect.DeepEqual(kept.Sheets[last], start.Sheets[len(start.Sheets)-1]) {
			t.Errorf("the pins %+v became %+v", start.Sheets, kept.Sheets)
		}
	}
}

func TestATightFitSavesTheLargerSheet(t *testing.T) {
	// Only the search lays these two on their slanting edges.
	wedge := Part{ID: "wedge", Quantity: new(2), Outline: geom.Ring{{}, {X: 100}, {Y: 60}}}
	job := Job{Parts: []Part{wedge}, Stock: []Stock{stocked("large", 300, 200, 1, 9), stocked("small", 101, 61, 1, 2)}}
	if plan := solvedFromStock(t, job, iterations(20)); Measure(job, plan).Cost != 2 || plan.BoundOn != BoundOnLength {
		t.Errorf("got %+v", plan)
	}
}

func TestAWrongStockIsNamed(t *testing.T) {
	good := stocked("a", 200, 100, 1, 1)
	for text, job := range map[string]Job{
		"either a sheet or a stock": {Sheet: good.Sheet, Stock: []Stock{good}},
		"stock[1].id":               {Stock: []Stock{good, good}},
		"stock[0].cost":             {Stock: []Stock{stocked("a", 1, 1, 1, math.NaN())}},
		"holds no roll":             {Stock: []Stock{{ID: "a", Sheet: Sheet{Width: 5}}}},
		"marks[0]":                  {Sheet: good.Sheet, Parts: []Part{{ID: "p", Outline: geom.Rectangle(0, 0, 9, 9), Marks: []Mark{{Layer: "x"}}}}},
	} {
		if err := Validate(job); err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("error %v lacks %q", err, text)
		}
	}
	job, tile := Job{Stock: []Stock{good}, Parts: tiles(2)}, []Placement{{Part: "tile"}}
	for text, sheets := range map[string][]Layout{
		"2 sheets of a":      {{Stock: "a", Parts: tile}, {Stock: "a", Parts: tile}},
		`names the stock ""`: {{Stock: "a", Parts: tile}, {Parts: tile}},
	} {
		if broken := Verify(job, Plan{Result: engine.Result{Status: engine.Feasible}, Sheets: sheets}); len(broken) != 1 || !strings.Contains(broken[0].Message.String(), text) {
			t.Errorf("%v lacks %q", broken, text)
		}
	}
}

func TestTheRestOfASheet(t *testing.T) {
	job := Job{Spacing: 2, Stock: []Stock{stocked("a", 1000, 300, 1, 30)}, Parts: tiles(9)}
	job.Stock[0].Holes = []geom.Ring{geom.Rectangle(950, 250, 10, 10)}
	for area, places := range map[float64][]geom.Point{
		898*300 - 100:           {{}, {Y: 100}, {Y: 200}},
		898*300 - 100 - 400*102: {{}, {Y: 100}, {Y: 200}, {X: 400}},
		0:                       {{X: 890}, {X: 890, Y: 100}, {X: 840, Y: 200}},
	} {
		layout := Layout{Stock: "a"}
		for _, at := range places {
			layout.Parts = append(layout.Parts, Placement{Part: "tile", X: at.X, Y: at.Y})
		}
		rest, found := Remnant(job, Plan{Sheets: []Layout{layout}}, 0)
		if area == 0 {
			if found && rest.Shape().Area() > 58*98 {
				t.Errorf("a full sheet leaves %+v", rest)
			}
		} else if !found || math.Abs(rest.Shape().Area()-area) > 1 || math.Abs(*rest.Cost-30*area/299900) > 0.001 || Validate(Job{Stock: []Stock{rest}}) != nil {
			t.Errorf("got %+v of %v mm², want %v", rest, rest.Shape().Area(), area)
		}
	}
}

func solvedFromStock(t *testing.T, job Job, opts engine.Options[Plan]) Plan {
	t.Helper()
	plan, err := Solve(t.Context(), job, opts)
	if broken := Verify(job, plan); err != nil || len(broken) > 0 {
		t.Fatal(err, broken)
	}
	return plan
}
