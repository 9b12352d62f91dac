package palletview

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

func planned(t *testing.T, length, width int) (pallet.Job, pallet.Plan) {
	t.Helper()
	job := pallet.Job{
		Pallet: pallet.Pallet{Length: 1200, Width: 800, MaxHeight: new(1000), Overhang: 5},
		Box:    pallet.Box{Length: length, Width: width, Height: 250, Weight: 2},
	}
	plan, err := pallet.Solve(context.Background(), job, engine.Options[pallet.Plan]{Settings: engine.Settings{Iterations: 3}})
	if err != nil {
		t.Fatal(err)
	}
	return job, plan
}

func TestEachCaseAnswersToThePointer(t *testing.T) {
	job, plan := planned(t, 310, 235)
	for _, name := range []string{"overview", "layer"} {
		scene := Scene(job, plan, render.View{Name: name, Width: 700, Height: 400, Group: 1})
		for i, r := range plan.Layers[1].Boxes {
			centre := planRect(r).Centre()
			at := scene.Flat.ToScene(centre.X, centre.Y)
			if piece, ok := scene.At(at.X, at.Y); !ok || piece != (engine.Piece{Group: 1, Index: i}) {
				t.Errorf("%s: case %d is %v", name, i, piece)
			}
		}
	}
}

func TestAnswerAndSheetTellTheLoad(t *testing.T) {
	job, plan := planned(t, 310, 235)
	answer := Answer(job, plan, locale.Locale{})
	if answer.Headline != "48 cases: 4 layers of 12" || !strings.HasPrefix(answer.Verdict, "No better plan exists. Proof: ") {
		t.Errorf("%+v", answer)
	}
	if letters := Letters(plan); !slices.Equal(letters, []string{"A", "B", "A", "B"}) {
		t.Error(letters)
	}
	var texts []string
	for _, item := range Sheets(job, plan, render.A4("Test", locale.Locale{}))[0].Items {
		if text, ok := item.(render.Text); ok {
			texts = append(texts, text.Value)
		}
	}
	for _, want := range []string{"Pattern B: 12 cases", "2, 4", "Barnes' bound", "* 12"} {
		if !slices.Contains(texts, want) {
			t.Errorf("the sheet lacks %q", want)
		}
	}
	if rows := Table(job, plan, locale.Locale{}).Rows; len(rows) != 48 {
		t.Errorf("%d rows", len(rows))
	}
}

func TestAnEmptyLoadIsExplainedAndDrawn(t *testing.T) {
	job, plan := planned(t, 1300, 235)
	if answer := Answer(job, plan, locale.Locale{}); !strings.HasPrefix(answer.Warnings[0], "The case is larger than the pallet") {
		t.Errorf("%+v", answer)
	}
	for _, name := range Views {
		if scene := Scene(job, plan, render.View{Name: name, Width: 700, Height: 400}); len(scene.Items) == 0 {
			t.Errorf("%s shows no deck", name)
		}
	}
	if pages := Sheets(job, plan, render.A4("Test", locale.Locale{})); len(pages) != 1 {
		t.Errorf("%d pages", len(pages))
	}
}
