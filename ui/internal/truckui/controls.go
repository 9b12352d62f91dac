package truckui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// controls are under the picture: the moment of the tour that it shows, and
// the buttons that change the load.
type controls struct {
	s *Screen
	// step and stop are 0 for the whole load; at most one is set.
	step, stop int
	// stopOf gives the stop of each box in the picture, and stops lists them rising.
	stopOf, stops []int

	slider                           *widget.Slider
	count                            *look.Text
	moment, showing                  *widget.Button
	turn, out, in, pin, aboard, more *widget.Button
	// ofLoad holds all that, and gives way to day in the overview.
	ofLoad fyne.CanvasObject
	day    *dayBar
	finder *finder
}

func newControls(s *Screen) *controls {
	loc := s.loc
	c := &controls{
		s: s, slider: widget.NewSlider(1, 2), count: look.Note(""),
		turn:   look.Flat(loc.T("Turn"), theme.ViewRefreshIcon(), s.turn),
		out:    look.Flat(loc.T("Take out"), theme.ContentRemoveIcon(), s.takeOut),
		in:     look.MenuButton(loc.T("Put in"), s.leftItems),
		pin:    look.Flat("", nil, s.togglePin),
		aboard: look.Flat("", nil, s.toggleAboard),
	}
	c.day, c.finder = newDayBar(s), newFinder(s)
	c.showing = look.MenuButton(loc.T("Show"), s.displayItems)
	c.moment = look.MenuButton("", c.momentItems)
	c.more = look.MenuButton(loc.T("All boxes"), func() (items []*fyne.MenuItem) {
		for _, action := range s.loadActions() {
			items = append(items, fyne.NewMenuItem(action.Title, action.Do))
		}
		return items
	})
	c.in.Importance, c.more.Importance = widget.LowImportance, widget.LowImportance
	c.slider.OnChanged = func(value float64) { c.show(int(value), 0) }
	return c
}

// Controls implements screen.Screen.
func (s *Screen) Controls() fyne.CanvasObject {
	c := s.controls
	steps := container.NewBorder(nil, nil, look.Inset(look.Note(s.loc.T("Loading step")), 6, 0),
		container.NewHBox(look.Sized(c.count, 78, 0), look.Sized(c.moment, 150, 0), c.showing), c.slider)
	moves := container.NewHBox(c.turn, c.out, c.in, widget.NewSeparator(), c.pin, c.aboard, c.more)
	c.ofLoad = look.Stacked(2, steps, widget.NewSeparator(), moves)
	return container.NewStack(c.ofLoad, c.day.Container)
}

// Tune implements screen.Screen.
func (s *Screen) Tune(view *render.View) {
	c, overview := s.controls, view.Name == screen.Overview
	view.Step, view.Stop = c.step, c.stop
	s.tuneDisplay(view)
	look.SetVisible(c.ofLoad, !overview)
	look.SetVisible(c.day, overview)
}

// partial reports whether some boxes may be missing from the picture.
func (c *controls) partial() bool { return c.step != 0 || c.stop != 0 || c.s.display.tier != 0 }

func (c *controls) shownPieces() []engine.Piece {
	pieces := make([]engine.Piece, 0, len(c.stopOf))
	for i, stop := range c.stopOf {
		if (c.step == 0 || i < c.step) && (c.stop == 0 || stop >= c.stop) {
			pieces = append(pieces, engine.Piece{Group: c.s.group, Index: i})
		}
	}
	return pieces
}

func (c *controls) planned(job truck.Job) {
	boxes := c.s.boxes()
	stops := make(map[string]int, len(boxes))
	for i := 0; len(boxes) > 0 && i < len(job.Orders); i++ {
		for _, box := range job.Orders[i].Boxes {
			stops[box.ID] = job.Orders[i].StopNumber()
		}
	}
	step, stop := c.step, c.stop
	if len(boxes) != len(c.stopOf) {
		step, stop = 0, 0
	}
	c.stopOf = make([]int, len(boxes))
	for i, p := range boxes {
		c.stopOf[i] = stops[p.Box]
	}
	c.stops = slices.Compact(slices.Clone(c.stopOf)) // In loading order they never rise.
	slices.Reverse(c.stops)
	c.finder.follow()
	c.show(step, stop)
}

func (c *controls) show(step, stop int) {
	loc, total := c.s.loc, len(c.stopOf)
	if step >= total {
		step = 0
	}
	c.step, c.stop = step, stop
	shown := len(c.shownPieces())
	c.slider.Max, c.slider.Value = float64(max(total, 2)), float64(max(shown, 1))
	look.SetEnabled(c.slider, total > 1)
	look.SetEnabled(c.moment, total > 0)
	c.slider.Refresh()
	count := ""
	if total > 0 {
		count = loc.T("%d of %d", shown, total)
	}
	c.count.Set(count, look.Muted)
	setText(c.moment, c.momentTitle(stop))
	c.refreshButtons()
	c.s.host.Redraw()
}

// momentTitle names the load on its arrival at a stop.
func (c *controls) momentTitle(stop int) string {
	switch at := slices.Index(c.stops, stop); {
	case stop == 0:
		return c.s.loc.T("At departure")
	case at > 0:
		return c.s.loc.T("After stop %d, at stop %d", c.stops[at-1], stop)
	}
	return c.s.loc.T("At stop %d", stop)
}

func (c *controls) momentItems() []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, stop := range slices.Compact(append([]int{0}, c.stops...)) {
		items = append(items, &fyne.MenuItem{Label: c.momentTitle(stop), Checked: stop == c.stop, Action: func() { c.show(0, stop) }})
	}
	return items
}

func (c *controls) refreshButtons() {
	s, selected := c.s, len(c.s.selection())
	look.SetEnabled(c.turn, selected == 1)
	look.SetEnabled(c.out, selected > 0)
	look.SetEnabled(c.pin, selected > 0)
	look.SetEnabled(c.aboard, selected > 0)
	look.SetEnabled(c.in, s.plan != nil && len(s.plan.Left) > 0)
	look.SetEnabled(c.more, len(s.loadActions()) > 0)
	c.day.refresh()
	setText(c.showing, s.tierTitle(s.display.tier, s.loc.T("Show")))
	setText(c.pin, s.pinTitle())
	setText(c.aboard, s.aboardTitle())
}

func setText(button *widget.Button, text string) {
	if button.Text != text {
		button.SetText(text)
	}
}
