// Package importui shows how a list is understood, and lets the user correct
// that before it is imported.
package importui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// Request describes the list to preview.
type Request struct {
	Canvas      fyne.Canvas
	Locale      locale.Locale
	Preferences fyne.Preferences
	// Post runs a function on the UI thread, later.
	Post  func(func())
	Input app.Input
	// Open is the document that the list may be added to, or nil.
	Open *app.Document
	// Accepted receives the result, and whether it is Open with the list added.
	Accepted func(doc app.Document, added bool)
	// AcceptedArticles, if set, makes it a list of articles, and receives them instead.
	AcceptedArticles func([]lists.Article)
	// Catalogue returns the user's articles, and EditCatalogue opens them with some
	// added. Both may be nil.
	Catalogue     func() *lists.Catalogue
	EditCatalogue func(added []lists.Article, saved func())
}

// Preview is the dialog.
type Preview struct {
	Request
	worker latest.Worker
	kind   app.Kind
	result app.Document
	// corrected tells that the user has changed a column.
	corrected bool
	articles  []lists.Article
	problems  []lists.Problem
	mendings  []*mending
	// leftOut counts the rows that the user has removed.
	leftOut int
	closed  bool

	columns, choices, mends *fyne.Container
	verdict                 *look.Text
	details                 *widget.Label
	add                     *widget.Check
	accept                  *widget.Button
}

// Show opens the dialog at once, and fills it when the list is read.
func Show(request Request) *Preview {
	loc, dialog := request.Locale, look.NewDialog(request.Canvas)
	p := &Preview{
		Request: request, columns: container.NewHBox(), choices: container.NewHBox(), mends: look.Stacked(2),
		verdict: look.Heading(""), details: look.Paragraph(""),
	}
	p.worker = latest.Worker{Post: p.Post, OnPanic: func(err error) { p.report(nil, err) }}
	dialog.OnClosed = func() {
		p.closed = true
		p.worker.Cancel()
	}
	p.add = widget.NewCheck(loc.T("Add to the open job"), nil)
	p.add.Checked, p.add.OnChanged = true, func(bool) { p.try() }
	p.add.Hide()
	p.accept = dialog.Button(loc.T("Import"), widget.HighImportance, func() {
		if p.corrected {
			remember(p.Preferences, *p.Input.List)
		}
		if p.AcceptedArticles != nil {
			p.AcceptedArticles(p.articles)
		} else {
			p.Accepted(p.result, p.adds())
		}
	})
	table := look.Card(container.NewHScroll(look.Sized(p.columns, 0, 215)), 4)
	top := look.Stacked(6, p.choices, table, look.Inset(p.verdict, 6, 0))
	content := container.NewBorder(top, nil, nil, nil, container.NewVScroll(look.Stacked(2, p.mends, p.details)))
	size := fyne.NewSize(1200, 640).Min(request.Canvas.Size().SubtractWidthHeight(40, 40))
	dialog.Open(loc.T("Import %s", filepath.Base(p.Input.Name)), content, size, p.add, dialog.Cancel(loc.T("Cancel")), p.accept)
	p.read("")
	return p
}

// Busy reports whether the list is still being read.
func (p *Preview) Busy() bool { return p.worker.Busy() }

// CatalogueRead tries the list again if it was read before the catalogue was.
func (p *Preview) CatalogueRead() {
	if p.Input.List != nil && !p.closed {
		p.try()
	}
}

func (p *Preview) canAdd() bool { return p.Open != nil && p.Open.Kind == p.kind }
func (p *Preview) adds() bool   { return p.canAdd() && p.add.Checked }

func (p *Preview) wait() {
	p.worker.Cancel()
	p.accept.Disable()
	p.verdict.Set(p.Locale.T("Reading…"), theme.ColorNameForeground)
}

// read reads the list anew, from that worksheet or from the best.
func (p *Preview) read(worksheet string) {
	p.wait()
	var preferred app.Kind
	if p.Open != nil {
		preferred = p.Open.Kind
	}
	input := p.Input
	input.List = nil
	p.worker.Do(func() func() {
		input, kind, err := app.ReadList(input, worksheet, preferred)
		if err == nil && p.AcceptedArticles != nil && kind != app.Truck {
			*input.List, err = lists.Read(input.Data, worksheet, lists.Cargo)
		}
		return func() {
			if err != nil {
				p.report(nil, err)
				return
			}
			p.Input, p.kind, p.corrected, p.mendings, p.problems, p.leftOut = input, kind, false, nil, nil, 0
			recall(p.Preferences, input.List)
			look.SetVisible(p.add, p.canAdd())
			p.showChoices()
			p.showColumns()
			p.try()
		}
	})
}

func (p *Preview) showChoices() {
	list := p.Input.List
	p.choices.RemoveAll()
	if len(list.Worksheets) > 1 {
		sheets := widget.NewSelect(list.Worksheets, nil)
		sheets.Selected, sheets.OnChanged = list.Worksheet, p.read
		p.choices.Add(look.Note(p.Locale.T("Worksheet")))
		p.choices.Add(look.Sized(sheets, 180, 0))
	}
	p.choices.Add(look.Note(p.Locale.T("Check what each column means. Your changes are remembered for lists with these headers.")))
}

// try imports the list as it is now understood, to show what comes of it.
func (p *Preview) try() {
	p.wait()
	input, list := p.Input, *p.Input.List
	list.Columns = slices.Clone(list.Columns)
	input.List = &list
	if p.Catalogue != nil {
		list.Catalogue = p.Catalogue()
	}
	if p.AcceptedArticles != nil {
		p.worker.Do(func() func() {
			articles, notes, err := list.Articles()
			return func() {
				p.articles = articles
				p.report(notes, err)
			}
		})
		return
	}
	options := app.ImportOptions{Kind: p.kind.Name()}
	if p.adds() {
		options.Into = p.Open
	}
	p.worker.Do(func() func() {
		doc, notes, err := app.ImportData([]app.Input{input}, options)
		return func() {
			p.result = doc
			p.report(notes, err)
		}
	})
}

func (p *Preview) report(notes []engine.Message, err error) {
	loc := p.Locale
	var lines []string
	problems, rest := lists.Problems(err)
	switch {
	case err == nil:
		p.verdict.Set(loc.T("Ready to import. Rows read: %d", len(p.Input.List.Rows)), theme.ColorNameForeground)
	case problems != nil:
		p.verdict.Set(loc.T("Mend what is wrong here. Your file stays as it is."), theme.ColorNameError)
	default:
		p.verdict.Set(loc.T("The list cannot be imported as it stands"), theme.ColorNameError)
	}
	if rest != nil {
		lines = append(lines, strings.ReplaceAll(loc.Error(rest), p.Input.Name+": ", ""))
	}
	if p.leftOut > 0 {
		lines = append(lines, loc.T("Rows that you left out: %d.", p.leftOut))
	}
	if p.problems = problems; p.Input.List != nil {
		p.showProblems()
		p.showColumns()
	}
	for _, note := range notes {
		lines = append(lines, loc.Message(note))
	}
	p.details.SetText(strings.Join(lines, "\n"))
	look.SetEnabled(p.accept, err == nil)
}
