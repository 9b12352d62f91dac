// Package nestui is the window's screen for nesting jobs: the list of parts, the
// material, and moving parts by hand.
package nestui

import (
	"fmt"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/internal/render/nestview"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/latest"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

// The places of the draft.
const (
	partsPlace    = "parts"
	materialPlace = "material"
)

// Screen implements screen.Screen.
type Screen struct {
	screen.Base
	host screen.Host
	loc  locale.Locale

	parts      *grid.Grid[nest.Part]
	thumbnails map[thumbnailKey]image.Image
	material   *field.Form[nest.Job]
	// sizes are the inputs of a rectangle or a roll. For a remnant, remnant stands in their place.
	sizes, remnant fyne.CanvasObject
	remnantText    *look.Text
	reader         *latest.Worker

	stockInputs
	moves
}

// thumbnailKey tells outlines apart by their storage, which is never changed.
type thumbnailKey struct {
	outline *geom.Vertex
	row     int
	dark    bool
}

// New returns the screen.
func New(host screen.Host) screen.Screen {
	loc := host.Locale()
	s := &Screen{
		host: host, loc: loc, parts: grid.New(loc, partColumns(loc)...), material: field.NewForm(loc, materialFields(loc)...),
		thumbnails: map[thumbnailKey]image.Image{}, remnantText: look.NewText("", theme.ColorNameForeground, theme.SizeNameText), reader: host.Worker(),
	}
	s.parts.Placeholder, s.parts.Thumbnail = loc.T("Drop DXF or SVG drawings here."), s.thumbnail
	s.parts.OnChanged, s.parts.OnSelected, s.material.OnChanged = func([]int) { s.edited() }, s.rowsSelected, s.edited
	s.sizes = s.material.Row("sheet.length", "sheet.width")
	s.remnant = look.Bottom(container.NewBorder(nil, nil, nil, look.Flat(loc.T("Use a rectangle"), nil, s.useRectangle), s.remnantText))
	s.single = container.NewBorder(nil, nil, nil, look.Sized(s.material.Row("sheet.count"), 96, 0), container.NewStack(s.sizes, s.remnant))
	s.buildStock()
	s.buildControls()
	return s
}

// Inputs implements screen.Screen.
func (s *Screen) Inputs() fyne.CanvasObject {
	loc := s.loc
	add := container.NewHBox(
		widget.NewButtonWithIcon(loc.T("Drawing…"), theme.ContentAddIcon(), func() { s.host.Import() }),
		look.MenuButton(loc.T("Rotations"), s.rotationItems))
	remove := look.NewIconButton(theme.DeleteIcon(), loc.T("Delete rows"), s.parts.Delete)
	sources := container.NewHBox(s.toStock, look.Flat(loc.T("Remnant from a drawing…"), theme.FolderOpenIcon(), s.chooseRemnant))
	head := container.NewBorder(nil, nil, look.Heading(loc.T("Material")), sources)
	material := look.Stacked(4, head, s.single, s.several, s.material.Row("spacing", "margin"), s.material.Reason())
	return container.NewBorder(container.NewBorder(nil, nil, add, remove), look.Card(material, 6), nil, nil, s.parts)
}

// rotationItems set the rotations of the selected parts, or else of all.
func (s *Screen) rotationItems() []*fyne.MenuItem {
	item := func(title, angles string) *fyne.MenuItem {
		return fyne.NewMenuItem(title, func() {
			field.Commit(s.host.Canvas())
			rows, selected := s.parts.Rows(), s.parts.Selected()
			for i := range rows {
				if selected == nil || selected[0] <= i && i <= selected[len(selected)-1] {
					rows[i] = rows[i].With(rotationsField(s.loc), angles)
				}
			}
			s.parts.SetRows(rows)
			s.edited()
		})
	}
	return []*fyne.MenuItem{
		item(s.loc.T("Any angle"), ""), item(s.loc.T("Quarter turns"), "0 90 180 270"),
		item(s.loc.T("Half turns, along the grain"), "0 180"), item(s.loc.T("As drawn"), "0"),
	}
}

func (s *Screen) thumbnail(row int) image.Image {
	const mostKept = 500
	part := s.parts.Rows()[row].Value
	if len(part.Outline) == 0 {
		return nil
	}
	key := thumbnailKey{&part.Outline[0], row, look.Dark()}
	if s.thumbnails[key] == nil {
		if len(s.thumbnails) > mostKept {
			clear(s.thumbnails)
		}
		s.thumbnails[key] = nestview.Thumbnail(part, row, 2*grid.ThumbnailWidth, 2*grid.ThumbnailHeight, key.dark)
	}
	return s.thumbnails[key]
}

// Show implements screen.Screen.
func (s *Screen) Show(doc app.Document) {
	job, draft := doc.Job.(nest.Job), field.ReadDraft(doc.Draft)
	s.parts.SetRows(grid.Restore(job.Parts, draft, partsPlace))
	s.stock.SetRows(grid.Restore(job.Stock, draft, stockPlace))
	s.showMaterial(job, draft[materialPlace])
}

func (s *Screen) showMaterial(job nest.Job, typed map[string]string) {
	s.material.Show(job, typed)
	irregular := len(job.Sheet.Outline) > 0
	if irregular {
		s.remnantText.Set(s.loc.T("Remnant of %s, defects: %d", nestview.Size(nest.Part{Outline: job.Sheet.Outline}, s.loc), len(job.Sheet.Holes)), theme.ColorNameForeground)
	}
	stocked := len(s.stock.Rows()) > 0
	look.SetVisible(s.several, stocked)
	look.SetVisible(s.single, !stocked)
	look.SetVisible(s.toStock, !stocked)
	look.SetVisible(s.sizes, !irregular)
	look.SetVisible(s.remnant, irregular)
}

func (s *Screen) edited() {
	job, draft := s.material.Entered().Value, field.Draft{}
	if job.Parts, job.Stock = s.parts.Values(), nil; len(s.stock.Rows()) > 0 {
		job.Stock = s.stock.Values()
	}
	grid.Keep(s.stock.Rows(), draft, stockPlace)
	grid.Keep(s.parts.Rows(), draft, partsPlace)
	draft.Put(materialPlace, s.material.Entered().Typed)
	s.host.Edit(job, draft.JSON())
}

func (s *Screen) setSheet(sheet nest.Sheet) {
	field.Commit(s.host.Canvas())
	job := s.material.Entered().Value
	sheet.Count = job.Sheet.Count
	job.Sheet = sheet
	s.showMaterial(job, nil)
	s.edited()
}

func (s *Screen) useRectangle() {
	size := s.material.Entered().Value.Sheet.Outline.Bounds().Size()
	s.setSheet(nest.Sheet{Length: &size.X, Width: size.Y})
}

func (s *Screen) chooseRemnant() {
	s.host.ChooseFile(s.loc.T("Choose the drawing of a remnant"), []string{".dxf", ".svg"}, func(path string) {
		s.reader.Do(func() func() {
			sheet, err := app.ReadRemnant(path, app.ImportOptions{})
			if err != nil {
				return func() { s.host.Tell(s.loc.Error(err)) }
			}
			return func() { s.addRemnant(path, sheet) }
		})
	})
}

// Mark implements screen.Screen. A fault in a part's outline marks its name.
func (s *Screen) Mark(faults engine.Faults) {
	reasons := map[grid.Cell]string{}
	for _, fault := range faults {
		if row, key, ok := screen.Index(fault.Place, "parts"); ok {
			if key != "quantity" && key != "rotations" {
				key = "id"
			}
			reasons[grid.Cell{Row: row, Key: key}] = s.loc.Message(fault.Message)
		}
	}
	s.parts.Mark(reasons)
	s.markStock(faults)
	s.material.Mark(screen.Reasons(faults, "", s.loc))
}

// ViewTitle implements screen.Screen.
func (s *Screen) ViewTitle(string) string { return s.loc.T("Layout") }

// Groups implements screen.Screen.
func (s *Screen) Groups(doc app.Document) []string {
	var titles []string
	for i, sheet := range doc.Plan.(nest.Plan).Sheets {
		if titles = append(titles, fmt.Sprintf("%s %d", s.loc.T("Sheet"), i+1)); sheet.Stock != "" {
			titles[i] = fmt.Sprintf("%d: %s", i+1, sheet.Stock)
		}
	}
	return titles
}

// Describe implements screen.Screen.
func (s *Screen) Describe(doc app.Document, piece engine.Piece) string {
	return strings.Join(nestview.Describe(doc.Job.(nest.Job), doc.Plan.(nest.Plan), piece, s.loc), "\n")
}
