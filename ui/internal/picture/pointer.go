package picture

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

const (
	// orbitingView is the name of the view that a drag turns instead of moving.
	orbitingView = "3d"
	// scrollingView is the name of the view that the wheel scrolls. Its scene says,
	// as the origin of its mapping, how far it has let itself be scrolled.
	scrollingView = "overview"
	// snapPixels is how far walls and neighbours pull a carried piece.
	snapPixels = 10
	// ZoomStep is the doublings of one notch of the wheel or one press of a button.
	ZoomStep = 0.35
)

type gesture int

const (
	undecided gesture = iota
	panning
	orbiting
	carrying
)

// press is what the button went down on. The piece is looked up at once, as a
// search may have moved it by the time the drag begins.
type press struct {
	at      fyne.Position
	piece   *engine.Piece
	edition int
	extend  bool
	gesture gesture
}

// MouseDown implements desktop.Mouseable.
func (p *Picture) MouseDown(event *desktop.MouseEvent) {
	if p.press.gesture == carrying {
		return
	}
	if c := look.CanvasOf(p); c != nil {
		c.Focus(p)
	}
	p.press = press{at: event.Position, edition: p.edition, extend: event.Modifier&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0}
	if piece, hit := p.pieceAt(event.Position); hit {
		p.press.piece = &piece
	}
	if event.Button == desktop.MouseButtonTertiary {
		p.press.gesture = panning
	}
}

// MouseUp implements desktop.Mouseable.
func (p *Picture) MouseUp(*desktop.MouseEvent) {}

// pressed returns the piece under the button, if the plan is still the same.
func (p *Picture) pressed() *engine.Piece {
	if p.press.edition != p.edition {
		return nil
	}
	return p.press.piece
}

// Tapped implements fyne.Tappable.
func (p *Picture) Tapped(*fyne.PointEvent) {
	if p.Hooks.Pick != nil && !p.faded {
		p.Hooks.Pick(p.pressed(), p.press.extend)
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (p *Picture) TappedSecondary(event *fyne.PointEvent) {
	if p.Hooks.Menu == nil || p.faded {
		return
	}
	if piece := p.pressed(); piece != nil && !p.view.Selected[*piece] {
		p.Hooks.Pick(piece, false)
	}
	p.hideTip()
	p.Hooks.Menu(event.AbsolutePosition)
}

// Dragged implements fyne.Draggable.
func (p *Picture) Dragged(event *fyne.DragEvent) {
	if p.press.gesture == undecided {
		p.press.gesture = p.decide()
	}
	camera, dx, dy := p.Camera(), float64(event.Dragged.DX), float64(event.Dragged.DY)
	switch p.press.gesture {
	case carrying:
		if to, flat := p.toPlan(event.Position); flat {
			p.Hooks.Carry(to, snapPixels/math.Abs(p.scene.Flat.ScaleX))
		}
	case orbiting:
		p.setCamera(camera.Orbited(dx, dy))
	default:
		camera.PanX, camera.PanY = camera.PanX+dx, camera.PanY+dy
		p.setCamera(camera)
	}
}

func (p *Picture) toPlan(at fyne.Position) (render.Point, bool) {
	if p.scene == nil {
		return render.Point{}, false
	}
	return p.scene.ToPlan(float64(at.X), float64(at.Y))
}

func (p *Picture) decide() gesture {
	at, flat := p.toPlan(p.press.at)
	switch piece := p.pressed(); {
	case p.press.extend:
	case p.view.Name == orbitingView:
		return orbiting
	case flat && piece != nil && p.Hooks.Grab != nil && p.Hooks.Grab(*piece, at):
		return carrying
	}
	return panning
}

// DragEnd implements fyne.Draggable.
func (p *Picture) DragEnd() {
	carried := p.press.gesture == carrying
	if p.press = (press{}); carried {
		p.Hooks.Drop()
	}
}

// Scrolled implements fyne.Scrollable: it zooms about the pointer.
func (p *Picture) Scrolled(event *fyne.ScrollEvent) {
	if p.Hooks.Scroll != nil {
		p.Hooks.Scroll(event)
		return
	}
	if p.view.Name == scrollingView && p.scene != nil && p.scene.Flat != nil {
		camera := p.Camera()
		camera.PanY = p.scene.Flat.Origin.Y + 2*float64(event.Scrolled.DY)
		p.setCamera(camera)
		return
	}
	const notch = 25
	doublings := ZoomStep * min(max(float64(event.Scrolled.DY)/notch, -1), 1)
	p.setCamera(p.Camera().ZoomedAt(doublings, float64(event.Position.X)-p.view.Width/2, float64(event.Position.Y)-p.view.Height/2))
}

// FocusGained implements fyne.Focusable.
func (p *Picture) FocusGained() {}

// FocusLost implements fyne.Focusable.
func (p *Picture) FocusLost() {}

// TypedRune implements fyne.Focusable.
func (p *Picture) TypedRune(r rune) {
	switch r {
	case '+', '=':
		p.Zoom(ZoomStep)
	case '-':
		p.Zoom(-ZoomStep)
	case '0':
		p.Reset()
	}
}

// TypedKey implements fyne.Focusable.
func (p *Picture) TypedKey(event *fyne.KeyEvent) {
	if p.Hooks.Key != nil {
		p.Hooks.Key(event.Name)
	}
}
