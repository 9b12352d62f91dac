package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/ui/internal/look"
)

// Suggestion is a way to finish what is being typed.
type Suggestion struct {
	// Text goes into the cell. Label and Detail stand in the list.
	Text, Label, Detail string
}

const (
	mostSuggestions = 6
	suggestionWidth = 400
	detailWidth     = 150
)

// suggestions is the list at the editor. It is part of the grid, since a pop-up
// would take the keyboard.
type suggestions[T any] struct {
	widget.BaseWidget
	grid  *Grid[T]
	items []Suggestion
	// chosen is -1 until the user steps into the list, so that new words can be typed.
	chosen int
}

func newSuggestions[T any](g *Grid[T]) *suggestions[T] {
	s := &suggestions[T]{grid: g}
	s.ExtendBaseWidget(s)
	s.Hide()
	g.editor.OnChanged = s.offer
	return s
}

func (s *suggestions[T]) offer(text string) {
	g, e := s.grid, s.grid.editor
	s.items, s.chosen = nil, -1
	if suggest := g.columns[e.at.column].Suggest; suggest != nil && !e.Hidden {
		s.items = suggest(text, mostSuggestions)
	}
	if look.SetVisible(s, len(s.items) > 0); s.Hidden {
		return
	}
	at := e.Position().Subtract(g.scroll.Offset).Add(g.scroll.Position())
	width, height := min(suggestionWidth, g.Size().Width), float32(len(s.items))*rowHeight+2
	y := at.Y + e.Size().Height
	if y+height > g.Size().Height && at.Y >= height {
		y = at.Y - height
	}
	look.Place(s, max(0, min(at.X, g.Size().Width-width)), y, width, height)
	s.Refresh()
}

// typedKey steps through the list, and reports whether that used the key up.
// Enter and Tab put the choice in the editor, and go on as ever.
func (s *suggestions[T]) typedKey(key fyne.KeyName) bool {
	if s.Hidden {
		return false
	}
	switch key {
	case fyne.KeyDown:
		s.chosen = min(s.chosen+1, len(s.items)-1)
	case fyne.KeyUp:
		s.chosen = max(s.chosen-1, -1)
	case fyne.KeyEscape:
		s.Hide()
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyTab, fyne.KeyRight:
		if s.chosen >= 0 {
			s.grid.editor.SetText(s.items[s.chosen].Text)
		}
		return false
	default:
		return false
	}
	s.Refresh()
	return true
}

// MouseDown acts before the click takes the keyboard from the editor.
func (s *suggestions[T]) MouseDown(event *desktop.MouseEvent) {
	if i := int(event.Position.Y / rowHeight); i >= 0 && i < len(s.items) {
		s.grid.editor.SetText(s.items[i].Text)
		s.grid.editor.Commit()
	}
}

func (s *suggestions[T]) MouseUp(*desktop.MouseEvent) {}

func (s *suggestions[T]) CreateRenderer() fyne.WidgetRenderer {
	plate, p := look.NewPlate(theme.ColorNameMenuBackground, theme.ColorNamePrimary), newPen()
	return look.NewRenderer(s, []fyne.CanvasObject{plate, p.fills.layer, p.texts.layer}, func() fyne.Size { return fyne.Size{} }, func(size fyne.Size) {
		plate.Resize(size)
		plate.Refresh()
		for i, item := range s.items {
			y := 1 + float32(i)*rowHeight
			if i == s.chosen {
				p.fill(theme.Color(theme.ColorNameSelection), 1, y, size.Width-2, rowHeight)
			}
			p.write(item.Label, lettering{theme.ColorNameForeground, textSize, fyne.TextAlignLeading, false}, cellPadding, y, size.Width-detailWidth-2*cellPadding, rowHeight)
			p.write(item.Detail, lettering{look.Muted, titleSize, fyne.TextAlignTrailing, false}, size.Width-detailWidth-cellPadding, y, detailWidth, rowHeight)
		}
		p.finish()
	})
}

// Hide closes the editor with its suggestions.
func (e *editor[T]) Hide() {
	if e.Entry.Hide(); e.grid.suggestions != nil {
		e.grid.suggestions.Hide()
	}
}
