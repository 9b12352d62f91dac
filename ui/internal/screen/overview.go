package screen

import (
	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
)

// Overview is the name of the view that shows all of a plan's groups. Besides the
// pieces, other things answer to the pointer in it: an Index below 0 stands for a
// whole group, and a Group below 0 for what is in none.
const Overview = "overview"

// IsPiece reports whether something under the pointer is a piece of the plan.
func IsPiece(p engine.Piece) bool { return p.Group >= 0 && p.Index >= 0 }

// Overviewer is the Screen of a kind that has the view Overview.
type Overviewer interface {
	// DescribeOther is Describe for what is not a piece.
	DescribeOther(doc app.Document, thing engine.Piece) string
	// PickedOther tells of a click on what is not a piece.
	PickedOther(thing engine.Piece)
	// Hand starts to drag something to another group. The function that it returns
	// runs off the UI thread, and has no Plan for a group that changes nothing.
	// It returns nil for what cannot be dragged.
	Hand(doc app.Document, thing engine.Piece) func(group int) Proposal
}

// Follower is a Screen that can find picked pieces again in a later plan. With
// another, a new plan ends a selection that was made in the picture.
type Follower interface {
	Follow(earlier, later app.Document, pieces []engine.Piece) []engine.Piece
}
