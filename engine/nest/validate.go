package nest

import (
	"fmt"
	"math"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// The limits of a job.
const (
	// MaxLength is the largest dimension or coordinate: ten kilometres.
	MaxLength = 1e7
	// MaxPieces is the most pieces in a job, and the most sheets.
	MaxPieces = 20_000
	// MaxVertices is the most vertices of a part or a sheet, holes included.
	MaxVertices = 20_000

	minLength    = 1e-3
	maxBulge     = 1e4
	maxRotations = 360
	maxAngle     = 3600
	// maxPlacedVertices limits the vertices of all pieces together, and so the memory of a run.
	maxPlacedVertices = 5_000_000
)

// Validate returns what is wrong with a job as engine.Faults, or nil.
func Validate(job Job) error {
	v := checkNumbers(job)
	if len(v.Faults) > 0 {
		return v.Err()
	}
	tolerance := 0.0
	for i, material := range job.Materials() {
		v.shape(materialPlace(job, i), engine.Say("the sheet"), material.Shape(), 0)
		tolerance = max(tolerance, material.Tolerance())
	}
	for i, part := range job.Parts {
		v.shape(fmt.Sprintf("parts[%d]", i), engine.Say("part %q", part.ID), part.Shape(), tolerance)
	}
	return v.Err()
}

type validator struct{ engine.Faults }

// checkNumbers finds the faults that would make the geometry unsafe to compute.
func checkNumbers(job Job) *validator {
	v := &validator{}
	v.length("spacing", job.Spacing, 0)
	v.length("margin", job.Margin, 0)
	v.materials(job)
	ids, pieces, vertices, marked := map[string]bool{}, 0, 0, 0
	for i, part := range job.Parts {
		place := fmt.Sprintf("parts[%d]", i)
		v.id(place+".id", part.ID, ids)
		v.count(place+".quantity", part.Pieces(), 0)
		v.rotations(place+".rotations", part.Rotations)
		pieces += part.Pieces()
		vertices += part.Pieces() * v.rings(place, part.Shape())
		marked += part.Pieces() * v.marks(place, part.Marks)
	}
	switch {
	case len(v.Faults) > 0:
	case pieces > MaxPieces:
		v.Add("parts", engine.Say("the job has %d pieces, and at most %d can be planned", pieces, MaxPieces))
	case vertices > maxPlacedVertices:
		v.Add("parts", engine.Say("has %d vertices in all, and at most %d can be planned", vertices, maxPlacedVertices))
	case marked > maxMarkVertices:
		v.Add("parts", engine.Say("has %d vertices in all, and at most %d can be planned", marked, maxMarkVertices))
	}
	return v
}

func (v *validator) id(place, id string, taken map[string]bool) {
	if id == "" {
		v.Add(place, engine.Say("an id is required"))
	} else if taken[id] {
		v.Add(place, engine.Say("the id %q is used twice", id))
	}
	taken[id] = true
}

func (v *validator) sheet(place string, s Sheet) {
	v.count(place+".count", s.Available(), 1)
	v.rings(place, geom.Shape{Outline: s.Outline, Holes: s.Holes})
	if s.IsRoll() && s.Available() > 1 {
		v.Add(place+".count", engine.Say("a roll has no end, so there is only one: give a length, or leave the count out"))
	}
	if len(s.Outline) > 0 {
		if s.Length != nil || s.Width != 0 {
			v.Add(place+".outline", engine.Say("give either an outline, or a length and a width"))
		}
		return
	}
	v.length(place+".width", s.Width, minLength)
	if s.Length != nil {
		v.length(place+".length", *s.Length, minLength)
	}
}

func (v *validator) length(place string, value, least float64) {
	switch {
	case value >= least && value <= MaxLength:
	case value > MaxLength:
		v.Add(place, engine.Say("must be at most %s, not %s", engine.Millimetres(MaxLength), engine.Millimetres(value)))
	case least > 0:
		v.Add(place, engine.Say("must be more than zero, not %s", engine.Millimetres(value)))
	default:
		v.Add(place, engine.Say("must not be negative, and is %v", value))
	}
}

func (v *validator) count(place string, n, least int) {
	if n < least || n > MaxPieces {
		v.Add(place, engine.Say("must be a whole number from %d to %d, not %d", least, MaxPieces, n))
	}
}

func (v *validator) rotations(place string, angles Rotations) {
	if angles != nil && (len(angles) == 0 || len(angles) > maxRotations) {
		v.Add(place, engine.Say(`must list from 1 to %d angles, or be "any"`, maxRotations))
	}
	for _, angle := range angles {
		if !(math.Abs(angle) <= maxAngle) {
			v.Add(place, engine.Say("%v is not an angle in degrees", angle))
			return
		}
	}
}

// rings checks the numbers of a shape, and counts its vertices.
func (v *validator) rings(place string, s geom.Shape) (vertices int) {
	for r, ring := range append([]geom.Ring{s.Outline}, s.Holes...) {
		vertices += len(ring)
		for i, vertex := range ring {
			if !inRange(vertex) {
				v.Add(fmt.Sprintf("%s[%d]", ringPlace(place, r), i), engine.Say(
					"a vertex must lie within %s of the origin, with a bulge of at most %v", engine.Millimetres(MaxLength), maxBulge))
				break
			}
		}
	}
	if vertices > MaxVertices {
		v.Add(place, engine.Say("has %d vertices in all, and at most %d can be planned", vertices, MaxVertices))
	}
	return vertices
}

func inRange(v geom.Vertex) bool {
	return math.Abs(v.X) <= MaxLength && math.Abs(v.Y) <= MaxLength && math.Abs(v.Bulge) <= maxBulge
}

func ringPlace(place string, ring int) string {
	if ring == 0 {
		return place + ".outline"
	}
	return fmt.Sprintf("%s.holes[%d]", place, ring-1)
}

// shape checks that rings bound one piece of material, thicker than the tolerance.
func (v *validator) shape(place string, name engine.Message, s geom.Shape, tolerance float64) {
	rings := append([]geom.Ring{s.Outline}, s.Holes...)
	if c, found := geom.FindCrossing(rings...); found {
		x, y := engine.Millimetres(c.At.X), engine.Millimetres(c.At.Y)
		if c.Second == 0 {
			v.Add(ringPlace(place, 0), engine.Say("%s: the outline crosses itself at x = %s, y = %s", name, x, y))
		} else {
			v.Add(ringPlace(place, c.Second), engine.Say("%s: a hole crosses an edge at x = %s, y = %s", name, x, y))
		}
		return
	}
	before, boxes := len(v.Faults), make([]geom.Box, len(rings))
	for r, ring := range rings {
		boxes[r] = ring.Bounds()
		switch flat := !(ring.Area() > 1e-9*ring.Length()*boxes[r].Size().Length()); {
		case flat && r == 0:
			v.Add(ringPlace(place, r), engine.Say("%s has no area", name))
			return
		case flat:
			v.Add(ringPlace(place, r), engine.Say("%s: a hole has no area", name))
			return
		case r > 0 && !s.Outline.Contains(ring[0].Point()):
			v.Add(ringPlace(place, r), engine.Say("%s: a hole lies outside the outline", name))
		}
	}
	for i, j := range geom.Pairs(boxes[1:]) {
		if s.Holes[i].Contains(s.Holes[j][0].Point()) || s.Holes[j].Contains(s.Holes[i][0].Point()) {
			v.Add(ringPlace(place, j+1), engine.Say("%s: a hole lies inside another", name))
			return
		}
	}
	if len(v.Faults) == before && !(s.Area() > 2*tolerance*s.Outline.Length()) {
		v.Add(ringPlace(place, 0), engine.Say("%s is too thin for a sheet of this size: check the unit of length", name))
	}
}
