package cartons

import (
	"cmp"
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// footing is how a strategy keeps pieces supported.
type footing uint8

const (
	// flush puts every base wholly on the floor or on level tops.
	flush footing = iota
	// overhanging lets the outer pieces of a block stick out as far as the
	// job's support share allows.
	overhanging
	// floating ignores gravity, and lets the pieces drop afterwards. It suits
	// jobs in which any contact is support enough.
	floating
)

// strategy is one way to run the beam search.
type strategy struct {
	footing footing
	// bothEnds fills from the rear corners too, which packs more tightly but
	// leaves the gaps in the middle of the load.
	bothEnds bool
	// stopByStop settles one stop before it looks at the next.
	stopByStop bool
	// pull weighs each axis in a space's distance from the corners.
	pull vector
	// quota is how many pieces of each kind are on offer.
	quota []int32
	// catalogues has one entry for each stage.
	catalogues []*catalogue
}

// round is what all states of one beam search share.
type round struct {
	*survey
	*strategy
	// room is the hold, cut to the length that is being tried.
	room vector
	// stocks are the blocks that each stage starts with.
	stocks []bitset
	// until is the stage after which rollouts end.
	until int
	// guarded is true when a free space may still be out of a door's reach.
	guarded bool
}

func (m *survey) newRound(s *strategy, length int32) *round {
	r := &round{survey: m, strategy: s, room: vector{length, m.size[axisY], m.size[axisZ]}, until: len(m.stages) - 1}
	v := &m.Vehicle
	r.guarded = len(m.fixed) > 0 || v.OpeningWidth < v.Width || v.OpeningHeight < v.Height
	for i, c := range s.catalogues {
		doors := m.stages[i].doors
		r.guarded = r.guarded || m.tables.Has(problem.Reach) && doors != problem.Rear || i > 0 && doors&problem.Top == 0 && (s.footing == overhanging || doors != doors.First() || doors != m.stages[i-1].doors)
		stock := make(bitset, c.words)
		for b := range c.blocks {
			stock.set(b)
		}
		for slot, kind := range m.stages[i].kinds {
			c.users[slot].withdraw(stock, math.MaxInt32, s.quota[kind])
		}
		r.stocks = append(r.stocks, stock)
	}
	return r
}

// placed is a block in its place, a pin, or an obstacle, which has no block.
type placed struct {
	box
	block *block
	// strength is what its top still takes.
	strength strength
	corner   corner
}

// state is a partial load.
type state struct {
	placed []placed
	spaces []space
	// left counts the pieces of each kind that are still on offer.
	left []int32
	// stock holds the blocks of the stage that those pieces can still form.
	stock bitset
	// stage is being loaded. Its blocks begin at placed[stageStart], and
	// stagePieces of its pieces are left.
	stage, stageStart int
	stagePieces       int
	weight            float64
}

// copyFrom keeps the memory of s.
func (s *state) copyFrom(o *state) {
	s.placed, s.spaces = append(s.placed[:0], o.placed...), append(s.spaces[:0], o.spaces...)
	s.left, s.stock = append(s.left[:0], o.left...), append(s.stock[:0], o.stock...)
	s.stage, s.stageStart, s.stagePieces, s.weight = o.stage, o.stageStart, o.stagePieces, o.weight
}

// length returns how far the blocks from that index on reach.
func (s *state) length(from int) int32 {
	var length int32
	for i := from; i < len(s.placed); i++ {
		length = max(length, s.placed[i].hi[axisX])
	}
	return length
}

// move puts a block somewhere.
type move struct {
	placed
	score float32
}

// packer extends a state. It owns all the scratch memory for that, so a rollout
// allocates nothing.
type packer struct {
	*round
	state
	site                          site
	plots                         []plot
	moves                         []move
	parts                         [6][]space
	near, pending, unhidden, seen []space
}

// start empties the vehicle.
func (p *packer) start() {
	p.copyFrom(&state{placed: p.fixed, left: p.quota, stage: -1})
	p.nextStage()
}

// nextStage moves on to the next stop.
func (p *packer) nextStage() {
	p.changeStage()
	for i := range p.spaces {
		p.rankSpace(&p.spaces[i])
	}
	p.stagePieces = 0
	for _, kind := range p.stages[p.stage].kinds {
		p.stagePieces += int(p.left[kind])
	}
	p.stock = append(p.stock[:0], p.stocks[p.stage]...)
}

// changeStage leaves only the spaces that the next stop can use.
func (p *packer) changeStage() {
	p.stage++
	from := p.stageStart
	// The doors, and the ways kept open for pins, may differ from stop to stop.
	if p.stage == 0 || len(p.Fixed) > 0 || p.stages[p.stage].doors != p.stages[p.stage-1].doors {
		p.rebuildSpaces()
		from = len(p.fixed)
	}
	p.stageStart = len(p.placed)
	p.hideBehind(from)
}

// options returns up to n moves into the next space, best first, and none when
// the load is finished. They are valid until the next call.
func (p *packer) options(n int) []move {
	for !p.halted.Load() {
		next := p.nextSpace()
		if next < 0 || p.stagePieces == 0 {
			if p.stage == p.until {
				break
			}
			p.nextStage()
			continue
		}
		if p.rankBlocks(&p.spaces[next], n); len(p.moves) > 0 {
			return p.moves
		}
		p.retire(next)
	}
	return nil
}

func (p *packer) apply(m *placed) {
	p.placed = append(p.placed, *m)
	p.weight += m.block.weight
	p.stagePieces -= int(m.block.pieces)
	users := p.catalogues[p.stage].users
	for _, n := range m.block.needs {
		before := p.left[n.kind]
		p.left[n.kind] -= n.count
		users[p.slot[n.kind]].withdraw(p.stock, before, before-n.count)
	}
	p.occupy(m)
}

// outcome judges a finished load.
type outcome struct {
	loss     float64
	contents uint64
	// prospect is the room left for the stops that the rollout did not reach.
	prospect float64
}

func (a outcome) compare(b outcome) int {
	return cmp.Or(cmp.Compare(a.loss, b.loss), cmp.Compare(b.prospect, a.prospect))
}

// final reports whether rollouts run to the end of the load.
func (r *round) final() bool { return r.until == len(r.stages)-1 }

// finish completes the load greedily.
func (p *packer) finish() outcome {
	for moves := p.options(1); moves != nil; moves = p.options(1) {
		p.apply(&moves[0].placed)
	}
	var o outcome
	o.loss, o.contents = p.loss(func(kind int) int32 { return p.quota[kind] - p.left[kind] })
	if !p.final() {
		p.changeStage()
		o.prospect = p.prospect()
	}
	return o
}
