package cartons

import (
	"cmp"
	"slices"
)

// joiner builds general blocks: pairs of blocks
// side by side or on each other that nearly fill their bounding cuboid.
type joiner struct {
	*survey
	// supported keeps every piece of a block fully supported.
	supported bool
	blocks    []*block
	seen      map[blockKey]struct{}
	// limit caps the blocks, and tries the pairs looked at.
	limit, tries int
	minFill      float64
}

type blockKey struct {
	size     vector
	contents uint64
}

// withJoined returns the grids and up to extra general blocks made of them,
// generation by generation.
func (m *survey) withJoined(grids []*block, supported bool, extra, tries int) []*block {
	j := joiner{
		survey: m, supported: supported, blocks: slices.Clone(grids),
		seen: make(map[blockKey]struct{}, len(grids)+extra), limit: len(grids) + extra, tries: tries,
		minFill: looseFill,
	}
	if m.piecesPerKind > manyPieces {
		j.minFill = tightFill
	}
	for _, b := range grids {
		j.seen[blockKey{b.size, b.contents}] = struct{}{}
	}
	for done := 0; done < len(j.blocks) && j.open(); {
		known := len(j.blocks)
		j.generation(done)
		done = known
	}
	return j.blocks
}

func (j *joiner) open() bool { return len(j.blocks) < j.limit && j.tries > 0 && !j.halted.Load() }

// face is what a block shows to a partner along one axis.
type face struct {
	u, v   int32
	length int32
	fresh  bool
	volume float64
	block  *block
}

// pairing is a join that is worth making.
type pairing struct {
	first, second *block
	axis          int
	// cost ranks the joins when there are too many.
	cost float64
}

// generation joins the blocks from index fresh on with all the others.
func (j *joiner) generation(fresh int) {
	var pairs []pairing
	budget := j.tries / 3
	for axis := range 3 {
		pairs = j.appendPairs(pairs, axis, fresh, budget)
	}
	slices.SortFunc(pairs, func(a, b pairing) int { return cmp.Compare(a.cost, b.cost) })
	for _, p := range pairs {
		if len(j.blocks) >= j.limit {
			return
		}
		j.add(p.first, p.second, p.axis)
	}
}

// appendPairs finds the joins along one axis. With the faces sorted by one side,
// each block needs to look only at those that follow it closely.
func (j *joiner) appendPairs(pairs []pairing, axis, fresh, budget int) []pairing {
	u, v := axisZ, 1-axis
	if axis == axisZ {
		u, v = axisX, axisY
	}
	faces := make([]face, len(j.blocks))
	for i, b := range j.blocks {
		faces[i] = face{b.size[u], b.size[v], b.size[axis], i >= fresh, b.volume, b}
	}
	slices.SortFunc(faces, func(a, b face) int { return cmp.Or(cmp.Compare(b.u, a.u), cmp.Compare(b.v, a.v)) })
	each := max(1, budget/len(faces))
	for i := range faces {
		a := &faces[i]
		least := int32(float64(a.u) * (1 - 2*(1-j.minFill)))
		if j.supported && axis != axisZ {
			least = a.u
		}
		for k := i; k < min(len(faces), i+each) && faces[k].u >= least; k++ {
			b := &faces[k]
			j.tries--
			length := a.length + b.length
			fill := (a.volume + b.volume) / (float64(a.u) * float64(max(a.v, b.v)) * float64(length))
			if fill < j.minFill || length > j.size[axis] || !a.fresh && !b.fresh {
				continue
			}
			first, second := a.block, b.block
			if !j.mayJoin(first, second, axis) {
				if first, second = second, first; !j.mayJoin(first, second, axis) {
					continue
				}
			}
			pairs = append(pairs, pairing{first, second, axis, 1 - fill + joinPieceCost*float64(first.pieces+second.pieces)})
		}
		if len(pairs) > (axis+1)*pairsPerBlock*j.limit {
			each = 1
		}
	}
	return pairs
}

func (j *joiner) mayJoin(first, second *block, axis int) bool {
	switch {
	case first.margin+second.margin > 0:
		return false
	case !j.supported:
	case axis != axisZ:
		if first.top[axis] != first.size[axis] || (first.strength.pressure < 0) != (second.strength.pressure < 0) {
			return false
		}
	case second.floorOnly || !first.strength.holds(second.burden) ||
		second.size[axisX] > first.top[axisX] || second.size[axisY] > first.top[axisY]:
		return false
	}
	for _, a := range first.needs {
		for _, b := range second.needs {
			if a.kind == b.kind && int(a.count+b.count) > j.Counts[a.kind] {
				return false
			}
		}
	}
	return j.Types[first.needs[0].kind].Rank == j.Types[second.needs[0].kind].Rank
}

func (j *joiner) add(first, second *block, axis int) {
	key := blockKey{contents: first.contents + second.contents}
	for a := range key.size {
		key.size[a] = max(first.size[a], second.size[a])
	}
	key.size[axis] = first.size[axis] + second.size[axis]
	if _, known := j.seen[key]; known {
		return
	}
	j.seen[key] = struct{}{}
	b := &block{
		size: key.size, contents: key.contents, first: first, second: second, axis: axis,
		weight: first.weight + second.weight, volume: first.volume + second.volume,
		pieces: first.pieces + second.pieces, floorOnly: first.floorOnly || second.floorOnly,
		needs: sumNeeds(first.needs, second.needs), tallest: first.tallest,
	}
	if second.tallest.Headroom > b.tallest.Headroom {
		b.tallest = second.tallest
	}
	one, other := first.burden, second.burden
	for a := range b.size {
		b.largest[a] = max(first.largest[a], second.largest[a])
		b.smallest[a] = min(first.smallest[a], second.smallest[a])
	}
	if axis == axisZ {
		b.top = second.top
		b.burden = burden{one.pressure + other.pressure, one.layers + other.layers, one.classes}
		b.strength = first.strength.under(other, second.strength)
	} else {
		b.top[axis] = first.size[axis] + second.top[axis]
		b.top[1-axis] = min(first.top[1-axis], second.top[1-axis])
		b.burden = burden{max(one.pressure, other.pressure), max(one.layers, other.layers), one.classes | other.classes}
		b.strength = first.strength.beside(second.strength)
	}
	j.blocks = append(j.blocks, b)
}

func sumNeeds(a, b []need) []need {
	sum := make([]need, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].kind < b[0].kind:
			sum, a = append(sum, a[0]), a[1:]
		case a[0].kind > b[0].kind:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum, a, b = append(sum, need{a[0].kind, a[0].count + b[0].count}), a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}
