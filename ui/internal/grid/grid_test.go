package grid

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/look"
	"github.com/stiva-planner/stiva/ui/internal/uitest"
)

type part struct {
	name  string
	count int
	flip  bool
}

func newSheet(t *testing.T, parts ...part) (*Grid[part], fyne.Canvas) {
	var loc locale.Locale
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	g := New(loc,
		Column[part]{Field: field.Text("name", "Name", func(p *part) *string { return &p.name }), Width: 80},
		Column[part]{Field: field.Number("count", "Count", field.Count(loc), func(p *part) *int { return &p.count }), Width: 50},
		Column[part]{Field: field.Flag("flip", "Flip", loc, func(p part) bool { return p.flip }, func(p *part, on bool) { p.flip = on }), Width: 40},
	)
	g.NewRow = func([]field.Entered[part]) part { return part{count: 1} }
	g.SetRows(Restore(parts, nil, ""))
	window := test.NewWindow(g)
	window.Resize(fyne.NewSize(300, 300))
	g.Focus(Cell{})
	return g, window.Canvas()
}

func expect(t *testing.T, g *Grid[part], want string) {
	t.Helper()
	if got := fmt.Sprint(g.Values()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTypingAsInASpreadsheet(t *testing.T) {
	g, c := newSheet(t)
	uitest.Type(c, "tab\t3\t \nring\t2\noops")
	uitest.Key(c, fyne.KeyEscape, fyne.KeyUp, fyne.KeyF2)
	uitest.Type(c, "s\n")
	expect(t, g, "[{tab 3 true} {rings 2 false}]")
}

func TestAWrongCellKeepsItsTextUntilCorrected(t *testing.T) {
	g, c := newSheet(t, part{"tab", 3, false})
	uitest.Type(c, "\tmany\n")
	draft := field.Draft{}
	Keep(g.Rows(), draft, "parts")
	g.SetRows(Restore(g.Values(), field.ReadDraft(draft.JSON()), "parts"))
	if g.text(position{0, 1}) != "many" || g.reason.Text != "Row 1, Count: “many” is not a number." {
		t.Errorf("the cell shows %q, because %q", g.text(position{0, 1}), g.reason.Text)
	}
	g.Focus(Cell{0, "count"})
	if uitest.Type(c, "3\n"); g.reason.Visible() {
		t.Errorf("still wrong: %s", g.reason.Text)
	}
}

func TestCopyPasteDuplicateAndDelete(t *testing.T) {
	g, c := newSheet(t, part{"=SUM(A1)", 2, true}, part{"5\" \"pipe\"\nbent", 4, false})
	changes := 0
	g.OnChanged = func([]int) { changes++ }
	g.body.TypedShortcut(&fyne.ShortcutSelectAll{})
	g.Copy()
	copied := fyne.CurrentApp().Clipboard().Content()
	if copied[0] != '\'' {
		t.Errorf("a spreadsheet would run %q", copied)
	}
	g.Focus(Cell{Row: 2})
	if uitest.Paste(c, copied); len(g.rows) != 4 || g.rows[2].Value != g.rows[0].Value || g.rows[3].Value != g.rows[1].Value || changes != 1 {
		t.Fatalf("after %d changes: %v", changes, g.Values())
	}
	g.Delete()
	g.Focus(Cell{Row: 1})
	g.Delete()
	g.Focus(Cell{0, "count"})
	g.Duplicate()
	g.shift = func() bool { return true }
	uitest.Key(c, fyne.KeyUp)
	uitest.Paste(c, "9\r\n")
	expect(t, g, "[{=SUM(A1) 9 true} {=SUM(A1) 9 true}]")
}

func TestPastedCellsAreNeitherShiftedNorLost(t *testing.T) {
	g, c := newSheet(t, part{"a", 1, false}, part{"b", 1, false}, part{"c", 1, false})
	uitest.Paste(c, "x\n\nz\n")
	expect(t, g, "[{x 1 false} { 1 false} {z 1 false}]")
	g.Focus(Cell{})
	if uitest.Paste(c, "2\" tube\t5\tyes\tsurplus\n"); g.Reason(Cell{0, "flip"}) == "" || g.rows[0].Value.name != `2" tube` {
		t.Errorf("a surplus cell went unnoticed: %v", g.rows[0])
	}
}

func TestOnlyRowsInSightAreDrawn(t *testing.T) {
	parts := make([]part, 5000)
	parts[4999].name = "last"
	g, c := newSheet(t, parts...)
	g.Select(4999)
	texts, found := uitest.All[*canvas.Text](c), false
	for _, text := range texts {
		found = found || text.Text == "last"
	}
	if !found || len(texts) > 100 {
		t.Errorf("%d texts drawn, the last row among them: %v", len(texts), found)
	}
}

func TestADerivedColumnCannotBeEdited(t *testing.T) {
	g, c := newSheet(t, part{"tab", 3, false})
	g.columns[0].Field = field.Derived("name", "Name", func(p part) string { return p.name })
	if uitest.Type(c, "x"); g.editor.Visible() {
		t.Error("typing opened the editor")
	}
	uitest.Paste(c, "ring\t5")
	expect(t, g, "[{tab 5 false}]")
}
