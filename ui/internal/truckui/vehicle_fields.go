package truckui

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
)

// flatVehicle is a vehicle with its optional parts unfolded, so that fields can
// change a copy of it. A part that is left empty is absent.
type flatVehicle struct {
	truck.Vehicle
	opening     truck.Opening
	front, rear truck.Axle
	centre      truck.Centre
}

func flatten(v truck.Vehicle) flatVehicle {
	flat := flatVehicle{Vehicle: v}
	if v.RearOpening != nil {
		flat.opening = *v.RearOpening
	}
	if v.Axles != nil {
		flat.front, flat.rear = v.Axles.Front, v.Axles.Rear
	}
	if v.Centre != nil {
		flat.centre = *v.Centre
	}
	return flat
}

func (f flatVehicle) folded() truck.Vehicle {
	v := f.Vehicle
	v.RearOpening, v.Axles, v.Centre = nil, nil, nil
	if f.centre != (truck.Centre{}) {
		v.Centre = &truck.Centre{Min: f.centre.Min, Max: cmp.Or(f.centre.Max, f.Length), Above: f.centre.Above}
	}
	if f.opening != (truck.Opening{}) {
		v.RearOpening = &f.opening
	}
	if axles := (truck.Axles{Front: f.front, Rear: f.rear}); axles != (truck.Axles{}) {
		v.Axles = &axles
	}
	return v
}

func vehicleFields(loc locale.Locale) []field.Field[flatVehicle] {
	type v = flatVehicle
	weight, none := field.Weight(loc), loc.T("no limit")
	door := func(key, title string, door truck.Door) field.Field[v] {
		return field.Flag(key, title, loc, func(f v) bool { return f.HasDoor(door) }, func(f *v, on bool) {
			if f.Doors == nil {
				f.Doors = []truck.Door{truck.Rear}
			}
			f.Doors = field.Toggled(f.Doors, door, on)
		})
	}
	// With none ticked, goods get in through any door.
	loadingDoor := func(key, title string, door truck.Door) field.Field[v] {
		return field.Flag(key, title, loc,
			func(f v) bool { return slices.Contains(f.LoadingDoors, door) },
			func(f *v, on bool) { f.LoadingDoors = orNil(field.Toggled(f.LoadingDoors, door, on)) })
	}
	return slices.Concat([]field.Field[v]{
		field.Text("id", loc.T("Name"), func(f *v) *string { return &f.ID }),
		field.Optional("count", loc.T("Available"), field.Count(loc).AtLeast(0).AtMost(truck.MaxPieces), func(f *v) **int { return &f.Count }).WithHint("1"),
		field.Optional("cost", loc.T("Cost of using one"), field.Plain(loc), func(f *v) **float64 { return &f.Cost }).WithHint("1"),
		field.Number("length", loc.T("Inside length"), size(loc), func(f *v) *int { return &f.Length }),
		field.Number("width", loc.T("Inside width"), size(loc), func(f *v) *int { return &f.Width }),
		field.Number("height", loc.T("Inside height"), size(loc), func(f *v) *int { return &f.Height }),
		field.Optional("payload", loc.T("Payload"), weight, func(f *v) **float64 { return &f.Payload }).WithHint(none),
		field.Optional("max_side_difference", loc.T("Most left-right difference"), weight, func(f *v) **float64 { return &f.MaxSideDifference }).WithHint(none),
		door("doors", loc.T("Rear door"), truck.Rear),
		door("doors.left", loc.T("Left side"), truck.Left),
		door("doors.right", loc.T("Right side"), truck.Right),
		door("doors.top", loc.T("Open roof"), truck.Top),
		loadingDoor("loading_doors", loc.T("Rear door"), truck.Rear),
		loadingDoor("loading_doors.left", loc.T("Left side"), truck.Left),
		loadingDoor("loading_doors.right", loc.T("Right side"), truck.Right),
		loadingDoor("loading_doors.top", loc.T("Open roof"), truck.Top),
		field.Number("centre.min", loc.T("At least"), size(loc), func(f *v) *int { return &f.centre.Min }).WithHint(none),
		field.Number("centre.max", loc.T("At most"), size(loc), func(f *v) *int { return &f.centre.Max }).WithHint(none),
		field.Number("centre.above", loc.T("When the cargo is over"), weight, func(f *v) *float64 { return &f.centre.Above }),
		field.Number("rear_opening.width", loc.T("Rear opening width"), size(loc), func(f *v) *int { return &f.opening.Width }).WithHint(loc.T("as inside")),
		field.Number("rear_opening.height", loc.T("Rear opening height"), size(loc), func(f *v) *int { return &f.opening.Height }).WithHint(loc.T("as inside")),
	}, axleFields("axles.front.", loc, func(f *v) *truck.Axle { return &f.front }), axleFields("axles.rear.", loc, func(f *v) *truck.Axle { return &f.rear }))
}

func axleFields(prefix string, loc locale.Locale, axle func(*flatVehicle) *truck.Axle) []field.Field[flatVehicle] {
	type v = flatVehicle
	weight := field.Weight(loc)
	return []field.Field[v]{
		field.Optional(prefix+"x", loc.T("From front wall"), size(loc).AtLeast(-truck.MaxLength), func(f *v) **int { return &axle(f).X }),
		field.Number(prefix+"empty", loc.T("Empty"), weight, func(f *v) *float64 { return &axle(f).Empty }),
		field.Optional(prefix+"max", loc.T("At most"), weight, func(f *v) **float64 { return &axle(f).Max }).WithHint(loc.T("no limit")),
		field.Number(prefix+"min", loc.T("At least"), weight, func(f *v) *float64 { return &axle(f).Min }),
	}
}

func obstacleColumns(loc locale.Locale) []grid.Column[truck.Cuboid] {
	type c = truck.Cuboid
	at := size(loc).AtLeast(0)
	return []grid.Column[c]{
		{Width: 96, Field: field.Number("x", loc.T("From front wall"), at, func(o *c) *int { return &o.X })},
		{Width: 96, Field: field.Number("y", loc.T("From left wall"), at, func(o *c) *int { return &o.Y })},
		{Width: 80, Field: field.Number("z", loc.T("Above floor"), at, func(o *c) *int { return &o.Z })},
		{Width: 60, Field: field.Number("length", loc.T("Length"), size(loc), func(o *c) *int { return &o.Length })},
		{Width: 60, Field: field.Number("width", loc.T("Width"), size(loc), func(o *c) *int { return &o.Width })},
		{Width: 60, Field: field.Number("height", loc.T("Height"), size(loc), func(o *c) *int { return &o.Height })},
	}
}

// tractor holds the figures that limit what a kingpin may carry. Positions are
// measured backwards from the steering axle.
type tractor struct {
	weight, driveLimit            float64
	centre, fifthWheel, wheelbase int
}

// usualTractor is a two-axle tractor under the European limit for a drive axle.
var usualTractor = tractor{weight: 7808, driveLimit: 11500, centre: 1040, fifthWheel: 3330, wheelbase: 3800}

// kingpinLimit balances the moments about the steering axle. It reports false
// when the figures leave nothing for the kingpin.
func (t tractor) kingpinLimit() (float64, bool) {
	if t.fifthWheel <= 0 || t.centre <= 0 {
		return 0, false
	}
	limit := math.Floor((t.driveLimit*float64(t.wheelbase) - t.weight*float64(t.centre)) / float64(t.fifthWheel))
	return limit, limit > 0
}

func tractorFields(loc locale.Locale) []field.Field[tractor] {
	return []field.Field[tractor]{
		field.Number("weight", loc.T("Tractor's weight"), field.Weight(loc), func(t *tractor) *float64 { return &t.weight }),
		field.Number("limit", loc.T("Drive axle at most"), field.Weight(loc), func(t *tractor) *float64 { return &t.driveLimit }),
		field.Number("wheelbase", loc.T("Wheelbase"), size(loc), func(t *tractor) *int { return &t.wheelbase }),
		field.Number("centre", loc.T("Steering axle to centre of gravity"), size(loc), func(t *tractor) *int { return &t.centre }),
		field.Number("fifth", loc.T("Steering axle to fifth wheel"), size(loc), func(t *tractor) *int { return &t.fifthWheel }),
	}
}
