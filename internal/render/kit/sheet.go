package kit

import (
	"github.com/stiva-planner/stiva/render"
)

// The layout of a sheet, in points.
const (
	pageMargin  = 28
	footerSpace = 14
	gutter      = 16
	// sideColumn is the share of the page's width that the tables take beside pictures.
	sideColumn = 0.315
	// footRoom is what a footnote leaves for the page number, in ems.
	footRoom = 12
)

// Tables shrink in these steps to stay on the first page.
var tableScales = []float64{1.12, 1, 0.92, 0.84, 0.78}

// Sheet is a printed page: the title and the answer on top, pictures on the
// left, tables on the right. Tables too long for it go on to further pages.
type Sheet struct {
	// Subtitle says what the sheet is about, such as the vehicle and its size.
	Subtitle string
	// Answer's warnings are printed below the tables.
	Answer render.Answer
	// Banner, if it draws, goes above the pictures at its Most height. It takes the
	// page's whole width if the tables fit below it.
	Banner Picture
	// Pictures stand in Columns columns, or in one if that is 0.
	Pictures []Picture
	Columns  int
	Tables   []Table
	// Brief, unless nil, replaces Tables when they do not fit on the first page.
	Brief []Table
	// Footnote explains the pictures' signs.
	Footnote string
}

// Picture is a drawing on a sheet.
type Picture struct {
	Caption string
	// Share is its height relative to the other rows'; 0 counts as 1.
	Share float64
	Draw  func(c Canvas, area render.Rect)
	// Most returns the height beyond which a banner, or a picture on a Form, gains nothing at a width.
	Most func(c Canvas, width float64) float64
}

// Pages lays the sheet out. Without pictures the tables take the whole width,
// and without tables and warnings the pictures do.
func (s Sheet) Pages(paper render.Paper) []*render.Scene {
	c, body := s.page(paper, true)
	column := body
	tables := s.withWarnings(c, s.Tables)
	if len(s.Pictures) > 0 {
		if len(tables) > 0 {
			column = body.Trim((1-sideColumn)*body.Width, 0, 0, 0)
			body = body.Trim(0, 0, column.Width+gutter, 0)
		}
		if s.Banner.Draw != nil {
			body, column = s.banner(c, body, column, len(tables) > 0)
		}
		s.pictures(c, body)
	}
	scale, fits := c.scaleToFit(tables, column, tableScales[:3])
	if !fits && s.Brief != nil {
		tables = s.withWarnings(c, s.Brief)
	}
	if !fits {
		scale, _ = c.scaleToFit(tables, column, tableScales)
	}
	pages := []*render.Scene{c.Scene}
	c.Em *= scale
	for tables = c.flow(tables, column); len(tables) > 0; {
		c, body = s.page(paper, false)
		c.Em *= scale
		pages = append(pages, c.Scene)
		if len(s.Pictures) == 0 {
			tables = c.flow(tables, body)
			continue
		}
		half := (body.Width + gutter) / 2
		tables = c.flow(c.flow(tables, body.Trim(0, 0, half, 0)), body.Trim(half, 0, 0, 0))
	}
	return pages
}

// banner draws the banner, and returns what it leaves of the pictures' room and of the tables'.
func (s Sheet) banner(c Canvas, left, column render.Rect, hasTables bool) (render.Rect, render.Rect) {
	const mostShare = 0.46
	band := left
	band.Width = column.Right() - left.X
	band.Height = min(s.Banner.Most(c, band.Width), mostShare*left.Height)
	below := column.Trim(0, band.Height+c.Em/2, 0, 0)
	_, fits := c.scaleToFit(s.withWarnings(c, s.Tables), below, tableScales[:3])
	if !fits && s.Brief != nil {
		_, fits = c.scaleToFit(s.withWarnings(c, s.Brief), below, tableScales[:3])
	}
	if hasTables && !fits {
		band.Width, below = left.Width, column
		band.Height = min(s.Banner.Most(c, band.Width), mostShare*left.Height)
	}
	s.Banner.Draw(c, band)
	return left.Trim(0, band.Height, 0, 0), below
}

// letterhead writes the company's logo and name, and returns the height that they take.
func (c Canvas) letterhead(paper render.Paper, area render.Rect) float64 {
	height := 1.6 * c.Em
	if paper.Logo != nil && !paper.Logo.Bounds().Empty() {
		size := paper.Logo.Bounds().Size()
		height = 3.2 * c.Em
		scale := min(height/float64(size.Y), 0.3*area.Width/float64(size.X))
		logo := render.Rect{X: area.X, Y: area.Y + (height-scale*float64(size.Y))/2, Width: scale * float64(size.X), Height: scale * float64(size.Y)}
		c.Bitmap(paper.Logo, logo)
		area = area.Trim(logo.Width+c.Em, 0, 0, 0)
	} else if paper.Company == "" {
		return 0
	}
	c.Fitted(render.Text{Value: paper.Company, At: render.Point{X: area.X, Y: area.Y + height/2}, Font: c.Bold(1.3), Color: c.Muted}, area.Width)
	return height + 0.6*c.Em
}

func (s Sheet) withWarnings(c Canvas, tables []Table) []Table {
	warnings := Table{Title: c.Locale.T("Take care"), Alarm: true, Columns: []Column{{Wide: true}}}
	for _, warning := range s.Answer.Warnings {
		warnings.Rows = append(warnings.Rows, Row{Cells: []string{warning}})
	}
	var kept []Table
	for _, table := range append(tables[:len(tables):len(tables)], warnings) {
		if len(table.Rows) > 0 {
			kept = append(kept, table)
		}
	}
	return kept
}

// Blank returns the canvas of an empty page.
func Blank(paper render.Paper) Canvas {
	c := Screen(render.View{Width: paper.Width, Height: paper.Height, Locale: paper.Locale})
	c.Em, c.Hairline = paperEm, paperLine
	return c
}

// page starts a page with its heading and foot, and returns the room between them.
func (s Sheet) page(paper render.Paper, first bool) (Canvas, render.Rect) {
	c := Blank(paper)
	body := c.Visible().Trim(pageMargin, pageMargin-4, pageMargin, pageMargin+footerSpace-8)
	body = body.Trim(0, c.letterhead(paper, body), 0, 0)

	right := render.Point{X: body.Right(), Y: body.Y + c.Em}
	headline := c.Fitted(render.Text{Value: s.Answer.Headline, At: right, Anchor: render.End, Font: c.Bold(2), Color: c.Ink}, 0.5*body.Width)
	verdict := c.Fitted(render.Text{Value: s.Answer.Verdict, At: right.Add(0, 2.2*c.Em), Anchor: render.End, Font: c.Font(1.15), Color: c.Ink}, 0.55*body.Width)
	left := render.Point{X: body.X, Y: right.Y}
	c.Fitted(render.Text{Value: paper.Title, At: left, Font: c.Bold(2), Color: c.Ink}, body.Width-headline-gutter)
	c.Fitted(render.Text{Value: s.Subtitle, At: left.Add(0, 2.2*c.Em), Font: c.Font(1.15), Color: c.Ink}, body.Width-verdict-gutter)
	body = body.Trim(0, 4.6*c.Em, 0, 0)
	c.Line(c.Pen(c.Ink, 2), render.Point{X: body.X, Y: body.Y}, render.Point{X: body.Right(), Y: body.Y})
	if first {
		body = body.Trim(0, c.figures(s.Answer.Figures, body), 0, 0)
		note := c.Note("", render.Point{X: body.X, Y: paper.Height - pageMargin + 4}, render.Start)
		lines := note.Font.Wrap(s.Footnote, body.Width-footRoom*c.Em)
		extra := float64(max(0, len(lines)-1)) * note.Font.Leading()
		body, note.At.Y = body.Trim(0, 0, 0, extra), note.At.Y-extra
		for _, note.Value = range lines {
			c.Text(note)
			note.At.Y += note.Font.Leading()
		}
	}
	return c, body.Trim(0, c.Em, 0, 0)
}

// Fitted writes a text no wider than width, smaller and then shorter if need
// be, and returns its width.
func (c Canvas) Fitted(text render.Text, width float64) float64 {
	const smallest = 0.7
	if whole := text.Font.Width(text.Value); whole > width {
		text.Font.Size *= max(smallest, width/whole*0.999)
		text.Value = text.Font.Shorten(text.Value, width)
	}
	c.Text(text)
	return text.Font.Width(text.Value)
}

// figures writes a row of figures at the top of the area, and returns its height.
func (c Canvas) figures(figures []render.Figure, area render.Rect) float64 {
	if len(figures) == 0 {
		return 0
	}
	label, value := c.Font(0.92), c.Bold(1.2)
	widths, total := make([]float64, len(figures)), 0.0
	for i, f := range figures {
		widths[i] = max(label.Width(f.Label), value.Width(f.Value), 5*c.Em) + 1.6*c.Em
		total += widths[i]
	}
	at := render.Point{X: area.X, Y: area.Y + 1.2*c.Em}
	for i, f := range figures {
		width := widths[i]*min(1.5, (area.Width+1.6*c.Em)/total) - 1.6*c.Em
		c.Fitted(render.Text{Value: f.Label, At: at, Font: label, Color: c.Muted}, width+c.Em/2)
		c.Fitted(render.Text{Value: f.Value, At: at.Add(0, 1.4*c.Em), Font: value, Color: c.Ink}, width+c.Em/2)
		if f.Limited {
			c.Gauge(render.Rect{X: at.X, Y: at.Y + 2.35*c.Em, Width: min(width, widths[i]), Height: 0.45 * c.Em}, f.Share)
		}
		at.X += width + 1.6*c.Em
	}
	height := 4.7 * c.Em
	c.Line(c.Pen(c.Rule, 1), render.Point{X: area.X, Y: area.Y + height}, render.Point{X: area.Right(), Y: area.Y + height})
	return height
}

// Gauge draws a bar filled to that share of its limit.
func (c Canvas) Gauge(bar render.Rect, share float64) {
	color := c.Ink
	if share > 1 {
		color = c.Bad
	}
	c.Rect(render.Style{Fill: c.Rule}, bar)
	if share > 0 {
		bar.Width *= min(share, 1)
		c.Rect(render.Style{Fill: color}, bar)
	}
}

func (s Sheet) pictures(c Canvas, area render.Rect) {
	columns := max(1, s.Columns)
	share := func(i int) float64 {
		if s.Pictures[i].Share > 0 {
			return s.Pictures[i].Share
		}
		return 1
	}
	total := 0.0
	for i := 0; i < len(s.Pictures); i += columns {
		total += share(i)
	}
	cell := render.Rect{Y: area.Y, Width: (area.Width+gutter)/float64(columns) - gutter}
	for i, picture := range s.Pictures {
		if cell.X += cell.Width + gutter; i%columns == 0 {
			cell.X, cell.Y, cell.Height = area.X, cell.Bottom(), area.Height*share(i)/total
		}
		if below := c.Caption(picture.Caption, cell); picture.Draw != nil {
			picture.Draw(c, below)
		}
	}
	c.Scene.Flat = nil
}

// CaptionHeight is what a caption takes from a picture, in ems.
const CaptionHeight = 0.9

// Caption heads an area, and returns the rest of it.
func (c Canvas) Caption(caption string, area render.Rect) render.Rect {
	if caption == "" {
		return area
	}
	c.Fitted(render.Text{Value: caption, At: render.Point{X: area.X, Y: area.Y + 0.6*c.Em}, Font: c.Bold(1.1), Color: c.Ink}, area.Width)
	return area.Trim(0, CaptionHeight*c.Em, 0, 0)
}

// Numbered writes "Stiva" and the page number at the foot of each page. Call it
// once, on all the pages of a report.
func Numbered(pages []*render.Scene, paper render.Paper) []*render.Scene {
	for i, page := range pages {
		c := Canvas{Scene: page, Theme: render.ThemeFor(false), Em: paperEm}
		foot := "Stiva"
		if len(pages) > 1 {
			foot += "  ·  " + paper.Locale.T("page %d of %d", i+1, len(pages))
		}
		c.Text(c.Note(foot, render.Point{X: paper.Width - pageMargin, Y: paper.Height - pageMargin + 4}, render.End))
	}
	return pages
}
