package problem

import (
	"reflect"
	"slices"
)

// Alike reports whether pieces of two types can change places in any load that
// holds all the goods: whether their rows of all the tables are equal.
func (t *Type) Alike(o *Type) bool {
	a, b := *t, *o
	a.Booking, b.Booking = Booking{}, Booking{}
	return reflect.DeepEqual(a, b)
}

// Mirror returns the place opposite to c across the middle of the vehicle.
func (v *Vehicle) Mirror(c Cuboid) Cuboid {
	c.Y = v.Width - c.EndY()
	return c
}

// Mirrors reports whether every valid load stays valid with left and right
// exchanged. It looks through all the tables for an entry that tells them apart.
func (p *Problem) Mirrors() bool {
	own := *p
	own.Types, own.Counts = nil, nil
	for i, count := range p.Counts {
		if count > 0 && !p.Vehicle.even(reflect.ValueOf(&p.Types[i]).Elem()) {
			return false
		}
	}
	return p.Vehicle.even(reflect.ValueOf(&own).Elem())
}

// even reports whether an entry is its own mirror image. Left and right enter a
// table only as doors and places. An entry of a sort that is not known here
// counts as uneven, which costs a proof time and never its truth.
func (v *Vehicle) even(entry reflect.Value) bool {
	switch entry.Type() {
	case reflect.TypeFor[Doors]():
		doors := Doors(entry.Uint())
		return (doors&Left == 0) == (doors&Right == 0)
	case reflect.TypeFor[[]Cuboid]():
		places, _ := reflect.TypeAssert[[]Cuboid](entry)
		return !slices.ContainsFunc(places, func(c Cuboid) bool { return !slices.Contains(places, v.Mirror(c)) })
	case reflect.TypeFor[Cuboid](), reflect.TypeFor[Rect]():
		return false
	}
	var parts int
	part := entry.Index
	switch entry.Kind() {
	case reflect.Struct:
		parts, part = entry.NumField(), entry.Field
	case reflect.Slice:
		parts = entry.Len()
	default:
		return entry.Kind() == reflect.Bool || entry.CanInt() || entry.CanFloat()
	}
	for i := range parts {
		if !v.even(part(i)) {
			return false
		}
	}
	return true
}
