package kit

import (
	"github.com/stiva-planner/stiva/render"
)

// The layout of a form, in ems.
const (
	partGap         = 0.9
	signatureHeight = 4.2
	// leastShare is how far a picture may shrink, as a share of its Most height.
	leastShare = 0.8
	// leastSpare is the height under which a spare picture is not worth drawing.
	leastSpare = 14
)

// Forms shrink their tables in these steps to stay on one page.
var formScales = []float64{1.2, 1.1, 1, 0.93}

// Form is an upright paper for a clipboard: pictures and tables one under the
// other, each as wide as the page. The pictures take what the tables leave.
type Form struct {
	Subtitle string
	// Answer heads the first page. Its warnings are not printed.
	Answer render.Answer
	Parts  []Part
	// Signatures are the captions of the lines to fill in, at the foot of the last page.
	Signatures []string
	Footnote   string
}

// Part is a table with rows, or else a picture with a Most.
type Part struct {
	Table   Table
	Picture Picture
	// Spare pictures are drawn only where a page has room left.
	Spare bool
}

// Upright returns the paper standing on its short side.
func Upright(paper render.Paper) render.Paper {
	paper.Width, paper.Height = min(paper.Width, paper.Height), max(paper.Width, paper.Height)
	return paper
}

// placement is a part, or some rows of it, with its height on a page.
type placement struct {
	Part
	height, most float64
}

// Pages lays the form out on upright paper.
func (f Form) Pages(paper render.Paper) []*render.Scene {
	var pages [][]placement
	var scale float64
	for _, trial := range formScales {
		if laid := f.paginate(paper, trial); pages == nil || len(laid) < len(pages) && (len(laid) == 1 || trial >= 1) {
			pages, scale = laid, trial
		}
		if len(pages) == 1 {
			break
		}
	}
	scenes := make([]*render.Scene, len(pages))
	for n, parts := range pages {
		c, body := f.page(paper, n == 0)
		if n == len(pages)-1 {
			c.signatures(f.Signatures, body)
		} else {
			c.Text(c.Note(c.Locale.T("continued…"), render.Point{X: body.Right(), Y: body.Bottom() + c.Em}, render.End))
		}
		c.parts(parts, body, scale)
		c.Scene.Flat, scenes[n] = nil, c.Scene
	}
	return scenes
}

// page starts a page, and returns the room above that for the signatures.
func (f Form) page(paper render.Paper, first bool) (Canvas, render.Rect) {
	c, body := Sheet{Subtitle: f.Subtitle, Answer: f.Answer, Footnote: f.Footnote}.page(paper, first)
	if len(f.Signatures) > 0 {
		return c, body.Trim(0, 0, 0, signatureHeight*c.Em)
	}
	return c, body.Trim(0, 0, 0, 1.5*c.Em)
}

// paginate fills pages with the tables at a scale, and the pictures at their least.
func (f Form) paginate(paper render.Paper, scale float64) [][]placement {
	c, room := f.page(paper, true)
	trial := c
	trial.Scene, trial.Em = render.NewScene(0, 0, render.Color{}), c.Em*scale
	pages := [][]placement{nil}
	fresh := func() bool { return len(pages[len(pages)-1]) == 0 }
	turn := func() {
		_, room = f.page(paper, false)
		pages = append(pages, nil)
	}
	put := func(p placement) {
		pages[len(pages)-1] = append(pages[len(pages)-1], p)
		room = room.Trim(0, p.height, 0, 0)
	}
	for _, part := range f.Parts {
		if part.Picture.Draw != nil {
			most := min(part.Picture.Most(c, room.Width), 0.3*paper.Height) + CaptionHeight*c.Em
			p := placement{Part: part, height: min(leastShare*most, 0.19*paper.Height), most: most}
			if scale > 1 { // Large letters are not worth smaller pictures.
				p.height = min(most, 0.22*paper.Height)
			}
			if part.Spare {
				p.height = 0
			} else if p.height > room.Height && !fresh() {
				turn()
			}
			put(p)
			continue
		}
		for rest := part.Table.Rows; len(rest) > 0; {
			part.Table.Rows = rest
			printed, height := trial.table(part.Table, room)
			// A short table is not torn, and a row keeps its details.
			for printed > 1 && printed < len(rest) && rest[printed].Detail {
				printed--
			}
			if printed < min(len(rest), 4) && !fresh() {
				turn()
				continue
			}
			printed = max(printed, 1)
			part.Table.Rows, rest = rest[:printed], rest[printed:]
			if put(placement{Part: part, height: height + partGap*c.Em}); len(rest) > 0 {
				turn()
			}
		}
	}
	return pages
}

// parts draws a page's parts. The room that is left goes to the pictures that
// must be there, and then to the spare ones.
func (c Canvas) parts(parts []placement, area render.Rect, scale float64) {
	left := area.Height
	for _, p := range parts {
		left -= p.height
	}
	for _, spare := range []bool{false, true} {
		wanted := 0.0
		for _, p := range parts {
			if p.most > 0 && p.Spare == spare {
				wanted += p.most - p.height
			}
		}
		share := min(1, max(0, left)/max(wanted, sliver))
		for i, p := range parts {
			if more := share * (p.most - p.height); p.most > 0 && p.Spare == spare && (!spare || more >= min(leastSpare*c.Em, leastShare*p.most)) {
				parts[i].height, left = p.height+more, left-more
			}
		}
	}
	text := c
	text.Em *= scale
	for _, p := range parts {
		if p.Picture.Draw == nil {
			text.table(p.Table, area.Trim(0, 0, 0, -partGap*c.Em))
		} else if p.height > 0 {
			p.Picture.Draw(c, c.Caption(p.Picture.Caption, area.Trim(0, 0, 0, area.Height-p.height)))
		}
		area = area.Trim(0, p.height, 0, 0)
	}
}

func (c Canvas) signatures(captions []string, body render.Rect) {
	for i, caption := range captions {
		pitch := (body.Width + gutter) / float64(len(captions))
		at := render.Point{X: body.X + pitch*float64(i), Y: body.Bottom() + (signatureHeight-1.5)*c.Em}
		c.Line(c.Pen(c.Ink, 1), at, at.Add(pitch-gutter, 0))
		c.Fitted(c.Note(caption, at.Add(0, 0.8*c.Em), render.Start), pitch-gutter)
	}
}
