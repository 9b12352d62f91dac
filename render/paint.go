package render

import (
	"image"
	"math"

	"github.com/fogleman/gg"
)

// Image paints the scene with scale pixels to a scene unit.
func (s *Scene) Image(scale float64) *image.RGBA {
	width, height := s.Pixels(scale)
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	p := painter{gg.NewContextForRGBA(picture), newFiller(picture), map[stamp]*image.Alpha{}, scale}
	p.SetColor(s.Background)
	p.Clear()
	p.SetLineCapButt()
	p.SetLineJoinBevel()
	for _, item := range s.Items {
		switch item := item.(type) {
		case Shape:
			p.shape(item)
		case Text:
			p.text(item)
		case Bitmap:
			item.paint(picture, scale)
		}
	}
	return picture
}

// Pixels returns the size of the image at that scale.
func (s *Scene) Pixels(scale float64) (width, height int) {
	return max(1, int(math.Round(s.Width*scale))), max(1, int(math.Round(s.Height*scale)))
}

// painter draws in device pixels, because gg's transform does not reach line widths.
type painter struct {
	*gg.Context
	fast   *filler
	stamps map[stamp]*image.Alpha
	scale  float64
}

func (p painter) shape(shape Shape) {
	width := shape.Width * p.scale
	place := func(at Point) Point { return Point{at.X * p.scale, at.Y * p.scale} }
	if upright(shape) {
		// A sharp line of odd width runs through the middle of its pixels.
		width = max(1, math.Round(width))
		offset := 0.0
		if shape.Stroke.A > 0 {
			offset = math.Mod(width, 2) / 2
		}
		snap := func(v float64) float64 { return math.Round(v*p.scale-offset+snapBias) + offset }
		place = func(at Point) Point { return Point{snap(at.X), snap(at.Y)} }
	}
	p.fill(shape, place)
	p.stroke(shape, place, width)
}

func (p painter) fill(shape Shape, place func(Point) Point) {
	switch shape.Fill.A {
	case 0:
	case math.MaxUint8:
		for _, ring := range shape.Paths {
			for _, point := range ring {
				p.fast.add(place(point))
			}
			p.fast.endRing()
		}
		p.fast.fill(shape.Fill, false)
	default:
		trace(p.Context, shape, place)
		p.SetFillRuleEvenOdd()
		p.SetColor(shape.Fill)
		p.Fill()
	}
}

func (p painter) stroke(shape Shape, place func(Point) Point, width float64) {
	switch {
	case shape.Stroke.A == 0:
	case shape.Stroke.A == math.MaxUint8 && shape.Dash == 0:
		// One path at a time: the rasteriser's work on a row grows with the square
		// of the lines that cross it, and a hatching has hundreds.
		for i := range shape.Paths {
			for a, b := range edges(shape.Paths[i:i+1], !shape.Open) {
				p.bar(place(a), place(b), width)
			}
			if len(p.fast.points) > 0 {
				p.fast.fill(shape.Stroke, true)
			}
		}
	default:
		trace(p.Context, shape, place)
		if p.SetDash(); shape.Dash > 0 {
			p.SetDash(max(1, shape.Dash*p.scale))
		}
		p.SetLineWidth(width)
		p.SetColor(shape.Stroke)
		p.Stroke()
	}
}

func trace(context *gg.Context, shape Shape, place func(Point) Point) {
	for _, path := range shape.Paths {
		context.NewSubPath()
		for _, point := range path {
			at := place(point)
			context.LineTo(at.X, at.Y)
		}
		if !shape.Open {
			context.ClosePath()
		}
	}
}

// bar adds the outline of a line with square ends.
func (p painter) bar(a, b Point, width float64) {
	length := math.Hypot(b.X-a.X, b.Y-a.Y)
	if length < snapBias {
		return
	}
	dx, dy := (b.X-a.X)/length*width/2, (b.Y-a.Y)/length*width/2
	p.fast.add(a.Add(-dx-dy, dx-dy), b.Add(dx-dy, dx+dy), b.Add(dx+dy, dy-dx), a.Add(dy-dx, -dx-dy))
	p.fast.endRing()
}

// snapBias keeps rounding noise from sending a shared edge to two different pixels.
const snapBias = 1e-4

// upright reports whether all edges run along the pixel grid.
func upright(shape Shape) bool {
	for a, b := range edges(shape.Paths, !shape.Open) {
		if math.Abs(a.X-b.X) > 1e-6 && math.Abs(a.Y-b.Y) > 1e-6 {
			return false
		}
	}
	return true
}
