package truckui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

func apartColumns(loc locale.Locale) []grid.Column[truck.Apart] {
	type a = truck.Apart
	return []grid.Column[a]{
		{Width: 120, Field: field.Text("first", loc.T("Keep this class"), func(r *a) *string { return &r.Classes[0] })},
		{Width: 120, Field: field.Text("second", loc.T("away from this"), func(r *a) *string { return &r.Classes[1] })},
		{Width: 170, Field: field.Optional("distance", loc.T("by at least"), size(loc).AtLeast(0), func(r *a) **int { return &r.Distance }).WithHint(loc.T("never in one vehicle"))},
	}
}

// apartEditor edits a copy of the rules that keep classes apart. A ready-made
// set that the job has in full is one tick, and every other rule a row.
type apartEditor struct {
	s      *Screen
	sets   []presets.Segregation
	ticks  []*widget.Check
	own    *grid.Grid[truck.Apart]
	effect *widget.Label
}

func (s *Screen) editApart() {
	field.Commit(s.host.Canvas())
	loc, dialog, rules := s.loc, look.NewDialog(s.host.Canvas()), s.job.Apart
	e := &apartEditor{s: s, sets: presets.Segregations(), own: grid.New(loc, apartColumns(loc)...), effect: look.Paragraph("")}
	top := look.Stacked(0, look.Paragraph(loc.T("Give each row its classes under Handling: ADR labels such as 3 or 6.1, food, feed, or names of your own.")))
	for _, set := range e.sets {
		tick := widget.NewCheck(loc.Message(set.Title)+": "+loc.Message(set.Summary), func(bool) { e.refresh() })
		if tick.Checked = set.In(rules); tick.Checked {
			rules = set.From(rules)
		}
		e.ticks = append(e.ticks, tick)
		top.Add(tick)
	}
	caution := look.Paragraph(loc.Message(presets.ADRCaution))
	caution.TextStyle.Bold = true
	top.Add(caution)
	e.own.NewRow = func([]field.Entered[truck.Apart]) truck.Apart { return truck.Apart{} }
	e.own.OnChanged, e.own.Placeholder = func([]int) { e.refresh() }, loc.T("Type rules of your own here.")
	e.own.SetRows(grid.Restore(rules, nil, ""))
	e.refresh()
	foot := container.NewBorder(nil, nil, nil, container.NewVBox(look.Flat(loc.T("Delete rows"), theme.DeleteIcon(), e.own.Delete)), look.Sized(e.effect, 0, 72))
	dialog.Open(loc.T("Keep goods apart"), container.NewBorder(top, foot, nil, nil, e.own), fyne.NewSize(860, 560),
		dialog.Cancel(loc.T("Cancel")), look.Primary(loc.T("OK"), nil, func() {
			if field.Commit(s.host.Canvas()); e.refresh() {
				dialog.Hide()
				s.job.Apart = e.rules()
				s.edited()
			}
		}))
}

func (e *apartEditor) rules() []truck.Apart {
	rules := e.own.Values()
	for i, set := range e.sets {
		if e.ticks[i].Checked {
			rules = set.AddTo(rules)
		}
	}
	return orNil(rules)
}

// refresh marks what is wrong, and reports whether nothing is.
func (e *apartEditor) refresh() bool {
	loc, marks := e.s.loc, map[grid.Cell]string{}
	for i, rule := range e.own.Values() {
		for side, key := range []string{"first", "second"} {
			if rule.Classes[side] == "" {
				marks[grid.Cell{Row: i, Key: key}] = loc.T("a class needs a name")
			}
		}
	}
	e.own.Mark(marks)
	job := e.s.host.Document().Job.(truck.Job)
	job.Apart = e.rules()
	e.effect.SetText(apartEffect(job, loc))
	return len(marks) == 0 && !slices.ContainsFunc(e.own.Rows(), func(r field.Entered[truck.Apart]) bool { return len(r.Typed) > 0 })
}

// apartEffect says which rules bear on the job's goods, and which classes escape them all.
func apartEffect(job truck.Job, loc locale.Locale) string {
	const mostListed = 6
	present := map[string]bool{}
	for _, order := range job.Orders {
		for _, box := range order.Boxes {
			for _, class := range box.Classes {
				present[class] = true
			}
		}
	}
	var pairs []string
	for _, rule := range job.Apart {
		switch a, b := rule.Classes[0], rule.Classes[1]; {
		case !present[a] || !present[b]:
		case rule.Distance == nil:
			pairs = append(pairs, loc.T("%s never travels with %s", a, b))
		default:
			pairs = append(pairs, loc.T("%s stays %s from %s", a, loc.Length(float64(*rule.Distance)), b))
		}
	}
	if len(pairs) > mostListed {
		pairs = append(pairs[:mostListed], "…")
	}
	text := loc.T("No rule keeps any of this job's goods apart.")
	if pairs != nil {
		text = loc.T("In this job: %s.", strings.Join(pairs, "; "))
	}
	if unruled := presets.Unruled(job); unruled != nil {
		text += " " + loc.T("No rule names these classes, so they may stand anywhere: %s.", strings.Join(unruled, ", "))
	}
	return text
}
