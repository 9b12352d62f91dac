package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// drag is a piece in the hand. The picture then shows proposals, and not the
// session's plan.
type drag struct {
	doc     app.Document
	propose screen.Drag
	pointer screen.Pointer
}

func (s *stage) grab(piece engine.Piece, at render.Point) bool {
	var propose screen.Drag
	if own := s.overviewer(); own != nil {
		propose = s.handOver(own, piece)
	} else {
		propose = s.w.screen.Grab(s.shown, s.view, piece, at)
	}
	if propose == nil {
		return false
	}
	s.w.session.Stop()
	s.selection = nil
	s.drag = &drag{doc: s.shown, propose: propose, pointer: screen.Pointer{At: at}}
	return true
}

func (s *stage) carry(to render.Point, reach float64) {
	if s.drag != nil {
		s.drag.pointer.At, s.drag.pointer.Reach = to, reach
		s.preview()
	}
}

// preview lets the verifier answer for the place under the pointer.
func (s *stage) preview() {
	d := *s.drag
	s.judge.Do(func() func() {
		proposal := d.propose(d.pointer)
		if proposal.Plan == nil {
			proposal.Plan = d.doc.Plan
		}
		return func() {
			marks, verdict, reason := map[engine.Piece]render.Mark{}, render.Allowed, ""
			if len(proposal.Broken) > 0 {
				verdict, reason = render.Refused, s.w.loc.Message(proposal.Broken[0].Message)
				for _, piece := range proposal.Broken[0].Pieces {
					marks[piece] = verdict
				}
			}
			for _, piece := range proposal.Pieces {
				marks[piece] = verdict
			}
			s.notice.tell(reason, true)
			s.draw(d.doc.WithPlan(proposal.Plan), marks, false)
		}
	})
}

func (s *stage) drop() {
	if s.drag != nil {
		d := *s.drag
		s.decide(func() screen.Proposal { return d.propose(d.pointer) })
	}
}

// cancelDrag drops the piece in the hand, and any change still being judged.
func (s *stage) cancelDrag() {
	s.judge.Cancel()
	if s.drag != nil {
		s.drag = nil
		s.notice.tell("", false)
		s.showPlan()
	}
}

func (s *stage) try(change func(app.Document) screen.Proposal) {
	if s.w.session.Current() && s.drag == nil {
		doc := s.shown
		s.w.session.Stop()
		s.decide(func() screen.Proposal { return change(doc) })
	}
}

// decide keeps a proposal that breaks no rule, and otherwise names the rule.
func (s *stage) decide(propose func() screen.Proposal) {
	earlier := s.shown
	s.judge.Do(func() func() {
		proposal := propose()
		var aside []engine.Piece
		if len(proposal.Broken) == 0 && proposal.Plan != nil {
			aside = earlier.Kind.Change(earlier.Plan, earlier.WithPlan(proposal.Plan)).Pieces
			aside = slices.DeleteFunc(aside, func(p engine.Piece) bool { return slices.Contains(proposal.Pieces, p) })
		}
		return func() {
			if len(proposal.Broken) > 0 {
				s.cancelDrag()
				s.notice.tell(s.w.loc.T("Not possible: %s", proposal.Broken[0].Message), true)
				return
			}
			if proposal.Plan == nil {
				s.cancelDrag()
				return
			}
			s.drag = nil
			s.notice.tell(proposal.Advice, false)
			s.w.session.Adjust(proposal.Plan)
			if len(proposal.Pieces) > 0 && s.view == screen.Overview {
				s.showGroup(proposal.Pieces[0].Group)
			}
			s.markMoved(aside)
			s.setSelection(proposal.Pieces)
			s.w.screen.Picked(proposal.Pieces)
		}
	})
}

func (s *stage) typedKey(key fyne.KeyName) {
	switch {
	case s.drag != nil && key == fyne.KeyR:
		s.drag.pointer.Turns++
		s.preview()
	case s.drag != nil && key == fyne.KeyEscape:
		s.cancelDrag()
	case s.drag != nil, key == fyne.KeyUnknown: // An action without a key has the same empty name.
	case key == fyne.KeyEscape:
		s.w.session.Stop()
		s.pick(nil, false)
	default:
		for _, action := range s.w.screen.Actions() {
			if action.Key == key {
				action.Do()
			}
		}
	}
}

func (s *stage) showActions(at fyne.Position) {
	var items []*fyne.MenuItem
	for _, action := range s.w.screen.Actions() {
		title := action.Title
		if len(action.Key) == 1 {
			title += " (" + string(action.Key) + ")"
		}
		items = append(items, fyne.NewMenuItem(title, action.Do))
	}
	items = append(items, fyne.NewMenuItem(s.w.loc.T("Reset view"), s.picture.Reset))
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), s.w.Canvas(), at)
}
