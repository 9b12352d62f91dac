package field

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// Form edits one T. A typed value counts on Enter and when the focus leaves.
type Form[T any] struct {
	// OnChanged is called after the user changed a field.
	OnChanged func()
	// Live lets a value that its field accepts count at once, while it is typed.
	Live bool

	loc     locale.Locale
	entered Entered[T]
	inputs  []*input[T]
	marks   map[string]string
	reason  *widget.Label
	// typing is the live input whose text is left as the user has it.
	typing     *input[T]
	refreshing bool
}

type input[T any] struct {
	field Field[T]
	entry *Entry
	check *widget.Check
	frame *look.Outline
}

// NewForm returns a form with these fields. Row and Reason give its widgets.
func NewForm[T any](loc locale.Locale, fields ...Field[T]) *Form[T] {
	form := &Form[T]{loc: loc, reason: look.Problem()}
	for _, f := range fields {
		in := &input[T]{field: f, frame: look.NewOutline()}
		if f.Style == Tick {
			in.check = widget.NewCheck(f.Title, func(on bool) { form.enter(f, TickText(on)) })
		} else {
			in.entry = NewEntry(func(text string) { form.enter(f, text) })
			in.entry.OnChanged = func(text string) { form.follow(in, text) }
		}
		form.inputs = append(form.inputs, in)
	}
	return form
}

// Row returns the fields with these keys side by side, titles above. An empty
// key leaves a gap. Each field can be in one row only.
func (f *Form[T]) Row(keys ...string) *fyne.Container {
	row := container.NewGridWithColumns(len(keys))
	for _, key := range keys {
		row.Add(f.Object(key))
	}
	return row
}

// Object returns the field with that key under its title.
func (f *Form[T]) Object(key string) fyne.CanvasObject {
	for _, in := range f.inputs {
		switch {
		case in.field.Key != key:
		case in.check != nil:
			return look.Bottom(in.check)
		case in.field.Unit != "":
			return look.Titled(in.field.Title+", "+in.field.Unit, container.NewStack(in.entry, in.frame))
		default:
			return look.Titled(in.field.Title, container.NewStack(in.entry, in.frame))
		}
	}
	return container.NewStack()
}

// Line returns a field that is no tick on one line: its title, the entry and the unit.
func (f *Form[T]) Line(key string) fyne.CanvasObject {
	for _, in := range f.inputs {
		if in.field.Key == key {
			title := look.NewText(in.field.Title, theme.ColorNameForeground, theme.SizeNameText)
			value := container.NewHBox(look.Sized(container.NewStack(in.entry, in.frame), 96, 0), look.Sized(look.Note(in.field.Unit), 34, 0))
			return container.NewBorder(nil, nil, nil, value, look.Inset(title, 6, 0))
		}
	}
	return container.NewStack()
}

// Reason returns the line that says what is wrong, hidden while nothing is.
func (f *Form[T]) Reason() fyne.CanvasObject { return f.reason }

// Entered returns the value and the refused texts.
func (f *Form[T]) Entered() Entered[T] { return f.entered }

// Show sets the value and the refused texts, without calling OnChanged.
func (f *Form[T]) Show(value T, typed map[string]string) {
	f.entered, f.typing = Entered[T]{Value: value, Typed: typed}, nil
	f.refresh()
}

// Mark shows reasons, by key, for values that the job's validation refuses.
func (f *Form[T]) Mark(reasons map[string]string) {
	if len(reasons)+len(f.marks) > 0 {
		f.marks = reasons
		f.refresh()
	}
}

// Type enters text into the field with that key, as the user would.
func (f *Form[T]) Type(key, text string) {
	for _, in := range f.inputs {
		if in.field.Key == key {
			f.enter(in.field, text)
		}
	}
}

// follow takes a live form's text as it is typed. An empty or refused text waits for Enter.
func (f *Form[T]) follow(in *input[T], text string) {
	if !f.Live || f.refreshing || text == "" {
		return
	}
	entered := f.entered.With(in.field, text)
	if _, refused := entered.Typed[in.field.Key]; refused || entered.Text(in.field) == f.entered.Text(in.field) {
		return
	}
	f.entered, f.typing = entered, in
	f.refresh()
	if f.OnChanged != nil {
		f.OnChanged()
	}
}

func (f *Form[T]) enter(field Field[T], text string) {
	f.typing = nil
	if _, refused := f.entered.Typed[field.Key]; text == f.entered.Text(field) && !refused {
		return
	}
	f.entered = f.entered.With(field, text)
	f.refresh()
	if f.OnChanged != nil {
		f.OnChanged()
	}
}

func (f *Form[T]) refresh() {
	f.refreshing = true
	defer func() { f.refreshing = false }()
	first := ""
	for _, in := range f.inputs {
		text := f.entered.Text(in.field)
		if in.check != nil {
			if on := text == Yes; on != in.check.Checked {
				in.check.Checked = on
				in.check.Refresh()
			}
		} else if in != f.typing {
			in.showText(f.entered.Value, text)
		}
		reason := f.entered.Reason(in.field, f.loc)
		if reason == "" {
			reason = f.marks[in.field.Key]
		}
		in.frame.SetOn(reason != "")
		if first == "" && reason != "" {
			first = in.field.Title + ": " + reason
		}
	}
	look.SetProblem(f.reason, first)
}

func (in *input[T]) showText(value T, text string) {
	if in.field.Hint != nil && in.entry.PlaceHolder != in.field.Hint(value) {
		in.entry.SetPlaceHolder(in.field.Hint(value))
	}
	in.entry.ShowText(text)
}
