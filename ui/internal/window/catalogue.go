package window

import (
	"os"
	"path/filepath"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/catalogueui"
	"github.com/stiva-planner/stiva/ui/internal/chooser"
	"github.com/stiva-planner/stiva/ui/internal/importui"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/truckui"
)

// shelf holds the user's catalogue, whose file it reads and writes off the UI thread.
type shelf struct {
	path string
	// catalogue is nil until the file is read.
	catalogue      *lists.Catalogue
	reader, writer latest.Worker
}

func (h host) Catalogue() *lists.Catalogue { return h.w.shelf.catalogue }

func (h host) EditCatalogue(added []lists.Article) { h.w.editCatalogue(added, nil) }

// openShelf finds the catalogue beside the folder for recovery.
func (w *Window) openShelf() {
	worker := latest.Worker{Post: w.options.Post, OnPanic: w.catalogueFailed}
	w.shelf = shelf{path: filepath.Join(filepath.Dir(w.options.RecoveryFolder), "catalogue.csv"), reader: worker, writer: worker}
	if _, err := os.Stat(w.shelf.path); err != nil {
		w.shelf.catalogue = lists.NewCatalogue(nil)
		return
	}
	w.readCatalogue(func() {
		if w.preview != nil {
			w.preview.CatalogueRead()
		}
	})
}

func (w *Window) catalogueFailed(err error) { w.fail(w.loc.T("The catalogue cannot be read"), err) }

func (w *Window) readCatalogue(then func()) {
	path := w.shelf.path
	w.shelf.reader.Do(func() func() {
		catalogue, err := app.OpenOwnCatalogue(path)
		return func() {
			if err != nil {
				w.catalogueFailed(err)
				return
			}
			w.shelf.catalogue = catalogue
			then()
		}
	})
}

// editCatalogue reads the file anew, as another window may have changed it, and
// so never writes over one that it could not read. saved may be nil.
func (w *Window) editCatalogue(added []lists.Article, saved func()) {
	w.readCatalogue(func() {
		job, _ := w.session.Document().Job.(truck.Job)
		catalogueui.Show(catalogueui.Request{
			Canvas: w.Canvas(), Locale: w.loc, Columns: truckui.ArticleColumns(w.loc), Catalogue: w.shelf.catalogue,
			Added: added, OfJob: truckui.ArticlesOf(job.Orders), ReadList: w.readArticles, Export: w.exportCatalogue,
			Save: func(catalogue *lists.Catalogue, done func(error)) {
				w.writeCatalogue(w.shelf.path, catalogue, locale.Locale{}, func(err error) {
					if err == nil {
						w.shelf.catalogue = catalogue
					}
					if done(err); err == nil && saved != nil {
						saved()
					}
				})
			},
		})
	})
}

func (w *Window) writeCatalogue(path string, catalogue *lists.Catalogue, loc locale.Locale, done func(error)) {
	w.shelf.writer.Do(func() func() {
		err := os.MkdirAll(filepath.Dir(path), 0o700)
		if err == nil {
			err = app.SaveCatalogue(path, catalogue, loc)
		}
		return func() { done(err) }
	})
}

func (w *Window) readArticles(take func([]lists.Article)) {
	w.choose(chooser.Request{Title: w.loc.T("Add articles from a list"), Extensions: []string{".csv", ".tsv", ".txt", ".xlsx"}, Chosen: func(path string) {
		if inputs, ok := w.read([]string{path}); ok {
			w.preview = importui.Show(importui.Request{
				Canvas: w.Canvas(), Locale: w.loc, Preferences: w.app.Preferences(), Post: w.options.Post, Input: inputs[0], AcceptedArticles: take,
			})
		}
	}})
}

func (w *Window) exportCatalogue(catalogue *lists.Catalogue) {
	w.choose(chooser.Request{
		Title: w.loc.T("Export the catalogue"), Name: w.loc.T("articles") + ".xlsx", Extensions: []string{".xlsx", ".csv"},
		Chosen: func(path string) {
			w.writeCatalogue(path, catalogue, w.loc, func(err error) {
				if err != nil {
					w.fail(w.loc.T("The list was not saved"), err)
				}
			})
		},
	})
}
