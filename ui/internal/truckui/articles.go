package truckui

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
	"github.com/stiva-planner/stiva/ui/internal/grid"
)

// ArticleColumns are the columns of a catalogue: those of the goods, without
// what belongs to an order.
func ArticleColumns(loc locale.Locale) []grid.Column[lists.Article] {
	all := append(goodsColumns(loc), (&Screen{loc: loc}).optionalColumns()...)
	for _, f := range detailFields(loc) {
		all = append(all, grid.Column[row]{Field: f, Width: 96, Used: func(r row) bool { return f.Get(r) != f.Get(row{}) }})
	}
	pick := func(keys ...string) (columns []grid.Column[lists.Article]) {
		for _, key := range keys {
			columns = append(columns, forArticles(all[slices.IndexFunc(all, func(c grid.Column[row]) bool { return c.Key == key })]))
		}
		return columns
	}
	columns := slices.Concat(
		pick("id", "description", "length", "width", "height", "weight"),
		[]grid.Column[lists.Article]{{Width: 108, Field: field.Number("per_pallet", loc.T("Pieces per pallet"),
			field.Count(loc).AtMost(truck.MaxPieces), func(a *lists.Article) *int { return &a.PerPallet })}},
		pick("stackable", "pallet", "classes", "shape", "fragile", "forklift", "stack_group", "max_layers", "max_load",
			"rotate", "floor_only", "upright", "upright.length", "upright.width", "note"))
	columns[0].Used, columns[1].Width, columns[1].Hint = nil, 200, nil
	return columns
}

func forArticles(c grid.Column[row]) grid.Column[lists.Article] {
	column := grid.Column[lists.Article]{Width: c.Width + 12, Field: field.Field[lists.Article]{
		Key: c.Key, Title: c.Title, Unit: c.Unit, Style: c.Style,
		Get: func(a lists.Article) string { return c.Get(row{Box: a.Box}) },
		Set: func(a *lists.Article, text string) error {
			r := row{Box: a.Box}
			err := c.Set(&r, text)
			a.Box = r.Box
			return err
		},
	}}
	if c.Used != nil {
		column.Used = func(a lists.Article) bool { return c.Used(row{Box: a.Box}) }
	}
	return column
}

var (
	// givenID is one that the grid made up, and repeatedID one that a list had twice.
	givenID    = regexp.MustCompile(`^B\d+$`)
	repeatedID = regexp.MustCompile(` \(\d+\)$`)
)

// ArticlesOf returns the goods of orders as articles. Goods without a code of
// their own go by their name.
func ArticlesOf(orders []truck.Order) (articles []lists.Article) {
	for _, order := range orders {
		for _, box := range order.Boxes {
			box.ID, box.Quantity = repeatedID.ReplaceAllString(box.ID, ""), nil
			if givenID.MatchString(box.ID) || strings.HasPrefix(box.ID, order.ID+"-") {
				box.ID = cmp.Or(box.Description, box.ID)
			}
			articles = append(articles, lists.Article{Box: box})
		}
	}
	return articles
}

// keepArticles opens the catalogue with the selected rows added.
func (s *Screen) keepArticles() {
	field.Commit(s.host.Canvas())
	var chosen []line
	for _, i := range s.goods.Selected() {
		chosen = append(chosen, s.goods.Rows()[i])
	}
	orders, _ := ordersOf(chosen)
	s.host.EditCatalogue(ArticlesOf(orders))
}

// completing returns the columns, with one for the goods that completes its row
// from the catalogue: on an article's code, and on its name while the row has no sizes.
func (s *Screen) completing(columns []grid.Column[row]) []grid.Column[row] {
	goods := &columns[slices.IndexFunc(columns, func(c grid.Column[row]) bool { return c.Key == "description" })]
	set := goods.Set
	goods.Set = func(r *row, text string) error {
		a, known := s.host.Catalogue().Find(text)
		if !known || r.Length+r.Width+r.Height > 0 && !strings.EqualFold(strings.TrimSpace(text), a.ID) {
			return set(r, text)
		}
		box := a.Piece()
		if a.PerPallet > 0 {
			// A row counts what is loaded.
			box = a.Pallets(a.PerPallet)[0]
			box.Description = s.loc.T("%s, pallet of %d", cmp.Or(a.Description, a.ID), a.PerPallet)
		}
		box.Quantity, box.Description = r.Quantity, cmp.Or(box.Description, a.ID)
		r.Box = box
		return nil
	}
	goods.Suggest = s.suggestArticles
	return columns
}

func (s *Screen) suggestArticles(text string, most int) (found []grid.Suggestion) {
	loc := s.loc
	for _, a := range s.host.Catalogue().Complete(text, most) {
		label := a.ID
		if a.Description != "" && a.Description != a.ID {
			label += " · " + a.Description
		}
		size := loc.LengthValue(float64(a.Length)) + " × " + loc.LengthValue(float64(a.Width)) + " × " + loc.Length(float64(a.Height))
		found = append(found, grid.Suggestion{Text: a.ID, Label: label, Detail: size})
	}
	return found
}
