// Package nest lays irregular parts out on sheets, remnants or a roll, with as
// little waste as possible.
//
// Lengths are millimetres and angles degrees, counter-clockwise. x runs along
// the sheet's length and y across it. A nil pointer field has the default that
// its comment names.
package nest

import (
	"encoding/json"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// Job is a set of parts and the material to cut them from.
type Job struct {
	// Spacing is the least distance between two parts.
	Spacing float64 `json:"spacing,omitempty"`
	// Margin is the least distance from a part to the sheet's edges and holes.
	Margin float64 `json:"margin,omitempty"`
	Sheet  Sheet   `json:"sheet,omitzero"`
	// Stock stands in place of Sheet. The cheapest of its sheets are chosen.
	Stock []Stock `json:"stock,omitempty"`
	Parts []Part  `json:"parts"`
}

// Sheet is the material: a rectangle, a roll, or a remnant with an outline.
type Sheet struct {
	// Length is nil for a roll or a remnant.
	Length *float64 `json:"length,omitempty"`
	Width  float64  `json:"width,omitempty"`
	// Outline stands in place of Length and Width.
	Outline geom.Ring `json:"outline,omitempty"`
	// Holes are defects or earlier cuts.
	Holes []geom.Ring `json:"holes,omitempty"`
	// Count is how many such sheets there are; 1 by default.
	Count *int `json:"count,omitempty"`
}

// rollLength is where a roll ends, in widths.
const rollLength = 1e4

// IsRoll reports whether the sheet has no end.
func (s Sheet) IsRoll() bool { return s.Length == nil && len(s.Outline) == 0 }

// Available returns the number of sheets at hand.
func (s Sheet) Available() int { return orOne(s.Count) }

// Shape returns the material. That of a roll is ten thousand widths long.
func (s Sheet) Shape() geom.Shape {
	switch {
	case len(s.Outline) > 0:
		return geom.Shape{Outline: s.Outline, Holes: s.Holes}
	case s.Length == nil:
		return geom.Shape{Outline: geom.Rectangle(0, 0, rollLength*s.Width, s.Width), Holes: s.Holes}
	}
	return geom.Shape{Outline: geom.Rectangle(0, 0, *s.Length, s.Width), Holes: s.Holes}
}

// Tolerance returns by how much a part may be off: a millionth of the sheet's
// width, or of the distance from an outline's first vertex to its farthest.
func (s Sheet) Tolerance() float64 {
	width := s.Width
	for _, v := range s.Outline {
		width = max(width, v.Point().Distance(s.Outline[0].Point()))
	}
	return width * 1e-6
}

// Part is a shape to cut.
type Part struct {
	ID string `json:"id"`
	// Quantity is 1 by default.
	Quantity  *int      `json:"quantity,omitempty"`
	Rotations Rotations `json:"rotations,omitzero"`
	// Mirror allows the part to be flipped.
	Mirror  bool      `json:"mirror,omitempty"`
	Outline geom.Ring `json:"outline"`
	// Holes may take other parts.
	Holes []geom.Ring `json:"holes,omitempty"`
	Marks []Mark      `json:"marks,omitempty"`
}

// Pieces returns how many of the part are wanted.
func (p Part) Pieces() int { return orOne(p.Quantity) }

// Shape returns the part as it is drawn.
func (p Part) Shape() geom.Shape { return geom.Shape{Outline: p.Outline, Holes: p.Holes} }

func orOne(n *int) int {
	if n == nil {
		return 1
	}
	return *n
}

// Rotations lists the angles at which a part may lie. nil allows any.
type Rotations []float64

// Allows reports whether a part may lie at that angle.
func (r Rotations) Allows(angle float64) bool {
	return r == nil || slices.ContainsFunc(r, func(listed float64) bool { return sameAngle(listed, angle) })
}

// MarshalJSON writes a list of degrees, or "any".
func (r Rotations) MarshalJSON() ([]byte, error) {
	if r == nil {
		return []byte(`"any"`), nil
	}
	return json.Marshal([]float64(r))
}

// UnmarshalJSON reads a list of degrees, or "any".
func (r *Rotations) UnmarshalJSON(data []byte) error {
	var word string
	if json.Unmarshal(data, &word) == nil && (word == "any" || string(data) == "null") {
		*r = nil
		return nil
	}
	var angles []*float64
	if json.Unmarshal(data, &angles) != nil || slices.Contains(angles, nil) {
		return engine.Refuse("", engine.Say(`must be a list of degrees, or "any"`))
	}
	*r = make(Rotations, len(angles))
	for i, angle := range angles {
		(*r)[i] = *angle
	}
	return nil
}
