package stripui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/internal/render/stripview"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// mostListed is how many other shapes of the selected task are written out.
const mostListed = 6

// Inputs implements screen.Screen.
func (s *Screen) Inputs() fyne.CanvasObject {
	loc := s.loc
	job := container.NewGridWithColumns(3, s.form.Object("width"), s.form.Object("capacity"), look.Titled(loc.T("Unit"), s.unit))
	add := container.NewHBox(
		s.addButton,
		look.Flat(loc.T("Import list…"), theme.FolderOpenIcon(), func() { s.host.Import() }),
	)
	change := container.NewHBox(
		look.Flat(loc.T("Paste"), theme.ContentPasteIcon(), s.Paste),
		look.NewIconButton(theme.ContentCopyIcon(), loc.T("Duplicate rows"), func() { s.rows.Duplicate() }),
		look.NewIconButton(theme.DeleteIcon(), loc.T("Delete rows"), func() { s.rows.Delete() }),
	)
	top := container.NewVBox(job, s.form.Reason(), container.NewBorder(nil, nil, add, change))
	return container.NewBorder(top, s.details.card, nil, nil, container.NewStack(s.tasks, s.pieces))
}

// showWording speaks of pieces or of tasks. Plain pieces have no details.
func (s *Screen) showWording() {
	title := s.loc.T("Task")
	if s.job.Unit == strip.Millimetres {
		title = s.loc.T("Piece")
	}
	s.addButton.SetText(title)
	s.unit.SetText(s.unitTitle(s.job.Unit))
	look.SetVisible(s.details.card, s.rows == s.tasks)
}

func (s *Screen) add() {
	field.Commit(s.host.Canvas())
	at := s.rows.Below()
	s.rows.Insert(at, strip.Task{})
	s.rows.Focus(grid.Cell{Row: at, Key: "id"})
}

// Paste implements screen.Screen: it adds the clipboard's rows below the others.
func (s *Screen) Paste() {
	s.rows.Select(-1)
	s.rows.Paste()
}

func (s *Screen) unitTitle(unit strip.Unit) string {
	switch unit {
	case strip.Seconds:
		return s.loc.T("Seconds")
	case strip.Minutes:
		return s.loc.T("Minutes")
	case strip.Hours:
		return s.loc.T("Hours")
	case strip.Millimetres:
		return s.loc.T("mm of strip")
	}
	return s.loc.T("Plain numbers")
}

func (s *Screen) unitItems() []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, unit := range []strip.Unit{"", strip.Seconds, strip.Minutes, strip.Hours, strip.Millimetres} {
		item := fyne.NewMenuItem(s.unitTitle(unit), func() {
			field.Commit(s.host.Canvas())
			s.job.Unit = unit
			s.showRows(s.rows.Rows())
			s.edited()
		})
		item.Checked = unit == s.job.Unit
		items = append(items, item)
	}
	return items
}

// details edits the rare fields of the first selected row, and lists its shapes.
type details struct {
	s                  *Screen
	card, fields, hint fyne.CanvasObject
	form               *field.Form[strip.Task]
	shapes             *widget.Label
	reasons            map[grid.Cell]string
	// row is the one on show, or -1.
	row int
}

func newDetails(s *Screen) *details {
	const shapesHeight = 56
	d := &details{s: s, form: field.NewForm(s.loc, detailFields(s.loc)...), shapes: look.Paragraph(""), row: -1}
	d.hint = container.NewCenter(look.Note(s.loc.T("Select a task for its other shapes, its group and its processors.")))
	d.fields = look.Stacked(0, d.form.Row("group", "processors"), d.form.Reason(), look.Sized(container.NewVScroll(d.shapes), 0, shapesHeight))
	d.card = look.Card(look.Sized(container.NewStack(d.fields, d.hint), 0, d.fields.MinSize().Height), 6)
	d.form.OnChanged = func() {
		if d.row >= 0 && d.row < len(s.rows.Rows()) {
			s.rows.Rows()[d.row] = d.form.Entered()
			s.edited()
			s.rows.Refresh()
		}
	}
	return d
}

func (d *details) show() {
	d.row = -1
	if rows := d.s.rows.Selected(); len(rows) > 0 {
		d.row = rows[0]
		l := d.s.rows.Rows()[d.row]
		d.form.Show(l.Value, l.Typed)
	}
	look.SetVisible(d.fields, d.row >= 0)
	look.SetVisible(d.hint, d.row < 0)
	d.explain()
}

// explain marks the row's faults or, in a valid job, lists the task's shapes.
func (d *details) explain() {
	own := map[string]string{}
	for _, key := range []string{"group", "processors"} {
		if reason := d.reasons[grid.Cell{Row: d.row, Key: key}]; reason != "" {
			own[key] = reason
		}
	}
	d.form.Mark(own)
	text := ""
	if d.s.valid && d.row >= 0 && d.row < len(d.s.job.Tasks) {
		text = d.s.listShapes(d.row)
	}
	d.shapes.SetText(text)
}

func (s *Screen) listShapes(row int) string {
	shapes, chosen := s.job.Shapes(row), ""
	if i := slices.IndexFunc(s.plan.Tasks, func(p strip.Placement) bool { return p.Task == s.job.Tasks[row].ID }); i >= 0 {
		p := s.plan.Tasks[i]
		chosen = s.loc.T("Planned as %s.", stripview.Size(s.job, strip.Shape{p.Width, p.Duration}, s.loc)) + " "
		shapes = slices.DeleteFunc(shapes, func(shape strip.Shape) bool { return shape.Width() == p.Width })
	}
	if len(shapes) == 0 {
		return chosen + s.loc.T("It has no other useful shape.")
	}
	var texts []string
	for _, shape := range stripview.Spread(shapes, mostListed) {
		texts = append(texts, stripview.Size(s.job, shape, s.loc))
	}
	if len(texts) < len(shapes) {
		return chosen + s.loc.T("%d other shapes, among them %s.", len(shapes), strings.Join(texts, "; "))
	}
	return chosen + s.loc.T("Other shapes: %s.", strings.Join(texts, "; "))
}
