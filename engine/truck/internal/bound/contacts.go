package bound

import (
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// findContacts narrows who rides and who bears, where every base is fully
// supported. A piece can stand at a level only if the pieces whose tops can be
// there have enough room and strength between them for all of its base.
func (b *Bounds) findContacts(s *stacking) {
	var types []int
	for i, count := range b.wanted {
		if count > 0 {
			types = append(types, i)
		}
	}
	if len(types) > maxClasses {
		return
	}
	// tops lists, by level, the types whose top can be there.
	tops := make([][]int, s.roof+1)
	stand := func(i, top int) {
		if s.bears[i] && !slices.Contains(tops[top], i) {
			tops[top] = append(tops[top], i)
		}
	}
	for _, i := range types {
		for _, size := range s.lies[i] {
			stand(i, size.Height)
		}
	}
	rides, bears, work := make([]bool, len(s.lies)), make([]bool, len(s.lies)), 0
	for level := range tops {
		if tops[level] == nil {
			continue
		}
		if work += len(tops[level]) * len(types); work > tuningWork/maxLies/maxLies {
			return
		}
		for _, i := range types {
			for _, size := range s.lies[i] {
				if level+size.Height > s.roof {
					continue
				}
				for _, support := range b.supports(s, i, size, tops[level]) {
					rides[i], bears[support] = true, true
					stand(i, level+size.Height)
				}
			}
		}
	}
	s.rides, s.bears = rides, bears
}

// supports returns those of the candidates that may carry a part of a piece that
// lies so, or nil if all together cannot carry the whole.
func (b *Bounds) supports(s *stacking, piece int, size problem.Size, candidates []int) (supports []int) {
	upper, base, covered := &b.fleet.Types[piece], float64(size.Length*size.Width), 0.0
	for _, i := range candidates {
		lower, count := &b.fleet.Types[i], b.wanted[i]
		if i == piece {
			count--
		}
		if count == 0 || !lower.Takes(upper) || lower.Stop < upper.Stop {
			continue
		}
		contact := 0.0
		for _, top := range s.lies[i] {
			contact = max(contact, float64(top.At(0, 0, 0).SharedFloor(size.At(0, 0, 0))))
		}
		if upper.Weight > 0 {
			contact = min(contact, base*(lower.MaxLoad+weightTolerance)/upper.Weight)
		}
		supports, covered = append(supports, i), covered+float64(count)*contact
	}
	if covered < base {
		return nil
	}
	return supports
}
