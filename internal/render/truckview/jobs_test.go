package truckview_test

import (
	"fmt"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
)

func trailer() truck.Vehicle {
	return truck.Vehicle{
		ID: "trailer", Length: 13600, Width: 2480, Height: 2700, Payload: new(24000.0),
		Doors: []truck.Door{truck.Rear, truck.Left, truck.Right},
		Axles: &truck.Axles{
			Front: truck.Axle{X: new(1670), Empty: 2248, Max: new(10684.0)},
			Rear:  truck.Axle{X: new(9300), Empty: 5052, Max: new(24000.0)},
		},
	}
}

// stacked returns orders of like boxes, stacked wall by wall from the front,
// three orders to a stop.
func stacked(orders, each, length, width, height int, name string) (truck.Job, truck.Plan) {
	job := truck.Job{Vehicles: []truck.Vehicle{trailer()}}
	load := truck.Load{Vehicle: "trailer"}
	across, up := 2480/width, 2700/height
	for o := range orders {
		box := truck.Box{ID: fmt.Sprint("B", o), Length: length, Width: width, Height: height, Weight: 10, Quantity: new(each)}
		job.Orders = append(job.Orders, truck.Order{ID: fmt.Sprintf("%d %s", o, name), Stop: new(1 + (orders-1-o)/3), Boxes: []truck.Box{box}})
		for range each {
			n := len(load.Boxes)
			load.Boxes = append(load.Boxes, truck.Placement{Box: box.ID, Cuboid: truck.Cuboid{
				X: n / (across * up) * length, Y: n % across * width, Z: n / across % up * height, Length: length, Width: width, Height: height,
			}})
		}
	}
	return job, truck.Plan{Loads: []truck.Load{load}}
}

// pallets is 16 pallets for two stops, two across and two high.
func pallets() (truck.Job, truck.Plan) { return stacked(4, 4, 1200, 1200, 1200, "Rossi") }

func texts(scenes ...*render.Scene) []render.Text {
	var all []render.Text
	for _, scene := range scenes {
		for _, item := range scene.Items {
			if text, ok := item.(render.Text); ok {
				all = append(all, text)
			}
		}
	}
	return all
}

// reading returns all texts of the scenes, each between bars.
func reading(scenes ...*render.Scene) string {
	var all strings.Builder
	for _, text := range texts(scenes...) {
		all.WriteString("|" + text.Value)
	}
	return all.String() + "|"
}
