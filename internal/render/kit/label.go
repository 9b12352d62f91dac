package kit

import (
	"math"

	"github.com/stiva-planner/stiva/render"
)

// Label is lines of words to write on a piece.
type Label [][]Word

// Word is a text or an icon within a label.
type Word struct {
	Text string
	// Main makes the word large and bold.
	Main bool
	// Chip, unless zero, puts the word in a frame of that colour.
	Chip render.Color
	// Elastic lets a word that is alone on its line end early in an ellipsis.
	Elastic bool
	// Telling is how many letters of an elastic word tell it from its like. See [Telling].
	Telling int
	// Icon is a shape within the square of side 1 about the origin.
	Icon []render.Point
}

// Labels shrink in these steps, and an elastic word to no less than this many ems.
var labelScales = []float64{1, 0.85, 0.72}

const shortestElastic = 3

// Label writes on a region the first of the choices that fits, a little
// smaller if need be or else turned, and reports whether any did.
func (c Canvas) Label(region Region, choices ...Label) bool {
	l, ok := c.layOut(region, choices)
	if ok {
		l.write()
	}
	return ok
}

// Fits reports whether Label would write one of the choices.
func (c Canvas) Fits(region Region, choices ...Label) bool {
	_, ok := c.layOut(region, choices)
	return ok
}

// layout is a label in one size and place.
type layout struct {
	Canvas
	label Label
	// main is the size of the main words, in ems.
	main          float64
	centre        render.Point
	width, height float64
	turned        bool
}

func (c Canvas) layOut(region Region, choices []Label) (layout, bool) {
	spots := region.spots(c.Visible())
	for _, turned := range []bool{false, true} {
		for _, label := range choices {
			for _, scale := range labelScales {
				l := layout{Canvas: c, label: label, main: 1.05, turned: turned}
				// Beside other lines the main word shrinks less, so that neighbours look alike.
				if l.Em *= scale; len(label) > 1 {
					l.main /= math.Sqrt(scale)
				}
				if l.place(spots, scale == labelScales[len(labelScales)-1]) {
					return l, true
				}
			}
		}
	}
	return layout{}, false
}

// HasRoom reports whether a region is large enough for any label at all, which
// saves composing labels for thousands of tiny pieces.
func (c Canvas) HasRoom(region Region) bool {
	bounds := region.bounds().Intersect(c.Visible())
	return min(bounds.Width, bounds.Height) >= 0.8*c.Em
}

// place finds the first spot that holds the label, with elastic words cut only if mayCut.
func (l *layout) place(spots []spot, mayCut bool) bool {
	least, height, whole := l.measure()
	if !mayCut {
		least = whole
	}
	if l.turned && whole < 1.5*height {
		return false
	}
	padding := 0.16 * l.Em
	for _, spot := range spots {
		fits := func(width float64) bool {
			if l.turned {
				return spot.holds(height+padding, width+2*padding)
			}
			return spot.holds(width+2*padding, height+padding)
		}
		if !fits(least) {
			continue
		}
		for whole > least && !fits(whole) {
			whole -= max(l.Em/2, (whole-least)/8)
		}
		l.centre, l.width, l.height = spot.centre, max(least, whole), height
		return true
	}
	return false
}

// measure returns the least size of a label, and its width with no word cut.
func (l *layout) measure() (width, height, elastic float64) {
	for _, line := range l.label {
		whole, lineHeight := l.measureLine(line)
		height += lineHeight
		if elastic = max(elastic, whole); len(line) == 1 && line[0].Elastic {
			whole = min(whole, shortestElastic*l.Em)
		}
		width = max(width, whole)
	}
	return width, height, elastic
}

const wordGap = 0.18

func (l *layout) measureLine(line []Word) (width, height float64) {
	for _, word := range line {
		width += l.wordWidth(word) + wordGap*l.Em
		height = max(height, 1.12*l.wordFont(word).Size)
	}
	return width - wordGap*l.Em, height
}

func (l *layout) wordFont(word Word) render.Font {
	if word.Main {
		return l.Bold(l.main)
	}
	return l.Font(0.88)
}

func (l *layout) wordWidth(word Word) float64 {
	switch {
	case word.Icon != nil:
		return 0.95 * l.Em
	case word.Chip.A > 0:
		return l.wordFont(word).Width(word.Text) + 0.36*l.Em
	}
	return l.wordFont(word).Width(word.Text)
}

func (l *layout) write() {
	place, angle := l.centre.Add, 0.0
	if l.turned {
		place, angle = func(x, y float64) render.Point { return l.centre.Add(y, -x) }, Upwards
	}
	y := -l.height / 2
	for _, line := range l.label {
		if len(line) == 1 && line[0].Elastic {
			word := line[0]
			word.Text = shortened(l.wordFont(word), word.Text, word.Telling, l.width+sliver)
			line = []Word{word}
		}
		lineWidth, lineHeight := l.measureLine(line)
		x := -lineWidth / 2
		for _, word := range line {
			wordWidth := l.wordWidth(word)
			at := place(x+wordWidth/2, y+lineHeight/2)
			if word.Chip.A > 0 {
				chip := render.Bounds(place(x, y+lineHeight/2-l.Em/2), place(x+wordWidth, y+lineHeight/2+l.Em/2))
				l.Rect(l.Outlined(word.Chip, l.Edge), chip)
			}
			l.Icon(word.Icon, at, 0.95*l.Em, labelInk)
			l.Text(render.Text{Value: word.Text, At: at, Anchor: render.Middle, Angle: angle, Font: l.wordFont(word), Color: labelInk})
			x += wordWidth + wordGap*l.Em
		}
		y += lineHeight
	}
}

// labelInk is dark in both themes, since the goods are light in both.
var labelInk = render.ThemeFor(true).Edge
