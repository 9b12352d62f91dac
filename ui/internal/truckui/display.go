package truckui

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
)

// The keys of how pictures look, which is remembered between runs.
const (
	colorsKey = "truck-colors"
	labelsKey = "truck-labels"
	closeKey  = "truck-zoom-to-load"
)

// display is what the pictures show of a load, and how.
type display struct {
	// colors are those of the job, for the grid.
	colors truckview.Colors
	// tier is 0 for all of them.
	tier int
}

// look ignores a remembered value that this version does not know.
func (s *Screen) look() render.Look {
	remembered := func(key string, known ...render.Aspect) render.Aspect {
		if aspect := render.Aspect(s.host.Preferences().String(key)); slices.Contains(known, aspect) {
			return aspect
		}
		return ""
	}
	return render.Look{
		Colors: remembered(colorsKey, render.ByStop, render.ByOrder, render.ByGoods),
		Labels: remembered(labelsKey, render.ByCustomer, render.ByGoods),
	}
}

func (s *Screen) recolor() {
	if job, ok := s.host.Document().Job.(truck.Job); ok {
		s.display.colors = truckview.NewColors(job, s.look().Colors)
	}
}

func (s *Screen) swatch(i int) color.Color {
	r := &s.goods.Rows()[i].Value
	return s.display.colors.Of(r.stop, r.order, &r.Box)
}

// tuneDisplay takes the length from the settled plan, so that the scale holds during a drag.
func (s *Screen) tuneDisplay(view *render.View) {
	view.Look, view.Tier = s.look(), s.display.tier
	if s.host.Preferences().Bool(closeKey) {
		view.Upto = truck.Load{Boxes: s.boxes()}.Length()
	}
}

func (s *Screen) displayItems() []*fyne.MenuItem {
	loc, preferences, look := s.loc, s.host.Preferences(), s.look()
	var items []*fyne.MenuItem
	add := func(label string, checked bool, change func()) {
		items = append(items, &fyne.MenuItem{Label: label, Checked: checked, Action: func() {
			change()
			s.recolor()
			s.goods.Refresh()
			s.controls.refreshButtons()
			s.host.Redraw()
		}})
	}
	prefer := func(label, key string, value, present render.Aspect) {
		add(label, value == present, func() { preferences.SetString(key, string(value)) })
	}
	separate := func() { items = append(items, fyne.NewMenuItemSeparator()) }
	add(loc.T("Zoom to the load"), preferences.Bool(closeKey), func() { preferences.SetBool(closeKey, !preferences.Bool(closeKey)) })
	separate()
	prefer(loc.T("Colour by whatever differs"), colorsKey, "", look.Colors)
	prefer(loc.T("Colour by stop"), colorsKey, render.ByStop, look.Colors)
	prefer(loc.T("Colour by order"), colorsKey, render.ByOrder, look.Colors)
	prefer(loc.T("Colour by kind of goods"), colorsKey, render.ByGoods, look.Colors)
	separate()
	prefer(loc.T("Label with the order"), labelsKey, "", look.Labels)
	prefer(loc.T("Label with the customer"), labelsKey, render.ByCustomer, look.Labels)
	prefer(loc.T("Label with the goods"), labelsKey, render.ByGoods, look.Labels)
	if tiers := max(s.display.tier, slices.Max(append(truckview.Tiers(truck.Load{Boxes: s.boxes()}), 0))); tiers > 1 || s.display.tier > 0 {
		separate()
		for tier := range tiers + 1 {
			add(s.tierTitle(tier, loc.T("All tiers")), tier == s.display.tier, func() { s.display.tier = tier })
		}
	}
	return items
}

func (s *Screen) tierTitle(tier int, all string) string {
	if tier == 0 {
		return all
	}
	return s.loc.T("Tier %d", tier)
}
