package kit

import (
	"iter"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/render"
)

// grid finds the rectangles near one of them without looking at all.
type grid struct {
	rects  []render.Rect
	window render.Rect
	side   int
	cells  [][]int32
	// asked tells for which rectangle, counted from 1, each was last returned.
	asked []int
}

// newGrid files the chosen rectangles, and keeps their order within each cell.
func newGrid(rects []render.Rect, chosen []int, window render.Rect) *grid {
	const mostCellsASide = 48
	corners := make([]render.Point, 0, 2*len(chosen))
	for _, i := range chosen {
		corners = append(corners, render.Point{X: rects[i].X, Y: rects[i].Y}, render.Point{X: rects[i].Right(), Y: rects[i].Bottom()})
	}
	g := &grid{
		rects: rects, window: render.Bounds(corners...).Intersect(window), asked: make([]int, len(rects)),
		side: min(1+int(math.Sqrt(float64(len(chosen)))/2), mostCellsASide),
	}
	g.cells = make([][]int32, g.side*g.side)
	for _, i := range chosen {
		for cell := range g.covered(i) {
			g.cells[cell] = append(g.cells[cell], int32(i))
		}
	}
	return g
}

func (g *grid) covered(i int) iter.Seq[int] {
	index := func(offset, size float64) int {
		return int(min(max(offset/max(size, sliver)*float64(g.side), 0), float64(g.side-1)))
	}
	r, w := g.rects[i], g.window
	left, right := index(r.X-w.X, w.Width), index(r.Right()-w.X, w.Width)
	top, bottom := index(r.Y-w.Y, w.Height), index(r.Bottom()-w.Y, w.Height)
	return func(yield func(int) bool) {
		for row := top; row <= bottom; row++ {
			for column := left; column <= right; column++ {
				if !yield(row*g.side + column) {
					return
				}
			}
		}
	}
}

// near yields once each other rectangle that shares a cell with the ith. It may
// be asked only once for each.
func (g *grid) near(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		g.asked[i] = i + 1
		for cell := range g.covered(i) {
			for _, j := range g.cells[cell] {
				if g.asked[j] == i+1 {
					continue
				}
				if g.asked[j] = i + 1; !yield(int(j)) {
					return
				}
			}
		}
	}
}

func (g *grid) remove(i int) {
	for cell := range g.covered(i) {
		at := slices.Index(g.cells[cell], int32(i))
		g.cells[cell] = slices.Delete(g.cells[cell], at, at+1)
	}
}
