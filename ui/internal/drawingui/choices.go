package drawingui

import (
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// role is what the user has said that a layer is for.
type role int

const (
	cut role = iota
	marked
	omitted
)

// mostLayers keeps a picture of many colours from filling the dialog for long.
const mostLayers = 60

func optionsOf(roles map[string]role, f file) app.ImportOptions {
	options := app.ImportOptions{DrawingUnit: f.unit}
	for name, r := range roles {
		list := [...]*[]string{cut: &options.Cuts, marked: &options.Marks, omitted: &options.Omit}[r]
		if f.has(name) {
			*list = append(*list, name)
		}
	}
	return options
}

func (f file) has(layer string) bool {
	return slices.ContainsFunc(f.preview.Layers, func(l app.DrawingLayer) bool { return l.Name == layer })
}

// choices builds the inputs above the layers.
func (p *Preview) choices() fyne.CanvasObject {
	loc, box := p.Locale, look.Stacked(6)
	p.names, p.unit, p.skip = widget.NewSelect(nil, nil), widget.NewSelect(nil, nil), widget.NewCheck(loc.T("Leave this drawing out"), nil)
	var unit fyne.CanvasObject = p.unit
	if len(p.files) > 1 {
		box.Add(look.Titled(loc.T("Drawing"), p.names))
		box.Add(p.skip)
		unit = container.NewBorder(nil, nil, nil, look.Flat(loc.T("Use for all"), nil, func() {
			for i := range p.files {
				p.files[i].unit, p.files[i].current = p.files[p.shown].unit, false
			}
			p.read(false)
		}), p.unit)
	}
	box.Add(look.Titled(loc.T("Size"), p.size))
	box.Add(look.Titled(loc.T("Unit"), unit))
	box.Add(look.Caption(loc.T("Layers and colours")))
	return box
}

// unitTitles names app.DrawingUnits, after the file's own.
func (p *Preview) unitTitles(f file) []string {
	loc := p.Locale
	own := loc.T("As the file says")
	if name := map[float64]string{1: "mm", 10: "cm", 1000: "m", 25.4: "in", 0.3528: "72 dpi", 0.2822: "90 dpi", 0.2646: "96 dpi"}[math.Round(f.preview.Unit*1e4)/1e4]; name != "" && f.unit == "" {
		own = loc.T("As read: %s", name)
	}
	return []string{own, "mm", "cm", "m", "in", "72 dpi (Illustrator)", "90 dpi (Inkscape < 0.92)", "96 dpi"}
}

// offer fills a list without telling of it, and then tells of the user's choices.
func offer(list *widget.Select, titles []string, chosen int, onChosen func(int)) {
	list.Options, list.Selected = titles, titles[chosen]
	list.OnChanged = func(title string) { onChosen(slices.Index(titles, title)) }
	list.Refresh()
}

func (p *Preview) showChoices() {
	f, units := p.files[p.shown], append([]string{""}, app.DrawingUnits()...)
	var names []string
	for i, other := range p.files {
		if names = append(names, fmt.Sprintf("%d. %s", i+1, filepath.Base(other.input.Name))); other.err != nil {
			names[i] += " (!)"
		}
	}
	offer(p.names, names, p.shown, func(i int) {
		p.shown = i
		p.show()
	})
	offer(p.unit, p.unitTitles(f), slices.Index(units, f.unit), func(i int) {
		p.files[p.shown].unit, p.files[p.shown].current = units[i], false
		p.read(false)
	})
	p.skip.Checked, p.skip.OnChanged = f.skipped, func(on bool) {
		p.files[p.shown].skipped = on
		p.read(true)
	}
	p.skip.Refresh()
	p.layers.RemoveAll()
	for _, layer := range f.preview.Layers[:min(len(f.preview.Layers), mostLayers)] {
		p.layers.Add(p.layerRow(layer))
	}
}

func (p *Preview) layerRow(layer app.DrawingLayer) fyne.CanvasObject {
	const nameWidth, swatchSide = 160, 14
	now, chosen := p.roles[layer.Name]
	if !chosen && !layer.Cut {
		now = map[bool]role{true: marked, false: omitted}[layer.Marked]
	}
	choose := func(r role) {
		p.roles[layer.Name] = r
		for i, f := range p.files {
			p.files[i].current = f.current && !f.has(layer.Name)
		}
		p.read(false)
	}
	tick := widget.NewCheck(look.Fit(layer.Name, nameWidth, theme.TextSize(), fyne.TextStyle{}), nil)
	tick.Checked, tick.OnChanged = now != omitted, func(on bool) { choose(map[bool]role{true: cut, false: omitted}[on]) }
	use := widget.NewSelect(nil, nil)
	offer(use, []string{p.Locale.T("Cut"), p.Locale.T("Mark")}, int(now)%int(omitted), func(i int) { choose(role(i)) })
	look.SetVisible(use, now != omitted)
	var shade color.NRGBA
	if _, err := fmt.Sscanf(layer.Color, "#%02x%02x%02x", &shade.R, &shade.G, &shade.B); err == nil {
		shade.A = math.MaxUint8
	}
	swatch := &canvas.Rectangle{FillColor: shade, StrokeColor: theme.Color(theme.ColorNameDisabled), StrokeWidth: 1}
	swatch.SetMinSize(fyne.NewSquareSize(swatchSide))
	return container.NewBorder(nil, nil, container.NewCenter(swatch), look.Sized(use, 96, 0), tick)
}
