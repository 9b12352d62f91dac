package rows

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

const (
	// The heat falls from towerHot to towerCold, as shares of the mean piece's base.
	towerHot, towerCold = 0.03, 0.002
	// idleWorth is the share of a tower's floor that counts as saved when it is
	// nearly empty, which leads pieces out of the low towers until those are gone.
	idleWorth = 0.5
)

// A piece looks for a tower among those of likeness faces most like its own.
const likeness = 40

// face is a way for a piece to stand, with its longer side first.
type face struct{ piece, long, short, height int32 }

// Towers stacks pieces that all differ into towers as high as the roof, by
// annealing the floor that they take. Such pieces rarely have level tops, so each
// rests on one other whatever the search, and what matters is which.
type Towers struct {
	p *problem.Problem
	// types is by piece. faces are all the ways to stand, and near lists, for each, those most like it.
	types []int
	faces []face
	near  [][]int32
	// towers holds faces from the floor up, costs their costs, and home each piece's tower.
	towers [][]face
	costs  []float64
	home   []int
	base   float64
}

// SuitsTowers reports whether a problem's pieces may be stacked and turned freely
// enough, and its tables are only those that a tower keeps.
func SuitsTowers(p *problem.Problem) bool {
	for i, count := range p.Counts {
		sizes := p.Sizes(i)
		if count > 0 && (sizes == nil || slices.ContainsFunc(sizes, func(s problem.Size) bool { return !slices.Contains(sizes, turned(s)) })) {
			return false
		}
	}
	return len(p.Fixed) == 0 && p.Tables()&^(problem.Headroom|problem.RestsOn|problem.Layers|problem.Reach|problem.OneDoor) == 0
}

// NewTowers starts with every piece alone.
func NewTowers(p *problem.Problem) *Towers {
	t := &Towers{p: p}
	for i, count := range p.Counts {
		for range count {
			piece, first := int32(len(t.types)), len(t.faces)
			for _, size := range p.Sizes(i) {
				if size.Length >= size.Width {
					t.faces = append(t.faces, face{piece, int32(size.Length), int32(size.Width), int32(size.Height)})
				}
			}
			t.types, t.home, t.towers = append(t.types, i), append(t.home, int(piece)), append(t.towers, []face{t.faces[first]})
			t.costs = append(t.costs, t.cost(t.towers[piece]))
			t.base += float64(t.faces[first].long) * float64(t.faces[first].short) / float64(p.Pieces())
		}
	}
	t.findNear()
	return t
}

func (t *Towers) stop(f face) int { return t.p.Types[t.types[f.piece]].Stop }

func (t *Towers) findNear() {
	slices.SortFunc(t.faces, func(a, b face) int {
		return cmp.Or(cmp.Compare(t.stop(a), t.stop(b)), cmp.Compare(a.long, b.long), cmp.Compare(a.piece, b.piece), cmp.Compare(a.short, b.short))
	})
	window := 2 * int(math.Sqrt(float64(likeness*len(t.faces))))
	var keys []int64
	for i, f := range t.faces {
		keys = keys[:0]
		for j := max(0, i-window); j < min(len(t.faces), i+window); j++ {
			if o := t.faces[j]; o.piece != f.piece && t.stop(o) == t.stop(f) {
				keys = append(keys, int64(max(o.long-f.long, f.long-o.long)+max(o.short-f.short, f.short-o.short))<<32|int64(j))
			}
		}
		slices.Sort(keys)
		near := make([]int32, min(likeness, len(keys)))
		for k := range near {
			near[k] = int32(keys[k])
		}
		t.near = append(t.near, near)
	}
}

// cost sorts a tower, the largest base lowest, and returns the floor that it
// takes, or +Inf if it cannot stand.
func (t *Towers) cost(tower []face) float64 {
	var long, short, height int32
	for i, f := range tower {
		long, short, height = max(long, f.long), max(short, f.short), height+f.height
		for ; i > 0 && int64(f.long)*int64(f.short) > int64(tower[i-1].long)*int64(tower[i-1].short); i-- {
			tower[i], tower[i-1] = tower[i-1], f
		}
	}
	v := &t.p.Vehicle
	if int(height) > v.OpeningHeight {
		return math.Inf(1)
	}
	above := 0.0
	for i := len(tower) - 1; i > 0; i-- {
		u, l := tower[i], tower[i-1]
		upper, lower := &t.p.Types[t.types[u.piece]], &t.p.Types[t.types[l.piece]]
		above += upper.Weight
		if !lower.Takes(upper) || above > lower.MaxLoad || len(tower)-i > int(lower.MaxAbove) || int(height) > v.OpeningHeight-upper.Headroom ||
			int(min(u.long, l.long))*int(min(u.short, l.short)) < t.p.SupportNeeded(int(u.long), int(u.short)) {
			return math.Inf(1)
		}
	}
	idle := 1 - float64(height)/float64(v.OpeningHeight)
	return float64(long) * float64(short) * (1 - idleWorth*idle*idle)
}

// Anneal cools the towers until progress, which it asks now and then, reaches 1.
func (t *Towers) Anneal(ctx context.Context, rng *rand.Rand, progress func(steps int) float64) {
	var from, to []face
	heat := 0.0
	for step := 0; ; step++ {
		if step%4096 == 0 {
			done := progress(step)
			if done >= 1 || ctx.Err() != nil {
				return
			}
			heat = t.base * towerHot * math.Pow(towerCold/towerHot, done)
		}
		i := rng.IntN(len(t.faces))
		if len(t.near[i]) == 0 {
			continue
		}
		f := t.faces[i]
		a, b := t.home[f.piece], t.home[t.faces[t.near[i][rng.IntN(len(t.near[i]))]].piece]
		from = slices.DeleteFunc(append(from[:0], t.towers[a]...), func(o face) bool { return o.piece == f.piece })
		if a == b {
			continue
		}
		if to = append(append(to[:0], t.towers[b]...), f); rng.IntN(4) > 0 {
			k := rng.IntN(len(to) - 1)
			from, to[k], to = append(from, t.bestFace(to[k], t.towers[a])), f, to[:len(to)-1]
		}
		costTo := t.cost(to)
		if math.IsInf(costTo, 1) {
			continue
		}
		if costFrom := t.cost(from); costFrom+costTo-t.costs[a]-t.costs[b] < heat*rng.ExpFloat64() {
			t.set(a, from, costFrom)
			t.set(b, to, costTo)
		}
	}
}

// bestFace returns the way for a piece to stand whose base is most like a tower's.
func (t *Towers) bestFace(f face, tower []face) face {
	unlike := func(o face) int32 {
		return max(o.long-tower[0].long, tower[0].long-o.long) + max(o.short-tower[0].short, tower[0].short-o.short)
	}
	kind := &t.p.Types[t.types[f.piece]]
	for _, size := range kind.Sizes {
		o := face{f.piece, int32(size.Length), int32(size.Width), int32(size.Height)}
		if o.long >= o.short && unlike(o) < unlike(f) && t.p.Vehicle.Admits(kind, size) {
			f = o
		}
	}
	return f
}

func (t *Towers) set(index int, tower []face, cost float64) {
	t.towers[index], t.costs[index] = append(t.towers[index][:0], tower...), cost
	for _, f := range tower {
		t.home[f.piece] = index
	}
}

// Bundles returns the problem of standing the towers on the floor.
func (t *Towers) Bundles() *Bundles {
	b := newBundles(t.p)
	for _, tower := range t.towers {
		var pieces []problem.Placed
		z := 0
		for _, f := range tower {
			size := problem.Size{Length: int(f.long), Width: int(f.short), Height: int(f.height)}
			pieces, z = append(pieces, problem.Placed{Type: t.types[f.piece], Cuboid: size.At(0, 0, z)}), z+size.Height
		}
		if pieces != nil {
			bundle := b.add(pieces, true)
			// Only the floor is left to fill, so the search should not mind the heights.
			for i := range bundle.Sizes {
				bundle.Sizes[i].Height = b.Vehicle.Height
			}
			bundle.Volume = bundle.Sizes[0].Volume()
		}
	}
	return b
}
