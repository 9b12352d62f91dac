// Package chooser asks for a file's path and leaves the file alone. Fyne's own
// save dialog empties the chosen file before the program can write it safely.
package chooser

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/chooser/places"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// Request describes the file to ask for.
type Request struct {
	Title string
	// Folder is where to start; the working directory if it is not a folder.
	Folder string
	// Extensions are those to list, in lower case with their dots. When saving,
	// a name with none of them gets the first.
	Extensions []string
	// Name, unless empty, is the name to propose, and makes this a request to save.
	Name string
	// Options, if any, are shown above the buttons.
	Options fyne.CanvasObject
	// Beside, if set, names other files that saving to path may replace.
	Beside func(path string) []string
	Chosen func(path string)
	// Batch, if set, offers to open many files of a folder at once.
	Batch *Batch
}

type entry struct {
	name   string
	folder bool
}

type chooser struct {
	Request
	loc     locale.Locale
	dialog  *look.Dialog
	entries []entry
	// replacing is the existing file that the user has been warned about.
	replacing string

	where   *field.Entry
	list    *widget.List
	name    *field.Entry
	problem *widget.Label
	accept  *widget.Button
	all     *widget.Button
}

// Show asks for a path, and calls request.Chosen unless the user cancels.
func Show(canvas fyne.Canvas, loc locale.Locale, request Request) {
	c := &chooser{Request: request, loc: loc, dialog: look.NewDialog(canvas), problem: look.Problem()}
	c.where, c.name, c.accept = field.NewEntry(nil), field.NewEntry(nil), look.Primary("", nil, c.submit)
	c.all = look.Flat("", theme.ListIcon(), c.submitBatch)
	c.list = widget.NewList(func() int { return len(c.entries) }, newLine, c.fillLine)
	c.list.HideSeparators, c.list.OnSelected = true, c.pick
	c.where.OnSubmitted = func(path string) { c.enter(c.resolve(path)) }
	c.name.SetText(request.Name)
	c.name.OnSubmitted = func(string) { c.submit() }
	c.name.OnChanged = func(string) { c.say("", "") }
	if !c.enter(request.Folder) {
		c.enter(".")
	}

	up := look.Flat("", theme.MoveUpIcon(), func() { c.enter(filepath.Dir(c.Folder)) })
	foot := container.NewVBox(c.all, look.Titled(loc.T("File name"), c.name))
	if request.Options != nil {
		foot.Add(request.Options)
	}
	foot.Add(c.problem)
	content := container.NewBorder(container.NewBorder(nil, nil, up, nil, c.where), foot, c.places(), nil, look.Card(c.list, 2))
	c.dialog.Open(request.Title, content, fyne.NewSize(700, 520), c.dialog.Cancel(loc.T("Cancel")), c.accept)
	canvas.Focus(c.name)
	c.name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (c *chooser) places() fyne.CanvasObject {
	buttons := container.NewVBox()
	add := func(title string, icon fyne.Resource, path string) {
		button := look.Flat(title, icon, func() { c.enter(path) })
		button.Alignment = widget.ButtonAlignLeading
		buttons.Add(button)
	}
	if home, err := os.UserHomeDir(); err == nil && isFolder(home) {
		add(c.loc.T("Home"), theme.HomeIcon(), home)
	}
	for _, folder := range places.Personal() {
		if isFolder(folder) {
			add(filepath.Base(folder), theme.FolderIcon(), folder)
		}
	}
	for _, root := range places.Roots() {
		add(cmp.Or(filepath.VolumeName(root), c.loc.T("Computer")), theme.ComputerIcon(), root)
	}
	return look.Sized(container.NewVScroll(buttons), 130, 0)
}

func newLine() fyne.CanvasObject {
	label := widget.NewLabel("")
	label.Truncation = fyne.TextTruncateEllipsis
	return container.NewBorder(nil, nil, look.Inset(widget.NewIcon(nil), 4, 0), nil, label)
}

func (c *chooser) fillLine(id widget.ListItemID, line fyne.CanvasObject) {
	parts, icon := line.(*fyne.Container).Objects, theme.FileIcon()
	if c.entries[id].folder {
		icon = theme.FolderIcon()
	}
	parts[0].(*widget.Label).SetText(c.entries[id].name)
	parts[1].(*fyne.Container).Objects[0].(*widget.Icon).SetResource(icon)
}

func (c *chooser) wanted(name string) bool {
	return slices.Contains(c.Extensions, strings.ToLower(filepath.Ext(name)))
}

// enter lists a folder, and reports whether it could.
func (c *chooser) enter(folder string) bool {
	folder, err := filepath.Abs(folder)
	var found []os.DirEntry
	if err == nil {
		found, err = os.ReadDir(folder)
	}
	if err != nil {
		c.say(c.loc.T("This folder cannot be opened: %s", err), "")
		return false
	}
	c.Folder, c.entries = folder, nil
	for _, file := range found {
		e := entry{file.Name(), places.IsFolder(folder, file)}
		if (e.folder || c.wanted(e.name)) && !places.IsHidden(file) {
			c.entries = append(c.entries, e)
		}
	}
	slices.SortFunc(c.entries, func(a, b entry) int {
		return cmp.Or(a.rank()-b.rank(), strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name)))
	})
	c.where.SetText(folder)
	c.list.UnselectAll()
	c.list.ScrollToOffset(0)
	c.list.Refresh()
	c.offerBatch()
	c.say("", "")
	return true
}

func (e entry) rank() int {
	if e.folder {
		return 0
	}
	return 1
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// pick opens a folder, and takes a file's name. A second click takes the file.
func (c *chooser) pick(id widget.ListItemID) {
	picked := c.entries[id]
	c.list.UnselectAll()
	switch {
	case picked.folder:
		c.enter(filepath.Join(c.Folder, picked.name))
	case picked.name == c.name.Text && c.Name == "":
		c.submit()
		return
	default:
		c.name.SetText(picked.name)
	}
	c.dialog.Canvas.Focus(c.name)
}

func (c *chooser) resolve(name string) string { return places.Resolve(c.Folder, name) }

func (c *chooser) say(problem, replacing string) {
	c.replacing = replacing
	look.SetProblem(c.problem, problem)
	switch {
	case c.Name == "":
		c.accept.SetText(c.loc.T("Open"))
	case replacing == "":
		c.accept.SetText(c.loc.T("Save"))
	default:
		c.accept.SetText(c.loc.T("Replace"))
	}
	c.dialog.Refresh()
}

// taken returns the first file that saving to path would replace, or "".
func (c *chooser) taken(path string) string {
	paths := []string{path}
	if c.Beside != nil {
		paths = append(paths, c.Beside(path)...)
	}
	for _, p := range paths {
		if _, err := os.Lstat(p); err == nil {
			return p
		}
	}
	return ""
}

func (c *chooser) submit() {
	path, saving := c.resolve(c.name.Text), c.Name != ""
	if isFolder(path) {
		if c.enter(path) {
			c.name.SetText(c.Name)
		}
		return
	}
	if saving && !c.wanted(path) {
		path += c.Extensions[0]
	}
	switch _, err := os.Stat(path); {
	case !saving && err != nil:
		c.say(c.loc.T("There is no file “%s”.", filepath.Base(path)), "")
	case !isFolder(filepath.Dir(path)):
		c.say(c.loc.T("There is no folder “%s”.", filepath.Dir(path)), "")
	case saving && c.replacing != path && c.taken(path) != "":
		c.say(c.loc.T("“%s” exists already. Replace it?", filepath.Base(c.taken(path))), path)
	default:
		c.dialog.Hide()
		c.Chosen(path)
	}
}
