package truck

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine/truck/internal/cartons"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// searchCartons runs the block search, verifies every load that it offers, and
// returns the last.
func searchCartons(t rapid.TB, job Job, fixed []problem.Placed, effort problem.Effort) []problem.Placed {
	t.Helper()
	if err := Validate(job); err != nil {
		t.Fatal(err)
	}
	c := compile(job)
	for _, pin := range fixed {
		c.fleet.Counts[pin.Type]--
	}
	c.fleet.Fixed = []problem.Load{{Boxes: fixed}}
	p := c.fleet.Single()
	var last []problem.Placed
	offers := 0
	err := cartons.Search(context.Background(), p, effort, func(load []problem.Placed) bool {
		// The search leaves the balance to its caller.
		plan, v := c.plan([]problem.Load{{Boxes: load}}, false), verifier{job: job, catalogue: newCatalogue(job), partial: true}
		for i, load := range plan.Loads {
			v.checkLoad(i, load)
		}
		v.checkQuantities(plan)
		v.checkOrders(plan)
		if broken := v.broken; len(broken) > 0 {
			t.Fatalf("%v\nin %+v", broken[0].Message, load)
		}
		for _, pin := range fixed {
			if !slices.Contains(load, pin) {
				t.Fatalf("the pin %+v is gone", pin)
			}
		}
		last, offers = load, offers+1
		return false
	})
	if err != nil || offers == 0 {
		t.Fatalf("%d loads, error %v", offers, err)
	}
	return last
}

func TestBlocksKeepEveryRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		searchCartons(t, drawJob(t, cartonScale, cartons.Honours), nil, problem.Effort{Workers: 1, Iterations: 12})
	})
}

func TestBlocksLoadAroundPins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job := drawJob(t, cartonScale, cartons.Honours)
		for i := range job.Orders {
			job.Orders[i].KeepTogether = false
		}
		load := searchCartons(t, job, nil, problem.Effort{Workers: 1, Iterations: 1})
		aboard := rapid.IntRange(0, len(load)).Draw(t, "aboard") / 3
		var pins []problem.Placed
		for i, box := range load {
			box.Pinned, box.Aboard = true, i < aboard
			if box.Aboard || box.Z == 0 && rapid.IntRange(0, 3).Draw(t, "pin") == 3 {
				pins = append(pins, box)
			}
		}
		searchCartons(t, job, pins, problem.Effort{Workers: 1, Iterations: 10})
	})
}

// cartonJob returns cartons that may tilt, for a hold of a container's section
// of which they would take the given share.
func cartonJob(types, pieces, stops int, share float64, side [2]int) Job {
	random := rand.New(rand.NewPCG(uint64(types), uint64(pieces)))
	length := func() int { return side[0] + 10*random.IntN((side[1]-side[0])/10) }
	var job Job
	for stop := range stops {
		job.Orders = append(job.Orders, Order{ID: fmt.Sprint("order ", stop), Stop: new(stop + 1)})
	}
	var volume int64
	for i := range types {
		box := Box{
			ID: fmt.Sprint("carton ", i), Length: length(), Width: length(), Height: length(), Weight: 1,
			Quantity: new(pieces / types), Upright: []Side{Length, Width, Height},
		}
		volume += box.Volume() * int64(box.Pieces())
		job.Orders[i%stops].Boxes = append(job.Orders[i%stops].Boxes, box)
	}
	job.Vehicles = []Vehicle{{ID: "container", Length: int(float64(volume) / share / 2350 / 2390), Width: 2350, Height: 2390}}
	return job
}

func TestBlocksDoNotDependOnTheWorkers(t *testing.T) {
	job := cartonJob(12, 120, 2, 1, [2]int{300, 900})
	one := searchCartons(t, job, nil, problem.Effort{Workers: 1, Iterations: 100})
	three := searchCartons(t, job, nil, problem.Effort{Workers: 3, Iterations: 100})
	if !reflect.DeepEqual(one, three) {
		t.Error("one worker and three gave different loads")
	}
}

func TestBlocksFillAContainer(t *testing.T) {
	for _, support := range []float64{1, 0.7, 0} {
		job := cartonJob(10, 150, 1, 1, [2]int{300, 900})
		job.Rules.Support = &support
		volume := 0
		for _, box := range searchCartons(t, job, nil, problem.Effort{Workers: 2, Iterations: 80}) {
			volume += box.Length * box.Width * box.Height
		}
		v := job.Vehicles[0]
		if fill := float64(volume) / float64(v.Length*v.Width*v.Height); fill < 0.92 {
			t.Errorf("support %v: the fill is %.3f", support, fill)
		}
	}
}

func TestBlocksShortenALoadThatFits(t *testing.T) {
	job := cartonJob(9, 180, 3, 0.5, [2]int{300, 700})
	load := searchCartons(t, job, nil, problem.Effort{Workers: 2, Iterations: 300})
	if fill := 0.5 * float64(job.Vehicles[0].Length) / float64(problem.Extent(load)); len(load) != 180 || fill < 0.85 {
		t.Errorf("%d pieces fill %.3f of their length", len(load), fill)
	}
}

func TestBlocksKeepRoomForThePriorityOfTheFirstStop(t *testing.T) {
	job := cartonJob(4, 200, 2, 1.6, [2]int{300, 700})
	job.Orders[0].Priority = 1
	job.Orders[0].Boxes = job.Orders[0].Boxes[:1]
	job.Orders[1].Boxes[0].Quantity = new(400)
	load := searchCartons(t, job, nil, problem.Effort{Workers: 1, Iterations: 100})
	others := len(slices.DeleteFunc(slices.Clone(load), func(p problem.Placed) bool { return p.Type == 0 }))
	if urgent := len(load) - others; urgent != 50 || others == 0 {
		t.Errorf("%d of 50 urgent pieces and %d others are loaded", urgent, others)
	}
}

func TestBlocksShortenALoadThatThePayloadLimits(t *testing.T) {
	job := cartonJob(6, 300, 1, 1.2, [2]int{300, 700})
	job.Vehicles[0].Payload = new(100.0)
	load := searchCartons(t, job, nil, problem.Effort{Workers: 1, Iterations: 100})
	volume := 0
	for _, box := range load {
		volume += box.Length * box.Width * box.Height
	}
	if fill := float64(volume) / float64(problem.Extent(load)*2350*2390); len(load) != 100 || fill < 0.8 {
		t.Errorf("%d pieces fill %.3f of their length", len(load), fill)
	}
}

func TestBlocksShortenALoadBesideAnOrderThatCannotFit(t *testing.T) {
	job := cartonJob(6, 120, 1, 0.4, [2]int{300, 700})
	huge := Box{ID: "tank", Length: job.Vehicles[0].Length - 100, Width: 1500, Height: 1500, Quantity: new(2)}
	job.Orders = append(job.Orders, Order{ID: "tanks", KeepTogether: true, Boxes: []Box{huge}})
	load := searchCartons(t, job, nil, problem.Effort{Workers: 1, Iterations: 600})
	if fill := 0.4 * float64(job.Vehicles[0].Length) / float64(problem.Extent(load)); len(load) != 120 || fill < 0.88 {
		t.Errorf("%d pieces fill %.3f of their length", len(load), fill)
	}
}

func TestBlocksStackUpToTheTopLoad(t *testing.T) {
	job := Job{
		Vehicles: []Vehicle{{ID: "shaft", Length: 300, Width: 700, Height: 2000}},
		Orders: []Order{{ID: "A", Boxes: []Box{
			{ID: "crate", Length: 300, Width: 700, Height: 100, Weight: 0.1, MaxLoad: new(0.3), Quantity: new(9)},
		}}},
	}
	if load := searchCartons(t, job, nil, problem.Effort{Workers: 1, Iterations: 5}); len(load) != 4 {
		t.Errorf("the stack has %d crates, want 4", len(load))
	}
}

func TestBlocksEndWhenCancelled(t *testing.T) {
	p := compile(cartonJob(20, 200, 1, 1, [2]int{300, 900})).fleet.Single()
	for _, after := range []int{0, 3} {
		ctx, cancel := context.WithCancel(context.Background())
		if after == 0 {
			cancel()
		}
		offers := 0
		err := cartons.Search(ctx, p, problem.Effort{Workers: 2}, func([]problem.Placed) bool {
			if offers++; offers == after {
				cancel()
			}
			return false
		})
		if cancel(); err != nil || offers == 0 {
			t.Errorf("%d loads, error %v", offers, err)
		}
	}
}

// BenchmarkBlocksFirstLoad includes the verification.
func BenchmarkBlocksFirstLoad(b *testing.B) {
	for _, pieces := range []int{1000, 3000, 10_000} {
		job := cartonJob(50, pieces, 1, 0.8, [2]int{100, 300})
		b.Run(fmt.Sprint(pieces), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				searchCartons(b, job, nil, problem.Effort{Workers: 1, Iterations: 1})
			}
		})
	}
}

// BenchmarkBlocksFill reports the share of the loading length that is filled
// after a fixed effort, with only a rear door.
func BenchmarkBlocksFill(b *testing.B) {
	for _, stops := range []int{1, 4} {
		for _, support := range []float64{1, 0.75} {
			job := cartonJob(20, 600, stops, 0.7, [2]int{250, 700})
			job.Rules.Support = &support
			b.Run(fmt.Sprintf("stops=%d/support=%v", stops, support), func(b *testing.B) {
				for b.Loop() {
					load := searchCartons(b, job, nil, problem.Effort{Workers: 1, Iterations: 2000})
					b.ReportMetric(70*float64(job.Vehicles[0].Length)/float64(problem.Extent(load)), "%fill")
				}
			})
		}
	}
}
