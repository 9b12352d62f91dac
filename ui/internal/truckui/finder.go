package truckui

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// manyRows is the number of rows from which the finder shows by itself.
const manyRows = 13

// finder says where each row's goods went, and filters the grid.
type finder struct {
	*fyne.Container
	s     *Screen
	entry *field.Entry
	count *look.Text
	// loads, positions and where are of the last current plan, so that the column does not
	// flicker with each edit. where lists each box's loads, and then truckview.Behind.
	loads     []truck.Load
	positions []truckview.Position
	where     map[string][]int
}

func newFinder(s *Screen) *finder {
	f := &finder{s: s, entry: field.NewEntry(nil), count: look.Note("")}
	f.entry.SetPlaceHolder(s.loc.T("Find an order, customer, stop or vehicle"))
	f.entry.OnChanged = f.find
	show := look.MenuButton(s.loc.T("Show"), f.items)
	show.Importance = widget.LowImportance
	f.Container = container.NewBorder(nil, nil, nil, container.NewHBox(f.count, show), f.entry)
	f.Hide()
	s.goods.OnUnfiltered = func() {
		f.entry.OnChanged = nil
		f.entry.SetText("")
		f.entry.OnChanged = f.find
		f.refresh()
	}
	s.goods.OnFind = func() {
		f.Show()
		s.relayout()
		s.host.Canvas().Focus(f.entry)
	}
	s.goods.OnSorted = func(was []int) {
		now := make([]int, len(was))
		for i, row := range was {
			now[row] = i
		}
		for _, rows := range s.members {
			for i, row := range rows {
				rows[i] = now[row]
			}
		}
	}
	return f
}

// follow takes over the current plan, if there is one.
func (f *finder) follow() {
	if plan := f.s.plan; plan != nil {
		f.loads, f.where = plan.Loads, whereabouts(*plan)
		f.positions = truckview.Positions(f.s.host.Document().Job.(truck.Job), *plan, f.s.loc)
	}
	if f.s.hasFleet() != f.s.goods.Shows(vehicleKey) {
		f.s.goods.Reconsider()
		f.s.relayout()
	}
	f.s.goods.Refresh()
	f.refresh()
}

func (f *finder) refresh() {
	count, goods := "", f.s.goods
	if f.entry.Text != "" {
		count = f.s.loc.T("%d of %d", goods.Shown(), len(goods.Rows()))
	}
	f.count.Set(count, look.Muted)
	if f.Refresh(); len(goods.Rows()) >= manyRows && f.Hidden {
		f.Show()
		f.s.relayout()
	}
}

// number returns that of a load's vehicle. The two bodies of a combination share one.
func (f *finder) number(group int) int {
	if group >= len(f.positions) {
		return group + 1
	}
	return f.positions[group].Number
}

func (f *finder) title(group int) string { return f.positions[group].Title(f.loads[group], f.s.loc) }

func whereabouts(plan truck.Plan) map[string][]int {
	where, cartons := map[string][]int{}, map[string][]truck.Placement{}
	note := func(box string, group int) {
		if !slices.Contains(where[box], group) {
			where[box] = append(where[box], group)
		}
	}
	for _, pallet := range plan.Pallets {
		cartons[pallet.ID] = pallet.Boxes
	}
	for group, load := range plan.Loads {
		for _, p := range load.Boxes {
			note(p.Box, group)
			for _, carton := range cartons[p.Box] {
				note(carton.Box, group)
			}
		}
	}
	for _, left := range plan.Left {
		note(left.Box, truckview.Behind)
	}
	return where
}

const vehicleKey = "vehicle"

// vehicleColumn shows in a job with more than one vehicle.
func (s *Screen) vehicleColumn() grid.Column[row] {
	column := field.Derived(vehicleKey, s.loc.T("Vehicle"), func(r row) string { return s.controls.finder.vehiclesOf(r) })
	column.Style = field.Words
	first := func(r row) int {
		if where := s.controls.finder.where[r.ID]; len(where) > 0 && where[0] != truckview.Behind {
			return where[0]
		}
		return math.MaxInt
	}
	return grid.Column[row]{
		Width: 64, Field: column, Used: func(row) bool { return s.hasFleet() },
		Compare: func(a, b row) int { return cmp.Or(cmp.Compare(first(a), first(b)), cmp.Compare(a.stop, b.stop)) },
		Choices: func(i int) []*fyne.MenuItem { return s.destinations(s.goods.Rows()[i].Value.order) },
	}
}

func (s *Screen) hasFleet() bool {
	vehicles := 0
	for _, v := range s.vehicles {
		vehicles += v.Available()
	}
	return vehicles > 1
}

func (f *finder) vehiclesOf(r row) string {
	var places []string
	for _, group := range f.where[r.ID] {
		switch {
		case group == truckview.Behind:
			places = append(places, f.s.loc.T("left behind"))
		case len(f.where[r.ID]) == 1 && f.loads[group].Name != "":
			places = append(places, f.title(group))
		default:
			places = append(places, strconv.Itoa(f.number(group)))
		}
	}
	return strings.Join(slices.Compact(places), ", ")
}

// sortable lets a click on their titles sort by the columns that name things.
func sortable(columns []grid.Column[row]) []grid.Column[row] {
	for i, column := range columns {
		switch column.Key {
		case "stop":
			columns[i].Compare = func(a, b row) int { return cmp.Compare(a.stop, b.stop) }
		case "order", "customer", "description":
			columns[i].Compare = func(a, b row) int { return compareNames(column.Get(a), column.Get(b)) }
		}
	}
	return columns
}

// compareNames ignores case, and puts "Order 9" before "Order 10".
func compareNames(a, b string) int {
	a, b = strings.ToLower(a), strings.ToLower(b)
	digits := func(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }
	for a != "" && b != "" {
		var order int
		m, n := digits(a), digits(b)
		if m > 0 && n > 0 {
			p, q := strings.TrimLeft(a[:m], "0"), strings.TrimLeft(b[:n], "0")
			order = cmp.Or(len(p)-len(q), strings.Compare(p, q))
		} else {
			m, n, order = 1, 1, cmp.Compare(a[0], b[0])
		}
		if order != 0 {
			return order
		}
		a, b = a[m:], b[n:]
	}
	return len(a) - len(b)
}

func (f *finder) items() []*fyne.MenuItem {
	loc := f.s.loc
	item := func(label, text string) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Checked: text == f.entry.Text, Action: func() {
			f.entry.SetText(text)
			f.find(text)
		}}
	}
	items := []*fyne.MenuItem{item(loc.T("All rows"), ""), item(loc.T("Goods left behind"), loc.T("left behind"))}
	for group := range f.loads {
		items = append(items, item(f.title(group), loc.T("Vehicle %d", f.number(group))))
	}
	return items
}

func (f *finder) find(text string) {
	f.s.goods.SetFilter(f.test(strings.ToLower(strings.Join(strings.Fields(text), " "))))
	f.refresh()
}

// test takes "stop 3" and "vehicle 2" at their word. Any other words must each be
// somewhere in a row's order, customer, goods or vehicle, or be its stop.
func (f *finder) test(text string) func(row) bool {
	if text == "" {
		return nil
	}
	loc, words := f.s.loc, strings.Fields(text)
	number, err := strconv.Atoi(words[len(words)-1])
	switch {
	case err == nil && strings.EqualFold(text, loc.T("Stop %d", number)):
		return func(r row) bool { return r.stop == number }
	case err == nil && strings.EqualFold(text, loc.T("Vehicle %d", number)):
		return func(r row) bool {
			return slices.ContainsFunc(f.where[r.ID], func(group int) bool { return group != truckview.Behind && f.number(group) == number })
		}
	}
	return func(r row) bool {
		texts := []string{r.order, r.shared.Customer, r.Description, r.ID}
		for _, group := range f.where[r.ID] {
			if group == truckview.Behind {
				texts = append(texts, loc.T("left behind"))
			} else {
				texts = append(texts, f.loads[group].Name, f.loads[group].Driver)
			}
		}
		all := strings.ToLower(strings.Join(texts, "\n"))
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) && word != strconv.Itoa(r.stop) })
	}
}
