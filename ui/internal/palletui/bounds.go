package palletui

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/internal/render/palletview"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// allBoundsTime limits the search that works out every bound.
const allBoundsTime = 3 * time.Second

func (s *Screen) showBounds() {
	loc, dialog := s.loc, look.NewDialog(s.host.Canvas())
	s.boundsTable, dialog.OnClosed = look.Stacked(3), func() { s.boundsTable = nil }
	s.fillBounds()
	explanation := look.Paragraph(loc.T("No layer can hold more cases than any of these bounds. They are worked out from the cheapest on, until one meets the cases found: that one has a star."))
	dialog.Open(loc.T("Most cases in a layer"), look.Stacked(8, explanation, look.Sized(look.Inset(s.boundsTable, 8, 0), 0, 290)), fyne.NewSize(520, 0),
		widget.NewButton(loc.T("Work out all"), s.workOutAll), dialog.Cancel(loc.T("Close")))
}

func (s *Screen) fillBounds() {
	if s.boundsTable == nil || s.plan == nil {
		return
	}
	header, rows := palletview.Bounds(*s.plan, s.loc)
	s.boundsTable.Objects = nil
	for i, row := range append([][]string{header}, rows...) {
		line := container.NewHBox()
		for column, cell := range row {
			text := look.NewText(cell, theme.ColorNameForeground, theme.SizeNameText)
			if text.Rigid, text.Bold = true, i == 1 || cell[0] == '*'; i == 0 {
				text.Color = look.Muted
			}
			if column == 0 {
				line.Objects = append(line.Objects, text, layout.NewSpacer())
			} else {
				line.Add(look.Sized(container.NewHBox(layout.NewSpacer(), text), 66, 0))
			}
		}
		s.boundsTable.Add(line)
	}
	s.boundsTable.Refresh()
}

func (s *Screen) workOutAll() {
	s.host.Try(func(doc app.Document) screen.Proposal {
		ctx, cancel := context.WithTimeout(context.Background(), allBoundsTime)
		defer cancel()
		solved, err := doc.Kind.Solve(ctx, doc, engine.Settings{Params: map[string]string{"bounds": "all"}}, nil)
		if err != nil {
			return screen.Proposal{Broken: []engine.Violation{{Message: engine.Say("%s", s.loc.Error(err))}}}
		}
		return screen.Proposal{Plan: solved.Plan}
	})
}
