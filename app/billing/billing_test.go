package billing

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

func TestChargeableWeight(t *testing.T) {
	pallet := func(quantity int, weight float64, stackable bool) truck.Box {
		return truck.Box{Length: 1200, Width: 800, Height: 1000, Weight: weight, Quantity: &quantity, Stackable: &stackable}
	}
	weak := pallet(4, 100, true)
	weak.MaxLoad = new(99.0)
	for name, c := range map[string]struct {
		boxes              []truck.Box
		metres, chargeable float64
	}{
		"stackable, by volume":      {[]truck.Box{pallet(1, 100, true)}, 0.4, 269},
		"not stackable, by metres":  {[]truck.Box{pallet(1, 100, false)}, 0.4, 780},
		"heavy, by its weight":      {[]truck.Box{pallet(1, 900, false)}, 0.4, 900},
		"three make two piles":      {[]truck.Box{pallet(3, 100, true)}, 0.8, 807},
		"too weak for a pile":       {[]truck.Box{weak}, 1.6, 1076},
		"the order counts as whole": {[]truck.Box{pallet(1, 900, true), pallet(1, 100, false)}, 0.8, 1049},
	} {
		job := truck.Job{Vehicles: []truck.Vehicle{{Height: 2700}}, Orders: []truck.Order{{Boxes: c.boxes}}}
		if l := Bill(job, Factors{280, 1950})[0]; l.Chargeable != c.chargeable || math.Abs(l.LoadingMetres-c.metres) > 1e-9 {
			t.Errorf("%s: %+v, want %v m and %v kg", name, l, c.metres, c.chargeable)
		}
	}
}

func TestAnOrdersFiguresStandOnceInAList(t *testing.T) {
	list := render.Table{Header: []string{"Order"}, Rows: [][]any{{"A"}, {"B"}, {"A"}}}
	lines := []Line{{"A", "", 1, 2, 3, 4}, {"B", "", 5, 6, 7, 8}}
	if got := fmt.Sprint(Beside(list, lines, locale.Locale{}).Rows); got != "[[A 1 2 3 4] [B 5 6 7 8] [A    ]]" {
		t.Errorf("got %s", got)
	}
	if got := fmt.Sprint(Table(lines, locale.Locale{}).Rows[2]); got != "[Total 6 8 10 12]" {
		t.Errorf("got %s", got)
	}
}

func TestFactorsAreSetOnce(t *testing.T) {
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	if got, err := Saved(); got != Usual() || err != nil {
		t.Errorf("at first: %v, %v", got, err)
	}
	if Save(Factors{300, 1500}) != nil || Save(Factors{math.NaN(), 1}) == nil {
		t.Error("sound factors were refused, or unsound ones saved")
	}
	if got, err := Saved(); got != (Factors{300, 1500}) || err != nil {
		t.Errorf("once saved: %v, %v", got, err)
	}
	path, _ := savedPath()
	for _, text := range []string{"", `{"kg_per_cubic_meter": 250}`, `{"kg_per_cubic_metre": -1}`} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Saved(); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("%q: %v", text, err)
		}
	}
}
