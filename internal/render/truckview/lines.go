package truckview

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/engine/truck"
)

const (
	// leastBlock is the fewest drums, and half the fewest cartons, that are worth a line of their own.
	leastBlock = 4
	// A page has room for so many forklift pieces one by one, and a phone patience for so many.
	singlesOnPaper, singlesOnPhone = 20, 70
	// mostLines is how many lines a stop's hand pieces may take before the
	// small blocks are told together, by slices of the vehicle.
	mostLines = 24
	slice     = 1000
	// nearby is the widest gap between pieces that a loader calls side by side.
	nearby = 150
)

// line is what a loader does at one go: one piece, a block of like ones, or a
// slice of mixed cartons.
type line struct {
	// boxes are indices in the load, rising.
	boxes []int
	// letter names a line of hand pieces, whose steps are too many to be of use.
	letter string
	form   form
	// count is the rows, the pieces across and the layers of a block.
	count [3]int
}

type form int

const (
	regular form = iota
	// staggered is drums in rows that reach into each other.
	staggered
	mixed
)

func (n line) name() string { return cmp.Or(n.letter, stepRanges(n.boxes)) }

// lines tells a load in loading order. Forklift pieces each get a line of their
// own if the rig has no more than mostSingles.
func (l *load) lines(mostSingles int) []line {
	lifted := 0
	for _, body := range l.rig() {
		lifted += len(body.where(func(i int) bool { return body.goods[i].ByForklift() }))
	}
	singles := lifted <= mostSingles
	var lines []line
	for _, run := range l.runs(0, len(l.Boxes), func(a, b int) bool {
		if l.goods[a].ByForklift() || l.goods[b].ByForklift() {
			return !singles && l.lying(a) == l.lying(b)
		}
		return l.goods[a].stop() == l.goods[b].stop()
	}) {
		var found []line
		for _, same := range grouped(run.indices(), l.lying) {
			found = append(found, l.blocks(same)...)
		}
		byHand := !l.goods[run.first].ByForklift()
		if !byHand {
			found = l.unbroken(found)
		} else if len(found) > mostLines {
			found = l.sliced(found)
		}
		slices.SortFunc(found, func(a, b line) int { return a.boxes[0] - b.boxes[0] })
		lines = append(lines, found...)
	}
	letters := 0
	for n, line := range lines {
		if i := line.boxes[0]; !l.goods[i].ByForklift() && (len(line.boxes) > 1 || len(l.Boxes) >= crowd) {
			lines[n].letter, letters = letterOf(letters), letters+1
		}
	}
	return lines
}

// letterOf counts A to Z without I and O, which look like digits, and then A2 and so on.
func letterOf(n int) string {
	const letters = "ABCDEFGHJKLMNPQRSTUVWXYZ"
	if n < len(letters) {
		return letters[n : n+1]
	}
	return letterOf(n%len(letters)) + strconv.Itoa(1+n/len(letters))
}

// posture is what the pieces of a block have in common.
type posture struct {
	box                   string
	length, width, height int
	door                  truck.Door
	aboard                bool
}

func (l *load) lying(i int) posture {
	p := l.Boxes[i]
	return posture{p.Box, p.Length, p.Width, p.Height, l.entrances()[i], p.Aboard}
}

// blocks cuts like pieces into full blocks. From the foremost free corner each
// grows across, then up, then backwards, as far as whole slabs are there.
func (l *load) blocks(same []int) []line {
	if drums, ok := l.staggeredDrums(same); ok {
		return []line{drums}
	}
	corner := func(i int) [3]int { return [3]int{l.Boxes[i].X, l.Boxes[i].Y, l.Boxes[i].Z} }
	free := make(map[[3]int]int, len(same))
	for _, i := range same {
		free[corner(i)] = i
	}
	first := l.Boxes[same[0]]
	size := [3]int{first.Length, first.Width, first.Height}
	var lines []line
	for _, start := range slices.SortedFunc(maps.Keys(free), func(a, b [3]int) int { return cmp.Or(a[0]-b[0], a[2]-b[2], a[1]-b[1]) }) {
		i, ok := free[start]
		if !ok {
			continue
		}
		delete(free, start)
		block := line{boxes: []int{i}, count: [3]int{1, 1, 1}}
		for _, axis := range []int{1, 2, 0} {
			for slab := block.boxes; ; block.count[axis]++ {
				var next []int
				for gap := 0; gap <= nearby && len(next) < len(slab); gap++ {
					next = next[:0]
					for _, j := range slab {
						at := corner(j)
						at[axis] += size[axis] + gap
						k, ok := free[at]
						if !ok {
							break
						}
						next = append(next, k)
					}
				}
				if len(next) < len(slab) {
					break
				}
				for _, k := range next {
					delete(free, corner(k))
				}
				slab, block.boxes = next, append(block.boxes, next...)
			}
		}
		slices.Sort(block.boxes)
		lines = append(lines, block)
	}
	return lines
}

// unbroken splits the blocks whose steps do not follow each other, since a
// forklift cannot work at two of them at once.
func (l *load) unbroken(blocks []line) (lines []line) {
	for _, block := range blocks {
		runs := l.runs(0, len(block.boxes), func(a, b int) bool { return block.boxes[a]+1 == block.boxes[b] })
		if len(runs) == 1 {
			lines = append(lines, block)
			continue
		}
		for _, run := range runs {
			lines = append(lines, l.unbroken(l.blocks(block.boxes[run.first:run.end]))...)
		}
	}
	return lines
}

func (l *load) staggeredDrums(same []int) (line, bool) {
	if l.goods[same[0]].Shape != truck.ShapeDrum || len(same) < leastBlock {
		return line{}, false
	}
	var places [3][]int
	for _, i := range same {
		for axis, at := range [3]int{l.Boxes[i].X, l.Boxes[i].Y, l.Boxes[i].Z} {
			places[axis] = append(places[axis], at)
		}
	}
	drums, nested := line{boxes: same, form: staggered}, false
	for axis, all := range places {
		slices.Sort(all)
		all = slices.Compact(all)
		drums.count[axis] = len(all)
		for n := 1; n < len(all) && axis < 2; n++ {
			nested = nested || all[n]-all[n-1] < l.Boxes[same[0]].Length
		}
	}
	return drums, nested
}

// sliced keeps the largest blocks, and tells the rest by order and slice.
func (l *load) sliced(lines []line) []line {
	slices.SortStableFunc(lines, func(a, b line) int { return len(b.boxes) - len(a.boxes) })
	large := 0
	for large < mostLines/2 && len(lines[large].boxes) >= 2*leastBlock {
		large++
	}
	var rest []int
	for _, small := range lines[large:] {
		rest = append(rest, small.boxes...)
	}
	slices.Sort(rest)
	type place struct {
		order *truck.Order
		slice int
	}
	lines = lines[:large]
	for _, boxes := range grouped(rest, func(i int) place { return place{l.goods[i].order, l.Boxes[i].X / slice} }) {
		if len(boxes) == 1 {
			lines = append(lines, line{boxes: boxes, count: [3]int{1, 1, 1}})
		} else {
			lines = append(lines, line{boxes: boxes, form: mixed})
		}
	}
	return lines
}

// bounds returns the room that some boxes take.
func (l *load) bounds(boxes []int) truck.Cuboid {
	all := l.Boxes[boxes[0]].Cuboid
	for _, i := range boxes[1:] {
		p := l.Boxes[i]
		x, y, z := min(all.X, p.X), min(all.Y, p.Y), min(all.Z, p.Z)
		all = truck.Cuboid{
			X: x, Y: y, Z: z,
			Length: max(all.X+all.Length, p.X+p.Length) - x, Width: max(all.Y+all.Width, p.Y+p.Width) - y, Height: max(all.Z+all.Height, p.Z+p.Height) - z,
		}
	}
	return all
}
