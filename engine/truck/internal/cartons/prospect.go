package cartons

import (
	"cmp"
	"slices"
)

// plot is the floor of a space, with the height of goods that it promises.
type plot struct {
	box
	height float64
}

// prospect estimates the volume that the spaces can still take. It judges the
// loading of one stop without a trial of all the others.
func (p *packer) prospect() float64 {
	plots := p.plots[:0]
	for i := range p.spaces {
		s := &p.spaces[i]
		size := s.size()
		height := float64(p.reach[axisZ][size[axisZ]])
		if p.density > 0 {
			height = min(height, s.strength.pressure/p.density)
		}
		if s.lo[axisZ] > 0 || size[axisY] < p.room[axisY] || s.hi[axisX] < p.room[axisX] {
			// Goods fill a nook less well than the open floor, and a small one worst.
			for axis := range 3 {
				height *= float64(size[axis]) / (float64(size[axis]) + nookWaste*p.typical)
			}
			height *= nookShare
		}
		plots = append(plots, plot{s.box, height})
	}
	slices.SortFunc(plots, func(a, b plot) int { return cmp.Compare(b.height, a.height) })
	volume := 0.0
	for i := range plots {
		volume += plots[i].height * uncovered(plots[i].box, plots[:i])
	}
	p.plots = plots
	return volume
}

// uncovered returns the floor area of b outside all the plots.
func uncovered(b box, plots []plot) float64 {
	for i := range plots {
		o := &plots[i].box
		if !b.sharesFloor(o) {
			continue
		}
		area := 0.0
		for axis := range 2 {
			if part := b; b.lo[axis] < o.lo[axis] {
				part.hi[axis], b.lo[axis] = o.lo[axis], o.lo[axis]
				area += uncovered(part, plots[i+1:])
			}
			if part := b; b.hi[axis] > o.hi[axis] {
				part.lo[axis], b.hi[axis] = o.hi[axis], o.hi[axis]
				area += uncovered(part, plots[i+1:])
			}
		}
		return area
	}
	return b.size().area()
}
