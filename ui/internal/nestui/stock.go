package nestui

import (
	"cmp"
	"math"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/nest"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/screen"
)

const (
	stockPlace  = "stock"
	stockHeight = 150
)

func stockColumns(loc locale.Locale) []grid.Column[nest.Stock] {
	type stock = nest.Stock
	size := field.Length(loc).AtMost(nest.MaxLength)
	length := field.Optional("length", loc.T("Length"), size, func(s *stock) **float64 { return &s.Length })
	width := field.Number("width", loc.T("Width"), size, func(s *stock) *float64 { return &s.Width })
	// An irregular remnant shows the size of its box, and becomes that rectangle when one is typed.
	for _, side := range []*field.Field[stock]{&length, &width} {
		get, set := side.Get, side.Set
		side.Get = func(s stock) string { return get(boxed(s)) }
		side.Set = func(s *stock, text string) error {
			*s = boxed(*s)
			return set(s, text)
		}
	}
	return []grid.Column[stock]{
		{Width: 100, Field: field.Text("id", loc.T("Sheet"), func(s *stock) *string { return &s.ID })},
		{Width: 72, Field: length},
		{Width: 72, Field: width},
		{Width: 76, Field: field.Optional("count", loc.T("Available"), field.Count(loc).AtMost(nest.MaxPieces), func(s *stock) **int { return &s.Count }).WithHint("1")},
		{Width: 76, Field: field.Optional("cost", loc.T("Cost"), field.Plain(loc).AtLeast(0).AtMost(nest.MaxCost), func(s *stock) **float64 { return &s.Cost }).WithHint(loc.T("by area"))},
	}
}

func boxed(s nest.Stock) nest.Stock {
	if len(s.Outline) > 0 {
		size := s.Outline.Bounds().Size()
		s.Sheet = nest.Sheet{Length: new(math.Floor(size.X)), Width: math.Floor(size.Y), Count: s.Count}
	}
	return s
}

func (s *Screen) buildStock() {
	s.stock = grid.New(s.loc, stockColumns(s.loc)...)
	s.stock.NewRow = func([]field.Entered[nest.Stock]) nest.Stock {
		return s.named(nest.Stock{ID: s.loc.T("Sheet"), Sheet: nest.Sheet{Length: new(2000.0), Width: 1000}})
	}
	s.stock.OnChanged = func([]int) { s.stockEdited() }
	buttons := container.NewHBox(widget.NewButtonWithIcon(s.loc.T("Size"), theme.ContentAddIcon(), s.stock.Add), look.Flat(s.loc.T("One size only"), nil, s.useOneSheet))
	remove := look.NewIconButton(theme.DeleteIcon(), s.loc.T("Delete rows"), s.stock.Delete)
	s.several = look.Stacked(2, look.Sized(s.stock, 0, stockHeight), container.NewBorder(nil, nil, buttons, remove))
	s.toStock = look.Flat(s.loc.T("Several sizes"), nil, s.useStock)
}

// named returns an entry with an id that the stock does not have yet.
func (s *Screen) named(entry nest.Stock) nest.Stock {
	all := app.AddStock(s.stock.Values(), entry)
	return all[len(all)-1]
}

// stockEdited goes back to a single sheet when the last row is gone.
func (s *Screen) stockEdited() {
	if len(s.stock.Rows()) == 0 {
		s.setSheet(app.Nest.New().Job.(nest.Job).Sheet)
		return
	}
	s.edited()
}

// useStock makes the sheet the first of a stock.
func (s *Screen) useStock() {
	field.Commit(s.host.Canvas())
	job := s.material.Entered().Value
	first := nest.Stock{ID: s.loc.T("Sheet"), Sheet: job.Sheet}
	if first.IsRoll() {
		first.Length = new(cmp.Or(2*first.Width, 3000))
	}
	job.Sheet = nest.Sheet{}
	s.stock.SetRows(grid.Restore([]nest.Stock{first}, nil, stockPlace))
	s.showMaterial(job, nil)
	s.edited()
}

// useOneSheet keeps the selected row, or else the first.
func (s *Screen) useOneSheet() {
	field.Commit(s.host.Canvas())
	job, row := s.material.Entered().Value, append(s.stock.Selected(), 0)[0]
	job.Sheet = s.stock.Values()[row].Sheet
	s.stock.SetRows(nil)
	s.showMaterial(job, nil)
	s.edited()
}

// addRemnant adds a drawing's sheet to the stock, or else makes it the job's sheet.
func (s *Screen) addRemnant(path string, sheet nest.Sheet) {
	if len(s.stock.Rows()) == 0 {
		s.setSheet(sheet)
		return
	}
	field.Commit(s.host.Canvas())
	entry := s.named(nest.Stock{ID: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Sheet: sheet})
	// Among prices an area would be a fortune, and a remnant is paid for.
	for _, other := range s.stock.Values() {
		if other.Cost != nil {
			entry.Cost = new(0.0)
		}
	}
	s.stock.SetRows(append(s.stock.Rows(), field.Entered[nest.Stock]{Value: entry}))
	s.edited()
}

func (s *Screen) markStock(faults engine.Faults) {
	reasons := map[grid.Cell]string{}
	for _, fault := range faults {
		if row, key, ok := screen.Index(fault.Place, stockPlace); ok {
			if strings.HasPrefix(key, "outline") || strings.HasPrefix(key, "holes") || key == "" {
				key = "id"
			}
			reasons[grid.Cell{Row: row, Key: key}] = s.loc.Message(fault.Message)
		}
	}
	s.stock.Mark(reasons)
}

// saveRest writes what is left of the sheet in the picture, as a remnant for another job.
func (s *Screen) saveRest() {
	doc, sheet := s.host.Document().WithPlan(s.plan), s.sheet
	s.host.ChooseNewFile(s.loc.T("Save the rest of this sheet as a remnant"), s.loc.T("remnant")+".dxf", []string{".dxf", ".svg"}, func(path string) {
		s.reader.Do(func() func() {
			rest, err := app.SaveRemnant(path, doc, sheet)
			if err != nil {
				return func() { s.host.Tell(s.loc.Error(err)) }
			}
			size := boxed(rest)
			return func() {
				s.host.Tell(s.loc.T("Wrote %s, a remnant of %s × %s", filepath.Base(path), s.loc.Length(*size.Length), s.loc.Length(size.Width)))
			}
		})
	})
}

// stockInputs is the screen's state for a job with several sheets.
type stockInputs struct {
	stock *grid.Grid[nest.Stock]
	// several stands in place of single, the inputs of one sheet. toStock changes to it.
	several, single, toStock fyne.CanvasObject
}
