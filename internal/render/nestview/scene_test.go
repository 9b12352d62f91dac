package nestview_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/nestview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// discInRing has a disc in the hole of a ring, a second ring on a second sheet, and a third left over.
func discInRing() (nest.Job, nest.Plan) {
	var origin geom.Point
	return nest.Job{Sheet: nest.Sheet{Length: new(1000.0), Width: 500, Count: new(2)}, Parts: []nest.Part{
			{ID: "ring", Quantity: new(3), Outline: geom.Circle(origin, 200), Holes: []geom.Ring{geom.Circle(origin, 150)}},
			{ID: "disc", Outline: geom.Circle(origin, 100)},
		}}, nest.Plan{
			Sheets: []nest.Layout{
				{Parts: []nest.Placement{{Part: "disc", X: 250, Y: 250}, {Part: "ring", X: 250, Y: 250}}},
				{Parts: []nest.Placement{{Part: "ring", X: 200, Y: 250}}},
			},
			Left: []nest.Leftover{{Part: "ring", Quantity: 1, Reason: "no room"}},
		}
}

func TestThePointerSeesThroughHolesAndRoundArcs(t *testing.T) {
	job, plan := discInRing()
	scene := nestview.Scene(job, plan, render.View{Width: 800, Height: 500})
	for point, want := range map[render.Point]int{{X: 250, Y: 250}: 0, {X: 425, Y: 250}: 1, {X: 375, Y: 250}: -1, {X: 400, Y: 400}: -1} {
		at := scene.Flat.ToScene(point.X, point.Y)
		if piece, hit := scene.At(at.X, at.Y); hit != (want >= 0) || hit && piece != (engine.Piece{Index: want}) {
			t.Errorf("at %v: %v, %v", point, piece, hit)
		}
	}
}

func TestWordsAndSheets(t *testing.T) {
	job, plan := discInRing()
	answer := nestview.Answer(job, plan, locale.Locale{})
	if answer.Headline != "3 of 4 placed, 14.1% filled" || !strings.Contains(answer.Warnings[0], "ring") ||
		!slices.ContainsFunc(answer.Figures, func(f render.Figure) bool { return f.Label == "Length of the last sheet" && f.Value == "400 mm" }) {
		t.Errorf("%+v", answer)
	}
	if pages := nestview.Sheets(job, plan, render.A4("", locale.Locale{})); len(pages) != 2 {
		t.Errorf("%d pages", len(pages))
	}
	if rows := nestview.Table(job, plan, locale.Locale{}).Rows; len(rows) != 4 {
		t.Errorf("%d rows", len(rows))
	}
}
