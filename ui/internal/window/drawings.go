package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/ui/internal/chooser"
	"github.com/stiva-planner/stiva/ui/internal/drawingui"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

const dxfVersionKey = "dxfVersion"

// previewDrawings opens the preview if all the inputs are drawings, and reports whether it did.
func (w *Window) previewDrawings(inputs []app.Input, open *app.Document) bool {
	if slices.ContainsFunc(inputs, func(input app.Input) bool { return input.IsDocument() || app.KindOfDrawing(input) == nil }) {
		return false
	}
	request := drawingui.Request{Canvas: w.Canvas(), Locale: w.loc, Post: w.options.Post, Inputs: inputs}
	if open != nil && open.Kind == app.Nest {
		request.Into = open
	}
	request.Accepted = func(doc app.Document) { w.take(doc, request.Into != nil, open != nil, func() {}) }
	w.drawings = drawingui.Show(request)
	return true
}

// dxfOptions returns the input that chooses the version, at first the one that carries its unit.
func (w *Window) dxfOptions(options *app.ExportOptions) fyne.CanvasObject {
	versions := []app.DXFVersion{app.R2000, app.R12}
	titles := []string{w.loc.T("2000, which says that it is in mm"), w.loc.T("R12, for old programs: no unit")}
	list := widget.NewSelect(titles, func(title string) {
		options.DXF = versions[slices.Index(titles, title)]
		w.app.Preferences().SetString(dxfVersionKey, string(options.DXF))
	})
	list.SetSelectedIndex(max(0, slices.Index(versions, app.DXFVersion(w.app.Preferences().String(dxfVersionKey)))))
	return look.Titled(w.loc.T("Version of DXF"), list)
}

func (h host) ChooseNewFile(title, name string, extensions []string, chosen func(string)) {
	h.w.choose(chooser.Request{Title: title, Name: name, Extensions: extensions, Chosen: chosen})
}
