package truckui

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// details edits the rare fields of the first selected row, on three pages.
type details struct {
	s       *Screen
	content fyne.CanvasObject
	height  float32
	heading *look.Text
	// unruled warns of the row's classes that keep nothing apart.
	unruled *look.Text
	pages   []fyne.CanvasObject
	fields  fyne.CanvasObject
	hint    fyne.CanvasObject
	form    *field.Form[row]
	titles  map[string]string
	reasons map[grid.Cell]string
	// row is the one on show, or -1.
	row int
}

func newDetails(s *Screen) *details {
	loc, fields := s.loc, detailFields(s.loc)
	hints := map[string]string{"classes": loc.T("such as 6.1, food"), "max_layers": loc.T("no limit"), "vehicles": loc.T("any"), "doors": loc.T("any"), "pallet": loc.T("none")}
	for _, column := range s.optionalColumns() {
		fields = append(fields, column.WithHint(hints[column.Key]))
	}
	form := field.NewForm(loc, fields...)
	d := &details{s: s, form: form, titles: map[string]string{}, row: -1}
	for _, f := range fields {
		d.titles[f.Key] = f.Title
	}
	d.heading = look.NewText("", look.Muted, theme.SizeNameText)
	d.unruled = look.NewText("", look.Muted, theme.SizeNameText)
	d.hint = container.NewCenter(look.Note(loc.T("Select a row for turning, top load, priority and more.")))
	picked := func(key string, items func() []*fyne.MenuItem) fyne.CanvasObject {
		return container.NewBorder(nil, nil, nil, look.Bottom(look.MenuButton("", items)), form.Object(key))
	}
	editors := container.NewHBox(widget.NewButton(loc.T("Pallet types")+"…", s.editPalletTypes), widget.NewButton(loc.T("Keep goods apart")+"…", s.editApart))
	d.pages = []fyne.CanvasObject{
		look.Stacked(0, form.Row("id", "max_load", "priority"), form.Row("rotate", "floor_only", "keep_together"),
			form.Row("upright", "upright.length", "upright.width")),
		look.Stacked(0, container.NewGridWithColumns(4, picked("pallet", s.palletItems), form.Object("classes"), form.Object("stack_group"), form.Object("max_layers")),
			form.Row("forklift", "fragile", "shape"),
			container.NewBorder(nil, nil, editors, nil, look.Inset(d.unruled, 6, 0))),
		look.Stacked(4, form.Row("customer", "order_note", "note"),
			container.NewGridWithColumns(2, picked("doors", d.doorItems), picked("vehicles", d.vehicleItems))),
	}
	d.fields = look.Stacked(0, container.NewStack(d.pages...), form.Reason())
	d.content, d.height = container.NewStack(d.fields, d.hint), d.fields.MinSize().Height
	d.turnTo(0)
	form.OnChanged = func() { d.put(form.Entered()) }
	return d
}

func (d *details) turnTo(page int) {
	for i, object := range d.pages {
		look.SetVisible(object, i == page)
	}
}

// put replaces the row on show.
func (d *details) put(l line) {
	if rows := d.s.goods.Rows(); d.row >= 0 && d.row < len(rows) {
		rows[d.row] = l
		d.s.rowsChanged([]int{d.row})
		d.s.goods.Reconsider()
		d.s.relayout()
		d.form.Show(rows[d.row].Value, rows[d.row].Typed)
	}
}

func (d *details) doorItems() []*fyne.MenuItem {
	field.Commit(d.s.host.Canvas())
	var items []*fyne.MenuItem
	loc, l := d.s.loc, d.form.Entered()
	labels := []string{loc.T("Rear door, as at a dock"), loc.T("Left side"), loc.T("Right side, as at a kerb"), loc.T("Open roof")}
	for i, door := range allDoors {
		on := slices.Contains(l.Value.shared.Doors, door)
		items = append(items, &fyne.MenuItem{Label: labels[i], Checked: on, Action: func() {
			l.Value.shared.Doors = orNil(field.Toggled(l.Value.shared.Doors, door, !on))
			d.put(l.With(doorsField(loc), doorsField(loc).Get(l.Value))) // This drops a refused text.
		}})
	}
	return items
}

func (d *details) vehicleItems() []*fyne.MenuItem {
	field.Commit(d.s.host.Canvas())
	var items []*fyne.MenuItem
	l := d.form.Entered()
	for _, v := range d.s.vehicles {
		on := slices.Contains(l.Value.shared.Vehicles, v.ID)
		items = append(items, &fyne.MenuItem{Label: d.s.vehicleTitle(v.ID), Checked: on, Action: func() {
			l.Value.shared.Vehicles = orNil(field.Toggled(l.Value.shared.Vehicles, v.ID, !on))
			d.put(l)
		}})
	}
	return items
}

func (d *details) show() {
	heading := ""
	d.row = -1
	if rows := d.s.goods.Selected(); rows != nil {
		d.row = rows[0]
		l := d.s.goods.Rows()[d.row]
		heading = fmt.Sprintf("%d · %s · %s", d.row+1, l.Value.order, l.Value.Description)
		d.form.Show(l.Value, l.Typed)
	}
	d.heading.Set(heading, look.Muted)
	look.SetVisible(d.fields, d.row >= 0)
	look.SetVisible(d.hint, d.row < 0)
	d.mark(d.reasons)
}

func (d *details) mark(reasons map[grid.Cell]string) {
	d.reasons = reasons
	own := map[string]string{}
	for key := range d.titles {
		if reason := reasons[grid.Cell{Row: d.row, Key: key}]; reason != "" {
			own[key] = reason
		}
	}
	d.form.Mark(own)

	warning, shown := "", truck.Order{Boxes: []truck.Box{d.form.Entered().Value.Box}}
	if classes := presets.Unruled(truck.Job{Apart: d.s.job.Apart, Orders: []truck.Order{shown}}); classes != nil {
		warning = d.s.loc.T("No rule names %s yet.", strings.Join(classes, ", "))
	}
	d.unruled.Set(warning, theme.ColorNameWarning)
}
