package truck

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine"
)

func euroType() PalletType {
	return PalletType{ID: "eur", Length: 1200, Width: 800, MaxHeight: 1650, MaxWeight: new(800.0)}
}

func carton(id string, quantity, length, width, height int, weight float64) Box {
	return Box{ID: id, Length: length, Width: width, Height: height, Weight: weight, Quantity: &quantity, Pallet: "eur"}
}

// wholesale gives each list of cartons an order, named A, B and so on, with a stop of its own.
func wholesale(orders ...[]Box) Job {
	job := Job{Vehicles: []Vehicle{trailer()}, Pallets: []PalletType{euroType()}}
	for i, boxes := range orders {
		job.Orders = append(job.Orders, Order{ID: string(rune('A' + i)), Stop: new(i + 1), Boxes: boxes})
	}
	return job
}

// wholesaleDay has orders of 200 cartons each, drawn from 500 articles of which a few sell most.
func wholesaleDay(orders int) Job {
	rng := rand.New(rand.NewPCG(3, 1))
	articles := make([]Box, 500)
	for i := range articles {
		a := carton("", 0, 250+10*rng.IntN(35), 180+10*rng.IntN(22), 120+10*rng.IntN(24), 0)
		a.Weight, a.MaxLoad = math.Round(float64(a.Volume())*float64(100+rng.IntN(350))/1e8)/10, new([]float64{60, 100, 200}[rng.IntN(3)])
		articles[i] = a
	}
	job := inTheYard(wholesale())
	job.Vehicles[0] = semiTrailer()
	job.Vehicles[0].Count = new(orders)
	for i := range orders {
		order, left := Order{ID: fmt.Sprint("O", i), Stop: new(i + 1)}, 200
		for _, a := range rng.Perm(len(articles)) {
			box := articles[a]
			box.ID, box.Quantity = fmt.Sprint(order.ID, "-", a), new(min(left, 1+int(60*math.Pow(rng.Float64(), 8))))
			if order.Boxes, left = append(order.Boxes, box), left-box.Pieces(); left == 0 {
				break
			}
		}
		job.Orders = append(job.Orders, order)
	}
	return job
}

func palletsOf(plan Plan, order string) []BuiltPallet {
	return slices.DeleteFunc(slices.Clone(plan.Pallets), func(p BuiltPallet) bool { return !strings.HasPrefix(p.ID, order+"-") })
}

func built(t testing.TB, job Job, start *Plan) Plan {
	t.Helper()
	opts := engine.Options[Plan]{Settings: engine.Settings{Threads: 1, Iterations: 5}, Start: start}
	opts.OnPlan = func(plan Plan) { mustHold(t, job, plan) }
	plan, err := Solve(context.Background(), job, opts)
	if err != nil {
		t.Fatal(err)
	}
	mustHold(t, job, plan)
	return plan
}

func mustHold(t interface{ Errorf(string, ...any) }, job Job, plan Plan) {
	if broken := Verify(job, plan); len(broken) > 0 {
		t.Errorf("broken: %v", broken)
	}
}

func drawPalletJob(t *rapid.T) Job {
	job, d := drawJob(t, cartonScale, allTables), dice{t, cartonScale}
	for _, id := range []string{"a", "b"} {
		kind := PalletType{ID: id, Length: d.steps(6, 12), Width: d.steps(4, 8), MaxHeight: d.steps(4, 18), Stackable: d.oneIn(2), Support: new(pick(d, 0, 0.5, 0.75, 1))}
		if d.oneIn(2) {
			kind.MaxWeight, kind.DeckHeight = d.kilos(5, 80), new(d.number(0, 150))
		}
		job.Pallets = append(job.Pallets, kind)
	}
	eachBox(1, func(d dice, b *Box) { b.Pallet = pick(d, "a", "a", "b", "") })(d, &job)
	return job
}

func TestBuiltPalletsKeepEveryRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawPalletJob(t)
		opts := engine.Options[Plan]{Settings: engine.Settings{Threads: 2, Iterations: 3}, OnPlan: func(plan Plan) { mustHold(t, job, plan) }}
		plan, err := Solve(context.Background(), job, opts)
		if err != nil {
			t.Fatal(err)
		}
		mustHold(t, job, plan)
		opts.Start = &plan
		if plan, err = Solve(context.Background(), job, opts); err != nil {
			t.Fatal(err)
		}
		mustHold(t, job, plan)
	})
}

func TestFullPalletsTakeThePalletEnginesPatternAndInterlock(t *testing.T) {
	// Rows give 10 of these to a layer, and the best pattern 11.
	job := wholesale([]Box{carton("c", 2*55+7, 325, 235, 330, 5)})
	plan := built(t, job, nil)
	if len(plan.Pallets) != 3 || len(plan.Pallets[0].Boxes) != 55 || len(plan.Pallets[1].Boxes) != 55 || plan.Pallets[2].Height() != 330 {
		t.Fatalf("got %d pallets, the first with %d cartons", len(plan.Pallets), len(plan.Pallets[0].Boxes))
	}
	boxes := plan.Pallets[0].Boxes
	if slices.EqualFunc(boxes[:11], boxes[11:22], func(a, b Placement) bool { return a.X == b.X && a.Y == b.Y && a.Length == b.Length }) {
		t.Error("the second layer stands in columns on the first")
	}
}

func TestRowsAreTurnedToInterlock(t *testing.T) {
	boxes := built(t, wholesale([]Box{carton("c", 24, 400, 200, 180, 10)}), nil).Pallets[0].Boxes
	if boxes[0].Length == boxes[12].Length {
		t.Errorf("both layers lie the same way: %v", boxes)
	}
}

func TestHeavyGoodsGoBelowAndInTheMiddle(t *testing.T) {
	light := carton("light", 6, 400, 300, 200, 1)
	light.MaxLoad = new(5.0)
	job := wholesale([]Box{light, carton("heavy", 16, 400, 300, 200, 20)}, []Box{carton("one", 1, 400, 300, 200, 20)})
	plan := built(t, job, nil)
	for _, b := range plan.Pallets[0].Boxes {
		if (b.Box == "light") != (b.Z == 400) {
			t.Errorf("%s stands at %d", b.Box, b.Z)
		}
	}
	if b := plan.Pallets[1].Boxes[0]; 2*b.X+b.Length != 1200 || 2*b.Y+b.Width != 800 {
		t.Errorf("a single carton stands at %+v", b.Cuboid)
	}
}

func TestAPalletIsABoxWithItsDeck(t *testing.T) {
	box := carton("c", 9, 400, 300, 200, 10)
	box.Classes = []string{"food"}
	job := wholesale([]Box{box})
	loadedJob, _ := AsLoaded(job, built(t, job, nil))
	want := []Box{{
		ID: "A-P1", Length: 1200, Width: 800, Height: 144 + 400, Weight: 25 + 90,
		Stackable: new(false), Forklift: new(true), Classes: []string{"food"},
	}}
	if got := loadedJob.Orders[0].Boxes; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestPalletsAreBuiltForTheDoorAndTheHeadroom(t *testing.T) {
	job := inTheYard(wholesale([]Box{carton("c", 8*12, 400, 300, 100, 1)}))
	job.Vehicles[0].RearOpening = &Opening{2400, 144 + 600 + 80}
	plan := built(t, job, nil)
	if len(plan.Left) > 0 || len(plan.Pallets) != 2 || plan.Pallets[0].Height() != 600 {
		t.Errorf("%d pallets, and left %v", len(plan.Pallets), plan.Left)
	}
}

func TestACartonThatFitsNoPalletSaysWhy(t *testing.T) {
	job := wholesale([]Box{
		carton("fine", 1, 400, 300, 200, 1), carton("long", 2, 1300, 300, 200, 1), carton("tall", 1, 400, 300, 1700, 1),
		carton("heavy", 1, 400, 300, 200, 801), carton("door", 1, 400, 300, 1600, 1),
	})
	job.Vehicles[0].Height = 1700
	want := []Leftover{{"long", 2, tooLargeForDeck.Format}, {"tall", 1, tooTallForPallet.Format}, {"heavy", 1, tooHeavyForPallet.Format}, {"door", 1, tooTallOnPallet.Format}}
	if plan := built(t, job, nil); !slices.Equal(plan.Left, want) {
		t.Errorf("left: %v", plan.Left)
	}
	job.Orders[0].KeepTogether = true
	if plan := built(t, job, nil); len(plan.Pallets) > 0 || plan.Left[0] != (Leftover{"fine", 1, reasons[withItsOrder].Format}) {
		t.Errorf("left: %v", plan.Left)
	}
}

func TestLowerPalletsAreSuggestedAndDoSave(t *testing.T) {
	job := wholesale([]Box{carton("c", 6*8*8, 400, 300, 200, 2)})
	plan := built(t, job, nil)
	if plan.Lower == nil || plan.Lower.MaxHeights[0] != (PalletHeight{"eur", 1200}) {
		t.Fatalf("got %+v", plan.Lower)
	}
	if lower := built(t, plan.Lower.Apply(job), nil); lower.Length() > plan.Lower.Length || lower.Lower != nil {
		t.Errorf("promised %d, and got %d with the advice %+v", plan.Lower.Length, lower.Length(), lower.Lower)
	}
}

func TestTheVerifierFindsFaultsOfPallets(t *testing.T) {
	job := wholesale([]Box{carton("a", 9, 400, 300, 200, 10)}, []Box{carton("b", 1, 400, 300, 200, 10)})
	for want, spoil := range map[string]func(job *Job, plan *Plan){
		"mixes the orders":      func(_ *Job, p *Plan) { p.Pallets[0].Boxes[8].Box = "b" },
		"beyond the deck":       func(_ *Job, p *Plan) { p.Pallets[1].Boxes[0].X = math.MaxInt },
		"rests on nothing":      func(_ *Job, p *Plan) { p.Pallets[1].Boxes[0].Z = 10 },
		"may carry only":        func(j *Job, _ *Plan) { j.Orders[0].Boxes[0].MaxLoad = new(1.0) },
		"may weigh only":        func(j *Job, _ *Plan) { j.Pallets[0].MaxWeight = new(89.0) },
		"an id of its own":      func(_ *Job, p *Plan) { p.Pallets[0].ID = "a" },
		"is empty":              func(_ *Job, p *Plan) { p.Pallets[0].Boxes = nil },
		"not a pallet type":     func(_ *Job, p *Plan) { p.Pallets[0].Pallet = "gma" },
		"does not travel on":    func(j *Job, _ *Plan) { j.Orders[1].Boxes[0].Pallet = "" },
		"loaded 0 times":        func(_ *Job, p *Plan) { p.Loads[0].Boxes = p.Loads[0].Boxes[:1] },
		"loaded without one":    func(_ *Job, p *Plan) { p.Loads[0].Boxes[0].Box = "b" },
		"8 ordered, but 9":      func(j *Job, _ *Plan) { j.Orders[0].Boxes[0].Quantity = new(8) },
		"not have the size":     func(j *Job, _ *Plan) { j.Pallets[0].DeckHeight = new(100) },
		"and its payload is 14": func(j *Job, _ *Plan) { j.Vehicles[0].Payload = new(149.0) },
	} {
		spoilt, plan := copyOf(job), built(t, job, nil)
		spoil(&spoilt, &plan)
		if got := fmt.Sprint(Verify(spoilt, plan)); !strings.Contains(got, want) {
			t.Errorf("want %q, got %s", want, got)
		}
	}
}

// BenchmarkPalletise reports all the memory that the process has taken, so it must run alone.
func BenchmarkPalletise(b *testing.B) {
	for _, orders := range []int{10, 100} {
		b.Run(fmt.Sprint("cartons-", 200*orders), func(b *testing.B) {
			job := wholesaleDay(orders)
			var plan Plan
			for b.Loop() {
				var err error
				if plan, err = Solve(context.Background(), job, engine.Options[Plan]{Settings: engine.Settings{Iterations: 5}}); err != nil || len(plan.Left) > 0 {
					b.Fatal(err, plan.Left)
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(len(plan.Pallets)), "pallets")
			b.ReportMetric(float64(len(plan.Loads)), "trucks")
			b.ReportMetric(float64(memory.Sys)/1e6, "MB")
		})
	}
}
