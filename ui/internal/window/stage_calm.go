package window

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/session"
)

// markTime is how long the pieces that have moved stay marked. Tests lengthen it.
var markTime = 4 * time.Second

// offerBar asks whether to take a better plan.
type offerBar struct {
	*fyne.Container
	text  *look.Text
	offer *session.Offer
}

func newOfferBar(w *Window) *offerBar {
	b := &offerBar{text: look.NewText("", theme.ColorNameForeground, theme.SizeNameText)}
	buttons := container.NewHBox(look.Primary(w.loc.T("Take it"), nil, w.session.TakeOffer), look.Flat(w.loc.T("Keep this one"), nil, w.session.DeclineOffer))
	b.Container = container.NewStack(look.NewPlate(theme.ColorNameHeaderBackground, theme.ColorNamePrimary),
		look.Inset(container.NewBorder(nil, nil, nil, buttons, b.text), 8, 3))
	b.Hide()
	return b
}

func (s *stage) showOffer() {
	offer := s.w.session.Offer()
	if offer == s.offer.offer {
		return
	}
	if s.offer.offer = offer; offer != nil {
		s.offer.text.Set(s.w.loc.T("A better plan: %s.", offer.Describe(s.w.loc)), theme.ColorNameForeground)
	}
	look.SetVisible(s.offer, offer != nil)
	s.content.Refresh()
}

// markMoved marks pieces for a moment.
func (s *stage) markMoved(pieces []engine.Piece) {
	if s.unmark != nil {
		s.unmark.Stop()
	}
	if s.moved, s.unmark = nil, nil; len(pieces) == 0 {
		return
	}
	s.moved = map[engine.Piece]render.Mark{}
	for _, piece := range pieces {
		s.moved[piece] = render.Allowed
	}
	var timer *time.Timer
	timer = time.AfterFunc(markTime, func() {
		s.w.options.Post(func() {
			if s.unmark == timer {
				s.markMoved(nil)
				s.redraw()
			}
		})
	})
	s.unmark = timer
}

// tellMoved says how many pieces that had a place have another.
func (s *stage) tellMoved(change app.Change) {
	switch {
	case change.Moved == 1:
		s.notice.tell(s.w.loc.T("1 piece has moved."), false)
	case change.Moved > 1:
		s.notice.tell(s.w.loc.T("%d pieces have moved.", change.Moved), false)
	}
}

// outdated prepares the plan of an earlier job as the start of the next.
func (w *Window) outdated(doc app.Document) app.Document {
	doc, released := doc.Kind.Outdated(doc)
	w.tellReleased(released)
	return doc
}

func (w *Window) tellReleased(pins int) {
	if pins > 0 {
		w.stage.notice.tell(w.loc.T("Pins that no longer fit the job were released: %d. Undo brings them back.", pins), false)
	}
}
