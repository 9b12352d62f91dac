package cartons

import "github.com/stiva-planner/stiva/engine/truck/internal/problem"

// newCatalogues returns a catalogue for each stage: of grids alone, or with general
// blocks that suit the footing. It gives up with nil when the search is halted.
func (m *survey) newCatalogues(general bool, f footing) []*catalogue {
	kinds := 0
	for _, stage := range m.stages {
		kinds += len(stage.kinds)
	}
	var catalogues []*catalogue
	for _, stage := range m.stages {
		share := func(total int) int { return total * len(stage.kinds) / kinds }
		blocks := m.grids(stage.kinds, share(maxGrids))
		if general {
			blocks = m.withJoined(blocks, f != floating, share(m.joinLimit), share(m.joinLimit*(maxJoinTries/maxJoined)))
		}
		if m.halted.Load() {
			return nil
		}
		catalogues = append(catalogues, m.newCatalogue(blocks, len(stage.kinds)))
	}
	return catalogues
}

// mayFloat reports whether pieces can drop onto whatever is under them.
func (m *survey) mayFloat() bool {
	return m.Support == 0 && !m.delicate && !m.grounded && len(m.fixed) == 0 && len(m.stages) == 1
}

// strategies returns the ways to search that are worth a try, the most promising
// first. Goods that overfill the hold leave no free length to care about.
func (m *survey) strategies(quota []int32, overfull bool) []strategy {
	var layouts []strategy
	switch {
	case len(m.stages) > 1:
		layouts = []strategy{{pull: frontPull, stopByStop: true}, {pull: frontPull}}
	case overfull:
		layouts = []strategy{{pull: evenPull, bothEnds: true}}
	default:
		layouts = []strategy{{pull: evenPull}, {pull: frontPull}}
	}
	var list []strategy
	add := func(f footing, catalogues []*catalogue) {
		for _, s := range layouts {
			s.footing, s.catalogues, s.quota = f, catalogues, quota
			list = append(list, s)
		}
	}
	if m.mayFloat() {
		// Only a top door is sure to admit the pieces after they have dropped.
		if add(floating, m.newCatalogues(true, floating)); m.stages[0].doors&problem.Top != 0 {
			return list
		}
	}
	supported := m.newCatalogues(true, flush)
	add(flush, supported)
	if m.Support < 1 {
		add(overhanging, supported)
	}
	return list
}
