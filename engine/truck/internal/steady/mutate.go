package steady

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
	"github.com/stiva-planner/stiva/engine/truck/internal/stow"
)

const (
	// nearby is how many pieces apart the changes of one step may be, and
	// longestRow the most pieces that one change sets side by side or moves along.
	nearby, longestRow = 3, 4
	// moreChance is the chance of one more change in a step.
	moreChance = 0.4
)

// changes holds each change as often as it should be tried.
var changes = []func(s *Search, i int){
	(*Search).swap, (*Search).swap, (*Search).swap, (*Search).relocate, (*Search).relocate, (*Search).relocate,
	(*Search).turn, (*Search).turn, (*Search).sidestep, (*Search).sidestep, (*Search).sidestep,
	(*Search).stack, (*Search).stack, (*Search).unstack, (*Search).mirror, (*Search).formRow, (*Search).formRow, (*Search).holdBack,
}

// mutate makes the trial from the current genes by a few changes close together,
// and returns the first and the last gene that differ.
func (s *Search) mutate() (from, to int) {
	s.trial.genes = append(s.trial.genes[:0], s.current.genes...)
	genes := s.trial.genes
	for i, more := s.rng.IntN(len(genes)), true; more; more = s.rng.Float64() < moreChance {
		if genes[i].kind != stow.NextFixed {
			changes[s.rng.IntN(len(changes))](s, i)
		}
		i = max(0, min(len(genes)-1, i+s.rng.IntN(2*nearby+1)-nearby))
	}
	for from < len(genes) && genes[from] == s.current.genes[from] {
		from++
	}
	for to = len(genes) - 1; to > from && genes[to] == s.current.genes[to]; {
		to--
	}
	return from, to
}

// stageOf returns the range of the genes for the same stop as gene i.
func (s *Search) stageOf(i int) (first, end int) {
	genes := s.trial.genes
	for first = i; first > 0 && genes[first-1].stage == genes[i].stage; {
		first--
	}
	for end = i + 1; end < len(genes) && genes[end].stage == genes[i].stage; {
		end++
	}
	return first, end
}

// move takes gene i to place j. Fixed pieces are loaded in their own order,
// whichever of their genes comes first.
func (s *Search) move(i, j int) {
	genes, g := s.trial.genes, s.trial.genes[i]
	if i < j {
		copy(genes[i:], genes[i+1:j+1])
	} else {
		copy(genes[j+1:], genes[j:i])
	}
	genes[j] = g
}

func (s *Search) find(piece int16) int {
	return slices.IndexFunc(s.trial.genes, func(g gene) bool { return g.piece == piece })
}

// gather brings the riders of a piece, if they are for its stop, right behind it.
func (s *Search) gather(piece int16) {
	for _, g := range s.current.genes {
		if g.base != piece {
			continue
		}
		if base, rider := s.find(piece), s.find(g.piece); s.trial.genes[base].stage == g.stage {
			if rider > base {
				base++
			}
			s.move(rider, base)
			s.gather(g.piece)
		}
	}
}

// swap exchanges the places of two pieces of a stop. What they carry goes with
// them, or stays where it is.
func (s *Search) swap(i int) {
	first, end := s.stageOf(i)
	a, b := &s.trial.genes[i], &s.trial.genes[first+s.rng.IntN(end-first)]
	if b.kind == stow.NextFixed {
		return
	}
	if a.kind, a.lie, b.kind, b.lie = b.kind, b.lie, a.kind, a.lie; s.rng.IntN(2) == 0 && a.base == onFloor && b.base == onFloor {
		one, other := a.piece, b.piece
		a.piece, b.piece = other, one
		s.gather(one)
		s.gather(other)
	}
}

// relocate loads a piece, or a few, at another time within their stop.
func (s *Search) relocate(i int) {
	first, end := s.stageOf(i)
	j, piece := first+s.rng.IntN(end-first), s.trial.genes[i].piece
	if s.rng.IntN(3) > 0 {
		if s.move(i, j); s.rng.IntN(2) == 0 {
			s.sidestep(j)
		}
		s.gather(piece)
		return
	}
	for k := range min(2+s.rng.IntN(longestRow-1), end-i) {
		if j < i {
			s.move(i+k, j+k)
		} else {
			s.move(i, j)
		}
	}
}

func (s *Search) turn(i int) {
	if g := &s.trial.genes[i]; len(s.Kinds[g.kind].Lies) > 1 {
		lies := len(s.Kinds[g.kind].Lies)
		g.lie = int16((int(g.lie) + 1 + s.rng.IntN(lies-1)) % lies)
	}
}

// sidestep sends a piece to a wall, to the middle, or a little to one side.
func (s *Search) sidestep(i int) {
	g := &s.trial.genes[i]
	if g.kind == stow.NextFixed {
		return
	}
	play := max(1, float32(s.Vehicle.Width-s.Kinds[g.kind].Lies[g.lie].Width))
	switch g.firm = false; s.rng.IntN(8) {
	case 0, 1, 2:
		g.side = float32(s.rng.IntN(2))
	case 3:
		g.side, g.firm = 0.5, s.rng.IntN(2) == 0
	case 4:
		g.side = min(1, problem.Tight/play)
		if s.rng.IntN(2) == 0 {
			g.side = 1 - g.side
		}
	case 5:
		g.side = s.rng.Float32()
	default:
		g.side = max(0, min(1, g.side+float32(s.rng.NormFloat64())*problem.Tight/play))
	}
}

// stack puts a piece on one that can bear it, and loads it soon after that one.
func (s *Search) stack(i int) {
	genes := s.trial.genes
	first, end := s.stageOf(i)
	g, kind := &genes[i], &s.Kinds[genes[i].kind]
	for try := 0; try < 2*nearby && !kind.FloorOnly; try++ {
		j := s.rng.IntN(end)
		if s.rng.IntN(2) == 0 {
			j = max(0, first-nearby) + s.rng.IntN(end-max(0, first-nearby))
		}
		if j == i || genes[j].kind != stow.NextFixed && !s.Kinds[genes[j].kind].Bears(kind.Type) {
			continue
		}
		g.base, g.side, g.gap = genes[j].piece, float32(s.rng.IntN(3))/2, 0
		if genes[j].kind != stow.NextFixed {
			s.alignWith(g, s.Kinds[genes[j].kind].Lies[genes[j].lie])
		}
		if j < i {
			j++
		}
		if j > i || s.rng.IntN(4) > 0 {
			piece := g.piece
			s.move(i, max(first, j))
			s.gather(piece)
		}
		return
	}
}

// alignWith turns a piece so that it lies on a base of that size, if one way does.
func (s *Search) alignWith(g *gene, base problem.Size) {
	lies, most := s.Kinds[g.kind].Lies, 0.0
	for k, from := 0, s.rng.IntN(len(lies)); k < len(lies); k++ {
		lie := (from + k) % len(lies)
		at := lies[lie].At(0, 0, 0)
		if share := float64(at.SharedFloor(base.At(0, 0, 0))) / float64(at.Length*at.Width); share > most {
			g.lie, most = int16(lie), share
		}
	}
}

func (s *Search) unstack(i int) {
	if g := &s.trial.genes[i]; g.base != onFloor {
		g.base, g.gap = onFloor, 0
		s.relocate(i)
	}
}

// mirror turns a stretch of the load left for right.
func (s *Search) mirror(i int) {
	genes := s.trial.genes
	for k, end := i, min(len(genes), i+2+s.rng.IntN(len(genes))); k < end; k++ {
		genes[k].side = 1 - genes[k].side
	}
}

// formRow stands the next few pieces on the floor side by side, turned alike: a
// single in the middle, or several closed up or spread from wall to wall.
func (s *Search) formRow(i int) {
	genes, room := s.trial.genes, int32(s.Vehicle.Width)
	var row [longestRow]*gene
	var widths [longestRow]int32
	n, used, most, lengthwise := 0, int32(0), 1+s.rng.IntN(longestRow), s.rng.IntN(3)
	for ; i < len(genes) && n < most && genes[i].kind != stow.NextFixed; i++ {
		g := &genes[i]
		if g.base != onFloor {
			continue
		}
		lies, lie := s.Kinds[g.kind].Lies, g.lie
		if size := lies[lie]; lengthwise < 2 && (size.Length > size.Width) != (lengthwise == 1) {
			size.Length, size.Width = size.Width, size.Length
			if turned := slices.Index(lies, size); turned >= 0 {
				lie = int16(turned)
			}
		}
		if widths[n] = int32(lies[lie].Width); used+widths[n] > room {
			break
		}
		g.lie, row[n], used, n = lie, g, used+widths[n], n+1
	}
	y, between := (room-used)/2, int32(0)
	if n > 1 && s.rng.IntN(2) == 0 {
		y, between = (room-used)/int32(n+1), (room-used)/int32(n+1)
	}
	for k, g := range row[:n] {
		g.side, g.firm, g.gap = sideOf(s.Floor(), y, widths[k]), n == 1, 0
		y += widths[k] + between
	}
}

// holdBack opens or closes a gap ahead of a piece, or slides it along its base.
func (s *Search) holdBack(i int) {
	g := &s.trial.genes[i]
	switch {
	case g.gap != 0 && s.rng.IntN(4) > 0:
		g.gap = 0
	case g.base != onFloor:
		g.gap = int32(s.rng.NormFloat64() * problem.Tight)
	case s.Vehicle.Levers != nil && s.rng.IntN(4) == 0:
		g.gap = int32(s.rng.ExpFloat64() * s.width / 2)
	}
}
