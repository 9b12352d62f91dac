// Package truckui is the window's screen for truck jobs: the grid of goods, the
// vehicles, and the controls that step through and change a load.
package truckui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/builtview"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// The places of the draft.
const (
	goodsPlace = "goods"
	rulesPlace = "rules"
)

// Screen implements screen.Screen.
type Screen struct {
	host screen.Host
	loc  locale.Locale

	// job is the one last shown. An edit keeps those of its fields that have no input here.
	job truck.Job

	inputs   *fyne.Container
	rulebook *rulebook
	// asker answers the questions that take many plans.
	asker   *latest.Worker
	goods   *grid.Grid[row]
	details *details
	rules   *field.Form[truck.Rules]
	vehicle *widget.Button
	// vehicles are the job's, and members lists the grid's rows of each of its orders.
	vehicles []truck.Vehicle
	members  [][]int

	// plan is the current plan or nil, and group its load in the picture.
	plan     *truck.Plan
	group    int
	controls *controls
	display  display
	panel    *palletPanel
}

// New returns the screen.
func New(host screen.Host) screen.Screen {
	loc := host.Locale()
	s := &Screen{host: host, loc: loc, rules: field.NewForm(loc, ruleFields(loc)...)}
	s.goods, s.rulebook = grid.New(loc, append(s.completing(goodsColumns(loc)), s.optionalColumns()...)...), newRulebook(s)
	s.goods.Ask(host.Preferences().StringList(columnsKey))
	s.details, s.controls, s.vehicle = newDetails(s), newControls(s), look.MenuButton("", s.vehicleItems)
	s.goods.NewRow = func(above []line) row { return nextRow(above, loc) }
	s.goods.Swatch = s.swatch
	s.goods.OnPaste, s.goods.OnSelected, s.goods.OnMoved = host.ImportText, s.rowsSelected, s.rowMoved
	s.goods.OnChanged = func(touched []int) {
		nameBoxes(s.goods.Rows(), touched)
		s.rowsChanged(touched)
	}
	s.goods.Placeholder = loc.T("Type the goods, paste them from a spreadsheet, or drop a list here.")
	s.rules.OnChanged, s.asker = s.edited, host.Worker()
	return s
}

// Show implements screen.Screen.
func (s *Screen) Show(doc app.Document) {
	job, draft := doc.Job.(truck.Job), field.ReadDraft(doc.Draft)
	s.goods.SetRows(grid.Restore(rowsOf(job), draft, goodsPlace))
	s.rules.Show(job.Rules, draft[rulesPlace])
	s.job, s.members = job, nil
	next := 0
	for _, order := range job.Orders {
		rows := make([]int, len(order.Boxes))
		for i := range rows {
			rows[i] = next + i
		}
		s.members, next = append(s.members, rows), next+len(rows)
	}
	if s.showVehicles(job.Vehicles); next == 0 {
		s.goods.Focus(grid.Cell{})
	}
	s.details.show()
}

func (s *Screen) rowsChanged(touched []int) {
	settle(s.goods.Rows(), touched, s.loc)
	s.edited()
}

func (s *Screen) rowMoved(from, to int) {
	lines, moved := reorder(s.goods.Rows(), from, to)
	s.goods.SetRows(lines)
	s.goods.Select(moved)
	s.edited()
	s.details.show()
}

// edited hands the job as the inputs now have it to the frame.
func (s *Screen) edited() {
	job, draft, lines := s.job, field.Draft{}, s.goods.Rows()
	job.Vehicles, job.Rules = s.vehicles, s.rules.Entered().Value
	job.Orders, s.members = ordersOf(lines)
	job, _ = presets.WithPalletTypes(job)
	s.job.Pallets = job.Pallets
	// The draft follows the job, in which the rows of an order are together.
	if slices.ContainsFunc(lines, func(l line) bool { return len(l.Typed) > 0 }) {
		grouped := make([]line, 0, len(lines))
		for _, i := range slices.Concat(s.members...) {
			grouped = append(grouped, lines[i])
		}
		grid.Keep(grouped, draft, goodsPlace)
	}
	draft.Put(rulesPlace, s.rules.Entered().Typed)
	s.host.Edit(job, draft.JSON())
}

// cellOf finds the row and the field that a fault's place names.
func (s *Screen) cellOf(place string) (cell grid.Cell, ok bool) {
	order, rest, ok := screen.Index(place, "orders")
	if !ok || order >= len(s.members) || len(s.members[order]) == 0 {
		return cell, false
	}
	if box, key, ok := screen.Index(rest, "boxes"); ok && box < len(s.members[order]) {
		return grid.Cell{Row: s.members[order][box], Key: key}, true
	}
	if rest == "id" {
		rest = "order"
	}
	return grid.Cell{Row: s.members[order][0], Key: rest}, true
}

// Mark implements screen.Screen.
func (s *Screen) Mark(faults engine.Faults) {
	reasons := map[grid.Cell]string{}
	for _, fault := range faults {
		cell, ok := s.cellOf(fault.Place)
		if !ok {
			continue
		}
		reasons[cell] = s.loc.Message(fault.Message)
		if title, rare := s.details.titles[cell.Key]; rare && !s.goods.Shows(cell.Key) {
			reasons[grid.Cell{Row: cell.Row, Key: "description"}] = title + ": " + reasons[cell]
		}
	}
	s.recolor()
	s.goods.Mark(reasons)
	s.details.mark(reasons)
	s.rules.Mark(screen.Reasons(faults, "rules.", s.loc))
	s.rulebook.refresh()
}

// Reword implements screen.Screen: it names rows and vehicles, not paths.
func (s *Screen) Reword(err error) error {
	faults, ok := errors.AsType[engine.Faults](err)
	if !ok {
		return err
	}
	faults = slices.Clone(faults)
	for i, fault := range faults {
		if cell, ok := s.cellOf(fault.Place); ok {
			title := cmp.Or(s.goods.Title(cell.Key), s.details.titles[cell.Key])
			faults[i].Place = s.loc.T("Row %d, %s", cell.Row+1, title)
		} else if v, key, ok := screen.Index(fault.Place, "vehicles"); ok && v < len(s.vehicles) {
			faults[i].Place = s.vehicleTitle(s.vehicles[v].ID) + ", " + key
		} else if t, key, ok := screen.Index(fault.Place, "pallets"); ok && t < len(s.job.Pallets) {
			faults[i].Place = s.loc.T("Pallet types") + ", " + s.job.Pallets[t].ID + ", " + key
		} else if fault.Place == "plan.loads" {
			faults[i].Place = s.loc.T("Unlock the vehicle, or undo")
		} else if fault.Place == "plan" {
			faults[i].Place = s.loc.T("Release the pins under “All boxes”, or undo")
		}
	}
	return faults
}

// ViewTitle implements screen.Screen.
func (s *Screen) ViewTitle(name string) string {
	switch name {
	case "aerial":
		return s.loc.T("Aerial")
	case "side":
		return s.loc.T("Side")
	case "right":
		return s.loc.T("Right side")
	case "rear":
		return s.loc.T("Rear")
	}
	return strings.ToUpper(name)
}

// Groups implements screen.Screen.
func (s *Screen) Groups(doc app.Document) []string {
	var titles []string
	plan := doc.Plan.(truck.Plan)
	for i, at := range truckview.Positions(doc.Job.(truck.Job), plan, s.loc) {
		titles = append(titles, fmt.Sprintf("%d · %s", at.Number, cmp.Or(plan.Loads[i].Name, at.Part, s.vehicleTitle(plan.Loads[i].Vehicle))))
	}
	return titles
}

// Answer implements screen.Screen. Under a fleet's headline it gives the cost,
// and the figures and gauges of the vehicle in the picture.
func (s *Screen) Answer(doc app.Document, group int, loc locale.Locale) render.Answer {
	answer, plan := doc.Kind.Answer(doc, loc), doc.Plan.(truck.Plan)
	if len(plan.Loads) == 1 && len(doc.Job.(truck.Job).Vehicles) > 1 {
		// There are no tabs to say which type was chosen.
		chosen := render.Figure{Label: loc.T("Vehicle"), Value: truckview.VehicleTitle(plan.Loads[0].Vehicle, loc)}
		answer.Figures = slices.Insert(answer.Figures, 0, chosen)
	}
	if len(plan.Loads) < 2 {
		return answer
	}
	one := truckview.Answer(asLoaded(doc), truck.Plan{Loads: plan.Loads[group : group+1]}, loc)
	at := truckview.Positions(doc.Job.(truck.Job), plan, loc)[group]
	ofFleet := []string{loc.T("Cost"), loc.T("Cartons on pallets"), loc.T("From the best possible")}
	cost := slices.DeleteFunc(answer.Figures, func(f render.Figure) bool { return !slices.Contains(ofFleet, f.Label) })
	answer.Figures = slices.Concat(cost, []render.Figure{{Label: cmp.Or(at.Part, loc.T("Vehicle %d", at.Number)), Value: one.Headline}}, one.Figures)
	return answer
}

// Describe implements screen.Screen.
func (s *Screen) Describe(doc app.Document, piece engine.Piece) string {
	return strings.Join(builtview.Describe(doc.Job.(truck.Job), doc.Plan.(truck.Plan), piece, s.loc), "\n")
}
