// Package render turns a plan and a view into a picture, and tells which piece
// is under a point. Each kind has a sub-package that builds scenes; gg paints a
// scene, and SVG and PDF write the same scene.
package render

import (
	"math"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render/locale"
)

// View says which picture of a plan to draw, and how.
type View struct {
	// Name is one of the kind's view names, such as "aerial".
	Name string
	// Width and Height are the size of the picture in scene units, which are
	// pixels at scale 1.
	Width, Height float64
	// Group is the load, layer or sheet to show.
	Group  int
	Camera Camera
	Dark   bool
	Locale locale.Locale
	// Selected pieces are highlighted.
	Selected map[engine.Piece]bool
	// Marks show the verdict on a piece that is being dragged, and on those in its way.
	Marks map[engine.Piece]Mark
	// Step, unless 0, shows only that many pieces of the loading order, the last
	// of them highlighted.
	Step int
	// Stop, unless 0, shows a load as it arrives at the stop of that number: the
	// earlier stops' boxes are gone, and this stop's point to their doors.
	Stop int
	// Tier, unless 0, leaves out the pieces of a load above that tier, counted
	// from the floor, and fades those below.
	Tier int
	// Upto, unless 0, fits the picture to a load of that length, and cuts off the
	// rest of the vehicle.
	Upto int
	Look Look
	// Guides, unless nil, show where a selected piece may go.
	Guides *Guides
}

// Guides are drawn over a flat view, and are in the plan's coordinates.
type Guides struct {
	// Point stands for the piece. It may be anywhere in the Free rings, and
	// Limits are the lines at which it would meet another piece.
	Point        Point
	Free, Limits [][]Point
}

// Mark is a verdict on a piece.
type Mark int

// The marks.
const (
	Allowed Mark = iota + 1
	Refused
)

// Camera is the user's change to a view. The zero value shows everything from
// the usual angle.
type Camera struct {
	// Zoom is the number of doublings of the scale, about the picture's centre.
	Zoom float64
	// PanX and PanY move the picture, in scene units.
	PanX, PanY float64
	// Yaw and Pitch orbit a 3D view, in radians.
	Yaw, Pitch float64
}

// The limits of a camera's zoom.
const (
	minZoom = -1
	maxZoom = 8
)

// Magnification returns the factor by which the camera enlarges.
func (c Camera) Magnification() float64 { return math.Exp2(min(max(c.Zoom, minZoom), maxZoom)) }

// ZoomedAt returns the camera zoomed in by more doublings, such that the point
// dx, dy from the picture's centre stays where it is.
func (c Camera) ZoomedAt(doublings, dx, dy float64) Camera {
	before := c.Magnification()
	c.Zoom = min(max(c.Zoom+doublings, minZoom), maxZoom)
	factor := c.Magnification() / before
	c.PanX, c.PanY = dx+(c.PanX-dx)*factor, dy+(c.PanY-dy)*factor
	return c
}

// The usual angle of a 3D view, and how far a drag of one scene unit turns it.
const (
	usualYaw     = 24 * math.Pi / 180
	usualPitch   = 22 * math.Pi / 180
	turnsPerUnit = 0.008
)

// Angles returns the direction of a 3D view: around the vertical, and above the
// horizon. It never looks from under the floor.
func (c Camera) Angles() (yaw, pitch float64) {
	return usualYaw + c.Yaw, min(max(usualPitch+c.Pitch, 0), math.Pi/2)
}

// Orbited returns the camera after a drag of dx, dy that turns the goods with the pointer.
func (c Camera) Orbited(dx, dy float64) Camera {
	c.Yaw -= dx * turnsPerUnit
	c.Pitch += dy * turnsPerUnit
	_, pitch := c.Angles()
	c.Pitch = pitch - usualPitch
	return c
}
