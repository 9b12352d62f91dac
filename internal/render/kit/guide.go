package kit

import (
	"image"

	"github.com/stiva-planner/stiva/render/locale"
)

// Guide is some loads to be built step by step on a screen.
type Guide struct {
	Title, Company string
	Logo           image.Image
	Locale         locale.Locale
	Loads          []GuidedLoad
}

// GuidedLoad is one cargo space with its steps.
type GuidedLoad struct {
	Name, Details string
	Notes         []string
	Room          Cuboid
	// End is how far along x the room is worth showing.
	End       float64
	Obstacles []Cuboid
	Steps     []GuidedStep
}

// GuidedStep is what goes in at one go, in words and as solids.
type GuidedStep struct {
	Name, Goods, Place, Details, Remarks string
	Pieces                               []GuidedPiece
}

// GuidedPiece is a solid with what is written on it.
type GuidedPiece struct {
	Solid
	Label string
}
