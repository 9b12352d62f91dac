package beam

import (
	"context"
	"math/rand/v2"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

// Stretch says which part of a load to search again.
type Stretch struct {
	// Kept is the start of the load, and Pieces how many to place after it.
	Kept   []problem.Placed
	Pieces int
	// Length is the most that the load may reach.
	Length int
	// Width is that of the beam.
	Width float64
}

// Explorer searches stretches of loads that take all of one problem's goods.
type Explorer struct{ packer Packer }

// NewExplorer prepares a problem.
func NewExplorer(p *problem.Problem) *Explorer {
	e := &Explorer{}
	e.packer.prepare(p)
	return e
}

// Explore runs one beam in a random style, and shows visit each of its part
// loads, which are only valid during that call.
func (e *Explorer) Explore(ctx context.Context, stretch Stretch, rng *rand.Rand, visit func(*stow.State)) {
	b := &e.packer
	b.bar, b.lengthLimit = problem.Best{Score: b.whole, Found: true}, int32(stretch.Length)
	b.style = b.chooseStyle(rng)
	b.appraise(rng)
	b.begin(stretch.Kept)
	width := b.affordable(stretch.Width)
	for range min(stretch.Pieces, b.hold.Pieces()-len(stretch.Kept)) {
		b.advance(ctx, width)
		for _, n := range b.layer {
			visit(&n.State)
		}
	}
}
