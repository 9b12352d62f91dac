package truckui

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
)

func size(loc locale.Locale) field.Quantity { return field.Length(loc).AtMost(truck.MaxLength) }

func goodsColumns(loc locale.Locale) []grid.Column[row] {
	goods := field.Text("description", loc.T("Goods"), func(r *row) *string { return &r.Description })
	goods.Hint = func(r row) string { return r.ID }
	quantity := field.Optional("quantity", loc.T("Qty"), field.Count(loc).AtMost(truck.MaxPieces), func(r *row) **int { return &r.Quantity })
	quantity.Get = func(r row) string { return strconv.Itoa(r.Pieces()) }
	return sortable([]grid.Column[row]{
		{Width: 58, Field: orderField(loc)},
		{Width: 44, Field: stopField(loc)},
		{Width: 82, Field: goods},
		{Width: 44, Field: quantity},
		{Width: 50, Field: baseField("length", loc.T("Length"), loc, func(r *row) *int { return &r.Length })},
		{Width: 48, Field: baseField("width", loc.T("Width"), loc, func(r *row) *int { return &r.Width })},
		{Width: 48, Field: field.Number("height", loc.T("Height"), size(loc), func(r *row) *int { return &r.Height })},
		{Width: 52, Field: field.Number("weight", loc.T("Weight"), field.Weight(loc), func(r *row) *float64 { return &r.Weight })},
		{Width: 42, Field: field.Flag("stackable", loc.T("Stack"), loc, row.MayCarry, func(r *row, on bool) { r.Stackable = unlessTrue(on) })},
	})
}

// baseField is a side of the base. Of a drum, either side is the diameter.
func baseField(key, title string, loc locale.Locale, side func(*row) *int) field.Field[row] {
	f := field.Number(key, title, size(loc), side)
	set := f.Set
	f.Set = func(r *row, text string) error {
		err := set(r, text)
		if r.isDrum() {
			r.Length, r.Width = *side(r), *side(r)
		}
		return err
	}
	return f
}

// unlessTrue stores a flag whose default is true.
func unlessTrue(on bool) *bool {
	if on {
		return nil
	}
	return &on
}

func orderField(loc locale.Locale) field.Field[row] {
	return field.Field[row]{
		Key: "order", Title: loc.T("Order"),
		Get: func(r row) string { return r.order },
		Set: func(r *row, text string) error {
			if text = strings.TrimSpace(text); text == "" {
				return errors.New(loc.T("The order needs a name."))
			}
			r.order, r.member = text, r.member && text == r.order
			return nil
		},
	}
}

func stopField(loc locale.Locale) field.Field[row] {
	f := field.Number("stop", loc.T("Stop"), field.Plain(loc), func(r *row) *int { return &r.stop })
	set := f.Set
	f.Set = func(r *row, text string) error {
		if r.stopTyped = true; strings.TrimSpace(text) == "" {
			text = "1"
		}
		return set(r, text)
	}
	return f
}

// detailFields are the fields of a row that few jobs need.
func detailFields(loc locale.Locale) []field.Field[row] {
	return []field.Field[row]{
		field.Text("id", loc.T("Code"), func(r *row) *string { return &r.ID }),
		field.Optional("max_load", loc.T("Most load on top"), field.Weight(loc), func(r *row) **float64 { return &r.MaxLoad }).WithHint(loc.T("no limit")),
		field.Number("priority", loc.T("Priority of the order"), field.Plain(loc).Signed(), func(r *row) *int { return &r.shared.Priority }),
		field.Flag("rotate", loc.T("May be turned"), loc, row.MayRotate, func(r *row, on bool) { r.Rotate = unlessTrue(on) }),
		field.Flag("floor_only", loc.T("Only on the floor"), loc, func(r row) bool { return r.FloorOnly }, func(r *row, on bool) { r.FloorOnly = on }),
		field.Flag("keep_together", loc.T("Keep order together"), loc, func(r row) bool { return r.shared.KeepTogether }, func(r *row, on bool) { r.shared.KeepTogether = on }),
		uprightField("upright", loc.T("Height upright"), truck.Height, loc),
		uprightField("upright.length", loc.T("Length upright"), truck.Length, loc),
		uprightField("upright.width", loc.T("Width upright"), truck.Width, loc),
	}
}

func uprightField(key, title string, side truck.Side, loc locale.Locale) field.Field[row] {
	sides := func(r row) []truck.Side {
		if r.Upright == nil {
			return []truck.Side{truck.Height}
		}
		return r.Upright
	}
	return field.Flag(key, title, loc,
		func(r row) bool { return slices.Contains(sides(r), side) },
		func(r *row, on bool) { r.Upright = field.Toggled(sides(*r), side, on) })
}
