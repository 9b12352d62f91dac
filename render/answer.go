package render

import (
	"image"

	"github.com/stiva-planner/stiva/render/locale"
)

// Answer is a plan in the user's words. The window, the command line and the
// printed sheets all show the same one.
type Answer struct {
	// Headline answers the user's question: "9.4 m used, 4.2 m free".
	Headline string
	// Verdict says how complete and how good the plan is.
	Verdict string
	Figures []Figure
	// Warnings tell what is left behind and why, and what needs care.
	Warnings []string
}

// Figure is a labelled value of an Answer.
type Figure struct {
	Label, Value string
	// Limited marks a value that uses up Share of a limit, to show as a gauge.
	Limited bool
	Share   float64
}

// Paper describes the pages of a printed plan.
type Paper struct {
	Title string
	// Width and Height are the page size in points, lying on its long side.
	Width, Height float64
	Locale        locale.Locale
	Look          Look
	// Company and Logo head each page, if there are any.
	Company string
	Logo    image.Image
}

// A4 returns the paper of most of the world.
func A4(title string, loc locale.Locale) Paper {
	return Paper{Title: title, Width: 841.89, Height: 595.28, Locale: loc}
}

// Letter returns the paper of North America.
func Letter(title string, loc locale.Locale) Paper {
	return Paper{Title: title, Width: 792, Height: 612, Locale: loc}
}

// Table is a plan as rows. A cell is a string, an int or a float64.
type Table struct {
	Header []string
	Rows   [][]any
}
