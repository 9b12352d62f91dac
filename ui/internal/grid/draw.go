package grid

import (
	"image/color"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// The size at which a thumbnail is shown.
const (
	ThumbnailWidth  = 48
	ThumbnailHeight = rowHeight - 2
)

const (
	rowHeight    = 26
	headerHeight = 36
	gutterWidth  = 38
	cellPadding  = 5
	titleSize    = 11
	textSize     = 12.5
	tickSize     = 16
)

func alignment(style field.Style) fyne.TextAlign {
	return [...]fyne.TextAlign{fyne.TextAlignLeading, fyne.TextAlignTrailing, fyne.TextAlignCenter}[style]
}

// pool hands out the canvas objects of one drawing, and reuses them in the
// next. An object is refreshed only if it changed: that costs a new texture.
type pool[O fyne.CanvasObject] struct {
	layer *fyne.Container
	used  int
	build func() O
}

func newPool[O fyne.CanvasObject](build func() O) *pool[O] {
	return &pool[O]{layer: container.NewWithoutLayout(), build: build}
}

func (p *pool[O]) next(x, y, width, height float32) O {
	if p.used == len(p.layer.Objects) {
		p.layer.Objects = append(p.layer.Objects, p.build())
	}
	object := p.layer.Objects[p.used]
	p.used++
	look.SetVisible(object, true)
	look.Place(object, x, y, width, height)
	return object.(O)
}

func (p *pool[O]) finish() {
	for _, object := range p.layer.Objects[p.used:] {
		look.SetVisible(object, false)
	}
	p.used = 0
}

// pen draws rectangles, and texts over them.
type pen struct {
	fills *pool[*canvas.Rectangle]
	texts *pool[*canvas.Text]
}

func newPen() pen {
	return pen{
		newPool(func() *canvas.Rectangle { return &canvas.Rectangle{} }),
		newPool(func() *canvas.Text { return canvas.NewText("", color.Black) }),
	}
}

func (p pen) fill(c color.Color, x, y, width, height float32) {
	if shape := p.fills.next(x, y, width, height); shape.FillColor != c {
		shape.FillColor = c
		shape.Refresh()
	}
}

type lettering struct {
	color fyne.ThemeColorName
	size  float32
	align fyne.TextAlign
	bold  bool
}

func (p pen) write(text string, style lettering, x, y, width, height float32) {
	line := p.texts.next(x, y, width, height)
	font, c := fyne.TextStyle{Bold: style.bold}, theme.Color(style.color)
	text = look.Fit(text, width, style.size, font)
	if line.Text != text || line.Color != c || line.TextSize != style.size || line.Alignment != style.align || line.TextStyle != font {
		line.Text, line.Color, line.TextSize, line.Alignment, line.TextStyle = text, c, style.size, style.align, font
		line.Refresh()
	}
}

func (p pen) finish() {
	p.fills.finish()
	p.texts.finish()
}

// header shows the columns' titles over their units.
type header[T any] struct {
	widget.BaseWidget
	grid *Grid[T]
}

func newHeader[T any](g *Grid[T]) *header[T] {
	h := &header[T]{grid: g}
	h.ExtendBaseWidget(h)
	return h
}

func (h *header[T]) CreateRenderer() fyne.WidgetRenderer {
	p := newPen()
	minSize := func() fyne.Size { return fyne.NewSize(0, headerHeight) }
	return look.NewRenderer(h, []fyne.CanvasObject{p.fills.layer, p.texts.layer}, minSize, func(size fyne.Size) {
		p.fill(theme.Color(theme.ColorNameHeaderBackground), 0, 0, size.Width, size.Height)
		p.fill(theme.Color(theme.ColorNameInputBorder), 0, size.Height-1, size.Width, 1)
		edges := h.grid.edges(size.Width)
		for i, column := range h.grid.columns {
			// Nothing clips the header, so a title keeps to the part of its column in sight.
			left, right := max(edges[i]-h.grid.scroll.Offset.X, 0), min(edges[i+1]-h.grid.scroll.Offset.X, size.Width)
			if right-left < 4*cellPadding {
				continue
			}
			x, width := left+cellPadding, right-left-2*cellPadding
			if column.Style != field.Words {
				x, width = x-cellPadding+1, width+cellPadding-1
			}
			align := alignment(column.Style)
			title := strings.Replace(look.Fit(column.Title, width, titleSize, fyne.TextStyle{Bold: true}), "…", ".", 1)
			p.write(title, lettering{theme.ColorNameForeground, titleSize, align, true}, x, 3, width, 16)
			p.write(column.Unit, lettering{look.Muted, titleSize, align, false}, x, 17, width, 15)
			if column.Key == h.grid.sorted {
				h.drawOrder(p, (left+right)/2-4, 24)
			}
		}
		p.finish()
	})
}

// body is as tall as all rows together, and draws those in sight.
type body[T any] struct {
	widget.BaseWidget
	grid    *Grid[T]
	focused bool

	pressed   position
	pressedAt time.Time
	again     bool
	// target is the row that a dragged row would land on, or -1.
	target int

	pen        pen
	ticks      *pool[*widget.Icon]
	thumbnails *pool[*canvas.Image]
	cursor     *canvas.Rectangle
}

func newBody[T any](g *Grid[T]) *body[T] {
	b := &body[T]{grid: g, target: -1, pen: newPen(), cursor: &canvas.Rectangle{StrokeWidth: 2}}
	b.thumbnails = newPool(func() *canvas.Image { return &canvas.Image{ScaleMode: canvas.ImageScaleFastest} })
	b.ticks = newPool(func() *widget.Icon { return widget.NewIcon(nil) })
	b.ExtendBaseWidget(b)
	return b
}

func (b *body[T]) CreateRenderer() fyne.WidgetRenderer {
	objects := []fyne.CanvasObject{b.pen.fills.layer, b.pen.texts.layer, b.ticks.layer, b.thumbnails.layer, b.cursor, b.grid.editor}
	return look.NewRenderer(b, objects, func() fyne.Size { return fyne.NewSize(b.grid.leastWidth(), float32(b.grid.lines())*rowHeight) }, b.draw)
}

func (b *body[T]) draw(size fyne.Size) {
	g, edges := b.grid, b.grid.edges(size.Width)
	first := max(int(g.scroll.Offset.Y/rowHeight), 0)
	end := min(first+int(g.scroll.Size().Height/rowHeight)+2, g.lines())
	top, height := float32(first)*rowHeight, float32(max(end-first, 0))*rowHeight
	b.drawSelection(edges, first, end)
	for line := first; line < end; line++ {
		b.drawRow(g.rowAt(line), float32(line)*rowHeight, edges)
		b.pen.fill(theme.Color(theme.ColorNameSeparator), 0, float32(line+1)*rowHeight-1, size.Width, 1)
	}
	for _, x := range edges[:len(g.columns)] {
		b.pen.fill(theme.Color(theme.ColorNameSeparator), x, top, 1, height)
	}
	if len(g.rows) == 0 {
		b.pen.write(g.Placeholder, lettering{look.Muted, textSize, fyne.TextAlignCenter, false}, 0, 3*rowHeight, size.Width, rowHeight)
	}
	if b.target >= 0 {
		y := float32(b.target) * rowHeight
		if b.target > b.pressed.row {
			y += rowHeight - 3
		}
		b.pen.fill(theme.Color(theme.ColorNamePrimary), 0, y, size.Width, 3)
	}
	b.pen.finish()
	b.ticks.finish()
	b.thumbnails.finish()

	x, y, width := edges[g.cursor.column], float32(g.lineOf(g.cursor.row))*rowHeight, edges[g.cursor.column+1]-edges[g.cursor.column]
	look.Place(b.cursor, x, y, width+1, rowHeight)
	b.cursor.StrokeColor, b.cursor.Hidden = theme.Color(theme.ColorNamePrimary), !b.focused || g.lines() == 0
	b.cursor.Refresh()
	if !g.editor.Hidden {
		width = max(width, 72)
		look.Place(g.editor, min(x, size.Width-width), y-2, width, rowHeight+4)
	}
}

func (b *body[T]) drawSelection(edges []float32, first, end int) {
	from, to := b.grid.block()
	top, bottom := float32(max(b.grid.lineOf(from.row), first))*rowHeight, float32(min(b.grid.lineOf(to.row)+1, end))*rowHeight
	if !b.grid.selected || bottom <= top {
		return
	}
	left, right := float32(0), edges[len(edges)-1]
	if from != to {
		left, right = edges[from.column], edges[to.column+1]
	}
	b.pen.fill(theme.Color(theme.ColorNameSelection), left, top, right-left, bottom-top)
}

func (b *body[T]) drawRow(row int, y float32, edges []float32) {
	g := b.grid
	number := lettering{look.Muted, 10, fyne.TextAlignTrailing, false}
	if row == len(g.rows) {
		b.pen.write("+", number, 0, y, gutterWidth-4, rowHeight)
		return
	}
	if len(g.rows[row].Typed) > 0 {
		number.color = theme.ColorNameError
	}
	b.pen.write(strconv.Itoa(row+1), number, 8, y, gutterWidth-12, rowHeight)
	if g.Thumbnail != nil {
		if shown, wanted := b.thumbnails.next(gutterWidth, y, ThumbnailWidth, ThumbnailHeight), g.Thumbnail(row); shown.Image != wanted {
			shown.Image = wanted
			shown.Refresh()
		}
	}
	if g.Swatch != nil {
		b.pen.fill(g.Swatch(row), 0, y, 8, rowHeight)
	}
	for i, column := range g.columns {
		x, width := edges[i], edges[i+1]-edges[i]
		text, style := g.text(position{row, i}), lettering{theme.ColorNameForeground, textSize, alignment(column.Style), false}
		wrong := g.Reason(Cell{row, column.Key}) != ""
		if wrong {
			b.pen.fill(theme.Color(look.Wrong), x, y, width, rowHeight)
			style.color = theme.ColorNameError
		} else if text == "" && column.Hint != nil {
			text, style.color = column.Hint(g.rows[row].Value), theme.ColorNamePlaceHolder
		}
		if column.Style == field.Tick && (text == field.Yes || text == field.No) {
			b.drawTick(text == field.Yes, x+(width-tickSize)/2, y+(rowHeight-tickSize)/2)
		} else {
			b.pen.write(text, style, x+cellPadding, y, width-2*cellPadding, rowHeight)
		}
	}
}

var (
	ticked   = theme.NewPrimaryThemedResource(theme.DefaultTheme().Icon(theme.IconNameCheckButtonChecked))
	unticked = theme.NewDisabledResource(theme.DefaultTheme().Icon(theme.IconNameCheckButton))
)

func (b *body[T]) drawTick(on bool, x, y float32) {
	var resource fyne.Resource = unticked
	if on {
		resource = ticked
	}
	if icon := b.ticks.next(x, y, tickSize, tickSize); icon.Resource != resource {
		icon.SetResource(resource)
	}
}
