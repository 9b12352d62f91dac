package truckview_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
)

func TestColorsTellApartWhatDiffers(t *testing.T) {
	job, _ := stacked(3, 1, 1200, 800, 1000, "Rossi")
	differ := func(by render.Aspect) bool {
		colors, a, b := truckview.NewColors(job, by), job.Orders[0], job.Orders[1]
		return colors.Of(a.StopNumber(), a.ID, &a.Boxes[0]) != colors.Of(b.StopNumber(), b.ID, &b.Boxes[0])
	}
	job.Orders[0].Boxes[0].Description, job.Orders[1].Boxes[0].Description = "Tiles", "Tiles"
	if !differ("") || !differ(render.ByOrder) || differ(render.ByStop) || differ(render.ByGoods) {
		t.Error("two orders of tiles for one stop have the wrong colours")
	}
	job.Orders[0].Stop, job.Orders[1].Stop = new(12), new(2)
	if !differ(render.ByStop) {
		t.Error("stops 2 and 12 share a colour")
	}
}

func TestLabelsKeepWhatTellsNamesApart(t *testing.T) {
	job, plan := stacked(2, 1, 600, 600, 1000, "")
	job.Orders[0].ID, job.Orders[1].ID, job.Orders[0].Boxes[0].Description = "Order number 12", "Order number 19", "Oil"
	v := view("aerial")
	checkHas(t, reading(truckview.Scene(job, plan, v)), "…12|", "…19|")
	v.Look.Labels = render.ByGoods
	checkHas(t, reading(truckview.Scene(job, plan, v)), "|1|Oil|", "|2|B1|")
}

func TestViewsFromTheRightAndTheRear(t *testing.T) {
	job, plan := pallets()
	for name, want := range map[string][]string{"right": {"|2|", "|16|"}, "rear": {"|13|", "|16|"}} {
		scene := truckview.Scene(job, plan, view(name))
		if checkHas(t, reading(scene), want...); strings.Contains(reading(scene), "|9|2 Rossi|") || scene.Flat != nil {
			t.Errorf("%s shows a hidden box, or lets boxes be dragged", name)
		}
	}
}

func TestOneTierAtATime(t *testing.T) {
	job, plan := pallets()
	if got := truckview.Tiers(plan.Loads[0]); !slices.Equal(got[:5], []int{1, 1, 2, 2, 1}) {
		t.Errorf("the tiers are %v", got)
	}
	v := view("aerial")
	v.Tier = 1
	if got := pieceAt(truckview.Scene(job, plan, v), 600, 600); got != 0 {
		t.Errorf("the lowest tier shows box %d", got)
	}
}

func TestACloseViewEnlargesAShortLoad(t *testing.T) {
	job, plan := pallets()
	v := view("aerial")
	v.Upto = plan.Length()
	if far, near := truckview.Scene(job, truck.Plan{}, view("aerial")).Flat, truckview.Scene(job, plan, v).Flat; near.ScaleX < 1.7*far.ScaleX {
		t.Errorf("the scale goes from %v to %v", far.ScaleX, near.ScaleX)
	}
}
