package session

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// rig is a session whose posted functions run on the test's goroutine.
type rig struct {
	*Session
	posted chan func()
}

func newRig(t *testing.T, recovery *Recovery) rig {
	r := rig{posted: make(chan func(), 100)}
	r.Session = New(Config{Post: func(f func()) { r.posted <- f }, OnChange: func(Change) {}, Recovery: recovery})
	r.Settings, r.Time = engine.Settings{Threads: 1, Iterations: 1}, time.Hour
	t.Cleanup(r.Close)
	return r
}

func (r rig) rest() {
	for r.search != nil {
		(<-r.posted)()
	}
}

func (r rig) save(path string) (err error) {
	for r.Save(path, func(result error) { err = result }); r.Saving(); {
		(<-r.posted)()
	}
	return err
}

func (r rig) loaded() int {
	if !r.Current() {
		return -1
	}
	return len(r.Document().Plan.(truck.Plan).Loads[0].Boxes)
}

func crates(quantity int) app.Document {
	return app.Document{Kind: app.Truck, Job: truck.Job{
		Vehicles: []truck.Vehicle{{ID: "lorry", Length: 6000, Width: 2400, Height: 2400}},
		Orders:   []truck.Order{{ID: "A", Boxes: []truck.Box{{ID: "crate", Length: 1000, Width: 800, Height: 2000, Quantity: &quantity}}}},
	}}
}

// scripted is the truck kind with another planner.
type scripted struct {
	app.Kind
	solve func(context.Context, app.Document) (app.Document, error)
}

func (s *scripted) Solve(ctx context.Context, doc app.Document, _ engine.Settings, _ func(app.Document)) (app.Document, error) {
	return s.solve(ctx, doc)
}

func TestThePlanFollowsEditsAndIsPartOfThem(t *testing.T) {
	r := newRig(t, nil)
	r.Load(crates(1), "")
	if r.rest(); r.loaded() != 1 || r.Unsaved() || r.CanUndo() {
		t.Fatalf("after opening: %d loaded, unsaved %v, undo %v", r.loaded(), r.Unsaved(), r.CanUndo())
	}
	if r.Edit(crates(2)); r.Current() || !r.Unsaved() {
		t.Fatal("an edit must outdate the plan and count as unsaved")
	}
	r.rest()
	if r.Undo(); r.loaded() != 1 || r.Unsaved() {
		t.Errorf("after undo: %d loaded, unsaved %v", r.loaded(), r.Unsaved())
	}
	if r.Redo(); r.loaded() != 2 || r.CanRedo() {
		t.Errorf("after redo: %d loaded", r.loaded())
	}
}

func TestAPlanForAnEarlierJobIsIgnored(t *testing.T) {
	r, started, release := newRig(t, nil), make(chan bool), make(chan bool)
	slow := crates(1)
	slow.Kind = &scripted{app.Truck, func(ctx context.Context, doc app.Document) (app.Document, error) {
		started <- true
		<-release
		return app.Truck.Solve(context.WithoutCancel(ctx), doc, engine.Settings{Iterations: 1}, nil)
	}}
	r.SetFollows(false)
	r.Load(slow, "")
	r.Plan(nil)
	run := r.search
	<-started
	r.Edit(crates(2))
	close(release)
	for run.newest.Load() == nil {
		(<-r.posted)()
	}
	if r.finish(run, nil); r.Current() || r.Document().Plan != nil {
		t.Error("the old job's plan was taken for the new job")
	}
}

func TestAFailedSearchLeavesTheDocument(t *testing.T) {
	r, doc, broken := newRig(t, nil), crates(3), errors.New("broken")
	doc.Kind = &scripted{app.Truck, func(_ context.Context, doc app.Document) (app.Document, error) { return doc, broken }}
	r.Load(doc, "")
	if r.rest(); !errors.Is(r.Failure(), broken) || r.Current() || r.Document().Job == nil {
		t.Errorf("failure %v, current %v", r.Failure(), r.Current())
	}
}

func TestABrokenPlanFromAFileIsNotCurrent(t *testing.T) {
	r := newRig(t, nil)
	r.Load(crates(2).WithPlan(truck.Plan{Result: engine.Result{Status: engine.Optimal}}), "")
	if r.Current() || r.Failure() == nil || !strings.Contains(r.Failure().Error(), "2 ordered") {
		t.Errorf("current %v, failure %v", r.Current(), r.Failure())
	}
}

func TestAFailedSaveChangesNothing(t *testing.T) {
	r := newRig(t, nil)
	r.LoadUnsaved(crates(1), "")
	if err := r.save(filepath.Join(t.TempDir(), "missing", "job.json")); err == nil || !r.Unsaved() || r.Path() != "" {
		t.Errorf("error %v, unsaved %v, path %q", err, r.Unsaved(), r.Path())
	}
}

func TestAnEditDuringASaveStaysUnsaved(t *testing.T) {
	r, path := newRig(t, nil), filepath.Join(t.TempDir(), "job.json")
	r.LoadUnsaved(crates(1), "")
	r.Save(path, func(error) {})
	for r.Edit(crates(2)); r.Saving(); {
		(<-r.posted)()
	}
	if !r.Unsaved() || r.Path() != path {
		t.Errorf("unsaved %v, path %q", r.Unsaved(), r.Path())
	}
	if r.Undo(); r.Unsaved() {
		t.Error("the state that was written counts as unsaved")
	}
}

func TestOnlyTheWorkOfADeadWindowIsAnOrphan(t *testing.T) {
	root, fatal := t.TempDir(), func(err error) { t.Error(err) }
	first, second := NewRecovery(root, fatal), NewRecovery(root, fatal)
	newRig(t, first).LoadUnsaved(crates(4), "/jobs/monday.json")
	first.Flush()
	if orphans := second.Orphans(); len(orphans) != 0 {
		t.Fatalf("an open window's work is offered: %v", orphans)
	}
	if err := first.lock.Unlock(); err != nil { // As the system does for a killed process.
		t.Fatal(err)
	}
	r := newRig(t, second)
	if err := r.Recover(second.Orphans()[0]); err != nil {
		t.Fatal(err)
	}
	if r.rest(); r.loaded() != 4 || !r.Unsaved() || r.Path() != "/jobs/monday.json" {
		t.Errorf("%d loaded, unsaved %v, path %q", r.loaded(), r.Unsaved(), r.Path())
	}
	if err := r.save(filepath.Join(t.TempDir(), "job.json")); err != nil {
		t.Fatal(err)
	}
	second.Flush()
	if left, _ := os.ReadDir(root); len(left) != 0 {
		t.Errorf("copies remain after saving: %v", left)
	}
}

func TestAutosaveReportsItsFailureOnce(t *testing.T) {
	file, reports := filepath.Join(t.TempDir(), "file"), 0
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	recovery := NewRecovery(file, func(error) { reports++ })
	for range 2 {
		if recovery.keep(crates(1), ""); recovery.Flush() {
			t.Error("the work is called safe")
		}
	}
	if reports != 1 {
		t.Errorf("%d reports", reports)
	}
}
