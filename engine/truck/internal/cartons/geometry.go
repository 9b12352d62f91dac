package cartons

import (
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const axisX, axisY, axisZ = problem.X, problem.Y, problem.Z

// far lies beyond every wall, and leaves room to add lengths to it.
const far = math.MaxInt32 / 4

type vector [3]int32

func (v vector) area() float64 { return float64(v[0]) * float64(v[1]) }

func (v vector) volume() float64 { return v.area() * float64(v[2]) }

// box is the half-open cuboid from lo to hi.
type box struct{ lo, hi vector }

func boxAt(lo, size vector) box {
	return box{lo, vector{lo[0] + size[0], lo[1] + size[1], lo[2] + size[2]}}
}

func (b *box) size() vector {
	return vector{b.hi[0] - b.lo[0], b.hi[1] - b.lo[1], b.hi[2] - b.lo[2]}
}

// sharesFloor reports whether the two overlap when seen from above.
func (b *box) sharesFloor(o *box) bool {
	return (b.lo[0]-o.hi[0])&(o.lo[0]-b.hi[0])&(b.lo[1]-o.hi[1])&(o.lo[1]-b.hi[1]) < 0
}

// The tests below combine sign bits, because the branches of a chain of
// comparisons are unpredictable here.

func (b *box) meets(o *box) bool {
	return (b.lo[0]-o.hi[0])&(o.lo[0]-b.hi[0])&(b.lo[1]-o.hi[1])&(o.lo[1]-b.hi[1])&
		(b.lo[2]-o.hi[2])&(o.lo[2]-b.hi[2]) < 0
}

// touches is meets with the boundaries included.
func (b *box) touches(o *box) bool {
	return (o.hi[0]-b.lo[0])|(b.hi[0]-o.lo[0])|(o.hi[1]-b.lo[1])|(b.hi[1]-o.lo[1])|
		(o.hi[2]-b.lo[2])|(b.hi[2]-o.lo[2]) >= 0
}

func (b *box) contains(o *box) bool {
	return (o.lo[0]-b.lo[0])|(b.hi[0]-o.hi[0])|(o.lo[1]-b.lo[1])|(b.hi[1]-o.hi[1])|
		(o.lo[2]-b.lo[2])|(b.hi[2]-o.hi[2]) >= 0
}

func (b *box) restsOn(o *box) bool { return b.lo[2] == o.hi[2] && b.sharesFloor(o) }

// corner names a corner of a box: bit a is set for the high end of axis a.
type corner uint8

func (c corner) high(axis int) bool { return c>>axis&1 != 0 }

// inCorner returns the box of that size pushed into a corner of b.
func (b *box) inCorner(c corner, size vector) box {
	lo := b.lo
	for axis := range lo {
		if c.high(axis) {
			lo[axis] = b.hi[axis] - size[axis]
		}
	}
	return boxAt(lo, size)
}

// grounded returns the box with everything under it.
func (b box) grounded() box {
	b.lo[axisZ] = 0
	return b
}

// way returns the space that the box sweeps on its way out through a door.
func (b box) way(exit problem.Doors) box {
	switch exit {
	case problem.Top:
		b.lo[axisZ], b.hi[axisZ] = b.hi[axisZ], far
	case problem.Rear:
		b.lo[axisX], b.hi[axisX] = b.hi[axisX], far
	case problem.Left:
		b.lo[axisY], b.hi[axisY] = -far, b.lo[axisY]
	case problem.Right:
		b.lo[axisY], b.hi[axisY] = b.hi[axisY], far
	}
	return b
}

// shadow returns the space that the box, with what is under it, hides from a door.
func (b box) shadow(exit problem.Doors) box {
	switch exit {
	case problem.Rear:
		b.lo[axisX] = -far
	case problem.Left:
		b.hi[axisY] = far
	case problem.Right:
		b.lo[axisY] = -far
	}
	return b.grounded()
}

func toVector(s problem.Size) vector {
	return vector{int32(s.Length), int32(s.Width), int32(s.Height)}
}

func toBox(c problem.Cuboid) box {
	return boxAt(vector{int32(c.X), int32(c.Y), int32(c.Z)}, toVector(c.Size()))
}

func (b *box) cuboid() problem.Cuboid {
	return b.size().size().At(int(b.lo[0]), int(b.lo[1]), int(b.lo[2]))
}

func (v vector) size() problem.Size {
	return problem.Size{Length: int(v[0]), Width: int(v[1]), Height: int(v[2])}
}

func (b *box) body(margin int32) problem.Body {
	return problem.Body{
		Rect: problem.Rect{X0: b.lo[0], X1: b.hi[0], Y0: b.lo[1], Y1: b.hi[1]}, Z0: b.lo[2], Z1: b.hi[2], Margin: int16(margin),
	}
}
