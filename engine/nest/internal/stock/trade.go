package stock

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/nest/internal/problem"
)

const (
	// A trade takes out some of the mostOut sheets with the most waste, and puts in up to mostIn.
	mostOut, mostIn = 5, 3
	// mostOptions limits the sets of sheets that are looked at for one set taken out.
	mostOptions = 20_000
)

// Trade is a proposal to lay the pieces of some sheets out on cheaper ones.
type Trade struct {
	Kept, Out Layout
	// In lists the kinds of the new sheets, the largest first.
	In []int
	// area is that of the pieces, and fill their share of the new sheets.
	area, fill float64
}

// NextTrade returns the untried trade that is likeliest to succeed: that which
// leaves the most room, and moves the fewest sheets.
func (s *Stock) NextTrade(layout Layout, failed []Trade) (best Trade, found bool) {
	const perSheet = 0.01
	var loose []int
	for i, sheet := range layout {
		if !slices.ContainsFunc(sheet.Pieces, func(p problem.Placed) bool { return p.Pinned }) {
			loose = append(loose, i)
		}
	}
	waste := func(i int) float64 { return s.Kinds[layout[i].Kind].area - s.area(layout[i]) }
	slices.SortStableFunc(loose, func(i, j int) int { return cmp.Compare(waste(j), waste(i)) })
	loose = loose[:min(len(loose), mostOut)]
	rank := func(t Trade) float64 { return t.fill + perSheet*float64(len(t.In)) }
	for set := 1; set < 1<<len(loose); set++ {
		var t Trade
		for i, sheet := range layout {
			if at := slices.Index(loose, i); at >= 0 && set>>at&1 == 1 {
				t.Out = append(t.Out, sheet)
			} else {
				t.Kept = append(t.Kept, sheet)
			}
		}
		if len(t.Out) > mostIn+1 {
			continue
		}
		s.cheaper(t, func(t Trade) {
			tried := func(f Trade) bool { return f.area == t.area && slices.Equal(f.In, t.In) }
			if (!found || rank(t) < rank(best)) && !slices.ContainsFunc(failed, tried) && s.mayHold(t) {
				best, found = t, true
				best.In = slices.Clone(t.In)
			}
		})
	}
	return best, found
}

// cheaper yields the sets of sheets that cost less than those taken out, and have the area for their pieces.
func (s *Stock) cheaper(t Trade, yield func(Trade)) {
	score, spare, options := s.Score(t.Out), s.spare(t.Kept), 0
	kinds := s.byValue()
	slices.SortStableFunc(kinds, func(i, j int) int { return cmp.Compare(s.Kinds[j].area, s.Kinds[i].area) })
	t.area = score.Area
	var add func(kinds []int, cost, area float64)
	add = func(kinds []int, cost, area float64) {
		if t.fill = t.area / area; t.fill <= 1 {
			yield(t)
		}
		for i, kind := range kinds {
			k := s.Kinds[kind]
			if options++; len(t.In) == mostIn || options > mostOptions {
				return
			}
			if spare[kind] > 0 && cost+k.Cost < score.Cost*(1-problem.Rounding) {
				spare[kind], t.In = spare[kind]-1, append(t.In, kind)
				add(kinds[i:], cost+k.Cost, area+min(k.area, k.Capacity))
				spare[kind], t.In = spare[kind]+1, t.In[:len(t.In)-1]
			}
		}
	}
	add(kinds, 0, 0)
}

// mayHold reports whether each piece fits one of the new sheets.
func (s *Stock) mayHold(t Trade) bool {
	for _, sheet := range t.Out {
		for _, piece := range sheet.Pieces {
			if !slices.ContainsFunc(t.In, func(kind int) bool { return len(s.Kinds[kind].Parts[piece.Part].Turns) > 0 }) {
				return false
			}
		}
	}
	return true
}
