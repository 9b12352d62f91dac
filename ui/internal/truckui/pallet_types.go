package truckui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/builtview"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// palletField names the type of pallet on which a row travels. It takes the job's own
// spelling of a type, and the name of a standard pallet for its id.
func (s *Screen) palletField() field.Field[row] {
	f := field.Text("pallet", s.loc.T("On pallet"), func(r *row) *string { return &r.Pallet })
	f.Set = func(r *row, text string) error {
		r.Pallet = strings.TrimSpace(text)
		if _, exact := s.job.PalletType(r.Pallet); exact {
			return nil
		}
		for _, standard := range presets.Pallets() {
			if strings.EqualFold(r.Pallet, standard.ID) || strings.EqualFold(r.Pallet, s.loc.Message(standard.Title)) {
				r.Pallet = standard.ID
			}
		}
		for _, t := range s.job.Pallets {
			if strings.EqualFold(r.Pallet, t.ID) {
				r.Pallet = t.ID
			}
		}
		return nil
	}
	return f
}

// palletItems puts all the selected rows on a type of pallet.
func (s *Screen) palletItems() []*fyne.MenuItem {
	field.Commit(s.host.Canvas())
	selected, lines := s.goods.Selected(), s.goods.Rows()
	item := func(label, id string) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Checked: selected != nil && lines[selected[0]].Value.Pallet == id, Action: func() {
			for _, i := range selected {
				lines[i].Value.Pallet = id
			}
			s.rowsChanged(selected)
			s.goods.Reconsider()
			s.relayout()
			s.details.show()
		}}
	}
	sized := func(name string, length, width int) string {
		return fmt.Sprintf("%s, %s × %s", name, s.loc.LengthValue(float64(length)), s.loc.Length(float64(width)))
	}
	items := []*fyne.MenuItem{item(s.loc.T("Loaded as it is"), ""), fyne.NewMenuItemSeparator()}
	for _, t := range s.job.Pallets {
		items = append(items, item(sized(t.ID, t.Length, t.Width), t.ID))
	}
	for _, standard := range presets.Pallets() {
		if _, listed := s.job.PalletType(standard.ID); !listed {
			items = append(items, item(sized(s.loc.Message(standard.Title), standard.Length, standard.Width), standard.ID))
		}
	}
	return append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem(s.loc.T("Pallet types")+"…", s.editPalletTypes))
}

// addCartons adds a row that travels on the job's first type of pallet.
func (s *Screen) addCartons() {
	field.Commit(s.host.Canvas())
	r := nextRow(s.goods.Rows()[:s.goods.Below()], s.loc)
	if r.Pallet = presets.Pallets()[0].ID; len(s.job.Pallets) > 0 {
		r.Pallet = s.job.Pallets[0].ID
	}
	s.add(s.goods.Below(), r, "description")
}

// palletRow is a type of pallet in its editor, with the id that it has in the job.
type palletRow struct {
	truck.PalletType
	was string
}

func palletColumns(loc locale.Locale) []grid.Column[palletRow] {
	type p = palletRow
	deck, weight := truck.PalletType{}.Deck()
	return []grid.Column[p]{
		{Width: 96, Field: field.Text("id", loc.T("Name"), func(r *p) *string { return &r.ID })},
		{Width: 60, Field: field.Number("length", loc.T("Length"), size(loc), func(r *p) *int { return &r.Length })},
		{Width: 60, Field: field.Number("width", loc.T("Width"), size(loc), func(r *p) *int { return &r.Width })},
		{Width: 96, Field: field.Number("max_height", loc.T("Goods' height"), size(loc), func(r *p) *int { return &r.MaxHeight })},
		{Width: 96, Field: field.Optional("max_weight", loc.T("Goods' weight"), field.Weight(loc), func(r *p) **float64 { return &r.MaxWeight }).WithHint(loc.T("no limit"))},
		{Width: 96, Field: field.Optional("deck_height", loc.T("Deck's height"), size(loc).AtLeast(0), func(r *p) **int { return &r.DeckHeight }).WithHint(size(loc).Format(float64(deck)))},
		{Width: 96, Field: field.Optional("deck_weight", loc.T("Deck's weight"), field.Weight(loc), func(r *p) **float64 { return &r.DeckWeight }).WithHint(field.Weight(loc).Format(weight))},
		{Width: 70, Field: field.Optional("support", loc.T("Support"), field.Percent(loc), func(r *p) **float64 { return &r.Support }).WithHint("75")},
		{Width: 50, Field: field.Flag("stackable", loc.T("Stack"), loc, func(r p) bool { return r.Stackable }, func(r *p, on bool) { r.Stackable = on })},
	}
}

// palletEditor edits a copy of the job's types of pallet.
type palletEditor struct {
	s       *Screen
	types   *grid.Grid[palletRow]
	problem *widget.Label
}

func (s *Screen) editPalletTypes() {
	field.Commit(s.host.Canvas())
	loc, dialog := s.loc, look.NewDialog(s.host.Canvas())
	e := &palletEditor{s: s, types: grid.New(loc, palletColumns(loc)...), problem: look.Problem()}
	e.types.NewRow = func([]field.Entered[palletRow]) palletRow { return palletRow{} }
	e.types.OnChanged, e.types.Placeholder = func([]int) { e.check() }, loc.T("Type a pallet of your own here.")
	e.show(s.job.Pallets)
	top := look.Stacked(0, look.Paragraph(loc.T("The height and the weight are the most for the goods alone. Stiva builds lower where the vehicle or its door needs it.")))
	if s.plan != nil && builtview.LowerAdvice(*s.plan, loc) != "" {
		lower := s.plan.Lower.Apply(s.job).Pallets
		top.Add(container.NewBorder(nil, nil, nil, container.NewVBox(widget.NewButton(loc.T("Use these"), func() { e.show(lower) })),
			look.Paragraph(builtview.LowerAdvice(*s.plan, loc))))
	}
	foot := container.NewBorder(nil, nil, nil, container.NewVBox(look.Flat(loc.T("Delete rows"), theme.DeleteIcon(), e.types.Delete)), e.problem)
	dialog.Open(loc.T("Pallet types"), container.NewBorder(top, foot, nil, nil, e.types), fyne.NewSize(880, 400),
		dialog.Cancel(loc.T("Cancel")), look.Primary(loc.T("OK"), nil, func() {
			if field.Commit(s.host.Canvas()); e.check() {
				dialog.Hide()
				e.apply()
			}
		}))
}

func (e *palletEditor) show(types []truck.PalletType) {
	rows := make([]palletRow, len(types))
	for i, t := range types {
		rows[i] = palletRow{t, t.ID}
	}
	e.types.SetRows(grid.Restore(rows, nil, ""))
	e.check()
}

// values returns the types, and the new id of each that the job has.
func (e *palletEditor) values() (types []truck.PalletType, ids map[string]string) {
	ids = map[string]string{}
	for _, r := range slices.Backward(e.types.Values()) {
		ids[r.was] = r.ID
		types = slices.Insert(types, 0, r.PalletType)
	}
	delete(ids, "")
	return types, ids
}

// check marks what is wrong, and reports whether nothing is.
func (e *palletEditor) check() bool {
	loc, marks, problem := e.s.loc, map[grid.Cell]string{}, ""
	types, ids := e.values()
	faults, _ := errors.AsType[engine.Faults](truck.Validate(truck.Job{Pallets: types}))
	for _, fault := range slices.Backward(faults) {
		if i, key, ok := screen.Index(fault.Place, "pallets"); ok {
			marks[grid.Cell{Row: i, Key: key}] = loc.Message(fault.Message)
			problem = loc.T("Row %d, %s", i+1, e.types.Title(key)) + ": " + loc.Message(fault.Message)
		}
	}
	for i, l := range e.s.goods.Rows() {
		_, had := e.s.job.PalletType(l.Value.Pallet)
		if _, has := (truck.Job{Pallets: types}).PalletType(l.Value.Pallet); had && !has && ids[l.Value.Pallet] == "" && problem == "" {
			problem = loc.T("Row %d of the goods still travels on %s.", i+1, l.Value.Pallet)
		}
	}
	e.types.Mark(marks)
	look.SetProblem(e.problem, problem)
	return problem == "" && !slices.ContainsFunc(e.types.Rows(), func(r field.Entered[palletRow]) bool { return len(r.Typed) > 0 })
}

// apply hands the types to the job. The goods follow a type that has a new name.
func (e *palletEditor) apply() {
	types, ids := e.values()
	lines := e.s.goods.Rows()
	for i := range lines {
		if id, known := ids[lines[i].Value.Pallet]; known {
			lines[i].Value.Pallet = id
		}
	}
	e.s.job.Pallets = types
	e.s.edited()
	e.s.goods.Reconsider()
	e.s.details.show()
}
