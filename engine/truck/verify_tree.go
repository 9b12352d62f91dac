package truck

import (
	"cmp"
	"math"
	"slices"
)

// region is a block of space by its two corners, indexed by x, y and z.
type region struct{ low, high [3]int }

// far is beyond every wall.
const far = 4 * MaxLength

func (c Cuboid) region() region {
	return region{[3]int{c.X, c.Y, c.Z}, [3]int{c.X + c.Length, c.Y + c.Width, c.Z + c.Height}}
}

func (r region) meets(o region) bool {
	return r.low[0] < o.high[0] && o.low[0] < r.high[0] &&
		r.low[1] < o.high[1] && o.low[1] < r.high[1] &&
		r.low[2] < o.high[2] && o.low[2] < r.high[2]
}

// beyond returns the region that r sweeps when it moves by a distance along an
// axis, without r itself.
func (r region) beyond(axis, distance int) region {
	if distance > 0 {
		r.low[axis], r.high[axis] = r.high[axis], r.high[axis]+distance
	} else {
		r.low[axis], r.high[axis] = r.low[axis]+distance, r.low[axis]
	}
	return r
}

// within reports whether two regions are less than a distance apart, seen from above.
func (r region) within(distance int, o region) bool {
	dx, dy := max(0, r.low[0]-o.high[0], o.low[0]-r.high[0]), max(0, r.low[1]-o.high[1], o.low[1]-r.high[1])
	return dx*dx+dy*dy < distance*distance
}

func (r region) sharedFloor(o region) int {
	return (min(r.high[0], o.high[0]) - max(r.low[0], o.low[0])) * (min(r.high[1], o.high[1]) - max(r.low[1], o.low[1]))
}

// tree is a bounding volume hierarchy over the boxes of a load. Each node knows
// its earliest box, so a search skips whole parts that are not loaded yet.
type tree struct {
	boxes []Placement
	nodes []node
}

// node covers the nodes that follow it, up to next. A leaf is one box.
type node struct {
	region
	earliest, next int
	aboard         bool
}

func newTree(boxes []Placement) *tree {
	t := &tree{boxes: boxes, nodes: make([]node, 0, 2*len(boxes))}
	leaves := make([]leaf, len(boxes))
	for i := range leaves {
		leaves[i].index = i
	}
	if len(leaves) > 0 {
		t.build(leaves, -1)
	}
	return t
}

type leaf struct{ index, key int }

// build halves the boxes across the axis on which their centres spread most.
func (t *tree) build(leaves []leaf, sortedBy int) {
	at := len(t.nodes)
	n := node{region: t.boxes[leaves[0].index].region(), earliest: math.MaxInt}
	centres := region{[3]int{math.MaxInt, math.MaxInt, math.MaxInt}, [3]int{math.MinInt, math.MinInt, math.MinInt}}
	for _, l := range leaves {
		box := &t.boxes[l.index]
		r := box.region()
		for axis := range 3 {
			n.low[axis], n.high[axis] = min(n.low[axis], r.low[axis]), max(n.high[axis], r.high[axis])
			centre := r.low[axis] + r.high[axis]
			centres.low[axis], centres.high[axis] = min(centres.low[axis], centre), max(centres.high[axis], centre)
		}
		n.earliest, n.aboard = min(n.earliest, l.index), n.aboard || box.Aboard
	}
	t.nodes = append(t.nodes, n)
	if len(leaves) > 1 {
		axis := centres.longestAxis()
		if axis != sortedBy {
			for i, l := range leaves {
				r := t.boxes[l.index].region()
				leaves[i].key = r.low[axis] + r.high[axis]
			}
			slices.SortFunc(leaves, func(a, b leaf) int { return cmp.Compare(a.key, b.key) })
		}
		t.build(leaves[:len(leaves)/2], axis)
		t.build(leaves[len(leaves)/2:], axis)
	}
	t.nodes[at].next = len(t.nodes)
}

func (r region) longestAxis() int {
	longest := 0
	for axis := range 3 {
		if r.high[axis]-r.low[axis] > r.high[longest]-r.low[longest] {
			longest = axis
		}
	}
	return longest
}

// each visits the boxes that meet r and are listed before the given step or,
// with aboardToo, are aboard. It ends when visit returns false.
func (t *tree) each(r region, step int, aboardToo bool, visit func(index int) bool) {
	for i := 0; i < len(t.nodes); {
		n := &t.nodes[i]
		present := n.earliest < step || aboardToo && n.aboard
		if !present || !n.meets(r) {
			i = n.next
			continue
		}
		if i++; n.next == i && !visit(n.earliest) {
			return
		}
	}
}
