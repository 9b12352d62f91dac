package problem

import (
	"cmp"
	"math"
	"slices"
)

const (
	// Tight is the most free room across which a wall or a neighbour still holds a piece.
	Tight = 150
	// stoppingEdge is the height that stops a piece from sliding.
	stoppingEdge = 50
)

// Price returns the length that so many loose kilograms cost.
func (t Terms) Price(loose float64) int { return int(math.Floor(t.Steadiness*loose/1000 + 1e-6)) }

// SafeStep returns how far a piece of that size along the push may rise above
// its neighbours and not tip backwards or sideways.
func SafeStep(size int) int { return 2 * size }

// Braces reports whether a piece that slides forward would be stopped by other.
func Braces(other, b *Body) bool {
	return other.X0+other.X1 < b.X0+b.X1 && 4*(min(b.Y1, other.Y1)-max(b.Y0, other.Y0)) >= b.Goods().Width() &&
		min(b.Z1, other.Z1)-max(b.Z0, other.Z0) >= min(stoppingEdge, b.Z1-b.Z0)
}

// Jolt finds the pieces that slide or tip on the road. It keeps its memory from
// one load to the next.
type Jolt struct {
	// Loose says it of each piece of the last load.
	Loose []bool

	// things are the pieces and the obstacles, by their middles from the front wall.
	things []thing
	stops  []int
	braces []brace
}

// brace is a thing ahead that stops a piece after a gap.
type brace struct{ piece, ahead, gap int32 }

type thing struct {
	Body
	// index is -1 for an obstacle.
	index, stop int
	// slide is how far it can move forward on the current leg.
	slide int32
	// held is the highest top beside it: forward, backward, left and right.
	held [4]int32
	// extent is how far it and those before it reach.
	extent int32
}

// Clear starts a load.
func (j *Jolt) Clear(v *Vehicle) {
	j.things, j.stops, j.Loose = j.things[:0], j.stops[:0], j.Loose[:0]
	for _, obstacle := range v.Obstacles {
		j.things = append(j.things, thing{Body: obstacle.Solid(), index: -1, stop: math.MaxInt})
	}
}

// Add enters the next piece in loading order.
func (j *Jolt) Add(b *Body, stop int) {
	j.things, j.Loose = append(j.things, thing{Body: *b, index: len(j.Loose), stop: stop}), append(j.Loose, false)
	if len(j.stops) == 0 || j.stops[len(j.stops)-1] != stop {
		j.stops = append(j.stops, stop)
	}
}

// Shake sets Loose. Neighbours only ever leave, so a piece that is loose on any
// leg is loose on the way to its own stop.
func (j *Jolt) Shake(v *Vehicle) {
	slices.SortFunc(j.things, func(a, b thing) int { return cmp.Compare(a.X0+a.X1, b.X0+b.X1) })
	j.findNeighbours()
	for _, stop := range j.stops {
		for i := range j.things {
			if t := &j.things[i]; t.index >= 0 {
				t.slide = t.X0
			}
		}
		for _, b := range j.braces {
			if piece, ahead := &j.things[b.piece], &j.things[b.ahead]; ahead.stop >= stop {
				piece.slide = min(piece.slide, b.gap+ahead.slide)
			}
		}
		for i := range j.things {
			if t := &j.things[i]; t.stop == stop && t.index >= 0 {
				j.Loose[t.index] = t.slide > Tight || t.tips(v)
			}
		}
	}
}

func (j *Jolt) findNeighbours() {
	j.braces = j.braces[:0]
	var extent int32
	for i := range j.things {
		a := &j.things[i]
		extent = max(extent, a.X1)
		a.extent = extent
		for k := i - 1; k >= 0 && j.things[k].extent+Tight >= a.X0; k-- {
			b := &j.things[k]
			along, across := min(a.X1, b.X1)-max(a.X0, b.X0), min(a.Y1, b.Y1)-max(a.Y0, b.Y0)
			if along < -Tight || across < -Tight {
				continue
			}
			a.lean(b, along, across)
			b.lean(a, along, across)
			if a.index >= 0 && Braces(&b.Body, &a.Body) {
				j.braces = append(j.braces, brace{int32(i), int32(k), max(0, a.X0-b.X1)})
			}
		}
	}
}

// lean notes a neighbour with which t shares that much of x and of y.
func (t *thing) lean(o *thing, along, across int32) {
	if o.stop < t.stop {
		return
	}
	hold := func(side int, beyond bool) {
		if beyond {
			t.held[side] = max(t.held[side], o.Z1)
		}
	}
	goods := t.Goods()
	if 4*across >= goods.Width() {
		hold(0, o.X0 < t.X0)
		hold(1, o.X1 > t.X1)
	}
	if 4*along >= goods.Length() {
		hold(2, o.Y0 < t.Y0)
		hold(3, o.Y1 > t.Y1)
	}
}

func (t *thing) tips(v *Vehicle) bool {
	goods := t.Goods()
	length, width := goods.Length(), goods.Width()
	return t.X0 > Tight && 4*(t.Z1-t.held[0]) > 5*length ||
		int32(v.Length)-t.X1 > Tight && t.Z1-t.held[1] > 2*length ||
		t.Y0 > Tight && t.Z1-t.held[2] > 2*width ||
		int32(v.Width)-t.Y1 > Tight && t.Z1-t.held[3] > 2*width
}

// Loose says of each piece of a load whether it slides or tips.
func (p *Problem) Loose(load []Placed) []bool {
	j := Jolt{things: make([]thing, 0, len(load)+len(p.Vehicle.Obstacles))}
	j.Clear(&p.Vehicle)
	for _, box := range load {
		body := p.Body(box)
		j.Add(&body, p.Types[box.Type].Stop)
	}
	j.Shake(&p.Vehicle)
	return j.Loose
}

// LooseWeight returns the loose kilograms of a load, or 0 where they cost nothing.
func (p *Problem) LooseWeight(load []Placed) (weight float64) {
	if p.Steadiness == 0 {
		return 0
	}
	for i, loose := range p.Loose(load) {
		if loose {
			weight += p.Types[load[i].Type].Weight
		}
	}
	return weight
}
