package palletui

import (
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/internal/render/palletview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// gridSteps is about how many steps of the drawing grid make the pallet's longer side.
const gridSteps = 120

// deck is the pallet from above. A drag on it draws a blocked area, or moves one.
type deck struct {
	widget.BaseWidget
	// onDrawn reports area n after a drag. A new one comes after the last.
	onDrawn                 func(n int, area pallet.Rect)
	onSelected, beforePress func()

	pallet pallet.Pallet
	// selected is the index of an area, or -1.
	selected int
	// pressed is where the button went down, and sketch the area being dragged.
	pressed render.Point
	sketch  *pallet.Rect
}

func newDeck() *deck {
	d := &deck{selected: -1}
	d.ExtendBaseWidget(d)
	return d
}

func (d *deck) show(p pallet.Pallet) {
	if d.pallet = p; d.selected >= len(p.Blocked) {
		d.selected = -1
	}
	d.Refresh()
}

// mapping fits the deck and its overhang to the widget, with y upwards as in the pictures.
func (d *deck) mapping() render.Mapping {
	p, size := d.pallet, d.Size()
	scale := min(float64(size.Width)/float64(max(p.Length+2*p.Overhang, 1)), float64(size.Height)/float64(max(p.Width+2*p.Overhang, 1)))
	return render.Mapping{Origin: render.Point{X: scale * float64(p.Overhang), Y: scale * float64(p.Width+p.Overhang)}, ScaleX: scale, ScaleY: -scale}
}

func (d *deck) toPlan(at fyne.Position) render.Point {
	return d.mapping().ToPlan(float64(at.X), float64(at.Y))
}

// snap rounds to the drawing grid, within low and high.
func (d *deck) snap(v float64, low, high int) int {
	step := math.Pow(10, max(0, math.Round(math.Log10(float64(max(d.pallet.Length, d.pallet.Width, 1))/gridSteps))))
	return max(low, min(high, int(math.Round(v/step)*step)))
}

// MouseDown implements desktop.Mouseable.
func (d *deck) MouseDown(event *desktop.MouseEvent) {
	d.beforePress()
	d.pressed, d.selected = d.toPlan(event.Position), -1
	for n, r := range d.pallet.Blocked {
		if x, y := d.pressed.X-float64(r.X), d.pressed.Y-float64(r.Y); x >= 0 && y >= 0 && x <= float64(r.Length) && y <= float64(r.Width) {
			d.selected = n
		}
	}
	d.onSelected()
}

// MouseUp implements desktop.Mouseable.
func (d *deck) MouseUp(*desktop.MouseEvent) {}

// Tapped implements fyne.Tappable. The press has selected already.
func (d *deck) Tapped(*fyne.PointEvent) {}

// Cursor implements desktop.Cursorable.
func (d *deck) Cursor() desktop.Cursor { return desktop.CrosshairCursor }

// Dragged implements fyne.Draggable.
func (d *deck) Dragged(event *fyne.DragEvent) {
	p, from, to := d.pallet, d.pressed, d.toPlan(event.Position)
	low, right, top := -p.Overhang, p.Length+p.Overhang, p.Width+p.Overhang
	var r pallet.Rect
	if d.selected >= 0 {
		r = p.Blocked[d.selected]
		r.X, r.Y = d.snap(float64(r.X)+to.X-from.X, low, right-r.Length), d.snap(float64(r.Y)+to.Y-from.Y, low, top-r.Width)
	} else {
		r.X, r.Y = d.snap(min(from.X, to.X), low, right), d.snap(min(from.Y, to.Y), low, top)
		r.Length, r.Width = d.snap(max(from.X, to.X), low, right)-r.X, d.snap(max(from.Y, to.Y), low, top)-r.Y
	}
	d.sketch = &r
	d.Refresh()
}

// DragEnd implements fyne.Draggable.
func (d *deck) DragEnd() {
	sketch := d.sketch
	if d.sketch = nil; sketch != nil && min(sketch.Length, sketch.Width) > 0 {
		if d.selected < 0 {
			d.selected = len(d.pallet.Blocked)
		}
		d.onDrawn(d.selected, *sketch)
	}
	d.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (d *deck) CreateRenderer() fyne.WidgetRenderer {
	shapes := &fyne.Container{}
	return look.NewRenderer(d, []fyne.CanvasObject{shapes}, func() fyne.Size { return fyne.NewSize(150, 100) }, func(size fyne.Size) {
		shapes.Objects = d.shapes()
		shapes.Resize(size)
		shapes.Refresh()
	})
}

func (d *deck) shapes() []fyne.CanvasObject {
	p, m, theme := d.pallet, d.mapping(), render.ThemeFor(look.Dark())
	var shapes []fyne.CanvasObject
	room := render.Rect{Width: float64(p.Length), Height: float64(p.Width)}.Inset(-float64(p.Overhang))
	add := func(r pallet.Rect, fill, stroke color.Color, width float32) {
		seen := room.Intersect(render.Rect{X: float64(r.X), Y: float64(r.Y), Width: float64(r.Length), Height: float64(r.Width)})
		if seen.Width <= 0 || seen.Height <= 0 {
			return
		}
		shape, at := &canvas.Rectangle{FillColor: fill, StrokeColor: stroke, StrokeWidth: width}, m.Rect(seen.X, seen.Y, seen.Width, seen.Height)
		look.Place(shape, float32(at.X), float32(at.Y), float32(at.Width), float32(at.Height))
		shapes = append(shapes, shape)
	}
	add(pallet.Rect{Length: p.Length, Width: p.Width}, palletview.Wood(theme), theme.Muted, 1)
	for _, r := range p.Fixed {
		add(r, render.Palette(0), theme.Edge, 1)
	}
	areas, marked := slices.Clone(p.Blocked), d.selected
	switch {
	case d.sketch != nil && marked >= 0:
		areas[marked] = *d.sketch
	case d.sketch != nil:
		areas, marked = append(areas, *d.sketch), len(areas)
	}
	for n, r := range areas {
		if n == marked {
			add(r, render.Translucent(theme.Bad, 0.6), theme.Accent, 2)
		} else {
			add(r, render.Translucent(theme.Bad, 0.6), theme.Bad, 1)
		}
	}
	return shapes
}
