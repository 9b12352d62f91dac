package truckview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

const (
	// mostChips is how many boxes underneath a label names before it only counts them.
	mostChips = 3
	// crowd is the size of load from which bold numbers and full labels would blacken the picture.
	crowd = 150
)

// cargo draws the boxes and the obstacles, together with any scenery that may hide them.
func (p picture) cargo(c kit.Canvas, view kit.Projection, scenery ...kit.Solid) {
	if p.under != nil {
		p.under(p, c, view)
	}
	shown := p.shown()
	fade := !p.whole() && !p.outline && slices.ContainsFunc(shown, p.moving)
	solids := make([]kit.Solid, len(shown))
	place := make([]int, len(p.Boxes))
	for n, i := range shown {
		place[i] = n
		solids[n] = kit.Solid{
			Cuboid: block(p.Boxes[i].Cuboid), Color: p.color(i), Deck: p.deck(i),
			Piece: engine.Piece{Group: p.group, Index: i}, Faded: fade && !p.moving(i) || p.tier > 0 && p.tiers[i] < p.tier,
			Round: p.round(i), Striped: p.striped != nil && p.striped(i), Inert: p.aside,
		}
	}
	loose := p.marked(c)
	for _, piece := range loose {
		solids[place[piece.Index]].Striped = true
	}
	for _, obstacle := range p.vehicle.Obstacles {
		solids = append(solids, kit.Solid{Cuboid: block(obstacle), Color: render.Mix(c.Body, c.Muted, 0.5), Scenery: true})
	}
	solids = append(solids, scenery...)
	sight := c.Solids(view, solids)

	for n, i := range shown {
		if p.outline && p.moving(i) {
			c.EmphasiseSolid(sight[n])
		}
	}
	if p.amid != nil {
		p.amid(c, view)
	}
	c.HighlightSolids(view, solids, sight)
	fromAbove := view.Eye[2] == 1
	labelled := make([]bool, len(shown))
	for n, faces := range sight[:len(shown)] {
		labelled[n] = len(faces) > 0 && (p.unnumbered == nil || !p.unnumbered(p.load, shown[n])) && c.HasRoom(faces[0].Region) &&
			(!fromAbove || c.Fits(faces[0].Region, kit.Label{{p.number(shown[n])}}))
	}
	var beneath map[int][]int
	if fromAbove {
		beneath = p.stacks(shown, labelled)
	}
	for n, i := range shown {
		if labelled[n] && c.View.Marks[solids[n].Piece] != render.Refused {
			c.LabelSolid(sight[n], p.labels(view, i, beneath[i], solids[n].Faded)...)
		}
	}
	p.looseArrows(c, view, loose, func(i int) bool { return len(sight[place[i]]) > 0 })
	if p.over != nil {
		p.over(p, c, view)
	}
}

// stacks gives each box that cannot be read from above to the labelled box over
// its middle. The boxes of a stack run from the top down.
func (p picture) stacks(shown []int, labelled []bool) map[int][]int {
	var tops []int
	for n, i := range shown {
		if labelled[n] {
			tops = append(tops, i)
		}
	}
	slices.SortStableFunc(tops, func(a, b int) int { return p.Boxes[b].Z - p.Boxes[a].Z })
	beneath := map[int][]int{}
	for n, i := range slices.Backward(shown) {
		if labelled[n] || p.unnumbered != nil && p.unnumbered(p.load, i) {
			continue
		}
		low := &p.Boxes[i].Cuboid
		x, y := low.X+low.Length/2, low.Y+low.Width/2
		if t := slices.IndexFunc(tops, func(j int) bool {
			top := &p.Boxes[j].Cuboid
			return top.X <= x && x < top.X+top.Length && top.Y <= y && y < top.Y+top.Width && top.Z > low.Z
		}); t >= 0 {
			beneath[tops[t]] = append(beneath[tops[t]], i)
		}
	}
	return beneath
}

func (p picture) number(i int) kit.Word {
	return kit.Word{Text: strconv.Itoa(i + 1), Main: len(p.Boxes) < crowd}
}

// labels returns what to write on a box, from the fullest to the barest.
func (p picture) labels(view kit.Projection, i int, beneath []int, faded bool) []kit.Label {
	if faded {
		return []kit.Label{{{{Text: strconv.Itoa(i + 1)}}}}
	}
	if p.amid != nil {
		// What is drawn over the boxes would run through any other label.
		number := p.number(i)
		number.Chip = p.color(i)
		return []kit.Label{{{number}}}
	}
	plain := p.plainLabels(view, i, beneath)
	classes := p.classes(append([]int{i}, beneath...)...)
	if len(classes) == 0 {
		return plain
	}
	// The classes matter more than all but the number, so they are the last to go.
	line := []kit.Word{{Icon: kit.Diamond}, {Text: strings.Join(classes, " ")}}
	var labels []kit.Label
	for _, label := range plain {
		labels = append(labels, append(slices.Clone(label), line))
	}
	number := []kit.Word{p.number(i)}
	return slices.Concat(labels, []kit.Label{{slices.Concat(number, line)}, {slices.Concat(number, line[:1])}}, plain)
}

func (p picture) plainLabels(view kit.Projection, i int, beneath []int) []kit.Label {
	head := append([]kit.Word{p.number(i)}, p.signs(view, i)...)
	order := []kit.Word{{Text: p.caption(i), Elastic: true, Telling: p.telling()[p.caption(i)]}}
	bare := []kit.Label{{head}}
	if len(head) > 1 {
		bare = append(bare, kit.Label{head[:1], head[1:]}, kit.Label{head[:1]})
	}
	if len(beneath) == 0 {
		return append([]kit.Label{{head, order}}, bare...)
	}
	under := []kit.Word{{Text: "+" + strconv.Itoa(len(beneath)), Chip: p.color(beneath[0])}}
	counted := under
	if len(beneath) <= mostChips {
		under = nil
		for _, j := range beneath {
			under = append(under, kit.Word{Text: strconv.Itoa(j + 1), Chip: p.color(j)})
		}
	}
	beside := slices.Concat(head, under)
	stack := append([]kit.Label{{head, under}, {beside}, {head, counted}}, bare...)
	if len(p.Boxes) >= crowd {
		return stack
	}
	return append([]kit.Label{{head, under, order}, {beside, order}}, stack...)
}

// signs returns the icons of a box: pinned, aboard, and its way through a door.
func (p picture) signs(view kit.Projection, i int) []kit.Word {
	var signs []kit.Word
	if p.Boxes[i].Pinned || p.Boxes[i].Aboard {
		signs = append(signs, kit.Word{Icon: kit.Pin})
	}
	if p.Boxes[i].Aboard {
		signs = append(signs, kit.Word{Icon: kit.Tick})
	}
	if p.whole() || !p.moving(i) || p.door(i) == "" {
		return signs
	}
	way := outwards[p.door(i)]
	if p.stop == 0 {
		way = kit.Vector{-way[0], -way[1], -way[2]}
	}
	return append(signs, kit.Word{Icon: view.Arrow(way)})
}

// door returns the one through which a moving box passes.
func (p picture) door(i int) truck.Door {
	if p.stop == 0 {
		return p.entrances()[i]
	}
	return p.exits()[i]
}

var outwards = map[truck.Door]kit.Vector{
	truck.Rear: {1, 0, 0}, truck.Left: {0, -1, 0}, truck.Right: {0, 1, 0}, truck.Top: {0, 0, 1},
}

// gapsToBlock hatches the floor that the loader has to fill.
func (p picture) gapsToBlock(c kit.Canvas, view kit.Projection) {
	if p.stop > 0 || p.under != nil || len(c.View.Marks) > 0 {
		return
	}
	for _, gap := range p.gaps() {
		if p.whole() || slices.ContainsFunc(gap.Boxes, p.present) {
			c.Hatch(view.Face(block(gap.Cuboid), 2, false), c.Bad)
		}
	}
}

// centreOfGravity returns that of the boxes aboard, and false if they weigh nothing.
func (p picture) centreOfGravity() (kit.Vector, bool) {
	shown := p.where(p.aboard)
	weight := p.weight(shown)
	if weight <= 0 {
		return kit.Vector{}, false
	}
	var centre kit.Vector
	for _, i := range shown {
		for axis, at := range block(p.Boxes[i].Cuboid).Centre() {
			centre[axis] += at * p.goods[i].Weight / weight
		}
	}
	return centre, true
}

// balance marks the centre of gravity at the vehicle's edge, where it hides no
// label, and with a dot in its true place.
func (p picture) balance(c kit.Canvas, view kit.Projection, edgeY float64) {
	centre, ok := p.centreOfGravity()
	if !ok {
		return
	}
	at := view.Point(centre)
	sign := render.Point{X: at.X, Y: edgeY}
	if limits, ok := p.centreRange(); ok && p.whole() {
		from := render.Point{X: view.Point(kit.Vector{float64(limits.Min), 0, 0}).X, Y: edgeY}
		to, end := render.Point{X: view.Point(kit.Vector{float64(limits.Max), 0, 0}).X, Y: edgeY}, 0.45*c.Em
		c.Lines(c.Pen(c.Good, 2), [][]render.Point{{from, to}, {from.Add(0, -end), from.Add(0, end)}, {to.Add(0, -end), to.Add(0, end)}})
	}
	// On the yard's papers the dot would only hide a number.
	if p.unnumbered == nil {
		c.Polygon(c.Outlined(c.Edge, render.ThemeFor(false).Background), render.Around(at, 0.42*c.Em, 0.42*c.Em).Rounded(c.Em))
	}
	disc := render.Around(sign, 1.05*c.Em, 1.05*c.Em).Rounded(c.Em)
	quarter := len(disc) / 4
	c.Polygon(c.Outlined(c.Theme.Background, c.Ink), disc)
	c.Polygon(render.Style{Fill: c.Ink}, append(disc[:quarter:quarter], sign), append(disc[2*quarter:3*quarter:3*quarter], sign))
}
