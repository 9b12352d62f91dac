// Package truck plans how orders of boxes load into vehicles in the fewest
// metres: stable, legal on the axles, and unloadable stop by stop.
//
// Lengths are whole millimetres and weights kilograms. x runs from the front
// wall to the rear doors, y from the left wall to the right, z up from the
// floor. A nil pointer field has the default that its comment names.
package truck

// Job is a set of orders and the vehicles that may carry them.
type Job struct {
	Vehicles []Vehicle `json:"vehicles"`
	Orders   []Order   `json:"orders"`
	Rules    Rules     `json:"rules,omitzero"`
	Apart    []Apart   `json:"apart,omitempty"`
	// Pallets are the types of pallet on which boxes may travel.
	Pallets []PalletType `json:"pallets,omitempty"`
}

// Apart keeps the pieces of two classes away from each other.
type Apart struct {
	Classes [2]string `json:"classes"`
	// Distance is the least between them, seen from above. When it is nil they
	// never share a vehicle.
	Distance *int `json:"distance,omitempty"`
}

// Door is a side through which boxes enter and leave.
type Door string

// The doors that a vehicle may have.
const (
	Rear  Door = "rear"
	Left  Door = "left"
	Right Door = "right"
	Top   Door = "top"
)

// Vehicle is a type of vehicle, by its inside dimensions.
type Vehicle struct {
	ID     string `json:"id"`
	Length int    `json:"length"`
	Width  int    `json:"width"`
	Height int    `json:"height"`
	// Payload is the most that the cargo may weigh; no limit by default.
	Payload *float64 `json:"payload,omitempty"`
	// Count is how many are available; 1 by default.
	Count *int `json:"count,omitempty"`
	// Cost is the cost of using one; 1 by default.
	Cost *float64 `json:"cost,omitempty"`
	// Doors is only the rear door when nil.
	Doors       []Door   `json:"doors,omitzero"`
	RearOpening *Opening `json:"rear_opening,omitempty"`
	// Obstacles, such as wheel arches, take room and carry nothing.
	Obstacles []Cuboid `json:"obstacles,omitempty"`
	Axles     *Axles   `json:"axles,omitempty"`
	// MaxSideDifference limits the difference between the left and the right
	// wheels that the cargo causes; no limit by default.
	MaxSideDifference *float64 `json:"max_side_difference,omitempty"`
	Centre            *Centre  `json:"centre,omitempty"`
	// LoadingDoors are those of which each piece needs one to get in; all when nil.
	LoadingDoors []Door `json:"loading_doors,omitzero"`
	// TowedBy is the id of the type of which each of these needs one to pull it.
	TowedBy string `json:"towed_by,omitempty"`
}

// Centre is the range of x for the cargo's centre of gravity at departure.
type Centre struct {
	Min int `json:"min"`
	Max int `json:"max"`
	// Above is the weight up to which a cargo may stand anywhere.
	Above float64 `json:"above,omitempty"`
}

// Opening is the clear size of a rear door that is smaller than the inside.
type Opening struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

// Axles are the two supports of a vehicle: the kingpin or front axle, and the
// rear group.
type Axles struct {
	Front Axle `json:"front"`
	Rear  Axle `json:"rear"`
}

// Axle is a support with its limits, which hold on every leg with cargo.
type Axle struct {
	// X is its position, and is required. It is negative ahead of the front wall.
	X *int `json:"x,omitempty"`
	// Empty is what it carries without cargo.
	Empty float64 `json:"empty,omitempty"`
	// Max is the most that it may carry; no limit by default.
	Max *float64 `json:"max,omitempty"`
	Min float64  `json:"min,omitempty"`
}

// Cuboid is a block of space with its corner nearest to the origin.
type Cuboid struct {
	X      int `json:"x"`
	Y      int `json:"y"`
	Z      int `json:"z"`
	Length int `json:"length"`
	Width  int `json:"width"`
	Height int `json:"height"`
}

// Order is the goods of one customer for one stop.
type Order struct {
	ID string `json:"id"`
	// Stop is 1 by default. Lower stops are unloaded first.
	Stop *int `json:"stop,omitempty"`
	// KeepTogether asks for the whole order in one vehicle, or none of it.
	KeepTogether bool `json:"keep_together,omitempty"`
	// Priority decides when not everything fits: higher goes first.
	Priority int `json:"priority,omitempty"`
	// Doors are those by which it may leave; all when nil.
	Doors []Door `json:"doors,omitzero"`
	// Vehicles are the ids of the types that may take it; all when nil.
	Vehicles []string `json:"vehicles,omitzero"`
	// Customer and Note are for people.
	Customer string `json:"customer,omitempty"`
	Note     string `json:"note,omitempty"`
	Boxes    []Box  `json:"boxes"`
}

// Side names a dimension of a box.
type Side string

// The sides of a box.
const (
	Length Side = "length"
	Width  Side = "width"
	Height Side = "height"
)

// Shape is the form of a piece.
type Shape string

// The shapes. An empty one is a box.
const (
	ShapeBox Shape = "box"
	// ShapeDrum is an upright cylinder, whose length and width are its diameter.
	ShapeDrum Shape = "drum"
)

// Box is a number of identical pieces: pallets, crates or cartons.
type Box struct {
	ID string `json:"id"`
	// Description says what the goods are, for people.
	Description string `json:"description,omitempty"`
	Length      int    `json:"length"`
	Width       int    `json:"width"`
	Height      int    `json:"height"`
	// Weight is that of one piece.
	Weight float64 `json:"weight,omitempty"`
	// Quantity is 1 by default.
	Quantity *int `json:"quantity,omitempty"`
	// Upright lists the sides that may stand vertical; only the height when nil.
	Upright []Side `json:"upright,omitzero"`
	// Rotate is true by default. When false the box lies exactly as given.
	Rotate *bool `json:"rotate,omitempty"`
	// Stackable is true by default. When false nothing rests on the box.
	Stackable *bool `json:"stackable,omitempty"`
	// MaxLoad is the weight that may rest on a piece in all; no limit by default.
	MaxLoad *float64 `json:"max_load,omitempty"`
	// FloorOnly keeps the box off other boxes.
	FloorOnly bool `json:"floor_only,omitempty"`
	// Fragile lets only fragile pieces rest on the box.
	Fragile bool `json:"fragile,omitempty"`
	// StackGroup lets the box rest on, and carry, only boxes of the same group.
	StackGroup string `json:"stack_group,omitempty"`
	// MaxLayers is the most pieces in a pile that starts with it; no limit by default.
	MaxLayers *int `json:"max_layers,omitempty"`
	// Classes are the names by which the job's Apart knows it.
	Classes []string `json:"classes,omitempty"`
	Shape   Shape    `json:"shape,omitempty"`
	// Forklift says whether a forklift handles it. By default its weight and base decide.
	Forklift *bool `json:"forklift,omitempty"`
	// Pallet is the id of the type of pallet on which it travels. When it is empty
	// the box is loaded as it is.
	Pallet string `json:"pallet,omitempty"`
	// Note is for people.
	Note string `json:"note,omitempty"`
}

// Rules hold for all boxes of a job.
type Rules struct {
	// Support is the share of a box's base that must rest on something; 1 by default.
	Support *float64 `json:"support,omitempty"`
	// Stacking is true by default. When false everything stands on the floor.
	Stacking *bool `json:"stacking,omitempty"`
	// Clearance is the room that a forklift piece claims on each of its four sides.
	Clearance int `json:"clearance,omitempty"`
	// Headroom is the room above a forklift piece, under the roof and in the rear opening.
	Headroom int `json:"headroom,omitempty"`
	// Reach is how far in a piece may lie at its turn; no limit by default.
	Reach *int `json:"reach,omitempty"`
	// Careful lets a forklift piece carry only its own weight unless it has a
	// MaxLoad, keeps it off hand pieces, and on the floor if it is not stackable.
	Careful bool `json:"careful,omitempty"`
	// OneDoor asks that in each vehicle one door serves all the pieces of a stop.
	OneDoor bool `json:"one_door,omitempty"`
	// AxleMargin is the share of each axle's limit that stays unused.
	AxleMargin float64 `json:"axle_margin,omitempty"`
	// Steadiness is the millimetres of length that a tonne of loose cargo costs.
	Steadiness float64 `json:"steadiness,omitempty"`
}
