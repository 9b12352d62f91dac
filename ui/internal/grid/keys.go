package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/ui/internal/field"
)

// shiftHeld asks the driver, because typed keys come without their modifiers.
func shiftHeld() bool {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return ok && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
}

// navigate moves the cursor for a key, and ignores other keys.
func (g *Grid[T]) navigate(key fyne.KeyName) {
	at, tabStart, extend := g.cursor, -1, g.shift()
	at.row = g.lineOf(at.row)
	page := int(g.scroll.Size().Height / rowHeight)
	switch key {
	case fyne.KeyUp:
		at.row--
	case fyne.KeyDown:
		at.row++
	case fyne.KeyLeft:
		at.column--
	case fyne.KeyRight:
		at.column++
	case fyne.KeyPageUp:
		at.row -= page
	case fyne.KeyPageDown:
		at.row += page
	case fyne.KeyHome:
		at.column = 0
	case fyne.KeyEnd:
		at.column = len(g.columns)
	case fyne.KeyTab:
		if tabStart = g.tabStart; tabStart < 0 {
			tabStart = at.column
		}
		index := max(at.row*len(g.columns)+at.column+g.direction(), 0)
		at, extend = position{index / len(g.columns), index % len(g.columns)}, false
	case fyne.KeyReturn, fyne.KeyEnter:
		if at.row, extend = at.row+g.direction(), false; g.tabStart >= 0 {
			at.column = g.tabStart
		}
	default:
		return
	}
	g.tabStart, at.row = tabStart, g.rowAt(at.row)
	g.moveTo(at, extend)
}

func (g *Grid[T]) direction() int {
	if g.shift() {
		return -1
	}
	return 1
}

func (g *Grid[T]) onTick() bool {
	return g.columns[g.cursor.column].Style == field.Tick && g.cursor.row < len(g.rows)
}

func (g *Grid[T]) toggle() {
	text := field.TickText(g.text(g.cursor) != field.Yes)
	if g.anchor.column != g.cursor.column {
		g.enter(g.cursor, text)
		return
	}
	g.fill(func(int) string { return text })
}

func (b *body[T]) AcceptsTab() bool { return true }

func (b *body[T]) FocusGained() {
	b.focused = true
	b.Refresh()
}

func (b *body[T]) FocusLost() {
	b.focused = false
	b.Refresh()
}

func (b *body[T]) TypedRune(r rune) {
	if g := b.grid; r == ' ' && g.onTick() {
		g.toggle()
	} else {
		g.editor.open(string(r), true)
	}
}

func (b *body[T]) TypedKey(event *fyne.KeyEvent) {
	switch g := b.grid; event.Name {
	case fyne.KeyF2:
		g.editor.open(g.text(g.cursor), false)
	case fyne.KeyDelete, fyne.KeyBackspace:
		if first, last := g.block(); first.column == 0 && last.column == len(g.columns)-1 {
			g.Delete()
		} else {
			g.fill(func(int) string { return "" })
		}
	case fyne.KeyInsert:
		g.Add()
	case fyne.KeyEscape:
		// Tab stays in the grid, so Escape is the keyboard's way out.
		g.Select(-1)
		g.announce()
		g.focus(nil)
	default:
		g.navigate(event.Name)
	}
}

func (b *body[T]) TypedShortcut(shortcut fyne.Shortcut) {
	switch g := b.grid; s := shortcut.(type) {
	case *fyne.ShortcutCopy:
		g.Copy()
	case *fyne.ShortcutCut:
		g.Copy()
		b.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDelete})
	case *fyne.ShortcutPaste:
		g.Paste()
	case *fyne.ShortcutSelectAll:
		g.anchor, g.cursor, g.selected = g.clamp(position{len(g.rows) - 1, len(g.columns)}), g.clamp(position{}), true
		g.Refresh()
		g.announce()
	case *desktop.CustomShortcut:
		g.shortcut(s)
	}
}

func (g *Grid[T]) shortcut(s *desktop.CustomShortcut) {
	row, extend := g.cursor.row, s.Modifier&fyne.KeyModifierShift != 0
	switch key := s.KeyName; {
	case s.Modifier == fyne.KeyModifierAlt && key == fyne.KeyUp:
		g.move(row, row-1)
	case s.Modifier == fyne.KeyModifierAlt && key == fyne.KeyDown:
		g.move(row, row+1)
	case s.Modifier&fyne.KeyModifierShortcutDefault == 0:
	case key == fyne.KeyF && g.OnFind != nil:
		g.OnFind()
	case key == fyne.KeyD:
		g.Duplicate()
	case key == fyne.KeyMinus || key == fyne.KeyDelete:
		g.Delete()
	case key == fyne.KeyUp || key == fyne.KeyHome:
		g.moveTo(position{0, g.cursor.column}, extend)
	case key == fyne.KeyDown || key == fyne.KeyEnd:
		g.moveTo(position{len(g.rows) - 1, g.cursor.column}, extend)
	}
}

func (g *Grid[T]) move(from, to int) {
	if g.OnMoved != nil && g.filter == nil && from != to && min(from, to) >= 0 && max(from, to) < len(g.rows) {
		g.OnMoved(from, to)
	}
}

// editor is the one entry that moves to whichever cell is being edited.
type editor[T any] struct {
	widget.Entry
	grid *Grid[T]
	at   position
	// quick is true when typing opened it: left and right then leave the cell.
	quick bool
}

func newEditor[T any](g *Grid[T]) *editor[T] {
	e := &editor[T]{grid: g}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	e.Hide()
	return e
}

func (e *editor[T]) open(text string, quick bool) {
	if e.grid.choose() || e.grid.columns[e.grid.cursor.column].ReadOnly {
		return
	}
	g := e.grid
	if g.lines() == 0 {
		return
	}
	g.moveTo(g.cursor, false)
	e.at, e.quick = g.cursor, quick
	e.Show()
	g.body.Refresh()
	e.SetText(text)
	e.CursorColumn = len([]rune(text))
	g.focus(e)
}

// cancel closes the editor, and reports whether it was open.
func (e *editor[T]) cancel() bool {
	if e.Hidden {
		return false
	}
	e.Hide()
	if canvas := e.grid.canvas(); canvas != nil && canvas.Focused() == e {
		canvas.Focus(e.grid.body)
	}
	return true
}

// Commit closes the editor and enters its text.
func (e *editor[T]) Commit() {
	if e.cancel() {
		e.grid.enter(e.at, e.Text)
	}
}

// FocusLost enters the text, and leaves the focus to whoever is taking it.
func (e *editor[T]) FocusLost() {
	e.Entry.FocusLost()
	if !e.Hidden {
		e.Hide()
		e.grid.enter(e.at, e.Text)
	}
}

func (e *editor[T]) AcceptsTab() bool { return true }

// TypedRune hands over to the grid if the editor closed while the window was in
// the background, where it kept the focus. So does TypedKey.
func (e *editor[T]) TypedRune(r rune) {
	if e.Hidden {
		e.grid.body.TypedRune(r)
		return
	}
	e.Entry.TypedRune(r)
}

func (e *editor[T]) TypedKey(event *fyne.KeyEvent) {
	if e.Hidden {
		e.grid.focus(e.grid.body)
		e.grid.body.TypedKey(event)
		return
	}
	if e.grid.suggestions.typedKey(event.Name) {
		return
	}
	switch event.Name {
	case fyne.KeyEscape:
		e.cancel()
	case fyne.KeyLeft, fyne.KeyRight:
		if !e.quick {
			e.Entry.TypedKey(event)
			return
		}
		fallthrough
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyTab, fyne.KeyUp, fyne.KeyDown:
		e.Commit()
		e.grid.navigate(event.Name)
	default:
		e.Entry.TypedKey(event)
	}
}

func (e *editor[T]) TypedShortcut(shortcut fyne.Shortcut) {
	if e.Hidden {
		e.grid.focus(e.grid.body)
		e.grid.body.TypedShortcut(shortcut)
		return
	}
	e.Entry.TypedShortcut(shortcut)
}
