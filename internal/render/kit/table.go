package kit

import (
	"strings"

	"github.com/stiva-planner/stiva/render"
)

// The layout of a table, in ems.
const (
	titleHeight  = 1.7
	headerHeight = 1.35
	cellGap      = 0.85
	rowPadding   = 0.22
	swatchWidth  = 1.5
	tickWidth    = 1.5
	// mostLines is where a cell is cut short, so that any row fits on a page.
	mostLines = 6
)

// Table is a legend or a list on a sheet. One without rows is not printed.
type Table struct {
	Title   string
	Columns []Column
	Rows    []Row
	// Alarm prints the title in the colour of warnings.
	Alarm bool
	// Ticks puts a box to tick before each row that has a swatch.
	Ticks bool
}

// Column is a table's column.
type Column struct {
	Title string
	// Numeric columns align to the right.
	Numeric bool
	// Wide columns share the room that the others leave.
	Wide bool
	// Lines limits the lines of a cell, unless it is 0.
	Lines int
}

// Row is a table's row.
type Row struct {
	// Cells may be fewer than the columns. The last then takes the rest of the row.
	Cells []string
	// Swatch, unless zero, is the colour behind the first cell, which may be empty.
	Swatch render.Color
	// Bold rows head a group. Detail rows belong to the row above, with no line between.
	Bold, Detail bool
}

func (c Canvas) rowFont(row Row) render.Font {
	if row.Detail {
		return render.Font{Size: 0.92 * c.Em, Bold: row.Bold}
	}
	return render.Font{Size: c.Em, Bold: row.Bold}
}

// widths gives each column what its cells need, as far as there is room.
func (c Canvas) widths(table Table, room float64) []float64 {
	widths := make([]float64, len(table.Columns))
	for i, column := range table.Columns {
		widths[i] = c.Font(0.88).Width(column.Title)
	}
	for _, row := range table.Rows {
		for i, cell := range row.Cells {
			if i == len(row.Cells)-1 && i < len(widths)-1 {
				break
			}
			width := c.rowFont(row).Width(cell)
			if i == 0 && row.Swatch.A > 0 {
				width = max(width+c.Em/2, swatchWidth*c.Em)
			}
			widths[i] = max(widths[i], width)
		}
	}
	room -= cellGap * c.Em * float64(len(widths)-1)
	narrow, wide, count := 0.0, 0.0, 0.0
	for i, column := range table.Columns {
		if column.Wide {
			// The cap keeps one endless name from starving the other wide columns.
			widths[i] = min(max(widths[i], 4*c.Em), room/2)
			wide, count = wide+widths[i], count+1
		} else {
			widths[i] = min(widths[i], room/3)
			narrow += widths[i]
		}
	}
	squeeze := min(1, max(room-5*c.Em*count, room/3)/max(narrow, sliver))
	// Where room is short, a wide column of short texts keeps them whole.
	room -= narrow * squeeze
	short := func(i int) bool { return wide > room && count > 1 && widths[i] < room/count/2 }
	kept := 0.0
	for i, column := range table.Columns {
		if column.Wide && short(i) {
			kept += widths[i]
		}
	}
	for i, column := range table.Columns {
		switch {
		case !column.Wide:
			widths[i] *= squeeze
		case !short(i):
			widths[i] *= (room - kept) / (wide - kept)
		}
	}
	return widths
}

// wrap returns the lines of a row's cells, and the row's height.
func (c Canvas) wrap(table Table, row Row, widths []float64) ([][]string, float64) {
	font, tallest := c.rowFont(row), 1
	cells := make([][]string, len(row.Cells))
	for i, cell := range row.Cells {
		limit := table.Columns[i].Lines
		if limit == 0 {
			limit = mostLines
		}
		width := widths[i] + sliver
		if i == len(row.Cells)-1 {
			for _, spanned := range widths[i+1:] {
				width += cellGap*c.Em + spanned
			}
		}
		lines := font.Wrap(cell, width)
		if len(lines) > limit {
			lines = append(lines[:limit-1], abridged(font, strings.Join(lines[limit-1:], " "), width))
		}
		cells[i], tallest = lines, max(tallest, len(lines))
	}
	height := float64(tallest)*1.2*font.Size + rowPadding*c.Em
	if !row.Detail {
		height += rowPadding * c.Em
	}
	return cells, height
}

// abridged cuts a text in the middle, since names that start alike differ at their end.
func abridged(font render.Font, text string, width float64) string {
	runes := []rune(text)
	kept := 0
	for kept < len(runes)/2 && font.Width(string(runes[len(runes)-kept-1:])) < width/4 {
		kept++
	}
	tail := string(runes[len(runes)-kept:])
	return font.Shorten(string(runes[:len(runes)-kept])+"…", width-font.Width(tail)) + tail
}

func (table Table) headHeight() float64 {
	for _, column := range table.Columns {
		if column.Title != "" {
			return titleHeight + headerHeight
		}
	}
	return titleHeight
}

// scaleToFit returns the first of the scales at which the tables fit in the
// area, or 1 and false.
func (c Canvas) scaleToFit(tables []Table, area render.Rect, scales []float64) (float64, bool) {
	for _, scale := range scales {
		trial := c
		trial.Scene, trial.Em = render.NewScene(0, 0, render.Color{}), c.Em*scale
		if len(trial.flow(tables, area)) == 0 {
			return scale, true
		}
	}
	return 1, false
}

// flow prints tables down the area, and returns what is left for the next.
func (c Canvas) flow(tables []Table, area render.Rect) []Table {
	foot := area
	area = area.Trim(0, 0, 0, c.Em)
	for i, table := range tables {
		printed, height := c.table(table, area)
		if printed < len(table.Rows) {
			c.Text(c.Note(c.Locale.T("continued…"), render.Point{X: foot.Right(), Y: foot.Bottom() - 0.3*c.Em}, render.End))
			table.Rows = table.Rows[printed:]
			return append([]Table{table}, tables[i+1:]...)
		}
		area = area.Trim(0, height+1.2*c.Em, 0, 0)
	}
	return nil
}

// table prints the rows that fit, and returns their number and the height used.
func (c Canvas) table(table Table, area render.Rect) (int, float64) {
	// No more rows than this can fit, and the others should not cost time.
	table.Rows = table.Rows[:min(len(table.Rows), int(area.Height/c.Em)+1)]
	indent := 0.0
	if table.Ticks {
		indent = tickWidth * c.Em
	}
	widths := c.widths(table, area.Width-indent)
	y := area.Y + table.headHeight()*c.Em
	for i, row := range table.Rows {
		cells, height := c.wrap(table, row, widths)
		if y+height > area.Bottom() {
			return i, y - area.Y
		}
		rule := c.Pen(c.Rule, 1)
		if i == 0 {
			c.head(table, widths, area, indent)
			rule.Stroke = c.Muted
		}
		if i == 0 || !row.Detail {
			c.Line(rule, render.Point{X: area.X, Y: y}, render.Point{X: area.Right(), Y: y})
		}
		c.row(table, row, cells, widths, render.Point{X: area.X + indent, Y: y})
		if table.Ticks && row.Swatch.A > 0 {
			c.Rect(c.Pen(c.Ink, 1.6), render.Around(render.Point{X: area.X + c.Em/2, Y: y + (0.6+rowPadding)*c.Em}, c.Em, c.Em))
		}
		y += height
	}
	return len(table.Rows), y - area.Y
}

func (c Canvas) head(table Table, widths []float64, area render.Rect, indent float64) {
	title := render.Text{Value: table.Title, At: render.Point{X: area.X, Y: area.Y + 0.6*c.Em}, Font: c.Bold(1.1), Color: c.Ink}
	if table.Alarm {
		title.Color = c.Bad
	}
	c.Fitted(title, area.Width)
	at := render.Point{X: area.X + indent, Y: area.Y + (titleHeight+0.5)*c.Em}
	for i, column := range table.Columns {
		c.Fitted(column.align(c.Note(column.Title, at, render.Start), widths[i]), widths[i]+sliver)
		at.X += widths[i] + cellGap*c.Em
	}
}

func (column Column) align(text render.Text, width float64) render.Text {
	if column.Numeric {
		text.Anchor, text.At.X = render.End, text.At.X+width
	}
	return text
}

func (c Canvas) row(table Table, row Row, cells [][]string, widths []float64, at render.Point) {
	font, color := c.rowFont(row), render.Mix(c.Ink, c.Muted, 0.5)
	if row.Bold {
		color = c.Ink
	}
	if at.Y += 0.6 * font.Size; !row.Detail {
		at.Y, color = at.Y+rowPadding*c.Em, c.Ink
	}
	for i, lines := range cells {
		text := table.Columns[i].align(render.Text{At: at, Font: font, Color: color}, widths[i])
		if i == 0 && row.Swatch.A > 0 {
			text.At.X, text.Anchor, text.Color = at.X+widths[0]/2, render.Middle, labelInk
			more := 1.2 * font.Size * float64(max(len(lines)-1, 0))
			c.Rect(c.Outlined(row.Swatch, c.Edge), render.Around(text.At.Add(0, more/2), widths[0], 1.15*c.Em+more))
		}
		for _, text.Value = range lines {
			c.Text(text)
			text.At.Y += 1.2 * font.Size
		}
		at.X += widths[i] + cellGap*c.Em
	}
}
