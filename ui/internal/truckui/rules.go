package truckui

import (
	"reflect"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

func ruleFields(loc locale.Locale) []field.Field[truck.Rules] {
	type r = truck.Rules
	room := size(loc).AtLeast(0)
	return []field.Field[r]{
		field.Number("clearance", loc.T("Room for the forks on each side of a forklift piece"), room, func(r *r) *int { return &r.Clearance }),
		field.Number("headroom", loc.T("Room above a forklift piece, to lift it"), room, func(r *r) *int { return &r.Headroom }),
		field.Optional("reach", loc.T("How far in a loader can reach"), room, func(r *r) **int { return &r.Reach }).WithHint(loc.T("no limit")),
		field.Optional("support", loc.T("Share of a base that must be supported"), field.Percent(loc), func(r *r) **float64 { return &r.Support }).WithHint("100"),
		field.Number("axle_margin", loc.T("Share of each axle limit kept in reserve"), field.Percent(loc), func(r *r) *float64 { return &r.AxleMargin }),
		field.Number("steadiness", loc.T("Length worth giving to steady a loose tonne"), room, func(r *r) *float64 { return &r.Steadiness }),
		field.Flag("careful", loc.T("Stack with care: a pallet of unknown strength bears only its own weight"), loc, func(r r) bool { return r.Careful }, func(r *r, on bool) { r.Careful = on }),
		field.Flag("one_door", loc.T("One door serves a whole stop"), loc, func(r r) bool { return r.OneDoor }, func(r *r, on bool) { r.OneDoor = on }),
		field.Flag("stacking", loc.T("Boxes may rest on boxes"), loc, r.MayStack, func(r *r, on bool) { r.Stacking = unlessTrue(on) }),
	}
}

// rulebook is the page of rules, and the offer of yard practice to a job that has none of it.
type rulebook struct {
	s     *Screen
	sets  *look.Segments
	own   *look.Text
	offer *fyne.Container
	// declined holds the names of the jobs whose user wants no offer.
	declined map[string]bool
}

// The sets of rules, in the order of their buttons.
const (
	ownRules = iota - 1
	yardRules
	tightestRules
)

func newRulebook(s *Screen) *rulebook {
	loc := s.loc
	b := &rulebook{s: s, own: look.NewText("", look.Muted, theme.SizeNameText), declined: map[string]bool{}}
	b.sets = look.NewSegments(b.choose)
	decline := look.NewIconButton(theme.CancelIcon(), loc.T("Keep the tightest fit"), func() {
		b.declined[s.host.Document().Name] = true
		b.refresh()
	})
	b.offer = container.NewBorder(nil, nil, nil,
		container.NewHBox(look.Flat(loc.T("Use yard practice"), nil, func() { b.choose(yardRules) }), decline),
		look.Inset(look.NewText(loc.T("This job leaves no room for the forks."), look.Muted, theme.SizeNameText), 6, 0))
	b.offer.Hide()
	return b
}

func (b *rulebook) page() fyne.CanvasObject {
	form := b.s.rules
	page := look.Stacked(1, widget.NewSeparator(), look.Inset(container.NewBorder(nil, nil, b.sets.Container, nil, look.Inset(b.own, 6, 0)), 0, 2))
	for _, key := range []string{"clearance", "headroom", "reach", "support", "axle_margin", "steadiness"} {
		page.Add(form.Line(key))
	}
	page.Add(look.Stacked(-6, form.Object("careful"), form.Row("one_door", "stacking")))
	page.Add(form.Reason())
	page.Add(container.NewHBox(widget.NewButton(b.s.loc.T("Keep goods apart")+"…", b.s.editApart), widget.NewButton(b.s.loc.T("What costs me metres?"), b.s.showSavings)))
	return page
}

func (b *rulebook) choose(set int) {
	field.Commit(b.s.host.Canvas())
	job := truck.Job{Vehicles: b.s.vehicles, Rules: b.s.rules.Entered().Value}
	if set == tightestRules {
		job, b.declined[b.s.host.Document().Name] = presets.Tightest(job), true
	} else {
		job = presets.Yard(job)
	}
	b.s.rules.Show(job.Rules, nil)
	b.s.setVehicles(job.Vehicles)
}

func (b *rulebook) refresh() {
	loc, rules := b.s.loc, b.s.rules.Entered().Value
	if rules.SupportShare() == 1 {
		rules.Support = nil
	}
	set, note := ownRules, loc.T("These are your own values.")
	switch {
	case reflect.DeepEqual(rules, rules.Yard()):
		set, note = yardRules, loc.T("A load that a yard can build.")
	case rules == rules.Tightest():
		set, note = tightestRules, loc.T("The shortest load on paper.")
	}
	b.sets.Set([]string{loc.T("Yard practice"), loc.T("Tightest fit")}, set)
	b.own.Set(note, look.Muted)
	if offered := presets.IsTightest(rules) && !b.declined[b.s.host.Document().Name]; offered != b.offer.Visible() {
		look.SetVisible(b.offer, offered)
		b.s.relayout()
	}
}
