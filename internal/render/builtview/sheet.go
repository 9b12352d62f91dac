package builtview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// mostPictures is how many pictures share a page.
const mostPictures = 12

// PickingSheets returns a sheet for each pallet: what to pick, and each layer from above.
func PickingSheets(pallets []*Pallet, paper render.Paper) []*render.Scene {
	var pages []*render.Scene
	for _, p := range pallets {
		for _, sheet := range p.sheets(paper.Locale) {
			pages = append(pages, sheet.Pages(paper)...)
		}
	}
	return kit.Numbered(pages, paper)
}

func (p *Pallet) sheets(loc locale.Locale) (sheets []kit.Sheet) {
	pictures := []kit.Picture{{Caption: loc.T("Built"), Draw: func(c kit.Canvas, area render.Rect) { p.space(c, area, len(p.Boxes)) }}}
	for _, same := range p.alikeLayers() {
		caption := loc.T("Layer %d", same[0]+1)
		if len(same) > 1 {
			caption = loc.T("Layers %s", numbers(same))
		}
		pictures = append(pictures, kit.Picture{Caption: caption, Draw: func(c kit.Canvas, area render.Rect) { p.fromAbove(c, area, same[0], false) }})
	}
	sheet := kit.Sheet{
		Subtitle: loc.T("Picking sheet") + "  ·  " + p.ID,
		Answer: render.Answer{
			Headline: p.ID + ": " + p.contents(loc),
			Verdict:  loc.T("%s. Pallet %d of %d of order %s.", p.consignee(loc), p.number, p.of, p.order.ID),
			Figures: []render.Figure{
				{Label: loc.T("With the deck"), Value: p.gross(loc)},
				{Label: loc.T("Vehicle"), Value: strconv.Itoa(p.Place.Group + 1)},
				{Label: loc.T("Loading step"), Value: strconv.Itoa(p.Place.Index + 1)},
			},
		},
		Tables:   []kit.Table{p.pickList(loc)},
		Footnote: loc.T("Numbers are those of the list. Layers are seen from above, all from the same side. Grey: the cartons below."),
	}
	for some := range slices.Chunk(pictures, mostPictures) {
		sheet.Pictures, sheet.Columns = some, min(len(some), 2+len(some)/5)
		sheets, sheet = append(sheets, sheet), kit.Sheet{Subtitle: sheet.Subtitle, Footnote: sheet.Footnote}
	}
	return sheets
}

// alikeLayers groups the layers that have the same cartons in the same places.
func (p *Pallet) alikeLayers() (groups [][]int) {
	alike := func(a, b int) bool {
		first, end := p.layer(a)
		other, otherEnd := p.layer(b)
		for i := range min(end-first, otherEnd-other) {
			x, y := p.Boxes[first+i], p.Boxes[other+i]
			if x.Z = y.Z; x != y {
				return false
			}
		}
		return end-first == otherEnd-other
	}
	for n := range p.Layers() {
		if i := slices.IndexFunc(groups, func(group []int) bool { return alike(group[0], n) }); i >= 0 {
			groups[i] = append(groups[i], n)
		} else {
			groups = append(groups, []int{n})
		}
	}
	return groups
}

// numbers lists rising indices as numbers from 1, with a dash for a run of three or more.
func numbers(indices []int) string {
	var parts []string
	for i := 0; i < len(indices); i++ {
		last := i
		for last+1 < len(indices) && indices[last+1] == indices[last]+1 {
			last++
		}
		part := strconv.Itoa(indices[i] + 1)
		if last-i >= 2 {
			part, i = part+"–"+strconv.Itoa(indices[last]+1), last
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

// pickList lists the articles in the order in which the picker first needs them.
func (p *Pallet) pickList(loc locale.Locale) kit.Table {
	table := kit.Table{Title: loc.T("To pick"), Columns: []kit.Column{
		{Title: loc.T("No.")}, {Title: loc.T("Goods"), Wide: true, Lines: 2}, {Title: loc.T("Pieces"), Numeric: true}, {Title: loc.T("Layers"), Numeric: true},
	}}
	layers := make([][]int, len(p.order.Boxes))
	for carton, article := range p.articleOf {
		layers[article] = append(layers[article], p.layerOf(carton))
	}
	for i, box := range p.order.Boxes {
		table.Rows = append(table.Rows, kit.Row{
			Cells: []string{strconv.Itoa(i + 1), name(box), strconv.Itoa(box.Pieces()), numbers(slices.Compact(layers[i]))}, Swatch: Color(i),
		})
	}
	return table
}
