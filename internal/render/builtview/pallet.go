// Package builtview shows the built pallets of a truck plan: their pictures, picking
// sheets and words. It also adds them to what truckview says of the plan as loaded.
package builtview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
)

// Pallet is a built pallet, with what its pictures and papers need to know.
type Pallet struct {
	truck.BuiltPallet
	// Place is where it stands in the plan's loads.
	Place engine.Piece
	kind  truck.PalletType
	// order has the articles on it, in the order of picking, each with its count.
	order truck.Order
	// articleOf gives the index of each carton's article.
	articleOf []int
	measures  truck.Measures
	// ends are the numbers of cartons up to the end of each layer.
	ends []int
	// number counts the pallets of its order from 1, and of says how many they are.
	number, of int
}

// All returns the pallets of a plan, without those whose goods the job lacks.
func All(job truck.Job, plan truck.Plan) []*Pallet {
	places := map[string]engine.Piece{}
	for group, load := range plan.Loads {
		for index, p := range load.Boxes {
			places[p.Box] = engine.Piece{Group: group, Index: index}
		}
	}
	var pallets []*Pallet
	counts := map[string]int{}
	for i, deck := range truck.OnDecks(job, plan) {
		if len(deck.Orders) == 0 {
			continue
		}
		p := &Pallet{BuiltPallet: plan.Pallets[i], order: deck.Orders[0], Place: places[plan.Pallets[i].ID]}
		p.kind, _ = job.PalletType(p.Pallet)
		p.measures = truck.Measure(deck, truck.Load{Vehicle: p.Pallet, Boxes: p.Boxes})
		for _, b := range p.Boxes {
			p.articleOf = append(p.articleOf, slices.IndexFunc(p.order.Boxes, func(box truck.Box) bool { return box.ID == b.Box }))
		}
		counts[p.order.ID]++
		p.number, p.ends = counts[p.order.ID], layerEnds(p.Boxes)
		pallets = append(pallets, p)
	}
	for _, p := range pallets {
		p.of = counts[p.order.ID]
	}
	return pallets
}

// layerEnds cuts the order of picking into layers. Cartons of a mixed pallet stand at
// many heights, so a layer runs until a carton would hide one of it from above.
func layerEnds(boxes []truck.Placement) (ends []int) {
	first := 0
	for i, b := range boxes {
		if b.Z > boxes[first].Z && slices.ContainsFunc(boxes[first:i], func(o truck.Placement) bool {
			return b.X < o.X+o.Length && o.X < b.X+b.Length && b.Y < o.Y+o.Width && o.Y < b.Y+b.Width
		}) {
			ends, first = append(ends, i), i
		}
	}
	return append(ends, len(boxes))
}

// Layers returns the number of layers.
func (p *Pallet) Layers() int { return len(p.ends) }

// layer returns the cartons of a layer, counted from 0, as a range.
func (p *Pallet) layer(n int) (first, end int) {
	if n > 0 {
		first = p.ends[n-1]
	}
	return first, p.ends[n]
}

// layerOf returns the layer of a carton, counted from 0.
func (p *Pallet) layerOf(carton int) int {
	n, _ := slices.BinarySearch(p.ends, carton+1)
	return n
}

func (p *Pallet) article(carton int) truck.Box { return p.order.Boxes[p.articleOf[carton]] }

func name(box truck.Box) string {
	if box.Description == "" || box.Description == box.ID {
		return box.ID
	}
	return box.ID + " " + box.Description
}

func size(loc locale.Locale, length, width, height int) string {
	return loc.LengthValue(float64(length)) + " × " + loc.LengthValue(float64(width)) + " × " + loc.Length(float64(height))
}

// gross gives the size and the weight of the pallet with its deck.
func (p *Pallet) gross(loc locale.Locale) string {
	height, weight := p.kind.Deck()
	return size(loc, p.kind.Length, p.kind.Width, height+p.Height()) + ", " + loc.Weight(weight+p.measures.Weight)
}

func (p *Pallet) contents(loc locale.Locale) string {
	if len(p.order.Boxes) == 1 {
		return loc.T("%d × %s", len(p.Boxes), name(p.order.Boxes[0]))
	}
	return loc.T("%d cartons of %d articles", len(p.Boxes), len(p.order.Boxes))
}

func (p *Pallet) consignee(loc locale.Locale) string {
	return loc.T("%s, stop %d", cmp.Or(p.order.Customer, p.order.ID), p.order.StopNumber())
}

// Summary says in one line whose pallet it is, what is on it, and how large it is.
func (p *Pallet) Summary(loc locale.Locale) string {
	return strings.Join([]string{p.consignee(loc), p.contents(loc), p.gross(loc)}, "  ·  ")
}

// Describe says in a few lines what one of its cartons is.
func (p *Pallet) Describe(carton int, loc locale.Locale) string {
	box := p.article(carton)
	return strings.Join([]string{
		name(box), size(loc, box.Length, box.Width, box.Height) + ", " + loc.Weight(box.Weight),
		loc.T("Layer %d, carton %d of %d", p.layerOf(carton)+1, carton+1, len(p.Boxes)),
	}, "\n")
}
