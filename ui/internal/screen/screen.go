// Package screen is the contract between the window's frame and a kind of job.
//
// The frame owns the files, undo, planning, the picture and the answer. A kind
// adds a package with a constructor, func(Host) Screen, and one line in
// ui/internal/window/screens.go. Its screen embeds Base and needs only Inputs, Show and Mark.
// The frame builds a new screen when the language or the units change.
package screen

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/latest"
)

// Screen is what one kind shows in the frame. Calls come on the UI thread.
type Screen interface {
	// Inputs is the left side. It has about 520 by 630 in the smallest window.
	Inputs() fyne.CanvasObject
	// Show fills the inputs from a document that was opened, imported or
	// restored by undo. The job may be unfinished. Show must not call Host.Edit.
	Show(doc app.Document)
	// Mark follows every Show and Edit with what validation found, often nothing.
	Mark(faults engine.Faults)

	// Paste takes a block without a header, pasted while no input has the keyboard.
	Paste()
	// Reword may put the places of an error's faults in the user's words, for
	// the answer panel.
	Reword(err error) error

	// Toolbar goes beside the choice of kind, and Controls under the picture.
	// Both may be nil.
	Toolbar() fyne.CanvasObject
	Controls() fyne.CanvasObject
	// ViewTitle names one of the kind's views for people. The view "3d" orbits.
	ViewTitle(name string) string
	// Groups names the plan's vehicles, layers or sheets: a tab each.
	Groups(doc app.Document) []string

	// Planned tells of another plan or group in the picture, in which nothing is
	// selected yet. doc.Plan is nil while there is no current plan.
	Planned(doc app.Document, group int)
	// Tune changes the view before each painting. Host.Redraw asks for one.
	Tune(view *render.View)
	// Answer words the plan while that group is in the picture. It is called off
	// the UI thread.
	Answer(doc app.Document, group int, loc locale.Locale) render.Answer
	// Describe says what a piece is, in a few lines, for the pointer. It is called
	// off the UI thread.
	Describe(doc app.Document, piece engine.Piece) string
	// Picked tells that the user selected pieces in the picture.
	Picked(pieces []engine.Piece)
	// Actions lists what can be done to the selection, for the picture's menu and keys.
	Actions() []Action
	// Grab starts to drag a piece, taken at a point of the plan in a flat view.
	// It returns nil to pan instead.
	Grab(doc app.Document, view string, piece engine.Piece, at render.Point) Drag
}

// Host is the frame, as a screen sees it. Call it only on the UI thread, and
// only Locale, Canvas, Preferences and Worker from a constructor.
type Host interface {
	Locale() locale.Locale
	Canvas() fyne.Canvas
	Preferences() fyne.Preferences
	// Document returns the open document. Its plan may be out of date.
	Document() app.Document
	// Catalogue returns the user's articles, and EditCatalogue opens them with some added.
	Catalogue() *lists.Catalogue
	EditCatalogue(added []lists.Article)

	// Edit records a changed job as one step to undo; the plan follows by itself.
	// Pass a fresh job, since earlier ones live on in the history. draft holds
	// refused texts, and is field.Draft.JSON().
	Edit(job any, draft []byte)
	// Try runs a manual change of the current plan off the UI thread. It is kept
	// if it breaks no rule; otherwise the user is told the first.
	Try(change func(app.Document) Proposal)
	// Adopt replaces the job, and starts its search from that plan, as one step to undo.
	Adopt(job, plan any)
	// Effort stops the frame's search, and returns the settings and the time of a
	// search, for one of the screen's own. For a job that is not complete it tells
	// the user why, and reports false.
	Effort() (settings engine.Settings, limit time.Duration, ok bool)
	// ForgetPlan drops the plan with its pins, as one step to undo.
	ForgetPlan()
	// Import adds files to the job. Without paths it asks for one.
	Import(paths ...string)
	// Worker returns a worker of the screen's own, which is cancelled when the screen goes.
	Worker() *latest.Worker
	// ChooseFile asks for an existing file with one of these extensions.
	ChooseFile(title string, extensions []string, chosen func(path string))
	// ChooseNewFile asks for a file to write, and proposes a name.
	ChooseNewFile(title, name string, extensions []string, chosen func(path string))
	// ChooseJob asks for a Stiva file, and reads it without opening it.
	ChooseJob(title string, chosen func(doc app.Document, path string))
	// Open turns to a document with unsaved changes, once the open one is saved
	// or given up. path is its file, or empty.
	Open(doc app.Document, path string)
	// ImportText offers pasted text to the list importer, which takes it if it
	// starts with a header. It suits grid.Grid.OnPaste.
	ImportText(text string) bool

	// Selection returns the highlighted pieces.
	Selection() []engine.Piece
	// Select highlights pieces, without calling Picked.
	Select(pieces []engine.Piece)
	// ShowGroup turns to that tab.
	ShowGroup(group int)
	Redraw()
	// Tell shows a short message over the picture.
	Tell(text string)
}

// Proposal is a plan after a manual change, with the verifier's verdict.
type Proposal struct {
	Plan any
	// Pieces are the changed pieces in the new plan. They become the selection.
	Pieces []engine.Piece
	Broken []engine.Violation
	// Advice, if any, is told once the change is kept.
	Advice string
}

// Drag returns the plan with the dragged piece at the pointer. It runs off the
// UI thread, so it must not touch widgets.
type Drag func(Pointer) Proposal

// Pointer is the state of a drag.
type Pointer struct {
	// At is in the plan's coordinates.
	At render.Point
	// Reach is how far snapping should pull at this zoom, in the plan's units.
	Reach float64
	// Turns counts the presses of R since the drag began.
	Turns int
}

// Action is something to do to the selected pieces.
type Action struct {
	Title string
	// Key does it while the picture has the keyboard. It may be empty.
	Key fyne.KeyName
	Do  func()
}

// Base gives a Screen defaults for all but Inputs, Show and Mark.
type Base struct{}

// Paste does nothing.
func (Base) Paste() {}

// Reword leaves the error as it is.
func (Base) Reword(err error) error { return err }

// Toolbar is empty.
func (Base) Toolbar() fyne.CanvasObject { return nil }

// Controls are none.
func (Base) Controls() fyne.CanvasObject { return nil }

// ViewTitle is the view's name.
func (Base) ViewTitle(name string) string { return name }

// Groups are none.
func (Base) Groups(app.Document) []string { return nil }

// Planned does nothing.
func (Base) Planned(app.Document, int) {}

// Tune does nothing.
func (Base) Tune(*render.View) {}

// Answer is the kind's, for any group.
func (Base) Answer(doc app.Document, _ int, loc locale.Locale) render.Answer {
	return doc.Kind.Answer(doc, loc)
}

// Describe says nothing.
func (Base) Describe(app.Document, engine.Piece) string { return "" }

// Picked does nothing.
func (Base) Picked([]engine.Piece) {}

// Actions are none.
func (Base) Actions() []Action { return nil }

// Grab takes nothing.
func (Base) Grab(app.Document, string, engine.Piece, render.Point) Drag { return nil }
