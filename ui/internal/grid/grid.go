// Package grid is a table that behaves like a spreadsheet: type to edit, Tab,
// Enter and arrows, blocks to copy and paste, and wrong cells marked in place.
// It draws only the rows in sight, so their number costs nothing.
package grid

import (
	"image"
	"image/color"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// Column is a field with its width.
type Column[T any] struct {
	field.Field[T]
	// Width is the least width. Columns of words share the room left over.
	Width float32
	// Used, if set, makes the column optional: it shows while it is true of a
	// row, or when the column is asked for.
	Used func(T) bool
	// Suggest, if set, offers at most so many ways to finish what is being typed.
	Suggest func(text string, most int) []Suggestion
	// Compare, if set, lets a click on the title sort the rows.
	Compare func(a, b T) int
	// Choices, if set, gives the menu that a cell drops in place of an editor.
	Choices func(row int) []*fyne.MenuItem
}

// Cell points at a cell by its row and its column's key.
type Cell struct {
	Row int
	Key string
}

type position struct{ row, column int }

// Grid edits a list of T. Below the last row is an empty one: typing or
// pasting there adds rows. Set the exported fields before showing it.
type Grid[T any] struct {
	widget.BaseWidget

	// NewRow returns the value of a row added below the given rows. Without it
	// the user can add none.
	NewRow func(above []field.Entered[T]) T
	// OnChanged is called once for each change by the user, with the rows that
	// were typed in or added. It is the place to make new rows' ids unique.
	OnChanged func(touched []int)
	// OnSelected is called when the user selects other rows.
	OnSelected func(rows []int)
	// OnMoved, if set, lets the user drag a row by its number onto another.
	OnMoved func(from, to int)
	// OnPaste, if set, sees pasted text first, and reports whether it took it.
	OnPaste func(text string) bool
	// OnSorted, if set, hears of a new order of the rows: row i was row was[i].
	OnSorted func(was []int)
	// OnUnfiltered, if set, hears that a new row has ended the filter, and OnFind of Ctrl+F.
	OnUnfiltered, OnFind func()
	// Placeholder is shown while there are no rows.
	Placeholder string
	// Thumbnail, if set, gives the picture beside a row's number. It should keep
	// its pictures, as it is asked on every refresh.
	Thumbnail func(row int) image.Image
	// Swatch, if set, gives the colour beside a row's number.
	Swatch func(row int) color.Color

	loc locale.Locale
	// columns are those of all that show, and asked the optional ones that always do.
	all, columns []Column[T]
	asked        []string
	rows         []field.Entered[T]
	marks        map[Cell]string
	wishes       []float32

	// passed lists the rows that the filter let through, of so many filtered.
	filter   func(T) bool
	passed   []int
	filtered int
	// sorted is the key of the column by which the rows were last sorted.
	sorted  string
	falling bool

	// The selection is the block between anchor and cursor.
	anchor, cursor position
	selected       bool
	// tabStart is the column that Enter returns to after a run of Tabs, or -1.
	tabStart int
	shift    func() bool

	header      *header[T]
	body        *body[T]
	scroll      *container.Scroll
	editor      *editor[T]
	suggestions *suggestions[T]
	reason      *widget.Label
}

// New returns an empty grid.
func New[T any](loc locale.Locale, columns ...Column[T]) *Grid[T] {
	g := &Grid[T]{loc: loc, all: widened(columns), tabStart: -1, shift: shiftHeld, reason: look.Problem()}
	g.chooseColumns(false)
	g.editor = newEditor(g)
	g.suggestions = newSuggestions(g)
	g.header, g.body = newHeader(g), newBody(g)
	g.scroll = container.NewScroll(g.body)
	g.scroll.OnScrolled = func(fyne.Position) {
		g.header.Refresh()
		g.body.Refresh()
	}
	g.ExtendBaseWidget(g)
	return g
}

// CreateRenderer implements fyne.Widget.
func (g *Grid[T]) CreateRenderer() fyne.WidgetRenderer {
	plate := look.NewPlate(look.Paper, theme.ColorNameInputBorder)
	minSize := func() fyne.Size { return fyne.NewSize(g.claimedWidth()+2, headerHeight+3*rowHeight) }
	return look.NewRenderer(g, []fyne.CanvasObject{plate, g.scroll, g.header, g.reason, g.suggestions}, minSize, func(size fyne.Size) {
		look.SetProblem(g.reason, g.problem())
		if g.reason.Visible() {
			g.reason.Resize(fyne.NewSize(size.Width, 0))
			height := g.reason.MinSize().Height
			size.Height -= height
			look.Place(g.reason, 0, size.Height, size.Width, height)
		}
		plate.Resize(size)
		plate.Refresh()
		look.Place(g.header, 1, 1, size.Width-2, headerHeight)
		look.Place(g.scroll, 1, 1+headerHeight, size.Width-2, size.Height-headerHeight-2)
		g.scroll.Refresh()
		g.header.Refresh()
	})
}

// Rows returns the rows. The caller may change them, and then calls Refresh.
func (g *Grid[T]) Rows() []field.Entered[T] { return g.rows }

// Values returns a fresh list of the rows' values.
func (g *Grid[T]) Values() []T {
	values := make([]T, len(g.rows))
	for i, row := range g.rows {
		values[i] = row.Value
	}
	return values
}

// SetRows replaces the rows, without calling OnChanged.
func (g *Grid[T]) SetRows(rows []field.Entered[T]) {
	g.editor.cancel()
	g.rows, g.sorted = rows, ""
	g.refilter()
	g.chooseColumns(false)
	g.anchor, g.cursor = g.clamp(g.anchor), g.clamp(g.cursor)
	g.Refresh()
}

// Restore pairs values with the texts that Keep recorded under that name.
func Restore[T any](values []T, draft field.Draft, name string) []field.Entered[T] {
	rows := make([]field.Entered[T], len(values))
	for i, value := range values {
		if rows[i].Value = value; len(draft) > 0 {
			rows[i].Typed = draft[place(name, i)]
		}
	}
	return rows
}

// Keep records the rows' refused texts in a fresh draft, under that name.
func Keep[T any](rows []field.Entered[T], draft field.Draft, name string) {
	for i, row := range rows {
		if len(row.Typed) > 0 {
			draft.Put(place(name, i), row.Typed)
		}
	}
}

func place(name string, row int) string { return name + "[" + strconv.Itoa(row) + "]" }

// Mark shows reasons for cells that the job's validation refuses.
func (g *Grid[T]) Mark(reasons map[Cell]string) {
	if len(reasons)+len(g.marks) > 0 {
		g.marks = reasons
		g.Refresh()
	}
}

// Reason says what is wrong with a cell, or is "".
func (g *Grid[T]) Reason(cell Cell) string {
	if column := g.columnOf(cell.Key); column >= 0 && cell.Row < len(g.rows) {
		if reason := g.rows[cell.Row].Reason(g.columns[column].Field, g.loc); reason != "" {
			return reason
		}
	}
	return g.marks[cell]
}

func (g *Grid[T]) columnOf(key string) int {
	return slices.IndexFunc(g.columns, func(c Column[T]) bool { return c.Key == key })
}

// problem words what is wrong under the cursor, or else in the first wrong cell.
func (g *Grid[T]) problem() string {
	say := func(row int, columns []Column[T]) string {
		for _, column := range columns {
			if reason := g.Reason(Cell{row, column.Key}); reason != "" {
				return g.loc.T("Row %d, %s: %s", row+1, column.Title, reason)
			}
		}
		return ""
	}
	if text := say(g.cursor.row, g.columns[g.cursor.column:]); text != "" {
		return text
	}
	first := slices.IndexFunc(g.rows, func(row field.Entered[T]) bool { return len(row.Typed) > 0 })
	for cell := range g.marks {
		if first < 0 || cell.Row < first {
			first = cell.Row
		}
	}
	if first < 0 {
		return ""
	}
	return say(first, g.columns)
}

// Selected returns the selected rows.
func (g *Grid[T]) Selected() []int {
	var rows []int
	first, last := g.block()
	for row := first.row; g.selected && row <= last.row && row < len(g.rows); row++ {
		if g.isShown(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Select selects a row and scrolls to it, without calling OnSelected. A
// negative row selects none.
func (g *Grid[T]) Select(row int) {
	g.editor.Commit()
	if g.selected = row >= 0 && g.isShown(row); g.selected {
		g.cursor = g.clamp(position{row, g.cursor.column})
		g.anchor = g.cursor
	}
	g.reveal()
}

// Focus puts the cursor on a cell and takes the keyboard.
func (g *Grid[T]) Focus(cell Cell) {
	g.editor.Commit()
	g.tabStart = -1
	g.moveTo(position{cell.Row, max(g.columnOf(cell.Key), 0)}, false)
	g.focus(g.body)
}

func (g *Grid[T]) focus(target fyne.Focusable) {
	if canvas := g.canvas(); canvas != nil {
		canvas.Focus(target)
	}
}

func (g *Grid[T]) canvas() fyne.Canvas { return look.CanvasOf(g) }

// lines counts the rows that are shown, and the empty one below them.
func (g *Grid[T]) lines() int {
	if g.NewRow == nil {
		return g.Shown()
	}
	return g.Shown() + 1
}

func (g *Grid[T]) clamp(at position) position {
	return position{g.rowAt(max(min(g.lineOf(at.row), g.lines()-1), 0)), max(min(at.column, len(g.columns)-1), 0)}
}

func (g *Grid[T]) block() (first, last position) {
	return position{min(g.anchor.row, g.cursor.row), min(g.anchor.column, g.cursor.column)},
		position{max(g.anchor.row, g.cursor.row), max(g.anchor.column, g.cursor.column)}
}

func (g *Grid[T]) moveTo(at position, extend bool) {
	before := g.Selected()
	if g.cursor = g.clamp(at); !extend || !g.selected {
		g.anchor = g.cursor
	}
	g.selected = true
	g.reveal()
	if !slices.Equal(before, g.Selected()) {
		g.announce()
	}
}

func (g *Grid[T]) announce() {
	if g.OnSelected != nil {
		g.OnSelected(g.Selected())
	}
}

// reveal scrolls the cursor into sight.
func (g *Grid[T]) reveal() {
	top := float32(g.lineOf(g.cursor.row)) * rowHeight
	if height := g.scroll.Size().Height; g.selected && height >= rowHeight {
		g.body.Resize(g.body.MinSize().Max(g.scroll.Size()))
		g.scroll.Offset.Y = min(max(g.scroll.Offset.Y, top+rowHeight-height), top)
		g.revealColumn(g.cursor.column)
	}
	g.Refresh()
}
