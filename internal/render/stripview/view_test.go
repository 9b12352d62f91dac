package stripview

import (
	"slices"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

func schedule() (strip.Job, strip.Plan) {
	job := strip.Job{Width: 4, Capacity: new(10), Unit: strip.Minutes, Tasks: []strip.Task{
		{ID: "mesh", Effort: 180, Uses: 6}, {ID: "plot", Shapes: []strip.Shape{{1, 90}}, Uses: 3, Group: "g"},
	}}
	return job, strip.Plan{Result: engine.Result{Status: engine.Feasible, Bound: new(90.0)}, Tasks: []strip.Placement{
		{Task: "plot", X: 3, Start: 10, Width: 1, Duration: 90}, {Task: "mesh", Width: 3, Duration: 60},
	}}
}

func texts(scene *render.Scene) (all []string) {
	for _, item := range scene.Items {
		if text, ok := item.(render.Text); ok {
			all = append(all, text.Value)
		}
	}
	return all
}

func TestTheChartNamesTasksBoundResourceAndOtherShapes(t *testing.T) {
	job, plan := schedule()
	shown := texts(Scene(job, plan, render.View{Width: 800, Height: 500, Selected: map[engine.Piece]bool{{Index: 1}: true}}))
	for _, want := range []string{"mesh", "3 × 1 h", "Bound: 1 h 30 min", "100 min", "Shared resource in use, of a capacity of 10", "4 × 45 min"} {
		if !slices.Contains(shown, want) {
			t.Errorf("%q is not among %q", want, shown)
		}
	}
}

func TestZoomKeepsTheTaskUnderThePointer(t *testing.T) {
	job, plan := schedule()
	view := render.View{Width: 800, Height: 500}
	at := Scene(job, plan, view).Flat.ToScene(80, 3.1)
	view.Camera = view.Camera.ZoomedAt(3, at.X-400, at.Y-250)
	scene := Scene(job, plan, view)
	if piece, found := scene.At(at.X, at.Y); !found || piece.Index != 0 {
		t.Errorf("found %v, %v at %v", piece, found, scene.Flat.ToPlan(at.X, at.Y))
	}
	idle := scene.Flat.ToScene(80, 2.9)
	if _, found := scene.At(idle.X, idle.Y); found {
		t.Error("idle time answers to the pointer")
	}
}

func TestARigidJobIsShownToScaleAsAStrip(t *testing.T) {
	job := strip.Job{Width: 100, Tasks: []strip.Task{{ID: "a", Shapes: []strip.Shape{{50, 3000}}}}}
	plan := strip.Plan{Tasks: []strip.Placement{{Task: "a", Width: 50, Duration: 3000}}}
	for name, want := range map[string]bool{"gantt": false, "strip": true} {
		if m := Scene(job, plan, render.View{Name: name, Width: 800, Height: 500}).Flat; (m.ScaleX == m.ScaleY) != want {
			t.Errorf("%s has scales %v and %v", name, m.ScaleX, m.ScaleY)
		}
	}
}

func TestAnswerAndTable(t *testing.T) {
	job, plan := schedule()
	answer := Answer(job, plan, locale.Locale{})
	if answer.Headline != "All done after 1 h 40 min" || answer.Verdict != "At most 10 min (10%) from the best possible." || answer.Figures[2].Value != "9 of 10" {
		t.Errorf("got %+v", answer)
	}
	if rows := Table(job, plan, locale.Locale{}).Rows; !slices.Equal(rows[1], []any{"plot", 10, 100, 90, 3, 3, 1, "g", 3}) {
		t.Errorf("got %v", rows)
	}
	if got := Time(strip.Job{Unit: strip.Seconds}, 2*86400+61, locale.Locale{}); got != "2 d 1 min 1 s" {
		t.Errorf("got %q", got)
	}
}

func TestAJobWithoutAPlanStillHasAPictureAndASheet(t *testing.T) {
	for _, job := range []strip.Job{{}, {Width: 4, Tasks: []strip.Task{{}}}} {
		scene := Scene(job, strip.Plan{}, render.View{Width: 300, Height: 200})
		if pages := Pages(job, strip.Plan{}, render.A4("", locale.Locale{})); len(pages) != 1 || (len(scene.Items) > 0) != (job.Width > 0) {
			t.Errorf("%+v: %d pages and %d items", job, len(pages), len(scene.Items))
		}
	}
}
