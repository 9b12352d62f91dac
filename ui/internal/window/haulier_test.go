package window

import (
	"reflect"
	"slices"
	"testing"

	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/billing"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/uitest"
)

func (u *user) hasYardRules() bool { return reflect.DeepEqual(u.job().Rules, truck.Rules{}.Yard()) }

func (u *user) isOfferedYardRules() bool {
	return slices.ContainsFunc(uitest.All[*widget.Button](u.Canvas()), func(b *widget.Button) bool { return b.Text == "Use yard practice" })
}

func (u *user) asks(question string) {
	u.t.Helper()
	u.presses("Quote")
	u.picksDropped(question)
	u.waits()
}

func TestNewJobsAndListsHaveYardPractice(t *testing.T) {
	const list = "Order\tLength mm\tWidth mm\tHeight mm\tQuantity\nRossi\t1000\t500\t400\t6\n"
	u := newUser(t)
	u.presses("Truck")
	same(t, "a new job having it", u.hasYardRules() && !u.isOfferedYardRules(), true)

	u = newUser(t)
	u.importText(list)
	u.acceptsImport()
	same(t, "a list having it", u.hasYardRules(), true)

	u = newUser(t).opens(twoStops())
	u.importText(list)
	u.acceptsImport()
	same(t, "an old job getting it from a list", u.hasYardRules(), false)
}

func TestAnOldFileIsOfferedYardPractice(t *testing.T) {
	u := newUser(t).opens(plannedTwoStops())
	same(t, "being unsaved", u.session.Unsaved(), false)
	u.presses("Use yard practice")
	same(t, "the rules being the yard's", u.hasYardRules() && !u.isOfferedYardRules(), true)
	same(t, "the room at the front wall", u.piece("F").X >= 10, true)
	u.presses("lorry")
	u.picksDropped("Container 20")
	same(t, "the container being centred", u.job().Vehicles[0].Centre != nil, true)

	u.presses("Rules")
	u.presses("Tightest fit")
	same(t, "the rules", u.job().Rules, truck.Rules{})
	same(t, "the container being centred", u.job().Vehicles[0].Centre != nil, false)
	same(t, "the offer coming back", u.isOfferedYardRules(), false)
}

func TestAnEditKeepsEveryFieldOfTheSamples(t *testing.T) {
	for _, sample := range app.Samples() {
		if sample.Kind != app.Truck {
			continue
		}
		u := newUser(t)
		u.session.SetFollows(false)
		u.opens(sample.Document).presses("Vehicles…")
		u.presses("OK")
		if !reflect.DeepEqual(u.job(), sample.Job) {
			t.Errorf("%s became %+v", sample.ID, u.job())
		}
	}
}

func TestClassesAreKeptApart(t *testing.T) {
	u := newUser(t).opens(twoStops())
	u.presses("Handling")
	u.clicksRow(0)
	u.fills("Classes", "6,1")
	u.reads("with a point")
	u.fills("Classes", "6.1, 3")
	u.clicksRow(1)
	u.fills("Classes", "food")
	u.reads("No rule names food yet.")
	u.presses("Keep goods apart…")
	u.reads("do not certify")
	u.reads("may stand anywhere: 6.1, 3, food")
	uitest.All[*widget.Check](u.Canvas())[1].SetChecked(true)
	u.reads("6.1 stays 800 mm from food")
	u.presses("OK")
	same(t, "the rules", len(u.job().Apart), 4)
	same(t, "the pieces loaded", len(u.currentPlan().Loads[0].Boxes), 3)
}

func TestADrawbarInOneClickAndItsNames(t *testing.T) {
	u := newUser(t).opens(twoStops())
	u.presses("lorry")
	u.picksDropped("Drawbar")
	u.clicksRow(0)
	u.presses("Delivery")
	u.fills("Leaves by", "r")
	u.reads("names no one door")
	u.fills("Leaves by", "ri")
	u.fills("Only in vehicles", "barge")
	u.reads("order Near asks for barge")
	u.fills("Only in vehicles", "drawbar-truck")

	u.presses("Vehicles…")
	u.fills("Name", "Ours")
	u.presses("Centre of gravity")
	u.fills("At most", "3000")
	u.presses("OK")
	job := u.job()
	same(t, "the trailer's truck", job.Vehicles[1].TowedBy, "Ours")
	same(t, "the order's vehicle", job.Orders[0].Vehicles[0], "Ours")
	same(t, "the order's door", job.Orders[0].Doors[0], truck.Right)
	same(t, "the centre", *job.Vehicles[0].Centre, truck.Centre{Max: 3000})
	same(t, "the vehicles used", len(u.currentPlan().Loads), 1)
}

func TestADrumHasOneDiameter(t *testing.T) {
	u := newUser(t).opens(twoStops())
	u.presses("Other")
	u.picksDropped("Drum")
	u.types("4\t600\n")
	drum := u.job().Orders[1].Boxes[1]
	same(t, "the drum", [3]any{drum.Shape, drum.Length, drum.Width}, [3]any{truck.ShapeDrum, 600, 600})
}

func TestTheQuestionsOfAQuote(t *testing.T) {
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	u := newUser(t).opens(plannedTwoStops())
	u.asks("What costs")
	u.reads("As the job stands, it takes 1.2 m.")
	u.presses("Close")

	u.asks("Billing")
	u.fills("A loading metre", "1950")
	u.reads("Near\n0.4\n1.44\n300\n780")
	u.presses("Close")
	saved, _ := billing.Saved()
	same(t, "the saved factor", saved.PerLoadingMetre, 1950)

	u.asks("Which vehicle")
	u.reads("The smallest that fits: Van 3.5 t")
	u.presses("Use this vehicle")
	same(t, "the vehicle", u.currentPlan().Loads[0].Vehicle, "van")
	u.picks("Undo")
	same(t, "the vehicle after undo", u.job().Vehicles[0].ID, "lorry")
}
