package drawing

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine/geom"
)

// The walks of a graph. Each takes its edges out of the graph, as paths.

// from returns an edge directed away from one of its nodes.
func (g *graph) from(node, edge int) link {
	if e := g.edges[edge]; e.from == node {
		return e
	}
	return g.edges[edge].reversed()
}

// pathOf returns the path along some directed edges.
func (g *graph) pathOf(steps []link, links [][]int) path {
	first, last := steps[0], steps[len(steps)-1]
	drawn := g.paths[first.path]
	drawn.vertices, drawn.meeting = nil, [2]int{len(links[first.from]), len(links[last.to])}
	for _, e := range append(steps, link{from: last.to}) {
		drawn.vertices = append(drawn.vertices, geom.Vertex{X: g.nodes[e.from].X, Y: g.nodes[e.from].Y, Bulge: e.bulge})
	}
	return drawn
}

// follow walks from a node along an edge, and on for as long as there is just one way.
func (g *graph) follow(node, edge int, links [][]int, walked []bool) (steps []link) {
	for !walked[edge] {
		e := g.from(node, edge)
		if walked[edge], node, steps = true, e.to, append(steps, e); len(links[node]) == 2 {
			edge = links[node][0] + links[node][1] - edge
		}
	}
	return steps
}

// strands returns the lines between ends and junctions, and marks their edges.
func (g *graph) strands(links [][]int, walked []bool) (lines []path) {
	for node, edges := range links {
		for _, edge := range edges {
			if len(edges) != 2 && !walked[edge] {
				lines = append(lines, g.pathOf(g.follow(node, edge, links, walked), links))
			}
		}
	}
	return lines
}

func (g *graph) cycles(links [][]int, walked []bool) (rings []path) {
	for edge, e := range g.edges {
		if !walked[edge] {
			rings = append(rings, g.pathOf(g.follow(e.from, edge, links, walked), links))
		}
	}
	return rings
}

// keep drops the edges whose flag is not as wanted.
func (g *graph) keep(flags []bool, wanted bool) {
	kept := g.edges[:0]
	for i, e := range g.edges {
		if flags[i] == wanted {
			kept = append(kept, e)
		}
	}
	g.edges = kept
}

// takeRings takes the rings that no other line touches.
func (g *graph) takeRings() []path {
	links, walked := g.links(), make([]bool, len(g.edges))
	g.strands(links, walked)
	open := slices.Clone(walked)
	defer g.keep(open, true)
	return g.cycles(links, walked)
}

// takeLines takes all that is left.
func (g *graph) takeLines() []path {
	links, walked := g.links(), make([]bool, len(g.edges))
	lines := append(g.strands(links, walked), g.cycles(links, walked)...)
	g.edges = nil
	return lines
}

// takeSpurs takes the lines that lead to an open end.
func (g *graph) takeSpurs() []path {
	links, spur := g.links(), make([]bool, len(g.edges))
	degree := make([]int, len(links))
	for node, edges := range links {
		degree[node] = len(edges)
	}
	for node := range links {
		for degree[node] == 1 {
			edge := links[node][slices.IndexFunc(links[node], func(edge int) bool { return !spur[edge] })]
			spur[edge], degree[node] = true, 0
			node = g.from(node, edge).to
			degree[node]--
		}
	}
	others := make([]bool, len(spur))
	for edge := range spur {
		others[edge] = !spur[edge]
	}
	defer g.keep(spur, false)
	return g.strands(links, others)
}

// takeOutlines takes the way around each mesh of lines, which leaves the lines
// across it. It leaves a mesh whole if that way touches itself.
func (g *graph) takeOutlines() (rings []path) {
	links, taken, seen := g.links(), make([]bool, len(g.edges)), make([]bool, len(g.nodes))
	order, left := make([]int, len(g.edges)), make([]float64, len(g.edges))
	for edge, e := range g.edges {
		order[edge], left[edge] = edge, g.edge(e).Bounds().Min.X
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(left[i], left[j]) })
	for _, edge := range order {
		e := g.edges[edge]
		if seen[e.from] {
			continue
		}
		g.flood(e.from, links, seen)
		// Of the edges that reach farthest left, one borders on the outside, the only face whose way runs counter-clockwise.
		var best []link
		var bestEdges []int
		area := 0.0
		starts := slices.Concat([]int{edge}, links[e.from], links[e.to])
		for _, start := range starts[:min(len(starts), 16)] {
			for _, node := range []int{g.edges[start].from, g.edges[start].to} {
				steps, edges := g.face(node, start, links)
				if size := geom.Ring(g.pathOf(steps, links).vertices).SignedArea(); size > area {
					best, bestEdges, area = steps, edges, size
				}
			}
		}
		nodes := map[int]bool{}
		for _, step := range best {
			nodes[step.from] = true
		}
		if len(best) > 1 && len(nodes) == len(best) {
			rings = append(rings, g.pathOf(best, links))
			for _, edge := range bestEdges {
				taken[edge] = true
			}
		}
	}
	g.keep(taken, false)
	return rings
}

func (g *graph) flood(start int, links [][]int, seen []bool) {
	seen[start] = true
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range links[queue[0]] {
			if to := g.from(queue[0], edge).to; !seen[to] {
				seen[to], queue = true, append(queue, to)
			}
		}
	}
}

// face walks from a node along an edge, always by the sharpest turn to the right, until it repeats itself.
func (g *graph) face(node, edge int, links [][]int) (steps []link, edges []int) {
	const mostWays = 64
	// heading looks a little way along an arc, to tell it from its tangent.
	heading := func(e link) float64 {
		chord := g.nodes[e.to].Sub(g.nodes[e.from])
		return math.Atan2(chord.Y, chord.X) - 1.99*math.Atan(e.bulge)
	}
	for walked := map[[2]int]bool{}; !walked[[2]int{node, edge}]; {
		walked[[2]int{node, edge}] = true
		e := g.from(node, edge)
		steps, edges, node = append(steps, e), append(edges, edge), e.to
		back, came, least := heading(e.reversed()), edge, math.Inf(1)
		for _, next := range links[node][:min(len(links[node]), mostWays)] {
			if turn := math.Mod(heading(g.from(node, next))-back+8*math.Pi, 2*math.Pi); next != came && turn < least {
				edge, least = next, turn
			}
		}
	}
	return steps, edges
}
