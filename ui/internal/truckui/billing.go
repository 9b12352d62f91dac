package truckui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/stiva-planner/stiva/app/billing"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// showBilling lists what each order is billed by. A changed factor is saved at once.
func (s *Screen) showBilling() {
	field.Commit(s.host.Canvas())
	loc, dialog, doc := s.loc, look.NewDialog(s.host.Canvas()), s.host.Document()
	job := doc.Job.(truck.Job)
	if s.plan != nil {
		job, _ = truck.AsLoaded(job, *s.plan)
	}
	factor := field.Weight(loc).AtMost(billing.MaxFactor)
	form := field.NewForm(loc,
		field.Number("volume", loc.T("A cubic metre of stackable goods counts as"), factor, func(f *billing.Factors) *float64 { return &f.PerCubicMetre }),
		field.Number("metre", loc.T("A loading metre of other goods counts as"), factor, func(f *billing.Factors) *float64 { return &f.PerLoadingMetre }))
	table, problem := newReport(loc), look.Problem()
	show := func(err error) {
		text := ""
		if incomplete := doc.Validate(); incomplete != nil || len(doc.Draft) > 0 {
			text = loc.T("The job is not complete yet")
		} else {
			table.show(billing.Table(billing.Bill(job, form.Entered().Value), loc))
			if caution, needed := billing.Caution(job); needed {
				text = loc.Message(caution)
			}
		}
		if err != nil {
			text = loc.Error(err)
		}
		look.SetProblem(problem, text)
	}
	form.OnChanged = func() { show(billing.Save(form.Entered().Value)) }
	factors, err := billing.Saved()
	form.Show(factors, nil)
	show(err)
	note := look.Paragraph(loc.T("An order is charged for its real weight or for the room it takes, whichever is more. The factors are kept for all jobs, and the exported lists use them."))
	content := container.NewBorder(look.Stacked(2, form.Row("volume", "metre"), form.Reason(), problem), note, nil, nil, look.Inset(look.Card(table.List, 2), 0, 4))
	done := look.Primary(loc.T("Close"), nil, func() {
		field.Commit(s.host.Canvas())
		dialog.Hide()
	})
	dialog.Open(loc.T("Billing for each order"), content, fyne.NewSize(960, 560), done)
}
