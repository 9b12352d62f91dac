package window

import (
	"path/filepath"
	"reflect"
	"strings"
	"unicode"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/chooser"
	"github.com/stiva-planner/stiva/ui/internal/importui"
)

// importExtensions are those of the lists and drawings that can be imported.
var importExtensions = []string{".csv", ".tsv", ".txt", ".xlsx", ".dxf", ".svg"}

// importFiles adds files to the open job. Without paths it asks for one.
func (w *Window) importFiles(paths []string) {
	if len(paths) == 0 {
		w.choose(chooser.Request{
			Title: w.loc.T("Import a list or a drawing"), Extensions: importExtensions,
			Chosen: func(path string) { w.importFiles([]string{path}) },
			Batch: &chooser.Batch{
				Extensions: []string{".dxf", ".svg"},
				Title:      func(files int) string { return w.loc.T("Import all %d drawings of this folder", files) },
				Chosen: func(paths []string) {
					w.app.Preferences().SetString(folderKey, filepath.Dir(paths[0]))
					w.importFiles(paths)
				},
			},
		})
	} else if inputs, ok := w.read(paths); ok {
		w.importInputs(inputs, true)
	}
}

// importText takes pasted text that has a header, perhaps below a title.
func (w *Window) importText(text string) bool {
	if !startsWithWords(text) && !lists.HasHeader(text, lists.Cargo, lists.Tasks) {
		return false
	}
	w.importInputs([]app.Input{{Name: w.loc.T("pasted text"), Data: []byte(text)}}, true)
	return true
}

// startsWithWords knows even a header that names no field: three or more cells,
// none of which starts with a digit, above further lines.
func startsWithWords(text string) bool {
	first, _, more := strings.Cut(strings.TrimSpace(text), "\n")
	cells := strings.FieldsFunc(first, func(r rune) bool { return strings.ContainsRune("\t;,", r) })
	for _, cell := range cells {
		if strings.IndexFunc(strings.TrimSpace(cell), unicode.IsDigit) == 0 {
			return false
		}
	}
	return more && len(cells) >= 3
}

// importInputs is where every list and drawing arrives: from the menu, dropped,
// or pasted. With add set they may join the open job; without, the user has
// already agreed to leave it.
func (w *Window) importInputs(inputs []app.Input, add bool) {
	w.commit()
	var open *app.Document
	if doc := w.session.Document(); add && doc.Kind != nil {
		open = &doc
	}
	if !inputs[0].IsDocument() && app.KindOfDrawing(inputs[0]) == nil {
		w.preview = importui.Show(importui.Request{
			Canvas: w.Canvas(), Locale: w.loc, Preferences: w.app.Preferences(), Post: w.options.Post, Input: inputs[0], Open: open,
			Catalogue: host{w}.Catalogue, EditCatalogue: w.editCatalogue,
			Accepted: func(doc app.Document, added bool) {
				if job, isTruck := doc.Job.(truck.Job); isTruck && !added {
					doc.Job = presets.Yard(job)
				}
				w.take(doc, added, open != nil, func() {
					if len(inputs) > 1 {
						w.importInputs(inputs[1:], true)
					}
				})
			},
		})
		return
	}
	if w.previewDrawings(inputs, open) {
		return
	}
	var options app.ImportOptions
	if open != nil && open.Kind == app.KindOfDrawing(inputs[0]) {
		options.Into = open
	}
	w.importer.Do(func() func() {
		doc, notes, err := app.ImportData(inputs, options)
		return func() {
			if err != nil {
				w.fail(w.loc.T("Nothing was imported"), err)
				return
			}
			if options.Into != nil && !reflect.DeepEqual(w.session.Document().Job, open.Job) {
				w.importInputs(inputs, add) // The job was edited meanwhile.
				return
			}
			w.take(doc, options.Into != nil, open != nil, func() { w.showNotes(notes) })
		}
	})
}

// take accepts an import and goes on, but asks first if it ousts unsaved work.
func (w *Window) take(doc app.Document, added, ask bool, then func()) {
	accept := func() {
		w.imported(doc, added)
		then()
	}
	if ask && !added {
		w.mayDiscard(accept)
	} else {
		accept()
	}
}

// saveTemplate writes an empty list for the open kind, or for the main one.
func (w *Window) saveTemplate() {
	kind := w.kind
	if kind == nil || kind.Schema() == nil {
		kind = app.Kinds()[0]
	}
	w.choose(chooser.Request{
		Title: w.loc.T("Save an empty list to fill in"), Name: w.loc.T("list") + ".xlsx", Extensions: []string{".xlsx", ".csv"},
		Chosen: func(path string) {
			if err := app.SaveTemplate(path, kind, w.loc); err != nil {
				w.fail(w.loc.T("The list was not saved"), err)
			}
		},
	})
}

// imported takes the result of an import: as one step to undo if it was added
// to the open job, and otherwise as a new document.
func (w *Window) imported(doc app.Document, added bool) {
	if !added {
		w.session.LoadUnsaved(doc, "")
		return
	}
	before := w.session.Document()
	doc.Draft = before.Draft
	w.session.Replace(w.outdated(doc.WithPlan(before.Plan)))
}

func (w *Window) showNotes(notes []engine.Message) {
	var lines []string
	for _, note := range notes {
		lines = append(lines, w.loc.Message(note))
	}
	if lines != nil {
		w.inform(w.loc.T("Imported, with these notes"), strings.Join(lines, "\n"))
	}
}
