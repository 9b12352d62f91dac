package presets

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render/locale"
)

func TestEveryRigTakesEveryCarrier(t *testing.T) {
	var boxes []truck.Box
	for _, carrier := range Carriers() {
		boxes = append(boxes, carrier.Box)
	}
	for _, rig := range Rigs() {
		if err := truck.Validate(Yard(truck.Job{Vehicles: rig, Orders: []truck.Order{{ID: "A", Boxes: boxes}}})); err != nil {
			t.Errorf("%s: %v", rig[0].ID, err)
		}
	}
}

func TestAContainerIsCentredOnlyUnderYardPractice(t *testing.T) {
	container, _ := Vehicle("20ft")
	own := container
	own.ID, own.Centre = "ours", &truck.Centre{Min: 1, Max: 2}
	job := truck.Job{Vehicles: []truck.Vehicle{container, own, Vehicles()[0]}}
	yard := Yard(job)
	if got := yard.Vehicles; container.Centre != nil || *got[0].Centre != (truck.Centre{Min: 2654, Max: 3244, Above: 5000}) || got[2].Centre != nil {
		t.Errorf("got %+v", got)
	}
	if back := Tightest(yard); !reflect.DeepEqual(back, job) {
		t.Errorf("got %+v", back)
	}
}

func TestMixedLoading(t *testing.T) {
	adr, _ := SegregationNamed("ADR")
	for pair, apart := range map[[2]string]bool{
		{"3", "1"}: true, {"3", "8"}: false, {"1.4S", "3"}: false, {"1", "1.4"}: false, {"4.1+1", "4.1"}: true,
		{"4.1+1", "4.1+1"}: false, {"5.2+1", "5.2"}: false, {"5.2+1", "4.1+1"}: true, {"5.2+1", "1"}: true,
	} {
		if hasRule(adr.Rules, truck.Apart{Classes: pair}) != apart {
			t.Errorf("%v are apart: %v", pair, !apart)
		}
	}
	own := []truck.Apart{{Classes: [2]string{"3", "1"}, Distance: new(5)}}
	both := adr.AddTo(adr.AddTo(own))
	if len(both) != len(adr.Rules)+1 || !adr.In(both) || adr.In(own) || !slices.Equal(adr.From(both), own) {
		t.Errorf("adding and removing the set leaves %v", adr.From(both))
	}
}

func TestEveryPresetHasATitle(t *testing.T) {
	for _, v := range slices.Concat(Rigs()...) {
		if truckview.VehicleTitle(v.ID, locale.Locale{}) == v.ID {
			t.Errorf("%s has none", v.ID)
		}
	}
}
