package bound

import "slices"

// tiny is the least gain or pivot that the simplex method heeds.
const tiny = 1e-9

// simplex is the linear programme that meets a demand for each row with the least
// sum of patterns. It is solved by the revised simplex method, with the patterns
// generated as they are needed (Gilmore and Gomory).
type simplex struct {
	demand []float64
	// inverse is that of the basis, whose columns have these amounts and costs.
	inverse        [][]float64
	amounts, costs []float64
}

// coverPrices returns prices for the rows under which no pattern is worth more
// than 1, the best that it finds in that many rounds. alone[i] is what a pattern
// of row i alone covers, and dearest returns the pattern of the greatest worth.
func coverPrices(demand, alone []float64, rounds int, dearest func(prices []float64) []float64) []float64 {
	c := simplex{demand: demand, costs: slices.Repeat([]float64{1}, len(demand))}
	for i := range demand {
		row := make([]float64, len(demand))
		row[i] = 1 / alone[i]
		c.inverse, c.amounts = append(c.inverse, row), append(c.amounts, demand[i]/alone[i])
	}
	best := make([]float64, len(demand))
	for range rounds {
		prices := c.prices()
		if row := slices.IndexFunc(prices, func(price float64) bool { return price < -tiny }); row >= 0 {
			surplus := make([]float64, len(demand))
			surplus[row] = -1
			c.enter(surplus, 0)
			continue
		}
		for i := range prices {
			prices[i] = max(prices[i], 0)
		}
		// Dividing by the dearest pattern makes the prices valid, whatever the
		// rounding errors of the basis.
		pattern := dearest(prices)
		worth := dot(prices, pattern)
		if dot(prices, demand) > worth*dot(best, demand) {
			for i := range best {
				best[i] = prices[i] / worth
			}
		}
		if worth <= 1+tiny {
			break
		}
		c.enter(pattern, 1)
	}
	return best
}

func (c *simplex) prices() []float64 {
	prices := make([]float64, len(c.demand))
	for i, row := range c.inverse {
		addTimes(prices, row, c.costs[i])
	}
	return prices
}

// enter brings a column into the basis.
func (c *simplex) enter(column []float64, cost float64) {
	rates, leaving := make([]float64, len(column)), -1
	for i, row := range c.inverse {
		rates[i] = dot(row, column)
		if rates[i] > tiny && (leaving < 0 || c.amounts[i]*rates[leaving] < c.amounts[leaving]*rates[i]) {
			leaving = i
		}
	}
	if leaving < 0 {
		return
	}
	pivot := c.inverse[leaving]
	for j := range pivot {
		pivot[j] /= rates[leaving]
	}
	c.amounts[leaving], c.costs[leaving] = c.amounts[leaving]/rates[leaving], cost
	for i, row := range c.inverse {
		if i != leaving {
			addTimes(row, pivot, -rates[i])
			c.amounts[i] -= rates[i] * c.amounts[leaving]
		}
	}
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func addTimes(to, from []float64, factor float64) {
	for i := range to {
		to[i] += factor * from[i]
	}
}
