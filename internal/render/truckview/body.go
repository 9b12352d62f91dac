package truckview

import (
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// body is the vehicle around the cargo space. The cab and the wheels only show
// which way it faces, so they are drawn small and in proportion to the space.
type body struct {
	length, width, height float64
	// The cab runs from nose to gap ahead of the front wall, and up to roof.
	nose, gap, roof float64
	// clearance is the height of the floor above the road.
	clearance, radius float64
	wheels            []float64
	// towed bodies have a drawbar in place of the cab.
	towed bool
}

// longBody is the length from which a vehicle is drawn as a semi-trailer.
const longBody = 9000

func newBody(v truck.Vehicle) body {
	b := body{length: float64(v.Length), width: float64(v.Width), height: float64(v.Height)}
	size := min(b.width, b.height, b.length/2)
	b.nose, b.gap, b.roof = 0.52*size, 0.06*size, 0.72*size
	b.clearance, b.radius = 0.3*size, 0.125*size
	front, rear := 0.12*b.length, 0.7*b.length
	if b.towed = v.TowedBy != ""; b.towed {
		b.nose, b.wheels = 0.7*size, []float64{0.2 * b.length, 0.8 * b.length}
		if v.Axles != nil && v.Axles.Front.X != nil && v.Axles.Rear.X != nil {
			b.wheels = []float64{float64(*v.Axles.Front.X), float64(*v.Axles.Rear.X)}
		}
		return b
	}
	if v.Axles != nil && v.Axles.Front.X != nil && v.Axles.Rear.X != nil {
		front, rear = float64(*v.Axles.Front.X), float64(*v.Axles.Rear.X)
	} else if v.Length < longBody {
		front = 0
		if len(v.Obstacles) > 0 && v.Obstacles[0].Z == 0 {
			rear = block(v.Obstacles[0]).Centre()[0]
		}
	}
	b.wheels = []float64{-0.55 * b.nose, rear}
	if front > b.radius {
		b.wheels = append(b.wheels, front)
	}
	if v.Length >= longBody {
		b.wheels = append(b.wheels, rear-2.4*b.radius, rear+2.4*b.radius)
	}
	return b
}

func glass(c kit.Canvas) render.Style { return render.Style{Fill: render.Mix(c.Body, c.Muted, 0.65)} }

func (b body) cabFromAbove(c kit.Canvas, m render.Mapping) {
	if b.towed {
		b.drawbar(c, kit.FromAbove(m))
		return
	}
	cab := m.Rect(-b.nose, 0.03*b.width, b.nose-b.gap, 0.94*b.width)
	c.Polygon(c.Outlined(c.Body, c.Muted), cab.Rounded(0.22*cab.Width))
	windscreen := cab.Trim(0.12*cab.Width, 0.14*cab.Width, 0.68*cab.Width, 0.14*cab.Width)
	c.Polygon(glass(c), windscreen.Rounded(0.08*cab.Width))
	name := c.Note(c.Locale.T("Cab"), cab.Centre().Add(0.15*cab.Width, 0), render.Middle)
	name.Angle, name.Color = kit.Upwards, c.Ink
	c.Clip(cab, func() { c.Text(name) })
}

// profile returns the corners, as x and z, of the cab's side and of its window.
func (b body) profile() (cab, window [][2]float64) {
	low, long := -0.55*b.clearance, b.nose-b.gap
	cab = [][2]float64{
		{-b.gap, low}, {-b.nose, low}, {-b.nose, 0.42 * b.roof}, {-b.nose + 0.16*long, 0.93 * b.roof},
		{-b.nose + 0.28*long, b.roof}, {-b.gap, b.roof},
	}
	window = [][2]float64{
		{-b.nose + 0.12*long, 0.46 * b.roof}, {-b.nose + 0.25*long, 0.86 * b.roof},
		{-b.nose + 0.72*long, 0.86 * b.roof}, {-b.nose + 0.72*long, 0.46 * b.roof},
	}
	return cab, window
}

func (b body) chassisFromSide(c kit.Canvas, m render.Mapping) {
	c.Rect(render.Style{Fill: c.Body}, m.Rect(-2*b.gap, -0.4*b.clearance, b.length+2*b.gap, 0.4*b.clearance))
	b.cabSide(c, kit.FromSide(m), 0)
	b.wheelsAt(c, kit.FromSide(m), 0)
}

// cabSide draws the cab's side in the plane at y.
func (b body) cabSide(c kit.Canvas, view kit.Projection, y float64) {
	if b.towed {
		b.drawbar(c, view)
		return
	}
	cab, window := b.profile()
	c.Polygon(c.Outlined(c.Body, c.Muted), inPlane(view, y, cab))
	c.Polygon(glass(c), inPlane(view, y, window))
}

func (b body) drawbar(c kit.Canvas, view kit.Projection) {
	z := -0.3 * b.clearance
	eye := view.Point(kit.Vector{-b.nose, b.width / 2, z})
	c.Line(c.Pen(c.Body, 5), view.Point(kit.Vector{0, 0.3 * b.width, z}), eye, view.Point(kit.Vector{0, 0.7 * b.width, z}))
}

func inPlane(view kit.Projection, y float64, corners [][2]float64) []render.Point {
	ring := make([]render.Point, len(corners))
	for i, corner := range corners {
		ring[i] = view.Point(kit.Vector{corner[0], y, corner[1]})
	}
	return ring
}

// wheelsAt draws the wheels in the plane at y.
func (b body) wheelsAt(c kit.Canvas, view kit.Projection, y float64) {
	disc := func(x, radius float64) []render.Point {
		ring := render.Around(render.Point{X: x, Y: b.radius - b.clearance}, 2*radius, 2*radius).Rounded(radius)
		for i, p := range ring {
			ring[i] = view.Point(kit.Vector{p.X, y, p.Y})
		}
		return ring
	}
	for _, x := range b.wheels {
		c.Polygon(render.Style{Fill: c.Muted}, disc(x, b.radius))
		c.Polygon(render.Style{Fill: c.Floor}, disc(x, 0.42*b.radius))
	}
}

// cabInSpace draws the cab as its profile drawn out across the vehicle. It is
// convex, so the panels that face the viewer do not hide each other.
func (b body) cabInSpace(c kit.Canvas, view kit.Projection, nearY float64) {
	const windscreen = 2
	if b.towed {
		b.drawbar(c, view)
		return
	}
	cab, _ := b.profile()
	for i, from := range cab {
		to := cab[(i+1)%len(cab)]
		if (from[1]-to[1])*view.Eye[0]+(to[0]-from[0])*view.Eye[2] <= 0 {
			continue
		}
		panel := append(inPlane(view, 0, [][2]float64{from, to}), inPlane(view, b.width, [][2]float64{to, from})...)
		style := c.Outlined(render.Mix(c.Body, c.Floor, 0.4), c.Muted)
		if i == windscreen {
			style.Fill = glass(c).Fill
		}
		c.Polygon(style, panel)
	}
	b.cabSide(c, view, nearY)
}
