package nest

import (
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// The measures that a plan's bound can be on.
const (
	// BoundOnArea is an upper bound on the square millimetres placed, and the default.
	BoundOnArea = "area"
	// BoundOnSheets is a lower bound on the number of sheets.
	BoundOnSheets = "sheets"
	// BoundOnCost is a lower bound on the cost of the sheets taken from a stock.
	BoundOnCost = "cost"
	// BoundOnLength is a lower bound on the largest x of the last sheet.
	BoundOnLength = "length"
)

// Plan says where each piece lies, or why it is left over.
type Plan struct {
	engine.Result
	Sheets []Layout   `json:"sheets"`
	Left   []Leftover `json:"left"`
}

// Layout is what is cut from one sheet.
type Layout struct {
	// Stock is the id of the sheet, in a job with a stock.
	Stock string      `json:"stock,omitempty"`
	Parts []Placement `json:"parts"`
}

// Placement is one piece in its place: mirrored, then turned, then moved.
type Placement struct {
	Part   string  `json:"part"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Angle  float64 `json:"angle" file:"optional"`
	Mirror bool    `json:"mirror,omitempty"`
	// Pinned keeps the piece in place when the rest is planned again.
	Pinned bool `json:"pinned,omitempty"`
}

// Pose returns the motion that takes the part's drawing to its place.
func (p Placement) Pose() geom.Pose {
	return geom.Pose{X: p.X, Y: p.Y, Angle: p.Angle, Mirror: p.Mirror}
}

// Leftover counts the pieces of a part that are not placed.
type Leftover struct {
	Part     string `json:"part"`
	Quantity int    `json:"quantity"`
	Reason   string `json:"reason"`
}
