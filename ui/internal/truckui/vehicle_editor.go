package truckui

import (
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// vehicleEditor edits a copy of the job's vehicles, which OK hands over as one
// step to undo.
type vehicleEditor struct {
	s       *Screen
	entries []*vehicleEntry
	current *vehicleEntry

	list                  *fyne.Container
	form                  *field.Form[flatVehicle]
	obstacles             *grid.Grid[truck.Cuboid]
	remove, forget, tower *widget.Button
	towing                *widget.Label
	status                *look.Text
}

type vehicleEntry struct {
	field.Entered[flatVehicle]
	obstacles []field.Entered[truck.Cuboid]
	// was is its id in the job, and tower the entry that tows it, if any.
	was   string
	tower *vehicleEntry
}

func newVehicleEntry(v truck.Vehicle) *vehicleEntry {
	return &vehicleEntry{Entered: field.Entered[flatVehicle]{Value: flatten(v)}, obstacles: grid.Restore(v.Obstacles, nil, ""), was: v.ID}
}

func (e *vehicleEntry) vehicle() truck.Vehicle {
	v := e.Value.folded()
	if v.Obstacles = nil; e.tower != nil {
		v.TowedBy = e.tower.Value.ID
	}
	for _, obstacle := range e.obstacles {
		v.Obstacles = append(v.Obstacles, obstacle.Value)
	}
	return v
}

func (s *Screen) editVehicles() {
	field.Commit(s.host.Canvas())
	loc, dialog := s.loc, look.NewDialog(s.host.Canvas())
	e := &vehicleEditor{
		s: s, list: look.Stacked(2), form: field.NewForm(loc, vehicleFields(loc)...), obstacles: grid.New(loc, obstacleColumns(loc)...),
		towing: look.Problem(), status: look.NewText("", look.Muted, theme.SizeNameText),
	}
	for _, v := range s.vehicles {
		e.entries = append(e.entries, newVehicleEntry(v))
	}
	if e.hitch(); len(e.entries) == 0 {
		e.entries = append(e.entries, newVehicleEntry(truck.Vehicle{}))
	}
	e.form.OnChanged = func() {
		e.current.Entered = e.form.Entered()
		e.refresh()
	}
	e.obstacles.NewRow = func([]field.Entered[truck.Cuboid]) truck.Cuboid { return truck.Cuboid{} }
	e.obstacles.OnChanged = func([]int) {
		e.current.obstacles = e.obstacles.Rows()
		e.refresh()
	}
	content := container.NewBorder(nil, nil, e.sidebar(), nil, look.Inset(e.pages(), 8, 0))
	e.choose(e.entries[0])
	dialog.Open(loc.T("Vehicles"), content, fyne.NewSize(900, 560), dialog.Cancel(loc.T("Cancel")), look.Primary(loc.T("OK"), nil, func() {
		if e.check(e.entries) {
			dialog.Hide()
			e.followNames()
			s.setVehicles(e.vehicles())
		}
	}))
}

func (e *vehicleEditor) sidebar() fyne.CanvasObject {
	loc := e.s.loc
	add := look.MenuButton(loc.T("Add a type"), func() []*fyne.MenuItem { return e.s.presetItems(e.add) })
	e.remove = look.Flat("", theme.DeleteIcon(), func() {
		field.Commit(e.s.host.Canvas())
		e.entries = slices.DeleteFunc(e.entries, func(other *vehicleEntry) bool { return other == e.current })
		for _, other := range e.entries {
			if other.tower == e.current {
				other.tower, other.Value.TowedBy = nil, ""
			}
		}
		e.choose(e.entries[0])
	})
	return look.Sized(container.NewBorder(nil, container.NewBorder(nil, nil, nil, e.remove, add), nil, nil, look.Card(container.NewVScroll(e.list), 4)), 230, 0)
}

func (e *vehicleEditor) pages() fyne.CanvasObject {
	loc, form := e.s.loc, e.form
	e.tower = look.MenuButton("", e.towerItems)
	pages := []fyne.CanvasObject{
		look.Stacked(10, form.Row("id", "count", "cost"), form.Row("length", "width", "height"),
			container.NewGridWithColumns(3, form.Object("payload"), form.Object("max_side_difference"), look.Titled(loc.T("Towed by"), e.tower)),
			look.Titled(loc.T("Loaded and unloaded through"), form.Row("doors", "doors.left", "doors.right", "doors.top")),
			look.Titled(loc.T("Loaded only through, as at a dock (none ticked: any door)"), form.Row("loading_doors", "loading_doors.left", "loading_doors.right", "loading_doors.top")),
			form.Row("rear_opening.width", "rear_opening.height", "")),
		look.Stacked(6,
			look.Heading(loc.T("Kingpin or front axle")), form.Row("axles.front.x", "axles.front.empty", "axles.front.max", "axles.front.min"),
			look.Heading(loc.T("Rear axle group")), form.Row("axles.rear.x", "axles.rear.empty", "axles.rear.max", "axles.rear.min"),
			widget.NewSeparator(), e.tractorPanel()),
		look.Stacked(6, look.Heading(loc.T("From the front wall to the cargo's centre of gravity, at departure")), form.Row("centre.min", "centre.max", "centre.above"),
			container.NewHBox(widget.NewButton(loc.T("Within %d%% of the middle, as in a container", 5), e.centre)),
			look.Paragraph(loc.T("The CTU Code advises that for containers. The figure is from trade sources, not from the Code itself."))),
		container.NewBorder(look.Paragraph(loc.T("Wheel arches, a cooling unit and the like: they take room and carry nothing.")),
			container.NewHBox(widget.NewButton(loc.T("Add a row"), e.obstacles.Add), widget.NewButton(loc.T("Delete rows"), e.obstacles.Delete)), nil, nil, e.obstacles),
	}
	turnTo := func(chosen int) {
		field.Commit(e.s.host.Canvas())
		for i, page := range pages {
			look.SetVisible(page, i == chosen)
		}
	}
	turnTo(0)
	tabs := look.NewSegments(turnTo)
	tabs.Set([]string{loc.T("Body"), loc.T("Axles"), loc.T("Centre of gravity"), loc.T("Obstacles")}, 0)
	e.forget = look.Flat(loc.T("Forget this preset"), nil, func() {
		e.s.setOwnPreset(e.current.Value.ID, nil)
		e.refresh()
	})
	remember := widget.NewButtonWithIcon(loc.T("Save as my preset"), theme.DocumentSaveIcon(), e.remember)
	foot := container.NewVBox(form.Reason(), e.towing, container.NewBorder(nil, nil, container.NewHBox(remember, e.forget), nil, e.status))
	return container.NewBorder(tabs.Container, foot, nil, nil, look.Inset(container.NewStack(pages...), 0, 6))
}

func (e *vehicleEditor) tractorPanel() fyne.CanvasObject {
	loc := e.s.loc
	form, use := field.NewForm(loc, tractorFields(loc)...), widget.NewButton("", nil)
	form.OnChanged = func() {
		limit, ok := form.Entered().Value.kingpinLimit()
		look.SetEnabled(use, ok && len(form.Entered().Typed) == 0)
		use.SetText(loc.T("Use %s", engine.Kilograms(max(limit, 0))))
	}
	use.OnTapped = func() {
		field.Commit(e.s.host.Canvas())
		if limit, ok := form.Entered().Value.kingpinLimit(); ok {
			e.current.Entered = e.current.With(field.Field[flatVehicle]{Key: "axles.front.max", Set: func(f *flatVehicle, _ string) error {
				f.front.Max = &limit
				return nil
			}}, "")
			e.choose(e.current)
		}
	}
	form.Show(usualTractor, nil)
	form.OnChanged()
	return look.Stacked(6, look.Heading(loc.T("Kingpin limit from the tractor's figures")), form.Row("weight", "limit", "wheelbase"),
		container.NewGridWithColumns(3, form.Object("centre"), form.Object("fifth"), look.Bottom(use)), form.Reason())
}

func (e *vehicleEditor) centre() {
	field.Commit(e.s.host.Canvas())
	e.current.Value.centre = presets.CTUCentre(e.current.Value.Length)
	e.choose(e.current)
}

func (e *vehicleEditor) choose(entry *vehicleEntry) {
	field.Commit(e.s.host.Canvas())
	e.current = entry
	e.form.Show(entry.Value, entry.Typed)
	e.obstacles.SetRows(entry.obstacles)
	e.refresh()
}

func (e *vehicleEditor) vehicles() []truck.Vehicle {
	vehicles := make([]truck.Vehicle, len(e.entries))
	for i, entry := range e.entries {
		vehicles[i] = entry.vehicle()
	}
	return vehicles
}

// reasons returns what validation finds wrong with an entry, by field.
func (e *vehicleEditor) reasons(entry *vehicleEntry) map[string]string {
	faults, _ := errors.AsType[engine.Faults](truck.Validate(truck.Job{Vehicles: e.vehicles()}))
	return screen.Reasons(faults, fmt.Sprintf("vehicles[%d].", slices.Index(e.entries, entry)), e.s.loc)
}

func (e *vehicleEditor) refresh() {
	reasons, cells := e.reasons(e.current), map[grid.Cell]string{}
	for place, reason := range reasons {
		if i, key, ok := screen.Index(place, "obstacles"); ok {
			if key == "" {
				key = "x"
			}
			cells[grid.Cell{Row: i, Key: key}] = reason
		}
	}
	if reason := reasons["centre"]; reason != "" {
		reasons["centre.min"] = reason
	}
	e.form.Mark(reasons)
	setText(e.tower, e.towerTitle(e.current.vehicle().TowedBy))
	look.SetProblem(e.towing, reasons["towed_by"])
	e.obstacles.Mark(cells)
	e.status.Set("", look.Muted)
	look.SetEnabled(e.remove, len(e.entries) > 1)
	look.SetVisible(e.forget, slices.ContainsFunc(e.s.ownPresets(), func(v truck.Vehicle) bool { return v.ID == e.current.Value.ID }))

	// The buttons are kept, since a click on one may be what commits a field.
	e.list.Objects = e.list.Objects[:min(len(e.list.Objects), len(e.entries))]
	for i, entry := range e.entries {
		if i == len(e.list.Objects) {
			e.list.Objects = append(e.list.Objects, look.Flat("", nil, func() { e.choose(e.entries[i]) }))
		}
		button := e.list.Objects[i].(*widget.Button)
		button.Text = fmt.Sprintf("%d × %s", entry.Value.Available(), e.s.vehicleTitle(entry.Value.ID))
		if button.Alignment, button.Importance = widget.ButtonAlignLeading, widget.LowImportance; entry == e.current {
			button.Importance = widget.HighImportance
		}
	}
	e.list.Refresh()
}

// check reports whether the entries are sound, and otherwise turns to the first that is not.
func (e *vehicleEditor) check(entries []*vehicleEntry) bool {
	field.Commit(e.s.host.Canvas())
	for _, entry := range entries {
		typed := slices.ContainsFunc(entry.obstacles, func(o field.Entered[truck.Cuboid]) bool { return len(o.Typed) > 0 })
		if typed || len(entry.Typed) > 0 || len(e.reasons(entry)) > 0 {
			e.choose(entry)
			e.status.Set(e.s.loc.T("Correct what is marked in red, on every page."), theme.ColorNameError)
			return false
		}
	}
	return true
}

func (e *vehicleEditor) remember() {
	if e.check([]*vehicleEntry{e.current}) {
		v := e.current.vehicle()
		if tower := e.current.tower; tower != nil && e.check([]*vehicleEntry{tower}) {
			e.s.setOwnPreset(tower.Value.ID, new(tower.vehicle()))
		}
		e.s.setOwnPreset(v.ID, &v)
		e.refresh()
		e.status.Set(e.s.loc.T("It is now in the list of vehicles."), look.Muted)
	}
}
