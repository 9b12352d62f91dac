package problem

import (
	"cmp"
	"math"
)

// Score holds the criteria of a plan, the weightiest first.
type Score struct {
	// Volume is what is loaded, by rank.
	Volume []int64
	Cost   float64
	Splits int
	// Length is the loading length, with the price of the loose cargo.
	Length int
	// The rest only break ties. Room is the volume of the vehicles, and Calls counts
	// the stops of each.
	Room  int64
	Calls int
	// Setback is the free length at the front walls.
	Setback  int
	Disorder int
}

// Score measures a plan.
func (f *Fleet) Score(loads []Load) Score {
	score := Score{Volume: make([]int64, f.Ranks)}
	const split = -1
	loose := 0.0
	seenIn := make([]int, f.Orders)
	for i, load := range loads {
		if len(load.Boxes) == 0 {
			continue
		}
		score.Cost += f.Vehicles[load.Vehicle].Cost
		score.Length += Length(f.Types, load.Boxes)
		p := f.Problem(load.Vehicle, nil, nil)
		loose, score.Disorder = loose+p.LooseWeight(load.Boxes), score.Disorder+p.Disorder(load.Boxes)
		score.Room += p.Vehicle.Volume()
		score.Setback += Setback(load.Boxes)
		for step, box := range load.Boxes {
			t := &f.Types[box.Type]
			if step == 0 || f.Types[load.Boxes[step-1].Type].Stop != t.Stop {
				score.Calls++
			}
			score.Volume[t.Rank] += t.Volume
			if seen := seenIn[t.Order]; seen == 0 {
				seenIn[t.Order] = i + 1
			} else if seen != i+1 && seen != split {
				seenIn[t.Order] = split
				score.Splits++
			}
		}
	}
	score.Length += f.Price(loose)
	return score
}

// Score measures a load by the criteria that one vehicle decides.
func (p *Problem) Score(load []Placed) Score {
	score := Loaded(p.Types, load)
	score.Length, score.Setback = Length(p.Types, load)+p.Price(p.LooseWeight(load)), Setback(load)
	score.Disorder = p.Disorder(load)
	return score
}

// Loaded measures a load by its volume alone.
func Loaded(types []Type, load []Placed) (score Score) {
	for i := range load {
		score.Add(&types[load[i].Type], 1)
	}
	return score
}

// Length returns the loading length, which does not count the last margin.
func Length(types []Type, load []Placed) int {
	length := 0
	for i := range load {
		length = max(length, load[i].EndX()-types[load[i].Type].Margin)
	}
	return length
}

// WidestMargin returns the most by which a load's extent exceeds its length.
func WidestMargin(types []Type) int {
	margin := 0
	for i := range types {
		margin = max(margin, types[i].Margin)
	}
	return margin
}

// Add counts pieces as loaded.
func (s *Score) Add(t *Type, pieces int) {
	for len(s.Volume) <= t.Rank {
		s.Volume = append(s.Volume, 0)
	}
	s.Volume[t.Rank] += int64(pieces) * t.Volume
}

// Compare is negative when s is the better score.
func (s Score) Compare(o Score) int {
	return cmp.Or(s.CompareVolume(o), CompareCost(s.Cost, o.Cost), cmp.Compare(s.Splits, o.Splits),
		cmp.Compare(s.Length, o.Length), cmp.Compare(s.Room, o.Room), cmp.Compare(s.Calls, o.Calls),
		cmp.Compare(s.Setback, o.Setback), cmp.Compare(s.Disorder, o.Disorder))
}

// Ties reports whether only the tie-breaks tell two scores apart.
func (s Score) Ties(o Score) bool {
	return s.CompareVolume(o) == 0 && CompareCost(s.Cost, o.Cost) == 0 && s.Splits == o.Splits && s.Length == o.Length
}

// CompareVolume is negative when s leaves less behind.
func (s Score) CompareVolume(o Score) int {
	for rank := range max(len(s.Volume), len(o.Volume)) {
		if order := cmp.Compare(o.volume(rank), s.volume(rank)); order != 0 {
			return order
		}
	}
	return 0
}

func (s Score) volume(rank int) int64 {
	if rank < len(s.Volume) {
		return s.Volume[rank]
	}
	return 0
}

// CompareCost compares two sums of costs, which rounding may have set apart.
func CompareCost(a, b float64) int {
	if math.Abs(a-b) <= 1e-11*min(a, b) {
		return 0
	}
	return cmp.Compare(a, b)
}

// Setback returns how far a load stands from the front wall.
func Setback(load []Placed) int {
	if len(load) == 0 {
		return 0
	}
	setback := load[0].X
	for i := range load {
		setback = min(setback, load[i].X)
	}
	return setback
}

// Best keeps the best of some loads for one vehicle.
type Best struct {
	Load []Placed
	Score
	Found bool
}

// NewBest starts from an incumbent, unless that is nil.
func NewBest(p *Problem, incumbent []Placed) Best {
	var b Best
	if incumbent != nil {
		b.Consider(p, incumbent)
	}
	return b
}

// Consider keeps a load if it is the best, and reports whether it is.
func (b *Best) Consider(p *Problem, load []Placed) bool {
	score := p.Score(load)
	if b.Found && score.Compare(b.Score) >= 0 {
		return false
	}
	*b = Best{load, score, true}
	return true
}
