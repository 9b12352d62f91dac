package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/picture"
)

const cardPictureHeight = 170

// card shows what one method of a comparison found.
type card struct {
	c       *comparison
	content fyne.CanvasObject
	doc     app.Document
	status  *look.Text
	problem *widget.Label
	picture *picture.Picture
	figures *fyne.Container
	keep    *widget.Button
}

func newCard(c *comparison, method string) *card {
	k := &card{c: c, status: look.NewText(c.w.loc.T("Waiting"), look.Muted, theme.SizeNameText), problem: look.Problem(), figures: container.NewGridWithColumns(4)}
	k.picture = picture.New(c.w.options.Post, k.fail)
	k.picture.Hooks.Scroll = c.scroll.Scrolled
	k.keep = widget.NewButtonWithIcon(c.w.loc.T("Keep"), theme.ConfirmIcon(), func() { c.keep(k.doc) })
	k.keep.Disable()
	head := container.NewBorder(nil, nil, look.Inset(look.Heading(method), 4, 0), k.keep, k.status)
	body := look.Sized(container.NewStack(k.picture, k.problem), 0, cardPictureHeight)
	k.content = look.Card(container.NewBorder(head, look.Sized(look.Inset(k.figures, 4, 0), 0, 36), nil, nil, body), 5)
	return k
}

func (k *card) say(text string, color fyne.ThemeColorName) { k.status.Set(text, color) }

func (k *card) fail(err error) {
	k.say(k.c.w.loc.T("There is no plan"), theme.ColorNameError)
	look.SetProblem(k.problem, k.c.w.loc.Error(err))
}

func (k *card) show(trial app.Trial) {
	if trial.Err != nil {
		k.fail(trial.Err)
		return
	}
	loc, doc, score := k.c.w.loc, trial.Document, trial.Score
	bound, gap := "–", "–"
	if share, bounded := score.Gap(score.Value); bounded {
		bound, gap = score.Words(*score.Bound, loc), loc.Percent(share)
	}
	k.figures.Objects = []fyne.CanvasObject{
		look.Titled(loc.T("Value"), look.Heading(score.Words(score.Value, loc))),
		look.Titled(loc.T("Bound"), look.Heading(bound)),
		look.Titled(loc.T("Gap"), look.Heading(gap)),
		look.Titled(loc.T("Time"), look.Heading(loc.Number(trial.Seconds, 2)+" s")),
	}
	if score.Rejected > 0 {
		k.figures.Layout = layout.NewGridLayoutWithColumns(len(k.figures.Objects) + 1)
		k.figures.Add(look.Titled(loc.T("Rejected plans"), look.Heading(loc.Number(float64(score.Rejected), 0))))
	}
	k.doc = doc
	k.keep.Enable()
	k.content.Refresh()
	k.draw()
	wording := &latest.Worker{Post: k.c.w.options.Post, OnPanic: k.fail}
	wording.Do(func() func() {
		answer := doc.Kind.Answer(doc, loc)
		return func() { k.say(answer.Headline, theme.ColorNameForeground) }
	})
}

func (k *card) draw() {
	if doc := k.doc; doc.Kind != nil {
		k.picture.SetSource(func(view render.View) *render.Scene { return doc.Kind.Scene(doc, view) }, render.View{Name: k.c.view, Locale: k.c.w.loc}, false)
	}
}
