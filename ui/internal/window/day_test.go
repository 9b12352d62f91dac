package window

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/screen"
	"github.com/stiva-planner/stiva/ui/internal/uitest"
)

// plannedDay has 15 orders of one pallet: five on each of three lorries, which have room for six.
func plannedDay() app.Document {
	job := truck.Job{Vehicles: []truck.Vehicle{{ID: "lorry", Length: 2400, Width: 2400, Height: 2400, Count: new(4)}}}
	plan := truck.Plan{Result: engine.Result{Status: engine.Feasible}, Left: []truck.Leftover{}}
	for i := range 15 {
		id := fmt.Sprint("B", i+1)
		job.Orders = append(job.Orders, truck.Order{ID: fmt.Sprint("Order ", i+1), Customer: []string{"Verdi", "Bruni"}[i%2], Boxes: []truck.Box{
			{ID: id, Length: 1200, Width: 800, Height: 1500, Weight: 300, Stackable: new(false)},
		}})
		if i%5 == 0 {
			plan.Loads = append(plan.Loads, truck.Load{Vehicle: "lorry"})
		}
		load := &plan.Loads[i/5]
		load.Boxes = append(load.Boxes, truck.Placement{Box: id, Cuboid: truck.Cuboid{X: i % 5 / 3 * 1200, Y: i % 5 % 3 * 800, Length: 1200, Width: 800, Height: 1500}})
	}
	return app.Document{Kind: app.Truck, Job: job, Plan: plan}
}

// thing returns a point of the picture at which that thing answers.
func (u *user) thing(wanted engine.Piece) fyne.Position {
	u.t.Helper()
	u.waits()
	scene := u.stage.picture.Scene()
	for y := 2.0; y < scene.Height; y += 3 {
		for x := 2.0; x < scene.Width; x += 3 {
			if found, ok := scene.At(x, y); ok && found == wanted {
				return fyne.NewPos(float32(x+1), float32(y+1))
			}
		}
	}
	u.t.Fatalf("%v is not in the picture", wanted)
	return fyne.Position{}
}

func (u *user) vehicleOf(order string) int {
	return truck.OrderPieces(u.job(), u.currentPlan(), order)[0].Group
}

func TestAnEditRepairsThePlanAndABetterOneIsOnlyOffered(t *testing.T) {
	doc := plannedTwoStops()
	doc.Plan.(truck.Plan).Loads[0].Boxes[2].X = 4000
	u := newUser(t).opens(doc)
	u.clicksRow(1)
	u.types("\t\t\t1\n")
	same(t, "the untouched pallet's place", u.piece("N").X, 4000)
	same(t, "the pieces", len(u.currentPlan().Loads[0].Boxes), 2)
	u.reads("shorter, moves")
	u.presses("Take it")
	if u.currentPlan().Length() > 1200 || len(u.stage.moved) == 0 || u.session.Offer() != nil {
		t.Errorf("the plan is %+v, and marks %v", u.currentPlan(), u.stage.moved)
	}
	u.session.Undo()
	same(t, "its place after Undo", u.piece("N").X, 4000)
}

func TestADayIsDispatchedInTheOverview(t *testing.T) {
	u := newUser(t).opens(plannedDay())
	same(t, "the view", u.stage.view, screen.Overview)
	third := u.currentPlan().Loads[2]
	card := func(group int) fyne.Position { return u.thing(engine.Piece{Group: group, Index: -1}) }
	u.drags(u.thing(engine.Piece{}), card(1))
	same(t, "the dragged order's vehicle", u.vehicleOf("Order 1"), 1)
	u.drags(u.thing(engine.Piece{}), card(1))
	u.waits()
	u.reads("there is no room for order Order 2 in vehicle 2")

	uitest.Click(u.stage.picture, card(2))
	u.presses("Lock vehicle 3")
	u.waits()
	u.presses("Name, driver, time…")
	u.types("AB 123\n")
	u.waits()
	u.plan()
	third.Locked, third.Name = true, "AB 123"
	if plan := u.currentPlan(); !reflect.DeepEqual(plan.Loads[2], third) || u.vehicleOf("Order 1") != 1 {
		t.Errorf("after Plan: %+v", plan)
	}

	u.clicksRow(14)
	u.presses("Move order")
	u.picksDropped("1 ·")
	u.waits()
	u.reads("vehicle 3 is locked")
	u.clicksRow(14)
	u.types("\t\t\t\t900\n")
	u.waits()
	u.reads("vehicle 3 is locked, and its load cannot stay")
	u.presses("Unlock the changed vehicles")
	same(t, "the lock", u.currentPlan().Loads[2].Locked, false)
}

func TestTheFinderNarrowsTheGridToAVehicle(t *testing.T) {
	u := newUser(t).opens(plannedDay())
	entries := uitest.All[*field.Entry](u.Canvas())
	finder := entries[slices.IndexFunc(entries, func(e *field.Entry) bool { return e.PlaceHolder == "Find an order, customer, stop or vehicle" })]
	for text, want := range map[string]string{"vehicle 2": "5 of 15", "bruni": "7 of 15", "order 15 verdi": "1 of 15", "stop 2": "0 of 15"} {
		finder.SetText(text)
		u.reads(want)
	}
	finder.SetText("Vehicle 2")
	u.clicksRow(0)
	u.types("Sixth\n")
	u.waits()
	same(t, "the edited order", u.job().Orders[5].ID, "Sixth")
	same(t, "the orders", len(u.job().Orders), 15)
}

func TestAKeyWithoutANameDoesNothing(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	u.stage.picture.TypedKey(&fyne.KeyEvent{Name: fyne.KeyUnknown})
	if u.waits(); u.session.CanUndo() {
		t.Errorf("the plan is now %+v", u.currentPlan())
	}
}

func TestAPickedBoxStaysTheOnlyOneWhenASearchEnds(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	uitest.Click(u.stage.picture, u.spot(600, 400))
	u.plan()
	u.waits()
	same(t, "the selected pieces", len(u.stage.selection), 1)
}

func TestAViewsTabTakesTheKeyboardFromTheGrid(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	u.clicksRow(0)
	u.presses("Side")
	u.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyP})
	u.Canvas().Focused().TypedRune('p')
	u.commit()
	same(t, "the pin", u.piece("N").Pinned, true)
	same(t, "the order's name", u.job().Orders[0].ID, "Near")
}

func (u *user) drags(from, to fyne.Position) {
	uitest.Carry(u.stage.picture, from, to)
	u.stage.picture.DragEnd()
}
