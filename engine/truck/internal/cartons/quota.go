package cartons

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// lot is what a quota takes or leaves as one: a kind, or an order that keeps together.
type lot struct {
	kinds          []int
	rank           int
	volume, weight float64
	whole          bool
}

// lots returns the goods in the order in which they deserve room: by priority,
// and then the lightest for their volume first.
func (m *survey) lots() []lot {
	var lots []lot
	orders := map[int]int{}
	for i := range m.Types {
		kind := &m.Types[i]
		if len(m.sizes[i]) == 0 {
			continue
		}
		at, known := orders[kind.Order]
		if !known || !kind.Together {
			at, orders[kind.Order] = len(lots), len(lots)
			lots = append(lots, lot{rank: kind.Rank, whole: kind.Together})
		}
		l := &lots[at]
		l.kinds = append(l.kinds, i)
		l.volume += float64(kind.Volume) * float64(m.Counts[i])
		l.weight += kind.Weight * float64(m.Counts[i])
	}
	slices.SortStableFunc(lots, func(a, b lot) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.weight/a.volume, b.weight/b.volume))
	})
	return lots
}

// newQuota returns the pieces that the lots, in their order, bring up to a volume
// and a weight.
func (m *survey) newQuota(lots []lot, volume, weight float64) []int32 {
	quota := make([]int32, len(m.Types))
	for _, l := range lots {
		if l.whole && (l.volume > volume || l.weight > weight+problem.Slack) {
			continue
		}
		for _, i := range l.kinds {
			kind := &m.Types[i]
			count := min(float64(m.Counts[i]), far, volume/float64(kind.Volume))
			if kind.Weight > 0 {
				count = min(count, (weight+problem.Slack)/kind.Weight)
			}
			quota[i] = int32(max(0, count))
			volume -= float64(kind.Volume) * float64(quota[i])
			weight -= kind.Weight * float64(quota[i])
		}
	}
	return quota
}

// quotas returns selections of the goods for a vehicle that cannot take them
// all. Without one, the last stop or the heavy goods use up the room or the
// payload that better goods need. The first is the payload's own selection.
func (m *survey) quotas(selection []int32) [][]int32 {
	lots := m.lots()
	weight, choosy := 0.0, false
	for _, l := range lots {
		weight += l.weight
		choosy = choosy || l.whole || l.rank != lots[0].rank
	}
	if !choosy && weight <= m.payload {
		return nil
	}
	var quotas [][]int32
	if weight > m.payload {
		quotas = append(quotas, selection)
	}
	add := func(lots []lot, volume float64) {
		quota := m.newQuota(lots, volume, m.payload)
		if !slices.ContainsFunc(quotas, func(q []int32) bool { return slices.Equal(q, quota) }) {
			quotas = append(quotas, quota)
		}
	}
	room := m.size.volume()
	for _, share := range quotaShares {
		add(lots, share*room)
	}
	for i := 1; i < len(lots) && len(quotas) < maxQuotas; i++ {
		if lots[i].rank != lots[i-1].rank {
			add(lots[:i], quotaShares[0]*room)
		}
	}
	return quotas
}
