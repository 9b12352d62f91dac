package importui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
)

// shownProblems is how many are offered at a time. Mending them brings the next.
const shownProblems = 20

// place is a cell by its row's number, or a whole column with row 0.
type place struct{ row, column int }

// mending is the line in which a wrong cell is typed anew. It stays once the
// cell is right, so that nothing moves under the user's hands.
type mending struct {
	place
	line  fyne.CanvasObject
	cause *look.Text
}

func (p *Preview) isWrong(at place) bool {
	return slices.ContainsFunc(p.problems, func(problem lists.Problem) bool { return place{problem.Row, problem.Column} == at })
}

func (p *Preview) showProblems() {
	loc := p.Locale
	p.mendings = slices.DeleteFunc(p.mendings, func(m *mending) bool { return m.row == 0 && !p.isWrong(m.place) })
	for _, m := range p.mendings {
		m.cause.Set(loc.T("is right now"), theme.ColorNameSuccess)
	}
	// Whole columns come first: deciding on one may settle all its cells.
	problems := slices.Clone(p.problems)
	slices.SortStableFunc(problems, func(a, b lists.Problem) int { return min(a.Row, 1) - min(b.Row, 1) })
	for i, problem := range problems {
		at := slices.IndexFunc(p.mendings, func(m *mending) bool { return m.place == place{problem.Row, problem.Column} })
		if at < 0 && i >= shownProblems {
			continue
		}
		if at < 0 {
			at, p.mendings = len(p.mendings), append(p.mendings, p.newMending(place{problem.Row, problem.Column}))
		}
		p.mendings[at].cause.Set(loc.Message(problem.Cause), theme.ColorNameError)
	}
	var lines []fyne.CanvasObject
	if unknown := p.unknownArticles(); unknown != nil && p.EditCatalogue != nil {
		add := widget.NewButton(loc.T("Add the unknown articles to the catalogue (%d)…", len(unknown)), func() { p.EditCatalogue(unknown, p.try) })
		lines = append(lines, container.NewHBox(add))
	}
	for _, m := range p.mendings {
		lines = append(lines, m.line)
	}
	if more := len(problems) - shownProblems; more > 0 {
		lines = append(lines, look.Inset(look.Note(loc.T("More follow when these are mended: %d.", more)), 6, 0))
	}
	p.mends.Objects = lines
	p.mends.Refresh()
}

func (p *Preview) newMending(at place) *mending {
	loc, list := p.Locale, p.Input.List
	m := &mending{place: at, cause: look.NewText("", theme.ColorNameError, theme.SizeNameText)}
	header := loc.T("column %d", at.column+1)
	if at.column < len(list.Columns) {
		header = cmp.Or(list.Columns[at.column].Header, header)
	}
	var input, leave fyne.CanvasObject
	title := loc.T("Column %s", header)
	if at.row == 0 {
		input = look.MenuButton(loc.T("It means"), func() []*fyne.MenuItem { return p.fieldItems(at.column) })
		leave = look.Flat(loc.T("Leave the column out"), nil, func() { p.correct(func() { list.Set(at.column, "") }) })
	} else {
		entry := field.NewEntry(nil)
		entry.Text = p.cell(at)
		entry.OnChanged = func(text string) {
			list.Mend(at.row, at.column, text)
			p.try()
		}
		entry.OnSubmitted = func(string) { p.accept.Tapped(nil) }
		title, input = loc.T("Row %d, %s", at.row, header), entry
		leave = look.Flat(loc.T("Leave the row out"), nil, func() {
			list.LeaveOut(at.row)
			p.leftOut++
			p.mendings = slices.DeleteFunc(p.mendings, func(other *mending) bool { return other.row == at.row })
			p.try()
		})
	}
	name := look.Sized(look.Inset(look.NewText(title, theme.ColorNameForeground, theme.SizeNameText), 6, 0), 220, 0)
	m.line = container.NewBorder(nil, nil, container.NewHBox(name, look.Sized(input, 170, 0)), look.Inset(leave, 8, 0), look.Inset(m.cause, 6, 0))
	return m
}

func (p *Preview) cell(at place) string {
	if i := p.Input.List.Index(at.row); i >= 0 {
		return p.Input.List.Rows[i].Cell(at.column).Text
	}
	return ""
}

// unknownArticles returns those that the catalogue lacks, each once, with their
// names if the list has them beside their codes.
func (p *Preview) unknownArticles() (articles []lists.Article) {
	list := p.Input.List
	named := slices.IndexFunc(list.Columns, func(c lists.Column) bool { return c.Field == "description" })
	columns := map[int]int{}
	for _, problem := range p.problems {
		if problem.Unknown {
			columns[problem.Row] = problem.Column
		}
	}
	for _, row := range list.Rows {
		if column, unknown := columns[row.Number]; unknown {
			articles = append(articles, lists.Article{Box: truck.Box{ID: row.Cell(column).Text, Description: row.Cell(named).Text}})
		}
	}
	return lists.NewCatalogue(articles).Articles()
}
