package truckview_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/internal/securing"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

func papers(job truck.Job, plan truck.Plan) truckview.Papers {
	return truckview.NewPapers(job, plan, render.A4("Tour", english), time.Date(2026, 3, 9, 6, 5, 0, 0, time.UTC), securing.Settings{Friction: 0.45})
}

// prose joins the lines of wrapped texts.
func prose(scenes []*render.Scene) string { return strings.ReplaceAll(reading(scenes...), "|", " ") }

func TestTheLoaderReadsEachPlaceInWords(t *testing.T) {
	job, plan := stacked(2, 4, 800, 1200, 1200, "Rossi")
	job.Orders[0].Customer, job.Orders[0].Note = "Acme", "Ring first"
	plan.Loads[0].Name, plan.Loads[0].Driver, plan.Loads[0].Time = "AB 123 CD", "Night shift", "06:30"
	pages := papers(job, plan).Loader()
	if len(pages) != 1 || pages[0].Width > pages[0].Height {
		t.Errorf("%d pages", len(pages))
	}
	checkHas(t, prose(pages), "1 1 Acme B0, 800×1200×1200 10 rear left wall, long side across, at the front wall",
		"right wall, long side across, on top of 2", "left wall, long side across, behind 1",
		"AB 123 CD", "Night shift", "06:30", "2026-03-09 06:05", "Acme: Ring first", "Signature")
}

func TestCartonsAreToldByRowsAndLayers(t *testing.T) {
	job, plan := stacked(1, 8*4*12, 400, 300, 600, "Rossi")
	pages := papers(job, plan).Loader()
	if checkHas(t, prose(pages), "384 × B0", "8 across, 4 high, 12 rows, wall to wall"); len(pages) != 1 || strings.Contains(reading(pages...), "|200|") {
		t.Errorf("%d pages read %s", len(pages), reading(pages...))
	}
}

func TestTheGuideHasEveryPieceOnce(t *testing.T) {
	for _, c := range []struct{ orders, each, side, mostSteps int }{{4, 4, 1200, 16}, {3, 25, 800, 30}, {5, 207, 300, 30}} {
		job, plan := stacked(c.orders, c.each, c.side, c.side, c.side, "Rossi")
		load, places := papers(job, plan).Guide().Loads[0], map[[3]float64]int{}
		for _, step := range load.Steps {
			for _, piece := range step.Pieces {
				places[piece.Low]++
				if places[piece.Low] > 1 {
					t.Fatalf("%+v: %v comes twice", c, piece.Low)
				}
			}
		}
		if len(places) != c.orders*c.each || len(load.Steps) > c.mostSteps {
			t.Errorf("%+v: %d pieces in %d steps", c, len(places), len(load.Steps))
		}
	}
}

func TestForkliftStepsAreListedInTheirOrder(t *testing.T) {
	job, plan := stacked(1, 24, 800, 1200, 1200, "Rossi")
	// The two lanes are out of step, so that neither is loaded at one go.
	for i := 1; i < 24; i += 2 {
		plan.Loads[0].Boxes[i].X += 300
	}
	checkHas(t, prose(papers(job, plan).Loader()), " 1 1 0 Rossi B0", " 2 1 0 Rossi B0", " 24 1 0 Rossi B0")
}

func TestParcelsThatAllDifferAreToldBySlices(t *testing.T) {
	job, plan := stacked(1, 1000, 300, 300, 300, "Rossi")
	model := job.Orders[0].Boxes[0]
	job.Orders[0].Boxes = nil
	for i := range plan.Loads[0].Boxes {
		model.ID, model.Quantity = fmt.Sprint("P", i), nil
		job.Orders[0].Boxes, plan.Loads[0].Boxes[i].Box = append(job.Orders[0].Boxes, model), model.ID
	}
	if pages := papers(job, plan).Loader(); len(pages) != 1 || strings.Count(prose(pages), "mixed, as drawn") != 4 {
		t.Errorf("%d pages read %s", len(pages), prose(pages))
	}
}

func TestTheLoaderIsSentToALoadingDoor(t *testing.T) {
	job, plan := stacked(1, 1, 1200, 800, 1000, "Rossi")
	job.Vehicles[0].LoadingDoors, job.Orders[0].Doors = []truck.Door{truck.Rear}, []truck.Door{truck.Right}
	checkHas(t, prose(papers(job, plan).Loader()), " 10 rear ")
	checkHas(t, prose(papers(job, plan).Driver()), " 10 1 right ")
}

func TestTheRevisionFollowsWhatIsPrinted(t *testing.T) {
	mark := func(change func(*truck.Job, *truck.Load)) string {
		job, plan := pallets()
		change(&job, &plan.Loads[0])
		figures := truckview.Answer(job, plan, english).Figures
		mark := figures[slices.IndexFunc(figures, func(f render.Figure) bool { return f.Label == "Revision" })].Value
		for _, pages := range [][]*render.Scene{papers(job, plan).Loader(), papers(job, plan).Driver(), papers(job, plan).Securing(), papers(job, plan).Labels()} {
			checkHas(t, prose(pages), "Revision "+mark)
		}
		return mark
	}
	marks := []string{
		mark(func(*truck.Job, *truck.Load) {}),
		mark(func(_ *truck.Job, l *truck.Load) { l.Boxes[15].Y++ }),
		mark(func(j *truck.Job, _ *truck.Load) { j.Orders[3].Note = "Closed at noon" }),
		mark(func(j *truck.Job, _ *truck.Load) { j.Orders[3].Boxes[0].Weight++ }),
	}
	if pinned := mark(func(_ *truck.Job, l *truck.Load) { l.Boxes[0].Pinned, l.Locked = true, true }); pinned != marks[0] {
		t.Errorf("a pin turns %s into %s", marks[0], pinned)
	}
	if slices.Sort(marks); len(slices.Compact(marks)) != 4 {
		t.Errorf("the marks are %v", marks)
	}
}

func TestTheDriverIsToldWhatToSecureAgain(t *testing.T) {
	job, plan := stacked(4, 1, 1200, 1200, 1500, "Rossi")
	job.Orders[0].Boxes[0].Weight = 900
	checkHas(t, prose(papers(job, plan).Driver()), "Axle loads", "After stop 1", "Before leaving: 2 straps", "Secure before driving on:", "no. 1: 1 strap", "The loader stays responsible.")
}

func TestTheSecuringPlanSaysWhereStrapsCannotDoIt(t *testing.T) {
	job, plan := stacked(1, 1, 1200, 2400, 1500, "Steel")
	job.Orders[0].Boxes[0].Weight, plan.Loads[0].Boxes[0].X = 10000, 400
	checkHas(t, prose(papers(job, plan).Securing()), "too many straps to fit; block or lash directly for 3434 daN forward",
		"In front of 1 400 mm 2400 × 1500 mm fill with pallets or air bags", "Behind 1 12000 mm", "With the voids filled 3 straps", "second-hand sources of EN 12195-1")
}

func TestEachPieceHasALabel(t *testing.T) {
	job, plan := drawbar()
	sheets, roll := papers(job, plan).Labels(), papers(job, plan).RollLabels()
	if len(sheets) != 4 || len(roll) != 32 || strings.Count(reading(sheets...), "|Step|") != 32 || math.Round(roll[0].Height*25.4/72) != 150 {
		t.Errorf("%d sheets, and %d labels on the roll", len(sheets), len(roll))
	}
	checkHas(t, reading(roll[16]), "|Drawbar trailer: trailer|Step|1|Stop no.|2|0 Rossi|")
}

func TestNoTextsCollideOnThePapers(t *testing.T) {
	long := strings.Repeat("Αφοί Müller & Söhne ", 9)
	for _, c := range []struct{ orders, each, side int }{{0, 0, 800}, {1, 1, 1200}, {3, 60, 400}, {40, 1, 1200}} {
		job, plan := stacked(c.orders, c.each, c.side, c.side, c.side, long)
		for i := range job.Orders {
			job.Orders[i].Note, job.Orders[i].Boxes[0].Classes = long, []string{"6.1"}
		}
		paper := render.Letter(long, locale.Locale{Language: locale.Italian, LengthUnit: locale.Inch, WeightUnit: locale.Pound})
		paper.Company = long
		p := truckview.NewPapers(job, plan, paper, time.Time{}, securing.Settings{})
		for n, pages := range [][]*render.Scene{p.Loader(), p.Driver(), p.Securing(), p.Labels()[:1], p.RollLabels()[:1]} {
			for page, scene := range pages {
				checkNoCollisions(t, fmt.Sprintf("%+v, paper %d, page %d", c, n, page+1), scene)
			}
			for o := 0; o < c.orders && n < 2; o++ {
				checkHas(t, reading(pages...), fmt.Sprintf("|%d Αφοί", o))
			}
		}
	}
}

// BenchmarkPapers composes the three papers of 10,000 cartons for seven stops.
func BenchmarkPapers(b *testing.B) {
	job, plan := stacked(20, 500, 200, 200, 200, "Rossi")
	for b.Loop() {
		p := papers(job, plan)
		p.Loader()
		p.Driver()
		p.Securing()
	}
}
