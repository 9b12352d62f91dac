package render

import (
	"image"
	"math"

	"golang.org/x/image/draw"
)

// Bitmap is a picture made of pixels, such as a logo, stretched over a rectangle.
type Bitmap struct {
	Image image.Image
	Rect  Rect
}

func (Bitmap) item() {}

// Bitmap adds a picture, unless it would be clipped.
func (s *Scene) Bitmap(picture image.Image, at Rect) {
	if s.clip.Holds(at) {
		s.Items = append(s.Items, Bitmap{picture, at})
	}
}

func (b Bitmap) paint(on *image.RGBA, scale float64) {
	pixel := func(v float64) int { return int(math.Round(v * scale)) }
	at := image.Rect(pixel(b.Rect.X), pixel(b.Rect.Y), pixel(b.Rect.Right()), pixel(b.Rect.Bottom()))
	draw.CatmullRom.Scale(on, at, b.Image, b.Image.Bounds(), draw.Over, nil)
}
