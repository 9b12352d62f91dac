package truckui

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
)

// columnsKey is the preference that holds the optional columns asked for.
const columnsKey = "truck-columns"

// optionalColumns stand after the others, and only while a row uses them or the
// user asks for them. Each is also a field under the grid.
func (s *Screen) optionalColumns() []grid.Column[row] {
	loc := s.loc
	return sortable([]grid.Column[row]{
		s.vehicleColumn(),
		{Width: 60, Field: s.palletField(), Used: func(r row) bool { return r.Pallet != "" }},
		{Width: 56, Field: classesField(loc), Used: func(r row) bool { return len(r.Classes) > 0 }},
		{Width: 42, Field: drumField(loc), Used: row.isDrum},
		{Width: 48, Field: field.Flag("fragile", loc.T("Fragile"), loc, func(r row) bool { return r.Fragile }, func(r *row, on bool) { r.Fragile = on }),
			Used: func(r row) bool { return r.Fragile }},
		{Width: 52, Field: forkliftField(loc), Used: func(r row) bool { return r.Forklift != nil }},
		{Width: 74, Field: field.Text("stack_group", loc.T("Stack group"), func(r *row) *string { return &r.StackGroup }),
			Used: func(r row) bool { return r.StackGroup != "" }},
		{Width: 72, Field: field.Optional("max_layers", loc.T("Most layers"), field.Count(loc).AtMost(truck.MaxPieces), func(r *row) **int { return &r.MaxLayers }),
			Used: func(r row) bool { return r.MaxLayers != nil }},
		{Width: 76, Field: doorsField(loc), Used: func(r row) bool { return r.shared.Doors != nil }},
		{Width: 96, Field: s.vehiclesField(), Used: func(r row) bool { return r.shared.Vehicles != nil }},
		{Width: 96, Field: field.Text("customer", loc.T("Customer"), func(r *row) *string { return &r.shared.Customer }),
			Used: func(r row) bool { return r.shared.Customer != "" }},
		{Width: 120, Field: field.Text("order_note", loc.T("Note on the order"), func(r *row) *string { return &r.shared.Note }),
			Used: func(r row) bool { return r.shared.Note != "" }},
		{Width: 120, Field: field.Text("note", loc.T("Note on the goods"), func(r *row) *string { return &r.Note }),
			Used: func(r row) bool { return r.Note != "" }},
	})
}

func (s *Screen) columnItems() []*fyne.MenuItem {
	return s.goods.ColumnItems(func(asked []string) {
		s.host.Preferences().SetStringList(columnsKey, asked)
		s.relayout()
	})
}

// names reads a list with commas or semicolons between its items. It is nil when empty.
func names(text string) (list []string) {
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		if name = strings.TrimSpace(name); name != "" && !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}

// decimalComma finds "6,1", which would silently become the classes 6 and 1.
var decimalComma = regexp.MustCompile(`\d,\d`)

func classesField(loc locale.Locale) field.Field[row] {
	return field.Field[row]{
		Key: "classes", Title: loc.T("Classes"),
		Get: func(r row) string { return strings.Join(r.Classes, ", ") },
		Set: func(r *row, text string) error {
			if decimalComma.MatchString(text) {
				return errors.New(loc.T("Write a class with a point, as 6.1, and put a space after the comma between two classes."))
			}
			r.Classes = names(text)
			return nil
		},
	}
}

func (r row) isDrum() bool { return r.Shape == truck.ShapeDrum }

func drumField(loc locale.Locale) field.Field[row] {
	return field.Flag("shape", loc.T("Round"), loc, row.isDrum, func(r *row, on bool) {
		if r.Shape = ""; on {
			r.Shape = truck.ShapeDrum
		}
	})
}

// forkliftField shows what weight and base decide, and stores only a choice against that.
func forkliftField(loc locale.Locale) field.Field[row] {
	return field.Flag("forklift", loc.T("Forklift"), loc, row.ByForklift, func(r *row, on bool) {
		if r.Forklift = nil; r.ByForklift() != on {
			r.Forklift = &on
		}
	})
}

var allDoors = []truck.Door{truck.Rear, truck.Left, truck.Right, truck.Top}

// doorsField takes the doors by their names, or by how those begin.
func doorsField(loc locale.Locale) field.Field[row] {
	words := map[truck.Door]string{truck.Rear: loc.T("rear"), truck.Left: loc.T("left"), truck.Right: loc.T("right"), truck.Top: loc.T("top")}
	return field.Field[row]{
		Key: "doors", Title: loc.T("Leaves by"),
		Get: func(r row) string {
			var list []string
			for _, door := range r.shared.Doors {
				list = append(list, cmp.Or(words[door], string(door)))
			}
			return strings.Join(list, ", ")
		},
		Set: func(r *row, text string) error {
			var doors []truck.Door
			for _, name := range names(strings.ToLower(text)) {
				found := slices.DeleteFunc(slices.Clone(allDoors), func(d truck.Door) bool { return name != string(d) && !strings.HasPrefix(words[d], name) })
				if len(found) != 1 {
					return errors.New(loc.T("“%s” names no one door: type %s, %s, %s or %s.", name, words[truck.Rear], words[truck.Left], words[truck.Right], words[truck.Top]))
				}
				doors = field.Toggled(doors, found[0], true)
			}
			r.shared.Doors = doors
			return nil
		},
	}
}

func orNil[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return list
}

// vehiclesField takes the job's vehicles by id or by title. An unknown name is
// kept, for the job's validation to name.
func (s *Screen) vehiclesField() field.Field[row] {
	idOf := func(name string) (string, bool) {
		for _, v := range s.vehicles {
			if strings.EqualFold(name, v.ID) || strings.EqualFold(name, truckview.VehicleTitle(v.ID, s.loc)) {
				return v.ID, true
			}
		}
		return name, false
	}
	return field.Field[row]{
		Key: "vehicles", Title: s.loc.T("Only in vehicles"),
		Get: func(r row) string {
			var titles []string
			for _, id := range r.shared.Vehicles {
				titles = append(titles, truckview.VehicleTitle(id, s.loc))
			}
			return strings.Join(titles, "; ")
		},
		Set: func(r *row, text string) error {
			var ids []string
			for part := range strings.SplitSeq(text, ";") {
				// A title may hold a decimal comma.
				list := []string{strings.TrimSpace(part)}
				if _, known := idOf(list[0]); !known {
					list = names(part)
				}
				for _, name := range list {
					id, _ := idOf(name)
					ids = field.Toggled(ids, id, true)
				}
			}
			r.shared.Vehicles = ids
			return nil
		},
	}
}
