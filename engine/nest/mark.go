package nest

import (
	"fmt"
	"math"
	"regexp"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
)

// maxMarkVertices limits the marks of all pieces together, and so the size of a cutting file.
const maxMarkVertices = 20_000_000

var markColor = regexp.MustCompile(`^(#[0-9a-fA-F]{6})?$`)

// Mark is an engraving, a bend line or a text. It moves with its part and takes
// no room. It has one of Line, Area and Text.
type Mark struct {
	// Layer and Color, as #rrggbb, tell a machine what to do with the mark.
	Layer string `json:"layer,omitempty"`
	Color string `json:"color,omitempty"`
	// Line is closed if it ends where it starts.
	Line geom.Line `json:"line,omitempty"`
	// Area is filled where a point lies in an odd number of its rings.
	Area []geom.Ring `json:"area,omitempty"`
	Text *Text       `json:"text,omitempty"`
}

// Text is one line of lettering.
type Text struct {
	Value string `json:"value"`
	// X and Y lie on the baseline, at the share Anchor of its length: 0, 0.5 or 1.
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Anchor float64 `json:"anchor,omitempty"`
	// Height is that of the capitals.
	Height float64 `json:"height"`
	// The text is mirrored and then turned, as a part is.
	Angle  float64 `json:"angle,omitempty"`
	Mirror bool    `json:"mirror,omitempty"`
}

// Lines returns the mark's line, or the edges of its area.
func (m Mark) Lines() (lines []geom.Line) {
	if len(m.Line) > 0 {
		lines = append(lines, m.Line)
	}
	for _, ring := range m.Area {
		lines = append(lines, ring.Line())
	}
	return lines
}

// Placed returns a copy of the mark in a pose.
func (m Mark) Placed(pose geom.Pose) Mark {
	placed := Mark{Layer: m.Layer, Color: m.Color}
	if m.Line != nil {
		placed.Line = m.Line.Placed(pose)
	}
	for _, ring := range m.Area {
		placed.Area = append(placed.Area, ring.Placed(pose))
	}
	if m.Text != nil {
		text, at := *m.Text, pose.Apply(geom.Point{X: m.Text.X, Y: m.Text.Y})
		if pose.Mirror {
			text.Angle, text.Mirror = -text.Angle, !text.Mirror
		}
		text.X, text.Y, text.Angle = at.X, at.Y, math.Mod(math.Mod(text.Angle+pose.Angle, 360)+360, 360)
		placed.Text = &text
	}
	return placed
}

// marks checks a part's marks, and counts their vertices.
func (v *validator) marks(part string, marks []Mark) (vertices int) {
	for i, m := range marks {
		place, forms, sound := fmt.Sprintf("%s.marks[%d]", part, i), min(1, len(m.Line))+min(1, len(m.Area)), true
		for _, line := range m.Lines() {
			vertices, sound = vertices+len(line), sound && len(line) > 1
			for _, vertex := range line {
				sound = sound && inRange(vertex)
			}
		}
		if t := m.Text; t != nil {
			forms, vertices = forms+1, vertices+1+len(t.Value)/8
			sound = sound && inRange(geom.Vertex{X: t.X, Y: t.Y}) && t.Height > 0 && t.Height <= MaxLength &&
				math.Abs(t.Angle) <= maxAngle && (t.Anchor == 0 || t.Anchor == 0.5 || t.Anchor == 1)
		}
		switch {
		case forms != 1:
			v.Add(place, engine.Say("a mark has one of line, area and text"))
		case !sound && m.Text != nil:
			v.Add(place+".text", engine.Say("a text needs a place within %s of the origin, a height, an angle in degrees, and an anchor of 0, 0.5 or 1", engine.Millimetres(MaxLength)))
		case !sound:
			v.Add(place, engine.Say("a line needs two or more vertices within %s of the origin", engine.Millimetres(MaxLength)))
		case !markColor.MatchString(m.Color):
			v.Add(place+".color", engine.Say("%q is not a colour such as #0000ff", m.Color))
		}
	}
	return vertices
}
