package truckview_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

var english = locale.Locale{}

func TestSheetsNameEveryOrderAndNoTextsCollide(t *testing.T) {
	long := strings.Repeat("Αφοί Müller & Söhne ", 9)
	for _, c := range []struct{ orders, each, side, pages int }{{1, 1, 1200, 1}, {3, 300, 400, 1}, {40, 1, 1200, 1}, {90, 1, 800, 2}} {
		job, plan := stacked(c.orders, c.each, c.side, c.side, c.side, long)
		for _, paper := range []render.Paper{
			render.A4(long, english),
			render.Letter(long, locale.Locale{Language: locale.Italian, LengthUnit: locale.Inch, WeightUnit: locale.Pound}),
		} {
			sheets := truckview.Sheets(job, plan, paper)
			if len(sheets) != c.pages {
				t.Errorf("%+v: %d sheets", c, len(sheets))
			}
			read := reading(sheets...)
			for o := range c.orders {
				if !strings.Contains(read, fmt.Sprintf("|%d Αφοί Müller", o)) {
					t.Errorf("%+v: order %d is missing", c, o)
				}
			}
			if c.each == 1 && c.orders <= 40 {
				sheets = truckview.Pages(job, plan, paper)
			}
			for page, sheet := range sheets {
				checkNoCollisions(t, fmt.Sprintf("%+v, page %d", c, page+1), sheet)
			}
		}
	}
}

func checkNoCollisions(t *testing.T, name string, scene *render.Scene) {
	t.Helper()
	all := texts(scene)
	var taken []render.Rect
	for _, text := range all {
		bounds := text.Bounds().Inset(0.3)
		if i := slices.IndexFunc(taken, bounds.Overlaps); i >= 0 {
			t.Errorf("%s: %q runs into %q", name, text.Value, all[i].Value)
		}
		taken = append(taken, bounds)
	}
}

func TestTheReportCoversEachVehicleStepAndStop(t *testing.T) {
	job, plan := pallets()
	plan.Loads = append(plan.Loads, plan.Loads[0])
	read := reading(truckview.Pages(job, plan, render.A4("Tour", english))...)
	for want, count := range map[string]int{
		"|2 vehicles: ": 1, "|Axle loads|": 2, "|Loading: steps 1–4 of 16|": 2, "|Loading: steps 11–16 of 16|": 2,
		"|Unloading at stop 1|Rear door|": 2, "|Unloading at stop 2|Rear door|": 2, "|16–13|3 Rossi: B3|4|Rear door|": 2, "page 17 of 17|": 1,
	} {
		if got := strings.Count(read, want); got != count {
			t.Errorf("%s comes %d times, want %d", want, got, count)
		}
	}
}

func TestTheVerdictNeverClaimsTooMuch(t *testing.T) {
	job, plan := pallets()
	for want, result := range map[string]engine.Result{
		"All 16 loaded.":                                        {},
		"All 16 loaded. No better plan exists.":                 {Status: engine.Optimal, Bound: new(4800.0)},
		"All 16 loaded. At most 0.01 m from the best possible.": {Bound: new(4799.0)},
		"All 16 loaded. At most 0.2 m from the best possible.":  {Bound: new(4600.0)},
		"All 16 loaded. At most 0.4 m³ more could fit.":         {Bound: new(27.648e9 + 0.31e9), BoundOn: truck.BoundOnVolume},
	} {
		plan.Result = result
		if got := truckview.Answer(job, plan, english).Verdict; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLeftoversAndGapsAreToldEverywhere(t *testing.T) {
	job, plan := pallets()
	plan.Loads[0].Boxes = plan.Loads[0].Boxes[4:]
	plan.Left = []truck.Leftover{{Box: "B0", Quantity: 4, Reason: "over the payload"}}
	answer := truckview.Answer(job, plan, english)
	if answer.Verdict != "12 of 16 loaded, 4 left behind." || len(answer.Warnings) != 2 ||
		answer.Warnings[0] != "4 × B0 of order 0 Rossi left behind: over the payload" || !strings.Contains(answer.Warnings[1], "1200 mm") {
		t.Errorf("the answer is %+v", answer)
	}
	read := reading(truckview.Sheets(job, plan, render.A4("", english))...)
	if !strings.Contains(read, "|4|0 Rossi: B0|over the payload|") || !strings.Contains(read, answer.Warnings[1]) {
		t.Errorf("the sheet reads %s", read)
	}
	if read := reading(truckview.Pages(job, plan, render.A4("", english))...); strings.Count(read, answer.Warnings[1]) != 2 {
		t.Errorf("the gap is not both on the load sheet and on its stage's page: %s", read)
	}
	table := truckview.Table(job, plan, locale.Locale{Language: locale.Italian, LengthUnit: locale.Centimetre})
	last := table.Rows[len(table.Rows)-1]
	if len(table.Rows) != 13 || len(last) != len(table.Header) || last[16] != "resta a terra: oltre la portata" || table.Rows[0][8] != 120.0 {
		t.Errorf("the table is %v", table)
	}
}

func TestAxleGaugesFollowTheLeverRule(t *testing.T) {
	job, plan := stacked(1, 1, 6150, 2400, 1000, "Steel")
	job.Orders[0].Boxes[0].Weight = 11181.4
	got := fmt.Sprint(truckview.Answer(job, plan, english).Figures)
	for _, want := range []string{"{Kingpin 11370 of 10684 kg true 1.06", "{Rear axles 7111 of 24000 kg true 0.29"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from %s", want, got)
		}
	}
}

func TestTheAnswerCountsFreePalletPlaces(t *testing.T) {
	job, plan := stacked(1, 1, 12800, 2480, 1000, "Steel")
	if got := fmt.Sprint(truckview.Answer(job, plan, english).Figures); !strings.Contains(got, "{More euro pallets 2 ") {
		t.Errorf("the figures are %s", got)
	}
}

// BenchmarkAnswer times the words for one vehicle and for a fleet.
func BenchmarkAnswer(b *testing.B) {
	for _, vehicles := range []int{1, 60} {
		b.Run(fmt.Sprint(vehicles), func(b *testing.B) {
			job, plan := stacked(5, 5, 800, 1200, 1500, "Rossi")
			plan.Loads = slices.Repeat(plan.Loads, vehicles)
			for b.Loop() {
				truckview.Answer(job, plan, english)
			}
		})
	}
}

func TestDescribe(t *testing.T) {
	job, plan := pallets()
	plan.Loads[0].Boxes[5].Pinned = true
	want := []string{
		"B1", "Order 1 Rossi, stop 1", "1200 × 1200 × 1200 mm, 10 kg", "Loading step 6 of 16, rear door",
		"1200 mm from the front wall, 1200 mm from the left, 0 mm up", "Pinned",
	}
	if got := truckview.Describe(job, plan, engine.Piece{Index: 5}, english); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if got := truckview.Describe(job, plan, engine.Piece{Group: 1}, english); got != nil {
		t.Errorf("a piece that is not there is %q", got)
	}
}
