package palletui

import (
	"cmp"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// shipmentDialog asks how many cases go on which truck job.
type shipmentDialog struct {
	*look.Dialog
	s                *Screen
	from             app.Document
	form             *field.Form[app.Shipment]
	preview, problem *widget.Label
}

func shipmentFields(loc locale.Locale) []field.Field[app.Shipment] {
	type shipment = app.Shipment
	return []field.Field[shipment]{
		field.Number("cases", loc.T("Cases"), field.Count(loc), func(s *shipment) *int { return &s.Cases }),
		field.Text("order", loc.T("Order"), func(s *shipment) *string { return &s.Order }),
		field.Number("stop", loc.T("Stop no."), field.Count(loc), func(s *shipment) *int { return &s.Stop }),
		field.Flag("stackable", loc.T("Other goods may rest on a whole top layer"), loc, func(s shipment) bool { return s.Stackable }, func(s *shipment, on bool) { s.Stackable = on }),
		field.Flag("cartons", loc.T("Add the cases as cartons, which may share pallets with the order's others"), loc, func(s shipment) bool { return s.Cartons }, func(s *shipment, on bool) { s.Cartons = on }),
	}
}

func (s *Screen) askShipment() {
	loc := s.loc
	d := &shipmentDialog{
		Dialog: look.NewDialog(s.host.Canvas()), s: s, from: s.host.Document(),
		form: field.NewForm(loc, shipmentFields(loc)...), preview: widget.NewLabel(""), problem: look.Problem(),
	}
	d.form.Live, d.form.OnChanged = true, func() { d.check() }
	d.form.Show(app.Shipment{Order: cmp.Or(d.from.Name, loc.T("Pallet")), Stop: 1, Cases: s.plan.Count()}, nil)
	d.check()
	content := look.Stacked(6, d.form.Row("cases", "order", "stop"), d.form.Row("stackable"), d.form.Row("cartons"), look.Sized(d.preview, 0, 52), d.form.Reason(), d.problem)
	d.Open(loc.T("Add to truck"), content, fyne.NewSize(560, 0),
		d.Cancel(loc.T("Cancel")),
		widget.NewButton(loc.T("To a saved job…"), func() {
			if d.ready() {
				s.host.ChooseJob(loc.T("Choose a truck job"), d.addTo)
			}
		}),
		look.Primary(loc.T("To a new job"), nil, func() {
			if d.ready() {
				d.addTo(app.Truck.New(), "")
			}
		}))
}

func (d *shipmentDialog) ready() bool {
	field.Commit(d.s.host.Canvas())
	return d.check()
}

// check lists the pallets that the cases make, and reports whether they can be sent.
func (d *shipmentDialog) check() bool {
	loc, entered := d.s.loc, d.form.Entered()
	boxes, err := entered.Value.Pallets(d.from, loc)
	var lines []string
	for _, b := range boxes {
		size := loc.LengthValue(float64(b.Length)) + " × " + loc.LengthValue(float64(b.Width)) + " × " + loc.Length(float64(b.Height))
		lines = append(lines, loc.T("%d × %s: %s, %s", b.Pieces(), b.Description, size, loc.Weight(b.Weight)))
	}
	d.preview.SetText(strings.Join(lines, "\n"))
	d.tell(err)
	return err == nil && len(entered.Typed) == 0
}

func (d *shipmentDialog) tell(err error) {
	text := ""
	if faults, ok := errors.AsType[engine.Faults](err); ok {
		text = d.s.loc.Message(faults[0].Message)
		for _, f := range shipmentFields(d.s.loc) {
			if f.Key == faults[0].Place {
				text = f.Title + ": " + text
			}
		}
	} else if err != nil {
		text = d.s.loc.Error(err)
	}
	look.SetProblem(d.problem, text)
}

func (d *shipmentDialog) addTo(to app.Document, path string) {
	doc, err := d.form.Entered().Value.AddTo(to, d.from, d.s.loc)
	if d.tell(err); err == nil {
		d.Hide()
		d.s.host.Open(doc, path)
	}
}
