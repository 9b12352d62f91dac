package window

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/chooser"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// resolutions are those offered for a PNG, in dots per inch.
var resolutions = []float64{100, 200, 300, 600}

const usualResolution = 1

func (w *Window) exportItems() []*fyne.MenuItem {
	if w.kind == nil {
		return nil
	}
	var items []*fyne.MenuItem
	for _, format := range app.ExportFormats(w.kind) {
		items = append(items, fyne.NewMenuItem(w.loc.Message(format.Title)+"…", func() { w.export(format) }))
	}
	return items
}

// export asks for a file, and writes the plan to it in that format.
func (w *Window) export(format app.ExportFormat) {
	if w.commit(); !w.session.Current() {
		w.fail(w.loc.T("Nothing was exported"), errors.New(w.loc.T("There is no current plan. Complete the job and plan it first.")))
		return
	}
	billed, err := app.ExportOptions{Locale: w.loc}.WithSavedBilling(w.session.Document(), format.Name)
	if err != nil {
		w.fail(w.loc.T("Nothing was exported"), err)
		return
	}
	options, extension := &billed, "."+format.Name
	request := chooser.Request{
		Title: w.loc.Message(format.Title), Name: w.fileStem() + extension, Extensions: []string{extension},
		Chosen: func(path string) { w.exportTo(path, *options) },
	}
	if format.Pictures {
		request.Options = w.pictureOptions(format, options)
	}
	if oneFileEach := !slices.Contains([]string{"pdf", "xlsx", "csv"}, format.Name); oneFileEach {
		request.Beside = func(path string) (others []string) {
			for sheet := 1; options.View == "" && sheet < len(w.stage.tabs.Titles()); sheet++ {
				others = append(others, app.SheetPath(path, sheet))
			}
			return others
		}
	}
	w.choose(request)
}

// pictureOptions returns the inputs that fill in options.
func (w *Window) pictureOptions(format app.ExportFormat, options *app.ExportOptions) fyne.CanvasObject {
	loc, preferences, row := w.loc, w.app.Preferences(), container.NewGridWithColumns(3)
	add := func(title string, labels []string, chosen int, onChosen func(int)) {
		list := widget.NewSelect(labels, func(label string) { onChosen(slices.Index(labels, label)) })
		list.SetSelectedIndex(chosen)
		row.Add(look.Titled(title, list))
	}
	add(loc.T("Content"), []string{loc.T("The whole plan"), loc.T("The view on screen")}, 0, func(i int) {
		options.View, options.Group, options.Camera = "", 0, render.Camera{}
		if i == 1 {
			options.View, options.Group, options.Camera = w.stage.view, w.stage.group, w.stage.picture.Camera()
		}
	})
	papers := []app.PaperSize{app.A4, app.Letter}
	add(loc.T("Paper"), []string{"A4", "Letter"}, max(slices.Index(papers, app.PaperSize(preferences.String(paperKey))), 0), func(i int) {
		options.Paper = papers[i]
		preferences.SetString(paperKey, string(papers[i]))
	})
	if format.Name == "png" {
		var labels []string
		for _, dpi := range resolutions {
			labels = append(labels, loc.Number(dpi, 0)+" dpi")
		}
		add(loc.T("Resolution"), labels, usualResolution, func(i int) { options.DPI = resolutions[i] })
	}
	return row
}

// exportTo writes off the UI thread, as a long report takes seconds.
func (w *Window) exportTo(path string, options app.ExportOptions) {
	doc, loc, notice := w.session.Document(), w.loc, w.stage.notice
	failed := func(err error) {
		notice.tell("", false)
		w.fail(loc.T("The export failed"), err)
	}
	notice.hold(loc.T("Exporting…"))
	worker := &latest.Worker{Post: w.options.Post, OnPanic: failed}
	worker.Do(func() func() {
		written, err := app.Export(path, doc, options)
		if err != nil {
			return func() { failed(err) }
		}
		names := make([]string, len(written))
		for i, name := range written {
			names[i] = filepath.Base(name)
		}
		if len(names) > 3 {
			names = []string{names[0], "…", names[len(names)-1]}
		}
		return func() { notice.tell(loc.T("Exported %s to %s", strings.Join(names, ", "), filepath.Dir(path)), false) }
	})
}
