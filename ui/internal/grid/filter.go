package grid

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Positions count all rows. Only what is drawn or stepped through counts lines: the
// rows that the filter lets through, and the empty one below them.

// SetFilter shows only the rows that pass a test, or with nil all. A row stays in
// sight while it is edited, and adding a row ends the filter.
func (g *Grid[T]) SetFilter(passes func(T) bool) {
	g.editor.Commit()
	g.filter = passes
	g.refilter()
	g.selected, g.scroll.Offset.Y = false, 0
	g.anchor = g.cursor
	g.Refresh()
	g.announce()
}

// Shown returns how many rows pass the filter.
func (g *Grid[T]) Shown() int { return g.lineOf(len(g.rows)) }

func (g *Grid[T]) refilter() {
	if g.passed, g.filtered = nil, len(g.rows); g.filter == nil {
		return
	}
	for i, row := range g.rows {
		if g.filter(row.Value) {
			g.passed = append(g.passed, i)
		}
	}
	g.anchor, g.cursor = g.clamp(g.anchor), g.clamp(g.cursor)
}

// followCount keeps the filter true after the user has added or deleted rows.
func (g *Grid[T]) followCount() {
	switch {
	case g.filter == nil || len(g.rows) == g.filtered:
	case len(g.rows) < g.filtered:
		g.refilter()
	default:
		if g.filter, g.passed = nil, nil; g.OnUnfiltered != nil {
			g.OnUnfiltered()
		}
	}
}

// lineOf returns the line of a row, or of the next one that is shown.
func (g *Grid[T]) lineOf(row int) int {
	if g.filter == nil {
		return row
	}
	line, _ := slices.BinarySearch(g.passed, row)
	return line + max(row-g.filtered, 0)
}

func (g *Grid[T]) rowAt(line int) int {
	switch {
	case g.filter == nil:
		return line
	case line >= len(g.passed):
		return g.filtered + line - len(g.passed)
	}
	return g.passed[max(line, 0)]
}

func (g *Grid[T]) isShown(row int) bool { return g.rowAt(g.lineOf(row)) == row }

// SortBy puts the rows in the order of a column that has a Compare, and in the
// reverse order when asked again.
func (g *Grid[T]) SortBy(key string) {
	column := g.columnOf(key)
	if column < 0 || g.columns[column].Compare == nil {
		return
	}
	g.editor.Commit()
	g.sorted, g.falling = key, g.sorted == key && !g.falling
	was := make([]int, len(g.rows))
	for i := range was {
		was[i] = i
	}
	slices.SortStableFunc(was, func(a, b int) int {
		if g.falling {
			a, b = b, a
		}
		return g.columns[column].Compare(g.rows[a].Value, g.rows[b].Value)
	})
	before := slices.Clone(g.rows)
	for i, row := range was {
		g.rows[i] = before[row]
	}
	if g.OnSorted != nil {
		g.OnSorted(was)
	}
	g.SetFilter(g.filter)
}

// Tapped sorts by the column under the pointer.
func (h *header[T]) Tapped(event *fyne.PointEvent) {
	g := h.grid
	if column := g.body.cellAt(event.Position.AddXY(g.scroll.Offset.X, 0)).column; column >= 0 {
		g.SortBy(g.columns[column].Key)
	}
}

// drawOrder draws a small triangle that points the way in which the values grow.
func (h *header[T]) drawOrder(p pen, x, y float32) {
	const steps = 4
	for i := float32(0); i < steps; i++ {
		half := i
		if h.grid.falling {
			half = steps - 1 - i
		}
		p.fill(theme.Color(theme.ColorNamePrimary), x+steps-1-half, y+i, 2*half+1, 1)
	}
}

// choose drops the menu of the cell under the cursor, and reports whether it has one.
func (g *Grid[T]) choose() bool {
	choices := g.columns[g.cursor.column].Choices
	if choices == nil || g.cursor.row >= len(g.rows) {
		return false
	}
	if items, canvas := choices(g.cursor.row), g.canvas(); len(items) > 0 && canvas != nil {
		at := fyne.NewPos(g.edges(g.body.Size().Width)[g.cursor.column], float32(g.lineOf(g.cursor.row)+1)*rowHeight)
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), canvas, at, g.body)
	}
	return true
}
