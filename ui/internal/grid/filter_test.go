package grid

import (
	"cmp"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
)

func fruit() *Grid[string] {
	test.NewApp()
	g := New(locale.Locale{}, Column[string]{Width: 50, Field: field.Text("name", "Name", func(s *string) *string { return s }), Compare: cmp.Compare[string]})
	g.NewRow = func([]field.Entered[string]) string { return "" }
	g.SetRows(Restore([]string{"pear", "fig", "plum", "nut", "peach"}, nil, ""))
	g.SetFilter(func(name string) bool { return name[0] == 'p' })
	return g
}

func TestHiddenRowsAreNeverChanged(t *testing.T) {
	for name, c := range map[string]struct {
		do   func(g *Grid[string])
		want []string
	}{
		"delete": {func(g *Grid[string]) { g.body.TypedShortcut(&fyne.ShortcutSelectAll{}); g.Delete() }, []string{"fig", "nut"}},
		"paste": {func(g *Grid[string]) {
			fyne.CurrentApp().Clipboard().SetContent("a\nb\nc\nd")
			g.Select(2)
			g.Paste()
		}, []string{"pear", "fig", "a", "nut", "b", "c", "d"}},
		"step": {func(g *Grid[string]) { g.Select(0); g.navigate(fyne.KeyDown); g.Delete() }, []string{"pear", "fig", "nut", "peach"}},
		"sort": {func(g *Grid[string]) { g.SortBy("name"); g.SortBy("name") }, []string{"plum", "pear", "peach", "nut", "fig"}},
	} {
		g := fruit()
		if c.do(g); !slices.Equal(g.Values(), c.want) {
			t.Errorf("%s: %v", name, g.Values())
		}
	}
}

func TestANewRowEndsTheFilter(t *testing.T) {
	g, told := fruit(), false
	g.OnUnfiltered = func() { told = true }
	if g.Add(); g.Shown() != 6 || !told {
		t.Errorf("%d rows are shown", g.Shown())
	}
}
