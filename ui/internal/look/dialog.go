package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Dialog is a modal panel with a title, content, and buttons at its foot.
type Dialog struct {
	*widget.PopUp
	// OnClosed, if set, is called however the dialog is closed.
	OnClosed func()
	// MayClose, if set, is asked before Dismiss closes the dialog.
	MayClose func() bool
	primary  *widget.Button
}

// NewDialog returns a hidden dialog.
func NewDialog(canvas fyne.Canvas) *Dialog {
	d := &Dialog{}
	d.PopUp = widget.NewModalPopUp(container.New(dialogLayout{layout.NewStackLayout(), d}), canvas)
	return d
}

// Hide closes the dialog.
func (d *Dialog) Hide() {
	if d.PopUp.Hide(); d.OnClosed != nil {
		d.OnClosed()
	}
}

// Dismiss closes the dialog as Escape does.
func (d *Dialog) Dismiss() {
	if d.MayClose == nil || d.MayClose() {
		d.Hide()
	}
}

// Open shows the dialog at that size, or at the least that its content needs.
// The buttons are right-aligned in the order given.
func (d *Dialog) Open(title string, content fyne.CanvasObject, size fyne.Size, buttons ...fyne.CanvasObject) {
	heading := NewText(title, theme.ColorNameForeground, theme.SizeNameSubHeadingText)
	heading.Bold = true
	foot := container.NewHBox(layout.NewSpacer())
	for _, button := range buttons {
		foot.Add(Sized(button, 84, 0))
		if b, ok := button.(*widget.Button); ok && b.Importance == widget.HighImportance {
			d.primary = b
		}
	}
	body := d.Content.(*fyne.Container)
	body.Objects = []fyne.CanvasObject{Inset(container.NewBorder(Inset(heading, 0, 4), Inset(foot, 0, 4), nil, nil, content), 12, 6)}
	size = size.Min(d.Canvas.Size().SubtractWidthHeight(24, 24))
	// Wrapped text knows its height only once it has its width.
	body.Resize(size.Max(body.MinSize()))
	d.Resize(size)
	d.Show()
}

// Cancel returns a button that only closes the dialog.
func (d *Dialog) Cancel(label string) *widget.Button {
	return d.Button(label, widget.MediumImportance, nil)
}

// Button returns a button that closes the dialog and then acts. action may be nil.
func (d *Dialog) Button(label string, importance widget.Importance, action func()) *widget.Button {
	button := widget.NewButton(label, func() {
		d.Hide()
		if action != nil {
			action()
		}
	})
	button.Importance = importance
	return button
}

// dialogLayout stacks a dialog's body, and leads from the overlay back to the dialog.
type dialogLayout struct {
	stack
	dialog *Dialog
}

type stack = fyne.Layout

// DialogKey lets Escape close the top dialog, and Enter press its primary
// button. It is for keys that no focused widget wants.
func DialogKey(canvas fyne.Canvas, key fyne.KeyName) {
	popUp, ok := canvas.Overlays().Top().(*widget.PopUp)
	if !ok {
		return
	}
	body, ok := popUp.Content.(*fyne.Container)
	if !ok {
		return
	}
	switch own, ok := body.Layout.(dialogLayout); {
	case !ok:
	case key == fyne.KeyEscape:
		own.dialog.Dismiss()
	case (key == fyne.KeyReturn || key == fyne.KeyEnter) && own.dialog.primary != nil:
		own.dialog.primary.Tapped(nil)
	}
}
