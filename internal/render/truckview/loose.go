package truckview

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

var pushes = map[truck.Direction]kit.Vector{
	truck.Forward: {-1, 0, 0}, truck.Backward: {1, 0, 0}, truck.Leftward: {0, -1, 0}, truck.Rightward: {0, 1, 0},
}

// looseMemory keeps the loose pieces of the last large load. Finding them takes
// longer than painting a frame, and an orbit asks for the same ones each time.
type looseMemory struct {
	sync.Mutex
	job   []byte
	load  truck.Load
	loose []truck.LoosePiece
}

var lastLoose looseMemory

func (m *looseMemory) pieces(job truck.Job, load truck.Load) []truck.LoosePiece {
	if len(load.Boxes) < crowd {
		return truck.LoosePieces(job, load)
	}
	key, err := json.Marshal(job)
	m.Lock()
	defer m.Unlock()
	if err != nil || !bytes.Equal(key, m.job) || load.Vehicle != m.load.Vehicle || !slices.Equal(load.Boxes, m.load.Boxes) {
		m.job, m.loose = key, truck.LoosePieces(job, load)
		m.load = truck.Load{Vehicle: load.Vehicle, Boxes: slices.Clone(load.Boxes)}
	}
	return m.loose
}

// ways returns the directions in which a piece would move.
func ways(piece truck.LoosePiece) []truck.Direction {
	if piece.Slides && !slices.Contains(piece.Tips, truck.Forward) {
		return append([]truck.Direction{truck.Forward}, piece.Tips...)
	}
	return piece.Tips
}

func (l *load) looseWeight() (weight float64) {
	for _, piece := range l.loose() {
		weight += piece.Weight
	}
	return weight
}

// looseness says how a piece can move, or nothing if it stays put.
func (l *load) looseness(i int, loc locale.Locale) string {
	n, found := slices.BinarySearchFunc(l.loose(), i, func(piece truck.LoosePiece, i int) int { return piece.Index - i })
	if !found {
		return ""
	}
	var moves, sides []string
	if l.loose()[n].Slides {
		moves = append(moves, loc.T("can slide forward"))
	}
	for _, way := range l.loose()[n].Tips {
		sides = append(sides, directionName(way, loc))
	}
	if sides != nil {
		moves = append(moves, loc.T("can tip %s", strings.Join(sides, ", ")))
	}
	return strings.Join(moves, "; ")
}

func directionName(way truck.Direction, loc locale.Locale) string {
	switch way {
	case truck.Forward:
		return loc.T("forward")
	case truck.Backward:
		return loc.T("to the rear")
	case truck.Leftward:
		return loc.T("to the left")
	}
	return loc.T("to the right")
}

// marked returns the loose pieces that the picture marks. While a load is being
// built or a box is in the hand, what is loose is not settled yet.
func (p picture) marked(c kit.Canvas) []truck.LoosePiece {
	if p.plain || !p.whole() && p.stop == 0 || len(c.View.Marks) > 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.loose()), func(piece truck.LoosePiece) bool { return !p.shows(piece.Index) })
}

// looseArrows points the way that loose pieces would move, from their upper
// edges. Among small pieces one arrow stands for its neighbours too.
func (p picture) looseArrows(c kit.Canvas, view kit.Projection, loose []truck.LoosePiece, inSight func(i int) bool) {
	loose = slices.Clone(loose)
	slices.SortStableFunc(loose, func(a, b truck.LoosePiece) int { return p.top(b.Index) - p.top(a.Index) })
	drawn := map[truck.Direction][]render.Point{}
	for _, piece := range loose {
		if view.Eye[2] < 1 && !inSight(piece.Index) {
			continue
		}
		solid := block(p.Boxes[piece.Index].Cuboid)
		seen := render.Bounds(view.Outline(solid)...)
		apart := 2 * c.Em
		if min(seen.Width, seen.Height) < 2*c.Em {
			apart = 4 * c.Em
		}
		for _, way := range ways(piece) {
			push := pushes[way]
			direction, ok := view.Direction(push)
			if !ok {
				continue
			}
			edge := solid.Side(int(math.Abs(push[1])), push[0]+push[1] > 0)
			if view.Eye[2] > 0 {
				edge = edge.Side(2, true)
			}
			at := view.Point(edge.Centre())
			if !slices.ContainsFunc(drawn[way], func(q render.Point) bool { return math.Hypot(q.X-at.X, q.Y-at.Y) < apart }) {
				drawn[way] = append(drawn[way], at)
				arrowhead(c, at, direction)
			}
		}
	}
}

func arrowhead(c kit.Canvas, at, direction render.Point) {
	point := func(along, across float64) render.Point {
		return at.Add(c.Em*(along*direction.X-across*direction.Y), c.Em*(along*direction.Y+across*direction.X))
	}
	paper := render.ThemeFor(false)
	c.Polygon(c.Outlined(paper.Bad, paper.Background), []render.Point{point(-0.12, -0.48), point(0.62, 0), point(-0.12, 0.48)})
}

func (l *load) top(i int) int { return l.Boxes[i].Z + l.Boxes[i].Height }
