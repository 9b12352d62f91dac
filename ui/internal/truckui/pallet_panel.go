package truckui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/builtview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/picture"
)

// palletPanel shows a built pallet in place of the inputs, so that the vehicle stays
// in sight, and its pieces can still be moved and pinned.
type palletPanel struct {
	s *Screen
	// open is the pallet on show, or nil.
	open *builtview.Pallet

	content, inputs fyne.CanvasObject
	title           *look.Text
	summary         *widget.Label
	picture         *picture.Picture
	slider          *widget.Slider
}

// withPalletPanel returns the inputs with the panel hidden behind them.
func (s *Screen) withPalletPanel(inputs fyne.CanvasObject) fyne.CanvasObject {
	worker := s.host.Worker()
	p := &palletPanel{
		s: s, inputs: inputs, title: look.Heading(""), summary: look.Paragraph(""),
		picture: picture.New(worker.Post, worker.OnPanic), slider: widget.NewSlider(1, 2),
	}
	p.slider.OnChanged = func(float64) { p.picture.SetView(p.view()) }
	p.picture.Hooks.Describe = func(piece engine.Piece) func() string {
		open := p.open
		return func() string {
			if open == nil || piece.Index >= len(open.Boxes) {
				return ""
			}
			return open.Describe(piece.Index, s.loc)
		}
	}
	buttons := container.NewHBox(
		look.NewIconButton(theme.NavigateBackIcon(), s.loc.T("Previous pallet"), func() { p.leaf(-1) }),
		look.NewIconButton(theme.NavigateNextIcon(), s.loc.T("Next pallet"), func() { p.leaf(1) }),
		widget.NewButton(s.loc.T("Back to the goods"), func() { p.show(nil) }))
	head := look.Stacked(0, container.NewBorder(nil, nil, look.Inset(p.title, 6, 0), buttons), p.summary)
	layers := container.NewBorder(nil, nil, look.Inset(look.Note(s.loc.T("Layer")), 6, 0), nil, p.slider)
	p.content = container.NewBorder(head, layers, nil, nil, look.Card(p.picture, 1))
	p.content.Hide()
	s.panel = p
	return container.New(overInputs{layout.NewStackLayout()}, inputs, p.content)
}

// overInputs stacks objects at the least size of the first, also while that is hidden,
// so that the picture does not move from under the pointer when a pallet opens.
type overInputs struct{ stack }

type stack = fyne.Layout

func (overInputs) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (p *palletPanel) view() render.View {
	return render.View{Name: "3d", Step: int(p.slider.Value), Locale: p.s.loc}
}

// all returns the built pallets of the current plan.
func (p *palletPanel) all() []*builtview.Pallet {
	if p.s.plan == nil {
		return nil
	}
	return builtview.All(p.s.host.Document().Job.(truck.Job), *p.s.plan)
}

// turnTo opens the pallet with that id, and closes the panel if the plan has none.
func (p *palletPanel) turnTo(id string) {
	if p == nil {
		return
	}
	if p.s.plan == nil || !slices.ContainsFunc(p.s.plan.Pallets, func(b truck.BuiltPallet) bool { return b.ID == id }) {
		p.show(nil)
		return
	}
	for _, pallet := range p.all() {
		if pallet.ID == id {
			p.show(pallet)
		}
	}
}

// follow shows the open pallet as a new plan has it.
func (p *palletPanel) follow() {
	if p != nil && p.open != nil {
		p.turnTo(p.open.ID)
	}
}

// leaf opens the pallet that many further on, and points it out in its vehicle.
func (p *palletPanel) leaf(by int) {
	pallets := p.all()
	at := slices.IndexFunc(pallets, func(b *builtview.Pallet) bool { return p.open != nil && b.ID == p.open.ID })
	if at < 0 {
		return
	}
	next := pallets[(at+by+len(pallets))%len(pallets)]
	if p.show(next); next.Place.Group != p.s.group {
		p.s.host.ShowGroup(next.Place.Group)
	}
	p.s.host.Select([]engine.Piece{next.Place})
	p.s.controls.refreshButtons()
}

func (p *palletPanel) show(pallet *builtview.Pallet) {
	same := p.open != nil && pallet != nil && p.open.ID == pallet.ID && slices.Equal(p.open.Boxes, pallet.Boxes)
	if p.open == nil && pallet == nil {
		return
	}
	p.open = pallet
	look.SetVisible(p.inputs, pallet == nil)
	look.SetVisible(p.content, pallet != nil)
	if pallet == nil || same {
		return
	}
	p.title.Set(p.s.loc.T("Pallet %s", pallet.ID), theme.ColorNameForeground)
	p.summary.SetText(pallet.Summary(p.s.loc))
	p.slider.Max, p.slider.Value = float64(max(2, pallet.Layers())), float64(pallet.Layers())
	look.SetEnabled(p.slider, pallet.Layers() > 1)
	p.content.Refresh()
	p.picture.SetSource(pallet.Scene, p.view(), false)
}
