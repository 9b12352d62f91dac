package truckview_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
)

func view(name string) render.View { return render.View{Name: name, Width: 1000, Height: 500} }

func pieceAt(scene *render.Scene, x, y float64) int {
	at := scene.Flat.ToScene(x, y)
	if piece, ok := scene.At(at.X, at.Y); ok {
		return piece.Index
	}
	return -1
}

func TestThePointerFindsTheBoxInSight(t *testing.T) {
	job, plan := pallets()
	for _, c := range []struct {
		view       string
		step, stop int
		x, y       float64
		want       int
	}{
		{"aerial", 0, 0, 600, 600, 2},
		{"aerial", 0, 0, 600, 1800, 3},
		{"aerial", 2, 0, 600, 1800, 1},
		{"aerial", 0, 0, 9000, 600, -1},
		{"aerial", 0, 1, 1800, 600, 6},
		{"aerial", 0, 2, 1800, 600, -1},
		{"aerial", 0, 3, 600, 600, -1},
		{"side", 0, 0, 1800, 600, 4},
		{"side", 0, 0, 1800, 1800, 6},
	} {
		v := view(c.view)
		v.Step, v.Stop = c.step, c.stop
		if got := pieceAt(truckview.Scene(job, plan, v), c.x, c.y); got != c.want {
			t.Errorf("%+v: got box %d", c, got)
		}
	}
}

func TestFromAboveTheCabIsLeftAndTheLeftWallBelow(t *testing.T) {
	job, plan := pallets()
	m := truckview.Scene(job, plan, view("aerial")).Flat
	if m.ScaleX <= 0 || m.ScaleY != -m.ScaleX {
		t.Errorf("the mapping is %+v", m)
	}
	if empty := truckview.Scene(job, truck.Plan{}, view("aerial")).Flat; *empty != *m {
		t.Errorf("the empty vehicle is at %+v, and the loaded one at %+v", empty, m)
	}
}

func TestZoomKeepsThePointUnderThePointer(t *testing.T) {
	job, plan := pallets()
	v := view("side")
	before, _ := truckview.Scene(job, plan, v).ToPlan(200, 260)
	for _, doublings := range []float64{1.5, 30, -2} {
		v.Camera = v.Camera.ZoomedAt(doublings, 200-v.Width/2, 260-v.Height/2)
		if after, _ := truckview.Scene(job, plan, v).ToPlan(200, 260); math.Hypot(after.X-before.X, after.Y-before.Y) > 1e-3 {
			t.Errorf("zoom %v: %v became %v", v.Camera.Zoom, before, after)
		}
	}
}

func TestEveryBoxOfAStackIsNumberedFromAbove(t *testing.T) {
	job, plan := pallets()
	read := reading(truckview.Scene(job, plan, view("aerial")))
	for step := 13; step <= 16; step++ {
		if !strings.Contains(read, fmt.Sprintf("|%d|", step)) {
			t.Errorf("step %d is missing from %s", step, read)
		}
	}
	for _, want := range []string{"|3|1|0 Rossi|", "|16|14|3 Rossi|", "|4.8 m used|", "|8.8 m free|", "|Cab|", "|Rear door|", "|Left side door|"} {
		if !strings.Contains(read, want) {
			t.Errorf("%s is missing from %s", want, read)
		}
	}
}

func TestEachStateOfABoxLooksDifferent(t *testing.T) {
	job, plan := pallets()
	for _, name := range truckview.Views {
		top := engine.Piece{Index: 14}
		if name == "right" {
			top.Index = 15
		}
		box := &plan.Loads[0].Boxes[top.Index]
		var seen []*render.Scene
		for i, change := range []func(*render.View){
			func(*render.View) { box.Pinned, box.Aboard = false, false },
			func(v *render.View) { v.Selected = map[engine.Piece]bool{top: true} },
			func(v *render.View) { v.Marks = map[engine.Piece]render.Mark{top: render.Allowed} },
			func(v *render.View) { v.Marks = map[engine.Piece]render.Mark{top: render.Refused} },
			func(*render.View) { box.Pinned = true },
			func(*render.View) { box.Aboard = true },
		} {
			v := view(name)
			change(&v)
			scene := truckview.Scene(job, plan, v)
			for j, other := range seen {
				if reflect.DeepEqual(scene.Items, other.Items) {
					t.Errorf("%s: state %d looks like state %d", name, i, j)
				}
			}
			seen = append(seen, scene)
		}
	}
}

func TestOddInputStaysInsideThePicture(t *testing.T) {
	job, plan := pallets()
	flat, unknown := job, truck.Plan{Loads: []truck.Load{{Vehicle: "none", Boxes: []truck.Placement{
		{Box: "none"}, {Box: "B0", Cuboid: truck.Cuboid{X: -5e6, Length: 1e7, Width: -3, Height: 9}},
	}}}}
	flat.Vehicles = []truck.Vehicle{{Length: 5, Axles: &truck.Axles{}}}
	for _, c := range []struct {
		job  truck.Job
		plan truck.Plan
	}{{job, plan}, {truck.Job{}, plan}, {flat, plan}, {job, unknown}, {job, truck.Plan{}}} {
		truckview.Pages(c.job, c.plan, render.A4("", render.View{}.Locale))
		for _, name := range truckview.Views {
			for _, v := range []render.View{
				{}, {Width: 30, Height: 20}, {Width: 300, Height: 200, Group: 9, Step: 99},
				{Width: 300, Height: 200, Camera: render.Camera{Zoom: 99, Pitch: 9}},
				{Width: 300, Height: 200, Camera: render.Camera{PanX: 1e9, Yaw: -1, Pitch: -9}},
			} {
				v.Name = name
				scene := truckview.Scene(c.job, c.plan, v)
				for _, item := range scene.Items {
					shape, _ := item.(render.Shape)
					for _, path := range shape.Paths {
						if !scene.Visible().Inset(-0.01).Holds(render.Bounds(path...)) {
							t.Fatalf("%+v: %v is outside", v, path)
						}
					}
				}
				scene.Image(1)
			}
		}
	}
}

// BenchmarkFrame builds and paints one 1280×720 frame of an orbit.
func BenchmarkFrame(b *testing.B) {
	for _, c := range []struct {
		view        string
		boxes, side int
	}{{"3d", 1000, 400}, {"aerial", 1000, 400}, {"3d", 10000, 200}} {
		b.Run(fmt.Sprint(c.view, "/", c.boxes), func(b *testing.B) {
			job, plan := stacked(20, c.boxes/20, c.side, c.side, c.side, "Rossi")
			v := render.View{Name: c.view, Width: 1280, Height: 720}
			for b.Loop() {
				v.Camera.Yaw += 0.37
				truckview.Scene(job, plan, v).Image(1)
			}
		})
	}
}
