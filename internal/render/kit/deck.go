package kit

import "github.com/stiva-planner/stiva/render"

var timber = render.Color{R: 0xe2, G: 0xc4, B: 0x94, A: 255}

// deck paints a pallet's boards and fork openings on the foot of an upright face.
func (c Canvas) deck(view Projection, solid Solid, face Face) {
	if face.Axis == 2 || !c.HasRoom(face.Region) {
		return
	}
	along := 1 - face.Axis
	patch := func(from, to, low, high float64) []render.Point {
		part, size := solid.Cuboid, solid.High[along]-solid.Low[along]
		part.Low[along], part.High[along] = solid.Low[along]+from*size, solid.Low[along]+to*size
		part.Low[2], part.High[2] = solid.Low[2]+low*solid.Deck, solid.Low[2]+high*solid.Deck
		return view.Face(part, face.Axis, view.Eye[face.Axis] > 0)
	}
	wood, dark := view.shaded(timber, face.Axis), render.Mix(timber, c.Edge, 0.7)
	if solid.Faded {
		wood, dark = c.Faded(wood), c.Faded(dark)
	}
	boards := patch(0, 1, 0, 1)
	c.Polygon(render.Style{Fill: wood}, face.Region.Within(boards)...)
	c.Polygon(render.Style{Fill: dark}, append(face.Region.Within(patch(0.13, 0.43, 0.12, 0.68)), face.Region.Within(patch(0.57, 0.87, 0.12, 0.68))...)...)
	c.Lines(c.Pen(dark, 0.8), face.Region.Along(patch(0, 1, 1, 1)))
}
