package kit

import (
	"math"

	"github.com/stiva-planner/stiva/render"
)

// Distinct returns the nth of a series of 150 different colours and more. It starts
// with render.Palette. Later ones go round the hues by the golden angle, and are
// light enough for dark labels.
func Distinct(n int) render.Color {
	const inPalette, goldenTurn = 10, 0.381966
	if n < inPalette {
		return render.Palette(n)
	}
	n -= inPalette
	hue := 2 * math.Pi * (0.97 + goldenTurn*float64(n))
	light, depth := [...]float64{178, 212, 160}[n%3], [...]float64{72, 42, 48}[n%3]
	channel := func(turn float64) uint8 { return uint8(light + depth*math.Cos(hue-2*math.Pi*turn)) }
	return render.Color{R: channel(0), G: channel(1.0 / 3), B: channel(2.0 / 3), A: 255}
}
