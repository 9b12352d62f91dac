package bound

import (
	"math"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// maxCoverSteps limits the search for the cheapest set of vehicles.
const maxCoverSteps = 20_000

// cover searches for the cheapest set of vehicles that has enough of every
// resource, by branch and bound over the number of each type.
type cover struct {
	*Bounds
	// least is the number of each type that pinned pieces hold.
	least []int
	best  float64
	steps int
}

// leastCost bounds the cost of meeting those needs, which known does.
func (b *Bounds) leastCost(needs []float64, known float64) float64 {
	c := cover{Bounds: b, least: make([]int, len(b.fleet.Vehicles)), best: known}
	for _, load := range b.fleet.Fixed {
		c.least[load.Vehicle]++
	}
	c.branch(0, needs, 0)
	if c.steps > maxCoverSteps {
		return min(known, c.relaxed(0, needs))
	}
	return c.best
}

func (c *cover) branch(vehicle int, needs []float64, cost float64) {
	if c.steps++; c.steps > maxCoverSteps || cost+c.relaxed(vehicle, needs) >= c.best {
		return
	}
	if vehicle == len(c.fleet.Vehicles) {
		c.best = cost
		return
	}
	hire, useful := &c.fleet.Vehicles[vehicle], 0.0
	for i, r := range c.resources {
		if needs[i] > rounding && r.capacity[vehicle] > 0 {
			useful = max(useful, 1, math.Ceil(needs[i]/r.capacity[vehicle]))
		}
	}
	rest := make([]float64, len(needs))
	for count := max(c.least[vehicle], int(min(useful, float64(hire.Count)))); count >= c.least[vehicle]; count-- {
		copy(rest, needs)
		for i := 0; count > 0 && i < len(rest); i++ {
			rest[i] -= float64(count) * c.resources[i].capacity[vehicle]
		}
		c.branch(vehicle+1, rest, cost+float64(count)*hire.Cost)
	}
}

// relaxed bounds the cost of meeting the needs with the types of vehicle from
// first on, as if any fraction and any number of each could be had.
func (c *cover) relaxed(first int, needs []float64) float64 {
	cost := 0.0
	for i, r := range c.resources {
		if needs[i] <= rounding {
			continue
		}
		cheapest := math.Inf(1)
		for j := first; j < len(c.fleet.Vehicles); j++ {
			if hire := &c.fleet.Vehicles[j]; hire.Count > 0 && r.capacity[j] > 0 {
				cheapest = min(cheapest, hire.Cost*max(1, (needs[i]-rounding)/r.capacity[j]))
			}
		}
		cost = max(cost, cheapest)
	}
	return cost
}

// affordable lists the types of vehicle that a plan of that cost can use.
func (b *Bounds) affordable(cost float64) []int {
	var vehicles []int
	for j, hire := range b.fleet.Vehicles {
		if hire.Count > 0 && problem.CompareCost(hire.Cost, cost) <= 0 {
			vehicles = append(vehicles, j)
		}
	}
	return vehicles
}

// holds reports whether one vehicle has enough of every resource.
func (b *Bounds) holds(vehicle int, needs []float64) bool {
	for i, r := range b.resources {
		if needs[i] > r.capacity[vehicle]+rounding {
			return false
		}
	}
	return true
}

// leastSplits counts the orders that are too large for any one vehicle, or are
// pinned in several.
func (b *Bounds) leastSplits(score problem.Score) int {
	counts, _ := b.certain(score.Volume)
	needs := make([][]float64, b.fleet.Orders)
	for i, t := range b.fleet.Types {
		if needs[t.Order] == nil {
			needs[t.Order] = make([]float64, len(b.resources))
		}
		for j, r := range b.resources {
			needs[t.Order][j] += float64(counts[i]) * r.use[i]
		}
	}
	splits, vehicles := 0, b.affordable(score.Cost)
	for _, need := range needs {
		fits := need == nil
		for _, vehicle := range vehicles {
			fits = fits || b.holds(vehicle, need)
		}
		if !fits {
			splits++
		}
	}
	return max(splits, b.pinned().Splits)
}

// Suffices reports whether so many vehicles of each type might take all the goods.
func (b *Bounds) Suffices(counts []int) bool {
	for _, r := range b.resources {
		supply := 0.0
		for vehicle, count := range counts {
			if count > 0 {
				supply += float64(count) * r.capacity[vehicle]
			}
		}
		if r.leastUse(b.volume) > supply+rounding {
			return false
		}
	}
	return true
}
