package truckview

import (
	"fmt"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
)

// manyTrailers has one pallet on each trailer, and one left behind.
func manyTrailers(trailers int) (truck.Job, truck.Plan) {
	job := truck.Job{Vehicles: []truck.Vehicle{{ID: "curtainsider", Length: 13600, Width: 2480, Height: 2700, Count: new(trailers + 1)}}}
	var plan truck.Plan
	for i := range trailers + 1 {
		id := fmt.Sprint("B", i)
		job.Orders = append(job.Orders, truck.Order{ID: id, Stop: new(i + 1), Boxes: []truck.Box{{ID: id, Length: 1200, Width: 800, Height: 1500, Weight: 300}}})
		plan.Loads = append(plan.Loads, truck.Load{
			Vehicle: "curtainsider", Name: "A plate that is much too long for any card of the overview", Driver: "Night shift", Locked: i == 0,
			Boxes: []truck.Placement{{Box: id, Cuboid: truck.Cuboid{Length: 1200, Width: 800, Height: 1500}}},
		})
	}
	plan.Loads, plan.Left = plan.Loads[:trailers], []truck.Leftover{{Box: job.Orders[trailers].ID, Quantity: 1, Reason: "no room left"}}
	return job, plan
}

func TestEveryCardOfTheOverviewCanBeReached(t *testing.T) {
	for _, trailers := range []int{0, 1, 7, 60} {
		job, plan := manyTrailers(trailers)
		found := map[engine.Piece]bool{}
		for pan := 0.0; pan > -3500; pan -= 350 {
			scene := Overview(job, plan, render.View{Name: OverviewName, Width: 740, Height: 390, Camera: render.Camera{PanY: pan}})
			for y := 0.0; y < scene.Height; y += 8 {
				for x := 0.0; x < scene.Width; x += 8 {
					if thing, ok := scene.At(x, y); ok {
						found[thing] = true
					}
				}
			}
		}
		for group := Behind; group < trailers; group++ {
			if !found[engine.Piece{Group: group}] || !found[engine.Piece{Group: group, Index: -1}] {
				t.Errorf("of %d trailers, the goods or the card of group %d cannot be reached", trailers, group)
			}
		}
	}
}
