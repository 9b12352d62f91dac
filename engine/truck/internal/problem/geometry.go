package problem

// The axes: along the vehicle, across it, and up.
const (
	X = iota
	Y
	Z
	Axes
)

// Size is the extent of a box along x, y and z.
type Size struct{ Length, Width, Height int }

// At returns the space that the size takes from a corner.
func (s Size) At(x, y, z int) Cuboid { return Cuboid{x, y, z, s.Length, s.Width, s.Height} }

// Volume returns the cubic millimetres.
func (s Size) Volume() int64 { return int64(s.Length) * int64(s.Width) * int64(s.Height) }

// ByAxis returns the extents, indexed by axis.
func (s Size) ByAxis() [Axes]int { return [Axes]int{s.Length, s.Width, s.Height} }

// Cuboid is a block of space with its corner nearest to the origin.
type Cuboid struct{ X, Y, Z, Length, Width, Height int }

// Size returns the cuboid's extent.
func (c Cuboid) Size() Size { return Size{c.Length, c.Width, c.Height} }

// Corner returns the corner, indexed by axis.
func (c Cuboid) Corner() [Axes]int { return [Axes]int{c.X, c.Y, c.Z} }

// EndX returns where the cuboid ends towards the rear.
func (c Cuboid) EndX() int { return c.X + c.Length }

// EndY returns where the cuboid ends towards the right.
func (c Cuboid) EndY() int { return c.Y + c.Width }

// EndZ returns the height of the cuboid's top.
func (c Cuboid) EndZ() int { return c.Z + c.Height }

// Grown returns the cuboid with a margin on its four sides.
func (c Cuboid) Grown(margin int) Cuboid {
	return Cuboid{c.X - margin, c.Y - margin, c.Z, c.Length + 2*margin, c.Width + 2*margin, c.Height}
}

// Meets reports whether two cuboids share more than a face.
func (c Cuboid) Meets(o Cuboid) bool {
	return c.X < o.X+o.Length && o.X < c.X+c.Length &&
		c.Y < o.Y+o.Width && o.Y < c.Y+c.Width &&
		c.Z < o.Z+o.Height && o.Z < c.Z+c.Height
}

// SharedFloor returns the area that two cuboids share when seen from above.
func (c Cuboid) SharedFloor(o Cuboid) int {
	return max(0, min(c.X+c.Length, o.X+o.Length)-max(c.X, o.X)) *
		max(0, min(c.Y+c.Width, o.Y+o.Width)-max(c.Y, o.Y))
}

// Solid returns a body that fills the cuboid.
func (c Cuboid) Solid() Body {
	return Body{Rect: Rect{int32(c.X), int32(c.EndX()), int32(c.Y), int32(c.EndY())}, Z0: int32(c.Z), Z1: int32(c.EndZ())}
}

// Rect is a rectangle seen from above.
type Rect struct{ X0, X1, Y0, Y1 int32 }

// Length returns the extent along x.
func (r Rect) Length() int32 { return r.X1 - r.X0 }

// Width returns the extent along y.
func (r Rect) Width() int32 { return r.Y1 - r.Y0 }

// Area returns length times width.
func (r Rect) Area() float64 { return float64(r.X1-r.X0) * float64(r.Y1-r.Y0) }

// MeetsX reports whether two rectangles share a stretch of x.
func (r Rect) MeetsX(o Rect) bool { return r.X0 < o.X1 && o.X0 < r.X1 }

// MeetsY reports whether two rectangles share a stretch of y.
func (r Rect) MeetsY(o Rect) bool { return r.Y0 < o.Y1 && o.Y0 < r.Y1 }

// Shared returns the area that two rectangles have in common.
func (r Rect) Shared(o Rect) int {
	return int(max(0, min(r.X1, o.X1)-max(r.X0, o.X0))) * int(max(0, min(r.Y1, o.Y1)-max(r.Y0, o.Y0)))
}

// Moved returns the rectangle shifted along and across.
func (r Rect) Moved(dx, dy int32) Rect { return Rect{r.X0 + dx, r.X1 + dx, r.Y0 + dy, r.Y1 + dy} }

// nearer reports whether two rectangles are less than a distance apart.
func (r Rect) nearer(o Rect, distance int32) bool {
	dx, dy := int64(max(0, r.X0-o.X1, o.X0-r.X1)), int64(max(0, r.Y0-o.Y1, o.Y0-r.Y1))
	return dx*dx+dy*dy < int64(distance)*int64(distance)
}
