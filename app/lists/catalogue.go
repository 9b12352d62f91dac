package lists

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// Article is an entry of a catalogue.
type Article struct {
	// Box has the article's code as its id, its name as its description, and no quantity.
	truck.Box
	// PerPallet is how many pieces make a pallet, or 0 for goods that travel as they are.
	PerPallet int
}

// Piece returns the article as a box that shares nothing with the catalogue.
func (a Article) Piece() truck.Box {
	box := a.Box
	box.Upright, box.Classes = slices.Clone(box.Upright), slices.Clone(box.Classes)
	box.Rotate, box.Stackable, box.Forklift = clone(box.Rotate), clone(box.Stackable), clone(box.Forklift)
	box.MaxLoad, box.MaxLayers = clone(box.MaxLoad), clone(box.MaxLayers)
	return box
}

func clone[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// Catalogue holds articles by code and name. Nothing changes it once it is made,
// so any goroutine may read it. A nil one is empty.
type Catalogue struct {
	articles []Article
	// codes and names are the articles', in small letters, the names also without accents.
	codes, names []string
	// The maps give an article's index, or -1 where several have that key.
	// byNumber has the codes without the zeros that spreadsheets drop.
	byCode, byName, byNumber map[string]int
}

// NewCatalogue returns a catalogue of the articles. Of those whose codes differ
// at most in letter case, the last replaces the first.
func NewCatalogue(articles []Article) *Catalogue {
	c := &Catalogue{byCode: make(map[string]int, len(articles)), byName: make(map[string]int, len(articles)), byNumber: map[string]int{}}
	for _, a := range articles {
		a.Quantity = nil
		code := caseless(a.ID)
		if at, known := c.byCode[code]; known {
			c.articles[at] = a
			continue
		}
		c.byCode[code], c.articles, c.codes = len(c.articles), append(c.articles, a), append(c.codes, code)
	}
	enter := func(index map[string]int, key string, at int) {
		if _, taken := index[key]; taken {
			at = -1
		}
		index[key] = at
	}
	for i, a := range c.articles {
		c.names = append(c.names, strings.Join(words(a.Description), " "))
		if a.Description != "" {
			enter(c.byName, caseless(a.Description), i)
		}
		if isDigits(a.ID) {
			enter(c.byNumber, strings.TrimLeft(a.ID, "0"), i)
		}
	}
	return c
}

// Len counts the articles.
func (c *Catalogue) Len() int {
	if c == nil {
		return 0
	}
	return len(c.articles)
}

// Articles returns a fresh list of the articles, in the order in which they came.
func (c *Catalogue) Articles() []Article {
	if c == nil {
		return nil
	}
	return slices.Clone(c.articles)
}

// With returns a catalogue that also has these articles, in place of its own with their codes.
func (c *Catalogue) With(articles []Article) *Catalogue {
	return NewCatalogue(append(c.Articles(), articles...))
}

// Find returns the article with that code, or else the only one with that name.
func (c *Catalogue) Find(text string) (Article, bool) {
	if a := c.find(text); a != nil {
		return *a, true
	}
	return Article{}, false
}

func (c *Catalogue) find(text string) *Article {
	if c.Len() == 0 || text == "" {
		return nil
	}
	key := caseless(text)
	at, ok := c.byCode[key]
	if !ok && isDigits(key) {
		at, ok = c.byNumber[strings.TrimLeft(key, "0")]
	}
	if !ok {
		at, ok = c.byName[key]
	}
	if !ok || at < 0 {
		return nil
	}
	return &c.articles[at]
}

// Complete returns at most so many articles for the beginning of a code or name:
// the one that it names, those that start with it, and those that hold all its words.
func (c *Catalogue) Complete(text string, most int) []Article {
	code := caseless(text)
	if c.Len() == 0 || code == "" {
		return nil
	}
	exact, name := c.find(text), strings.Join(words(text), " ")
	// Each word is sought as a code spells it, and as a name does.
	var all [][2]string
	for word := range strings.FieldsSeq(code) {
		all = append(all, [2]string{word, cmp.Or(strings.Join(words(word), " "), word)})
	}
	var first, starting, holding []Article
	if exact != nil {
		first = []Article{*exact}
	}
	for i := 0; i < len(c.articles) && len(starting) < most; i++ {
		lacks := func(word [2]string) bool {
			return !strings.Contains(c.names[i], word[1]) && !strings.Contains(c.codes[i], word[0])
		}
		switch {
		case &c.articles[i] == exact:
		case strings.HasPrefix(c.codes[i], code) || name != "" && strings.HasPrefix(c.names[i], name):
			starting = append(starting, c.articles[i])
		case len(holding) < most && name != "" && !slices.ContainsFunc(all, lacks):
			holding = append(holding, c.articles[i])
		}
	}
	found := slices.Concat(first, starting, holding)
	return found[:min(len(found), max(most, 0))]
}

// orderFields are those that say nothing of an article.
var orderFields = []Field{order, customer, stop, orderNote, keepTogether, priority, doors, vehicles}

// HoldsOnlyArticles reports whether a catalogue keeps all columns of the file.
func (l List) HoldsOnlyArticles() bool {
	return len(l.Worksheets) <= 1 && !slices.ContainsFunc(l.Columns, func(c Column) bool {
		return c.Field == "" || c.Field == quantity || slices.Contains(orderFields, c.Field)
	})
}

// Articles reads a cargo list as a list of articles, and leaves out what belongs
// to orders. The error lists every wrong cell.
func (l List) Articles() ([]Article, []engine.Message, error) {
	l.Catalogue, l.Columns = nil, slices.Clone(l.Columns)
	if at := l.column(order); at >= 0 && !l.Has(boxID) && codeOrOrder.has(fold(l.Columns[at].Header)) {
		l.Columns[at].Field = boxID
	}
	ignored := slices.Clone(orderFields)
	if !l.Has(lineWeight) {
		ignored = append(ignored, quantity)
	}
	r, err := newReader(l, ignored...)
	if r.asArticles = true; err == nil {
		err = r.requireSizes()
	}
	code := boxID
	if !r.has(code) {
		code = description
	}
	if err == nil && !r.has(code) {
		err = engine.Refuse("", engine.Say("a list of articles needs a column for their codes or names"))
	}
	if err != nil {
		return nil, l.Notes, err
	}
	rows := r.entries(sizeFields, quantity, weight, lineWeight)
	r.doubtColumns(rows, false)
	var articles []Article
	seen, rowOf := map[string]int{}, []int{}
	for i, box := range r.boxes(rows) {
		a := r.asArticle(rows[i], box, code)
		switch at, twice := seen[caseless(a.ID)]; {
		case a.ID == "":
			r.wrong(rows[i], code, engine.Say("leaves the article's code open"))
		case !twice:
			seen[caseless(a.ID)], articles, rowOf = len(articles), append(articles, a), append(rowOf, rows[i].Number)
		case !a.isLike(articles[at]):
			r.wrong(rows[i], code, engine.Say("is in row %d too, with other sizes, weight or rules", rowOf[at]))
		}
	}
	notes, err := r.finish()
	if err != nil {
		return nil, notes, err
	}
	return articles, notes, nil
}

func (r *reader) asArticle(row Row, box truck.Box, code Field) Article {
	a := Article{Box: box}
	a.ID, a.Quantity = r.text(row, code), nil
	if !r.plan && !r.isEmpty(row, rowNote) {
		a.Note = addNote(a.Note, r.text(row, rowNote))
	}
	if !r.isEmpty(row, perPallet) {
		if a.PerPallet, _ = r.whole(row, perPallet, 0); a.PerPallet > truck.MaxPieces {
			r.wrong(row, perPallet, engine.Say("must be from %d to %d", 0, truck.MaxPieces))
		}
	}
	return a
}

// isLike compares all but the texts, and which way the base is turned.
func (a Article) isLike(b Article) bool {
	a.ID, a.Description, a.Note = b.ID, b.Description, b.Note
	if a.MayRotate() && a.Length == b.Width {
		a.Length, a.Width = a.Width, a.Length
	}
	return reflect.DeepEqual(a, b)
}
