package truck

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stiva-planner/stiva/engine"
)

func trailer() Vehicle {
	return Vehicle{ID: "trailer", Length: 13600, Width: 2480, Height: 2700, Payload: new(24000.0)}
}

// semiTrailer has a kingpin that eleven tonnes against the front wall overload.
func semiTrailer() Vehicle {
	v := trailer()
	v.Axles = &Axles{
		Front: Axle{X: new(1670), Empty: 2248, Max: new(10684.0)},
		Rear:  Axle{X: new(9300), Empty: 5052, Max: new(24000.0)},
	}
	return v
}

func euroPallets(id string, quantity int, weight float64) Box {
	return Box{ID: id, Length: 1200, Width: 800, Height: 1500, Weight: weight, Quantity: &quantity}
}

// tour gives each box an order of its own, for the stops 1, 2 and so on.
func tour(v Vehicle, boxes ...Box) Job {
	job := Job{Vehicles: []Vehicle{v}}
	for i, box := range boxes {
		job.Orders = append(job.Orders, Order{ID: box.ID, Stop: new(i + 1), Boxes: []Box{box}})
	}
	return job
}

func inTheYard(job Job) Job {
	job.Rules = job.Rules.Yard()
	return job
}

func solved(t testing.TB, job Job, iterations int) Plan {
	t.Helper()
	return solveStrictly(t, job, engine.Options[Plan]{Settings: engine.Settings{Threads: 1, Iterations: iterations}})
}

func loadedPieces(plan Plan) int {
	pieces := 0
	for _, load := range plan.Loads {
		pieces += len(load.Boxes)
	}
	return pieces
}

func ended() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

// groupageJob has pallets and crates of all sizes, a few for each stop.
func groupageJob(seed uint64, pieces int) Job {
	rng := rand.New(rand.NewPCG(seed, 1))
	job := Job{Vehicles: []Vehicle{trailer()}}
	job.Vehicles[0].Length, job.Vehicles[0].Payload = 400*pieces, nil
	job.Vehicles[0].Doors = allDoors[:1+rng.IntN(3)]
	for stop := 1; pieces > 0; stop++ {
		order := Order{ID: fmt.Sprint(stop), Stop: new(stop)}
		for kinds := 1 + rng.IntN(3); kinds > 0 && pieces > 0; kinds-- {
			base := [][2]int{{1200, 800}, {1200, 1000}, {800, 600}, {700 + 10*rng.IntN(200), 400 + 10*rng.IntN(70)}}[rng.IntN(4)]
			box := Box{
				ID: fmt.Sprint(stop, "-", kinds), Length: base[0], Width: base[1], Height: 500 + 50*rng.IntN(26),
				Weight: float64(80 + rng.IntN(600)), Quantity: new(min(pieces, 1+rng.IntN(4))),
				Stackable: new(rng.IntN(3) > 0), MaxLoad: new(float64(300 + 100*rng.IntN(8))),
			}
			order.Boxes, pieces = append(order.Boxes, box), pieces-box.Pieces()
		}
		job.Orders = append(job.Orders, order)
	}
	return job
}

// parcelJob has cartons of 50 types for three stops, that fill about two thirds
// of a trailer whatever their number.
func parcelJob(pieces int) Job {
	rng := rand.New(rand.NewPCG(7, 1))
	job := Job{Vehicles: []Vehicle{trailer()}}
	side := 1
	for side*side*side*pieces < 60e9 {
		side++
	}
	for stop := range 3 {
		job.Orders = append(job.Orders, Order{ID: fmt.Sprint(stop), Stop: new(stop)})
	}
	for i := range 50 {
		draw := func() int { return side/2 + rng.IntN(side) }
		box := Box{ID: fmt.Sprint(i), Length: draw(), Width: draw(), Height: draw(), Quantity: new(pieces / 50)}
		box.Weight = float64(box.Volume()) * float64(30+rng.IntN(400)) / 1e9
		job.Orders[i%3].Boxes = append(job.Orders[i%3].Boxes, box)
	}
	return job
}

// dayJob has orders of unstackable euro pallets that weigh from 100 kg to most.
func dayJob(orders, pallets, most int) Job {
	rng := rand.New(rand.NewPCG(uint64(most), 1))
	counts := make([]int, orders)
	for range pallets - orders {
		counts[int(float64(orders)*rng.Float64()*rng.Float64())]++
	}
	var boxes []Box
	for i, count := range counts {
		box := euroPallets(fmt.Sprint(i), count+1, float64(100+rng.IntN(most-100)))
		box.Stackable = new(false)
		boxes = append(boxes, box)
	}
	v := trailer()
	v.Count = new(orders)
	return tour(v, boxes...)
}
