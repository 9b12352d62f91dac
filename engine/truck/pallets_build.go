package truck

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/internal/search"
	"github.com/stiva-planner/stiva/engine/truck/internal/palletise"
	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// lot is the cartons of one order that travel on one type of pallet.
type lot struct {
	order   *Order
	kind    PalletType
	cartons []Box
	// highest and heaviest are the most goods with which a vehicle takes a pallet.
	highest  int
	heaviest float64
	// task counts the cartons that fit a pallet, and are on none that is held.
	task *problem.Problem
	// held pallets of an earlier plan stay in any case. earlier ones hold exactly the
	// cartons of the task, and stay unless better ones are built.
	held, earlier []BuiltPallet
	// built is nil until pallets are built, and when the earlier ones stay unchallenged.
	built *palletise.Lot
}

// packing is the palletising of a job.
type packing struct {
	job Job
	catalogue
	lots []*lot
	// lotOf finds a carton's lot, and its index there.
	lotOf map[string]lotIndex
	// left are the cartons that fit no pallet, and the goods that must stay with them.
	left []Leftover
	// reserved are the ids that a new pallet may not have.
	reserved map[string]bool
	patterns *palletise.Patterns
}

type lotIndex struct {
	*lot
	index int
}

func newPacking(job Job, patterns *palletise.Patterns) *packing {
	p := &packing{job: job, catalogue: newCatalogue(job), lotOf: map[string]lotIndex{}, reserved: map[string]bool{}, patterns: patterns}
	volume := 0.0
	for _, order := range job.Orders {
		for _, box := range order.Boxes {
			if box.Pallet != "" {
				volume += float64(box.Pieces()) * float64(box.Volume())
			}
		}
	}
	for i := range job.Orders {
		p.addOrder(&job.Orders[i], volume)
	}
	return p
}

func (p *packing) addOrder(order *Order, volume float64) {
	var lots []*lot
	for _, box := range order.Boxes {
		if box.Pallet == "" {
			continue
		}
		i := slices.IndexFunc(lots, func(l *lot) bool { return l.kind.ID == box.Pallet })
		if i < 0 {
			kind, _ := p.job.PalletType(box.Pallet)
			i, lots = len(lots), append(lots, &lot{order: order, kind: kind})
		}
		p.lotOf[box.ID], lots[i].cartons = lotIndex{lots[i], len(lots[i].cartons)}, append(lots[i].cartons, box)
	}
	why, doomed := map[string]string{}, false
	for _, l := range lots {
		var unfit []string
		l.task, unfit = compileLot(p.job, l, volume)
		for i, reason := range unfit {
			why[l.cartons[i].ID], doomed = reason, doomed || reason != "" && order.KeepTogether
		}
	}
	for _, box := range order.Boxes {
		if doomed || why[box.ID] != "" {
			p.left = append(p.left, Leftover{Box: box.ID, Quantity: box.Pieces(), Reason: cmp.Or(why[box.ID], reasons[withItsOrder].Format)})
		}
	}
	for _, l := range lots {
		if doomed {
			clear(l.task.Counts)
		}
	}
	p.lots = append(p.lots, lots...)
}

// suits returns the lot of a pallet of an earlier plan, or nil if it no longer keeps
// the rules, or no vehicle takes it.
func (p *packing) suits(pallet BuiltPallet) *lot {
	if _, isBox := p.boxes[pallet.ID]; isBox || pallet.ID == "" || p.reserved[pallet.ID] || len(p.palletFaults(p.job, pallet)) > 0 {
		return nil
	}
	l, weight := p.lotOf[pallet.Boxes[0].Box].lot, 0.0
	for _, b := range pallet.Boxes {
		weight += p.boxes[b.Box].Weight
	}
	if pallet.Height() > l.highest || weight > l.heaviest+tolerance {
		return nil
	}
	return l
}

// take subtracts the cartons of pallets from counts, and reports whether they had them.
func (p *packing) take(counts []int, pallets ...BuiltPallet) (rest []int, had bool) {
	rest = slices.Clone(counts)
	for _, pallet := range pallets {
		for _, b := range pallet.Boxes {
			rest[p.lotOf[b.Box].index]--
		}
	}
	return rest, slices.Min(rest) >= 0
}

// inherit keeps the pallets of an earlier plan that are pinned or in locked vehicles,
// and notes the others if their order has not changed.
func (p *packing) inherit(start Plan) {
	held := map[string]bool{}
	for _, load := range start.Loads {
		for _, b := range p.heldAsLoaded(load, start) {
			held[b.Box] = true
		}
	}
	for _, pallet := range start.Pallets {
		l := p.suits(pallet)
		// A held pallet that is gone must not be mistaken for a new one.
		if p.reserved[pallet.ID] = p.reserved[pallet.ID] || held[pallet.ID] || l != nil; l == nil {
			continue
		}
		if !held[pallet.ID] {
			l.earlier = append(l.earlier, pallet)
		} else if rest, had := p.take(l.task.Counts, pallet); had {
			l.held, l.task.Counts = append(l.held, pallet), rest
		}
	}
	for _, l := range p.lots {
		for _, pallet := range l.earlier {
			delete(p.reserved, pallet.ID)
		}
		if rest, had := p.take(l.task.Counts, l.earlier...); !had || slices.Max(rest) > 0 {
			l.earlier = nil
		}
	}
}

// heldAsLoaded returns the pieces of a load that a search may not move.
func (p *packing) heldAsLoaded(load Load, start Plan) []Placement {
	if load.Locked {
		return load.Boxes
	}
	if !slices.ContainsFunc(load.Boxes, Placement.isHeld) {
		return nil
	}
	job, _ := AsLoaded(p.job, start)
	return newCatalogue(job).held(load)
}

// build makes the first pallets of all lots.
func (p *packing) build(ctx context.Context, workers int) error {
	var taken atomic.Int64
	// The layers are those of the time that is left, but the pallets must be built.
	return search.Parallel(context.WithoutCancel(ctx), workers, func(context.Context, int) error {
		for next := int(taken.Add(1)); next <= len(p.lots); next = int(taken.Add(1)) {
			l := p.lots[next-1]
			l.built = palletise.NewLot(l.task)
			l.built.Build(ctx, p.patterns)
		}
		return nil
	})
}

// fresh returns a lot's newly built pallets, without ids.
func (l *lot) fresh() (pallets []BuiltPallet) {
	if l.built == nil {
		return nil
	}
	for _, cartons := range l.built.Pallets() {
		pallet := BuiltPallet{Pallet: l.kind.ID, Boxes: make([]Placement, len(cartons))}
		for i, c := range cartons {
			pallet.Boxes[i] = Placement{Box: l.cartons[c.Type].ID, Cuboid: Cuboid(c.Cuboid)}
		}
		pallets = append(pallets, pallet)
	}
	return pallets
}

// best returns a lot's earlier pallets, unless the new ones are fewer or lower.
func (l *lot) best() []BuiltPallet {
	height := func(pallets []BuiltPallet) (sum int) {
		for _, p := range pallets {
			sum += p.Height()
		}
		return sum
	}
	fresh := l.fresh()
	if l.earlier != nil && (l.built == nil || cmp.Or(len(fresh)-len(l.earlier), height(fresh)-height(l.earlier)) >= 0) {
		return l.earlier
	}
	return fresh
}

// pallets returns the best pallets so far. The new ones are numbered within their order.
func (p *packing) pallets() ([]BuiltPallet, error) {
	var pallets []BuiltPallet
	for _, l := range p.lots {
		pallets = append(append(pallets, l.held...), l.best()...)
	}
	taken, numbers := map[string]bool{}, map[*Order]int{}
	for _, pallet := range pallets {
		taken[pallet.ID] = true
	}
	for i := range pallets {
		pallet := &pallets[i]
		if pallet.ID != "" {
			continue
		}
		for order := p.boxes[pallet.Boxes[0].Box].order; pallet.ID == "" || taken[pallet.ID] || p.reserved[pallet.ID] || p.boxes[pallet.ID].Box != nil; {
			numbers[order]++
			pallet.ID = fmt.Sprintf("%s-P%d", order.ID, numbers[order])
		}
		taken[pallet.ID] = true
		if faults := p.palletFaults(p.job, *pallet); len(faults) > 0 {
			return nil, engine.Failure{Message: engine.Say("the planner hit an internal error: %v", faults[0])}
		}
	}
	return pallets, nil
}

// loadable returns the job of loading those pallets and the boxes that need none.
func (p *packing) loadable(pallets []BuiltPallet) Job {
	job, _ := AsLoaded(p.job, Plan{Pallets: pallets})
	left := map[string]bool{}
	for _, l := range p.left {
		left[l.Box] = true
	}
	job.Pallets, job.Orders = nil, slices.Clone(job.Orders)
	for i, order := range job.Orders {
		job.Orders[i].Boxes = slices.DeleteFunc(slices.Clone(order.Boxes), func(b Box) bool { return left[b.ID] })
	}
	return job
}

// withLeftOnPallets returns a plan in which the cartons that were left behind are on
// pallets again, and those are left behind in their place, ready to be loaded.
func withLeftOnPallets(ctx context.Context, job Job, plan Plan, patterns *palletise.Patterns) (Plan, error) {
	c := newCatalogue(job)
	if !slices.ContainsFunc(plan.Left, func(l Leftover) bool { return c.boxes[l.Box].Box != nil && c.boxes[l.Box].Pallet != "" }) {
		return plan, nil
	}
	p := newPacking(job, patterns)
	fits, why := map[*lot][]int{}, map[string]string{}
	for _, l := range p.lots {
		fits[l], l.task.Counts = l.task.Counts, make([]int, len(l.cartons))
	}
	plan.Left = slices.DeleteFunc(slices.Clone(plan.Left), func(left Leftover) bool {
		at, known := p.lotOf[left.Box]
		if !known || left.Quantity <= 0 || left.Quantity > fits[at.lot][at.index]-at.task.Counts[at.index] {
			return false
		}
		at.task.Counts[at.index], why[left.Box] = at.task.Counts[at.index]+left.Quantity, left.Reason
		return true
	})
	for _, pallet := range plan.Pallets {
		p.reserved[pallet.ID] = true
	}
	if err := p.build(ctx, 1); err != nil {
		return plan, err
	}
	pallets, err := p.pallets()
	for _, pallet := range pallets {
		plan.Left = append(plan.Left, Leftover{Box: pallet.ID, Quantity: 1, Reason: why[pallet.Boxes[0].Box]})
	}
	plan.Pallets = slices.Concat(plan.Pallets, pallets)
	return plan, err
}
