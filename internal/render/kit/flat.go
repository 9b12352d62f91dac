package kit

import "github.com/stiva-planner/stiva/render"

// The room that rulers take, in ems.
const (
	rulerHeight = 2.0
	rulerWidth  = 4.2
)

// Flat describes a plan seen square on, with a ruler below and one on the right.
type Flat struct {
	// Ruled is what the rulers measure, in the plan's coordinates.
	Ruled render.Rect
	// Second, unless zero, is a further stretch with a ruler of its own below.
	Second render.Rect
	// Extent is all that has to be seen; Ruled if it is left zero.
	Extent render.Rect
	// Along and Across are the units of the two rulers. A zero unit has no ruler.
	Along, Across Unit
	// Above, Below and Beside keep room for notes around the extent, in ems.
	Above, Below, Beside float64
	// Stretch scales each axis to fill the area, for axes that measure different things.
	Stretch bool
	// Downwards makes the plan's second axis point down.
	Downwards bool
	// Mirrored makes the first axis point to the left.
	Mirrored bool
}

// Flat fits a plan to the area, moves it as the camera says, and calls draw
// clipped to what the rulers leave. The rulers stay in sight at any zoom.
func (c Canvas) Flat(area render.Rect, flat Flat, draw func(render.Mapping)) {
	if flat.Extent == (render.Rect{}) {
		flat.Extent = flat.Ruled
	}
	inner := area.Inset(c.Em / 2)
	if flat.Along.Size > 0 {
		inner = inner.Trim(0, 0, 0, rulerHeight*c.Em)
	}
	if flat.Across.Size > 0 {
		inner = inner.Trim(0, 0, rulerWidth*c.Em, 0)
	}
	below, beside := (flat.Below+0.5)*c.Em, (flat.Beside+0.5)*c.Em
	left := c.Em / 2
	if flat.Mirrored {
		left, beside = beside, left
	}
	m, ok := c.fit(area, inner.Trim(left, (flat.Above+0.3)*c.Em, beside, below), flat)
	if !ok {
		return
	}
	c.Scene.Flat = &m
	extent := m.Rect(flat.Extent.X, flat.Extent.Y, flat.Extent.Width, flat.Extent.Height)
	corner := render.Point{X: min(extent.Right()+beside, inner.Right()), Y: min(extent.Bottom()+below, inner.Bottom())}
	stage := area.Trim(0, 0, area.Right()-corner.X, area.Bottom()-corner.Y)
	c.Clip(stage, func() { draw(m) })
	c.Clip(area, func() { c.rulers(flat, m, stage) })
}

// Overhead returns the height that a flat view takes beyond its extent.
func (c Canvas) Overhead(flat Flat) float64 {
	ems := 1 + flat.Above + 0.3 + flat.Below + 0.5
	if flat.Along.Size > 0 {
		ems += rulerHeight
	}
	return ems * c.Em
}

// Height returns the height at which a flat view fills a width.
func (c Canvas) Height(flat Flat, width float64) float64 {
	room := width - (1.5+rulerWidth+flat.Beside+0.5)*c.Em
	return c.Overhead(flat) + room*flat.Extent.Height/max(flat.Extent.Width, 1)
}

// fit centres the extent in room, and then applies the camera about the area's centre.
func (c Canvas) fit(area, room render.Rect, flat Flat) (render.Mapping, bool) {
	if flat.Extent.Width <= 0 || flat.Extent.Height <= 0 || room.Width <= 0 || room.Height <= 0 {
		return render.Mapping{}, false
	}
	camera := c.View.Camera
	zoom := camera.Magnification()
	scaleX, scaleY := zoom*room.Width/flat.Extent.Width, zoom*room.Height/flat.Extent.Height
	if !flat.Stretch {
		scaleX = min(scaleX, scaleY)
		scaleY = scaleX
	}
	if !flat.Downwards {
		scaleY = -scaleY
	}
	if flat.Mirrored {
		scaleX = -scaleX
	}
	centre := area.Centre().Towards(room.Centre(), zoom).Add(camera.PanX, camera.PanY)
	middle := flat.Extent.Centre()
	return render.Mapping{Origin: centre.Add(-middle.X*scaleX, -middle.Y*scaleY), ScaleX: scaleX, ScaleY: scaleY}, true
}

func (c Canvas) rulers(flat Flat, m render.Mapping, stage render.Rect) {
	seen := render.Bounds(m.ToPlan(stage.X, stage.Y), m.ToPlan(stage.Right(), stage.Bottom()))
	if second := seen.Intersect(flat.Second); second.Width > 0 {
		c.Ruler(Ruler{
			Start: render.Point{X: m.ToScene(second.X, 0).X, Y: stage.Bottom()}, End: render.Point{X: m.ToScene(second.Right(), 0).X, Y: stage.Bottom()},
			From: second.X - flat.Second.X, To: second.Right() - flat.Second.X, Side: render.Point{Y: 1}, Unit: flat.Along,
			Cut: second.Right() < flat.Second.Right()-1e-6,
		})
	}
	if seen = seen.Intersect(flat.Ruled); seen.Width <= 0 || seen.Height <= 0 {
		return
	}
	low, high := m.ToScene(seen.X, seen.Y), m.ToScene(seen.Right(), seen.Bottom())
	c.Ruler(Ruler{
		Start: render.Point{X: low.X, Y: stage.Bottom()}, End: render.Point{X: high.X, Y: stage.Bottom()},
		From: seen.X, To: seen.Right(), Side: render.Point{Y: 1}, Unit: flat.Along,
		Cut: seen.Right() < flat.Ruled.Right()-1e-6,
	})
	c.Ruler(Ruler{
		Start: render.Point{X: stage.Right(), Y: low.Y}, End: render.Point{X: stage.Right(), Y: high.Y},
		From: seen.Y, To: seen.Bottom(), Side: render.Point{X: 1}, Unit: flat.Across,
		Cut: seen.Bottom() < flat.Ruled.Bottom()-1e-6,
	})
}
