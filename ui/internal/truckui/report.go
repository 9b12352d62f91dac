package truckui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

const (
	reportGap       = 22
	reportRowHeight = 24
	// widestReportColumn leaves room for the figures beside a long name.
	widestReportColumn = 320
)

// report shows tables to read, one under the other with their columns in line.
type report struct {
	*widget.List
	loc    locale.Locale
	rows   []reportRow
	widths []float32
}

type reportRow struct {
	cells  []any
	header bool
}

func newReport(loc locale.Locale) *report {
	r := &report{loc: loc}
	r.List = widget.NewList(func() int { return len(r.rows) }, func() fyne.CanvasObject { return container.New(r) }, r.fill)
	r.OnSelected = r.Unselect
	return r
}

func (r *report) text(cell any) string {
	if number, ok := cell.(float64); ok {
		return r.loc.Number(number, 2)
	}
	return fmt.Sprint(cell)
}

// show takes tables with the same number of columns.
func (r *report) show(tables ...render.Table) {
	r.rows, r.widths = nil, nil
	for _, table := range tables {
		header := make([]any, len(table.Header))
		for i, title := range table.Header {
			header[i] = title
		}
		r.rows, r.widths = append(r.rows, reportRow{header, true}), make([]float32, len(header))
		for _, cells := range table.Rows {
			r.rows = append(r.rows, reportRow{cells: cells})
		}
	}
	for _, row := range r.rows {
		for i, cell := range row.cells {
			width := fyne.MeasureText(r.text(cell), theme.TextSize(), fyne.TextStyle{Bold: row.header}).Width
			r.widths[i] = max(r.widths[i], min(width+1, widestReportColumn))
		}
	}
	r.Refresh()
}

func (r *report) fill(index widget.ListItemID, object fyne.CanvasObject) {
	row, box := r.rows[index], object.(*fyne.Container)
	for len(box.Objects) < len(row.cells) {
		box.Objects = append(box.Objects, look.NewText("", theme.ColorNameForeground, theme.SizeNameText))
	}
	box.Objects = box.Objects[:len(row.cells)]
	for i, cell := range row.cells {
		text := box.Objects[i].(*look.Text)
		text.Text, text.Bold = r.text(cell), row.header
	}
	box.Refresh()
}

// Layout implements fyne.Layout for a row. The last column has the room that is left.
func (r *report) Layout(cells []fyne.CanvasObject, size fyne.Size) {
	x := float32(8)
	for i, cell := range cells[:min(len(cells), len(r.widths))] {
		width := r.widths[i]
		if i == len(cells)-1 {
			width = max(size.Width-x, 0)
		}
		look.Place(cell, x, 0, width, size.Height)
		x += width + reportGap
	}
}

// MinSize implements fyne.Layout.
func (*report) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, reportRowHeight) }
