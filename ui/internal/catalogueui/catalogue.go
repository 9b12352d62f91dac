// Package catalogueui is the dialog in which the user's articles are edited.
package catalogueui

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// Request describes the catalogue to edit.
type Request struct {
	Canvas    fyne.Canvas
	Locale    locale.Locale
	Columns   []grid.Column[lists.Article]
	Catalogue *lists.Catalogue
	// Added are articles to bring in at once, which may be unfinished.
	Added []lists.Article
	// OfJob are the open job's goods, which one button brings in.
	OfJob []lists.Article
	// ReadList asks for a list, and hands over its articles.
	ReadList func(take func([]lists.Article))
	Export   func(*lists.Catalogue)
	// Save stores the catalogue, and says how that went.
	Save func(catalogue *lists.Catalogue, done func(error))
}

type dialog struct {
	Request
	frame    *look.Dialog
	articles *grid.Grid[lists.Article]
	status   *look.Text
	problem  *widget.Label
	save     *widget.Button
	// changed is true once there is something to lose, and warned once the user was told.
	changed, warned bool
}

// Show opens the dialog.
func Show(request Request) {
	loc := request.Locale
	d := &dialog{
		Request: request, frame: look.NewDialog(request.Canvas), articles: grid.New(loc, request.Columns...),
		status: look.NewText("", look.Muted, theme.SizeNameText), problem: look.Problem(),
	}
	d.articles.NewRow = func([]field.Entered[lists.Article]) lists.Article { return lists.Article{} }
	d.articles.OnChanged = func([]int) { d.edited() }
	d.articles.Placeholder = loc.T("Type your articles, or add them from a list or from the job.")
	d.articles.SetRows(grid.Restore(request.Catalogue.Articles(), nil, ""))
	d.count()

	search := field.NewEntry(nil)
	search.PlaceHolder, search.OnChanged = loc.T("Find a code or a name"), d.find
	fromJob := widget.NewButton(loc.T("Add the job's goods"), func() { d.add(d.OfJob, false) })
	look.SetEnabled(fromJob, len(d.OfJob) > 0)
	left := container.NewHBox(
		look.Sized(search, 220, 0),
		widget.NewButton(loc.T("Add from a list…"), func() { d.ReadList(func(more []lists.Article) { d.add(more, true) }) }),
		fromJob,
		widget.NewButton(loc.T("Export the catalogue…"), func() { d.whenSound(d.Export) }),
	)
	right := container.NewHBox(
		look.MenuButton(loc.T("Columns"), func() []*fyne.MenuItem { return d.articles.ColumnItems(func([]string) {}) }),
		look.Flat(loc.T("Delete rows"), theme.DeleteIcon(), d.articles.Delete),
	)
	hint := look.Paragraph(loc.T("With pieces per pallet, a list's quantity becomes pallets. Give the sizes and weight of one carton, or those of the loaded pallet."))
	content := container.NewBorder(container.NewBorder(nil, nil, left, right), look.Stacked(0, d.problem, look.Inset(d.status, 6, 2), hint), nil, nil, d.articles)
	d.save = look.Primary(loc.T("Save"), nil, func() { d.whenSound(d.store) })
	d.frame.MayClose = d.mayClose
	d.frame.Open(loc.T("Catalogue of articles"), content, fyne.NewSize(1100, 640), widget.NewButton(loc.T("Cancel"), d.frame.Dismiss), d.save)
	if len(request.Added) > 0 {
		d.add(request.Added, true)
	}
}

func (d *dialog) count() {
	d.status.Set(d.Locale.T("Articles: %d", len(d.articles.Rows())), look.Muted)
}

func (d *dialog) edited() {
	d.changed, d.warned = true, false
	d.articles.Mark(nil)
	look.SetProblem(d.problem, "")
	d.count()
}

// mayClose asks twice before it drops changes.
func (d *dialog) mayClose() bool {
	if field.Commit(d.Canvas); !d.changed || d.warned {
		return true
	}
	d.warned = true
	look.SetProblem(d.problem, d.Locale.T("Your changes are not saved. Cancel again to drop them."))
	d.frame.Refresh()
	return false
}

func key(a lists.Article) string { return strings.ToLower(strings.Join(strings.Fields(a.ID), " ")) }

// add brings articles in at the end. Those with a known code replace the old
// ones, or are passed over.
func (d *dialog) add(more []lists.Article, replace bool) {
	field.Commit(d.Canvas)
	rows, index := slices.Clone(d.articles.Rows()), map[string]int{}
	for i, row := range rows {
		index[key(row.Value)] = i
	}
	had, first := len(rows), -1
	for _, a := range more {
		at, known := index[key(a)]
		switch {
		case !known:
			at, index[key(a)], rows = len(rows), len(rows), append(rows, field.Entered[lists.Article]{Value: a})
		case replace:
			rows[at] = field.Entered[lists.Article]{Value: a}
		}
		if first < 0 || first < had && !known {
			first = at
		}
	}
	d.articles.SetRows(rows)
	d.edited()
	d.status.Set(d.Locale.T("Articles in the catalogue: %d, of which new: %d.", len(rows), len(rows)-had), look.Muted)
	if first >= 0 {
		d.articles.Select(len(rows) - 1)
		d.articles.Focus(grid.Cell{Row: first, Key: "length"})
	}
}

// find selects the first article whose code or name holds the text.
func (d *dialog) find(text string) {
	text = strings.ToLower(strings.TrimSpace(text))
	d.articles.Select(slices.IndexFunc(d.articles.Rows(), func(row field.Entered[lists.Article]) bool {
		return text != "" && (strings.Contains(strings.ToLower(row.Value.ID), text) || strings.Contains(strings.ToLower(row.Value.Description), text))
	}))
}

// whenSound goes on with the catalogue, or marks what is wrong with it.
func (d *dialog) whenSound(then func(*lists.Catalogue)) {
	field.Commit(d.Canvas)
	reasons, seen := map[grid.Cell]string{}, map[string]bool{}
	first := -1
	for i, row := range d.articles.Rows() {
		before := len(reasons)
		for column, reason := range screen.Reasons(faultsOf(row.Value), "orders[0].boxes[0].", d.Locale) {
			reasons[grid.Cell{Row: i, Key: column}] = reason
		}
		if code := key(row.Value); code != "" && seen[code] {
			reasons[grid.Cell{Row: i, Key: "id"}] = d.Locale.T("Another article has this code.")
		}
		if seen[key(row.Value)] = true; first < 0 && (len(reasons) > before || len(row.Typed) > 0) {
			first = i
		}
	}
	if d.articles.Mark(reasons); first >= 0 {
		d.articles.Select(first)
		return
	}
	then(lists.NewCatalogue(d.articles.Values()))
}

// anyVehicle lets a job's validation judge an article.
var anyVehicle = []truck.Vehicle{{ID: "any", Length: 1, Width: 1, Height: 1}}

func faultsOf(a lists.Article) engine.Faults {
	a.Pallet = "" // Its type is a matter of the job that uses it.
	faults, _ := errors.AsType[engine.Faults](truck.Validate(truck.Job{Vehicles: anyVehicle, Orders: []truck.Order{{ID: "any", Boxes: []truck.Box{a.Box}}}}))
	return faults
}

func (d *dialog) store(catalogue *lists.Catalogue) {
	d.save.Disable()
	d.Save(catalogue, func(err error) {
		if d.save.Enable(); err == nil {
			d.frame.Hide()
			return
		}
		line, _, _ := strings.Cut(d.Locale.Error(err), "\n")
		look.SetProblem(d.problem, d.Locale.T("The catalogue was not saved: %s", line))
		d.frame.Refresh()
	})
}
