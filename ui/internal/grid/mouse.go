package grid

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// doubleClick is timed here, because Fyne delays every tap on a widget that
// also takes double taps.
const doubleClick = 400 * time.Millisecond

// cellAt returns the cell under a point. The row numbers are column -1.
func (b *body[T]) cellAt(point fyne.Position) position {
	at := position{row: b.grid.rowAt(int(point.Y / rowHeight)), column: -1}
	for column, left := range b.grid.edges(b.Size().Width)[:len(b.grid.columns)] {
		if point.X >= left {
			at.column = column
		}
	}
	at.row = b.grid.clamp(at).row
	return at
}

func (b *body[T]) MouseDown(event *desktop.MouseEvent) {
	g := b.grid
	g.editor.Commit()
	g.focus(b)
	at, extend := b.cellAt(event.Position), event.Modifier&fyne.KeyModifierShift != 0
	first, last := g.block()
	if event.Button == desktop.MouseButtonSecondary && g.selected && first.row <= at.row && at.row <= last.row {
		return
	}
	b.again = at == b.pressed && time.Since(b.pressedAt) < doubleClick
	b.pressed, b.pressedAt, g.tabStart = at, time.Now(), -1
	g.moveTo(at, extend)
	if at.column < 0 {
		g.anchor.column = len(g.columns) - 1
		g.Refresh()
	}
}

func (b *body[T]) MouseUp(*desktop.MouseEvent) {}

func (b *body[T]) Tapped(*fyne.PointEvent) {
	switch g := b.grid; {
	case b.pressed.column < 0 || g.anchor != g.cursor:
	case g.onTick():
		g.toggle()
	case g.choose():
	case b.again:
		g.editor.open(g.text(g.cursor), false)
	}
}

func (b *body[T]) TappedSecondary(event *fyne.PointEvent) {
	g := b.grid
	items := []*fyne.MenuItem{fyne.NewMenuItem(g.loc.T("Copy"), g.Copy), fyne.NewMenuItem(g.loc.T("Paste"), g.Paste), fyne.NewMenuItemSeparator()}
	if g.NewRow != nil {
		items = append(items, fyne.NewMenuItem(g.loc.T("Add a row"), g.Add), fyne.NewMenuItem(g.loc.T("Duplicate rows"), g.Duplicate))
	}
	items = append(items, fyne.NewMenuItem(g.loc.T("Delete rows"), g.Delete))
	if row := g.cursor.row; g.OnMoved != nil && g.filter == nil && row < len(g.rows) {
		items = append(items, fyne.NewMenuItemSeparator(),
			&fyne.MenuItem{Label: g.loc.T("Move up"), Disabled: row == 0, Action: func() { g.move(row, row-1) }},
			&fyne.MenuItem{Label: g.loc.T("Move down"), Disabled: row == len(g.rows)-1, Action: func() { g.move(row, row+1) }})
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), g.canvas(), event.AbsolutePosition)
}

// Dragged extends the selection, or carries a row that was taken by its number.
func (b *body[T]) Dragged(event *fyne.DragEvent) {
	g, at := b.grid, b.cellAt(event.Position)
	if b.pressed.column >= 0 || g.OnMoved == nil || g.filter != nil {
		g.moveTo(at, true)
		return
	}
	b.target = min(at.row, len(g.rows)-1)
	b.Refresh()
}

func (b *body[T]) DragEnd() {
	target := b.target
	b.target = -1
	b.grid.move(b.pressed.row, target)
	b.Refresh()
}
