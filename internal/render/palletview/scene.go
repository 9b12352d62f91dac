// Package palletview draws pallet plans, and puts them in words and tables.
package palletview

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// Views names the pictures of a load, the default first.
var Views = []string{"overview", "layer", "3d"}

// Scene draws a layer from above, the whole stack, or the two side by side.
func Scene(job pallet.Job, plan pallet.Plan, view render.View) *render.Scene {
	c, l := kit.Screen(view), newLoad(job, plan)
	area := c.Visible()
	switch view.Name {
	case "layer":
		l.fromAbove(c, area, view.Group)
	case "3d":
		l.space(c, area)
	default:
		const layerShare = 0.58
		// The camera moves the layer only.
		still := c
		still.View.Camera = render.Camera{}
		l.space(still, area.Trim(layerShare*area.Width, 0, 0, 0))
		l.fromAbove(c, area.Trim(0, 0, (1-layerShare)*area.Width, 0), view.Group)
	}
	return c.Scene
}

// load is a plan whose equal layers are known by one pattern.
type load struct {
	pallet.Job
	pallet.Plan
	// patternOf numbers each layer's pattern, and first gives each pattern's lowest layer.
	patternOf, first []int
}

func newLoad(job pallet.Job, plan pallet.Plan) *load {
	l := &load{Job: job, Plan: plan}
	for n, layer := range plan.Layers {
		pattern := slices.IndexFunc(l.first, func(other int) bool { return slices.Equal(plan.Layers[other].Boxes, layer.Boxes) })
		if pattern < 0 {
			pattern, l.first = len(l.first), append(l.first, n)
		}
		l.patternOf = append(l.patternOf, pattern)
	}
	return l
}

// letter names a pattern: A to Z, then AA and so on.
func letter(pattern int) string {
	const letters = 26
	if pattern >= letters {
		return letter(pattern/letters-1) + letter(pattern%letters)
	}
	return string(rune('A' + pattern))
}

// Letters returns the name of each layer's pattern. Equal layers share one.
func Letters(plan pallet.Plan) []string {
	var letters []string
	for _, pattern := range newLoad(pallet.Job{}, plan).patternOf {
		letters = append(letters, letter(pattern))
	}
	return letters
}

// color is that of the layer's pattern, paler for a case that lies across the pallet.
func (l *load) color(n int, r pallet.Rect) render.Color {
	color := render.Palette(l.patternOf[n])
	if r.Width > r.Length {
		return render.Mix(color, render.Color{R: 255, G: 255, B: 255, A: 255}, 0.35)
	}
	return color
}

// drawable is false while a pallet is only half typed in.
func (l *load) drawable() bool { return min(l.Pallet.Length, l.Pallet.Width) > 0 }

// room returns the deck with the overhang around it.
func (l *load) room() render.Rect {
	return render.Rect{Width: float64(l.Pallet.Length), Height: float64(l.Pallet.Width)}.Inset(-float64(l.Pallet.Overhang))
}

func planRect(r pallet.Rect) render.Rect {
	return render.Rect{X: float64(r.X), Y: float64(r.Y), Width: float64(r.Length), Height: float64(r.Width)}
}

// Wood returns the colour of a pallet.
func Wood(theme render.Theme) render.Color {
	return render.Mix(theme.Floor, render.Color{R: 190, G: 150, B: 100, A: 255}, 0.55)
}
