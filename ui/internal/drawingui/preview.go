// Package drawingui shows how drawings are understood, and lets the user correct
// their unit and what their layers are for before they are imported.
package drawingui

import (
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/internal/render/nestview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/picture"
)

// Request describes the drawings to preview.
type Request struct {
	Canvas fyne.Canvas
	Locale locale.Locale
	// Post runs a function on the UI thread, later.
	Post   func(func())
	Inputs []app.Input
	// Into is the nest document that they are added to, or nil.
	Into *app.Document
	// Accepted receives the result.
	Accepted func(doc app.Document)
}

// file is a drawing with the user's choices for it, and what came of them.
type file struct {
	input   app.Input
	unit    string
	skipped bool

	// current is false until the file is read with the latest choices.
	current bool
	preview app.DrawingPreview
	err     error
}

// Preview is the dialog.
type Preview struct {
	Request
	worker latest.Worker
	files  []file
	shown  int
	// roles holds the user's choices by the name of a layer, for all the files.
	roles  map[string]role
	result app.Document
	// reading is true while result is behind the choices.
	reading bool

	picture       *picture.Picture
	names, unit   *widget.Select
	skip          *widget.Check
	layers        *fyne.Container
	size, verdict *look.Text
	details       *widget.Label
	accept        *widget.Button
}

// Show opens the dialog at once, and fills it when the drawings are read.
func Show(request Request) *Preview {
	loc, dialog := request.Locale, look.NewDialog(request.Canvas)
	p := &Preview{
		Request: request, roles: map[string]role{}, layers: look.Stacked(2),
		size: look.Heading(""), verdict: look.Heading(""), details: look.Paragraph(""),
	}
	for _, input := range request.Inputs {
		p.files = append(p.files, file{input: input})
	}
	p.worker = latest.Worker{Post: p.Post, OnPanic: p.refuse}
	p.picture, dialog.OnClosed = picture.New(p.Post, p.refuse), p.worker.Cancel
	p.accept = dialog.Button(loc.T("Import"), widget.HighImportance, func() { p.Accepted(p.result) })
	side := container.NewBorder(p.choices(), nil, nil, nil, container.NewVScroll(p.layers))
	below := look.Stacked(0, look.Inset(p.verdict, 6, 4), look.Sized(container.NewVScroll(p.details), 0, 84))
	content := container.NewBorder(nil, below, nil, look.Sized(look.Inset(side, 8, 0), 340, 0), look.Card(p.picture, 2))
	title := loc.T("Import %s", filepath.Base(p.Inputs[0].Name))
	if len(p.files) > 1 {
		title = loc.T("Import %d drawings", len(p.files))
	}
	size := fyne.NewSize(1100, 680).Min(request.Canvas.Size().SubtractWidthHeight(40, 40))
	dialog.Open(title, content, size, dialog.Cancel(loc.T("Cancel")), p.accept)
	p.read(true)
	return p
}

// Busy reports whether the drawings are still being read.
func (p *Preview) Busy() bool { return p.worker.Busy() || p.picture.Busy() }

// read imports the drawings as they are now understood. With seek it turns to the first that is refused.
func (p *Preview) read(seek bool) {
	p.reading = true
	p.accept.Disable()
	p.verdict.Set(p.Locale.T("Reading…"), theme.ColorNameForeground)
	files, roles, into := slices.Clone(p.files), maps.Clone(p.roles), p.Into
	p.worker.Do(func() func() {
		var failed error
		for i := range files {
			f, options := &files[i], optionsOf(roles, files[i])
			if !f.current {
				f.preview, f.err = app.PreviewDrawing(f.input, options)
				f.current = true
			}
			if options.Into = into; f.err == nil && !f.skipped && failed == nil {
				var doc app.Document
				doc, _, failed = app.ImportData([]app.Input{f.input}, options)
				into = &doc
			}
		}
		return func() {
			if p.files, p.reading = files, false; into != nil {
				p.result = *into
			}
			if first := slices.IndexFunc(files, file.refused); seek && first >= 0 {
				p.shown = first
			}
			if p.show(); failed != nil {
				p.refuse(failed)
			}
		}
	})
}

func (f file) refused() bool { return f.err != nil && !f.skipped }

func (p *Preview) refuse(err error) {
	p.accept.Disable()
	p.verdict.Set(p.Locale.T("The drawing cannot be imported as it stands"), theme.ColorNameError)
	p.details.SetText(p.Locale.Error(err))
}

// show fills the dialog with the chosen file.
func (p *Preview) show() {
	loc, f := p.Locale, p.files[p.shown]
	drawn := nestview.Drawing{Parts: f.preview.Parts, Sheets: f.preview.Sheets, Unused: f.preview.Unused, Faults: f.preview.Faults}
	p.picture.SetSource(drawn.Scene, render.View{Name: f.input.Name + f.unit, Locale: loc}, false)
	p.size.Set("", theme.ColorNameForeground)
	if size := drawn.Bounds().Size(); size.X >= 0 {
		p.size.Set(loc.LengthValue(math.Round(10*size.X)/10)+" × "+loc.Length(math.Round(10*size.Y)/10), theme.ColorNameForeground)
	}
	p.showChoices()
	var lines []string
	if f.err != nil {
		lines = append(lines, loc.Error(f.err))
	}
	for _, note := range f.preview.Notes {
		lines = append(lines, loc.Message(note))
	}
	p.details.SetText(strings.Join(lines, "\n"))
	parts, holes, marks := 0, 0, 0
	for _, other := range p.files {
		for _, part := range other.preview.Parts {
			if !other.skipped {
				parts, holes, marks = parts+1, holes+len(part.Holes), marks+len(part.Marks)
			}
		}
	}
	first := slices.IndexFunc(p.files, file.refused)
	switch look.SetEnabled(p.accept, first < 0 && parts > 0 && !p.reading); {
	case f.refused():
		p.verdict.Set(loc.T("The drawing cannot be imported as it stands"), theme.ColorNameError)
	case first >= 0:
		p.verdict.Set(loc.T("%s cannot be imported as it stands", filepath.Base(p.files[first].input.Name)), theme.ColorNameError)
	default:
		p.verdict.Set(loc.T("Ready to import. Parts: %d, holes: %d, marks: %d", parts, holes, marks), theme.ColorNameForeground)
	}
}
