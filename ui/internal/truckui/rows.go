package truckui

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
	"github.com/stiva-planner/stiva/ui/internal/field"
)

// row is a line of the grid: a box, beside the order that it belongs to.
type row struct {
	truck.Box
	order string
	terms

	// member is true while the row is in the order in which it was last settled.
	// A member that changes its terms changes them for the whole order.
	member bool
	// stopTyped is true if a stop was entered since the row was last settled.
	stopTyped bool
}

// terms are what all rows of an order share.
type terms struct {
	stop int
	// shared is the rest of the order. Its id, stop and boxes do not count.
	shared truck.Order
}

type line = field.Entered[row]

func rowsOf(job truck.Job) []row {
	var rows []row
	for _, order := range job.Orders {
		shared := order
		shared.ID, shared.Stop, shared.Boxes = "", nil, nil
		for _, box := range order.Boxes {
			rows = append(rows, row{Box: box, order: order.ID, terms: terms{order.StopNumber(), shared}, member: true})
		}
	}
	return rows
}

// ordersOf groups the lines into orders. members lists each order's lines.
func ordersOf(lines []line) (orders []truck.Order, members [][]int) {
	orders, index := []truck.Order{}, map[string]int{}
	for i := range lines {
		r := &lines[i].Value
		at, known := index[r.order]
		if !known {
			at, index[r.order] = len(orders), len(orders)
			orders = append(orders, r.shared)
			orders[at].ID, orders[at].Stop = r.order, new(r.stop)
			members = append(members, nil)
		}
		orders[at].Boxes, members[at] = append(orders[at].Boxes, r.Box), append(members[at], i)
	}
	return orders, members
}

// settle gives all rows of an order the same terms after some were touched. A
// row that joins an order takes its terms. If it insists on another stop it
// becomes an order of its own, so that no pasted stop is lost.
func settle(lines []line, touched []int, loc locale.Locale) {
	agreed, decided := map[string]terms{}, map[string]bool{}
	for _, l := range lines {
		if l.Value.member {
			agreed[l.Value.order] = l.Value.terms
		}
	}
	for _, i := range touched {
		if r := lines[i].Value; r.member && !decided[r.order] {
			agreed[r.order], decided[r.order] = r.terms, true
		}
	}
	for _, i := range touched {
		r := &lines[i].Value
		if t, exists := agreed[r.order]; exists && r.stopTyped && t.stop != r.stop {
			r.order = loc.T("%s, stop %d", r.order, r.stop)
		}
		if _, exists := agreed[r.order]; !exists {
			agreed[r.order] = r.terms
		}
		r.member, r.stopTyped = true, false
	}
	for i := range lines {
		lines[i].Value.terms = agreed[lines[i].Value.order]
	}
}

// nameBoxes gives a fresh id to each touched row that has none, or another row's.
func nameBoxes(lines []line, touched []int) {
	uses := make(map[string]int, len(lines))
	for _, l := range lines {
		uses[l.Value.ID]++
	}
	number := 1
	for _, i := range touched {
		r := &lines[i].Value
		if r.ID != "" && uses[r.ID] == 1 {
			continue
		}
		uses[r.ID]--
		for r.ID = "B" + strconv.Itoa(number); uses[r.ID] > 0; r.ID = "B" + strconv.Itoa(number) {
			number++
		}
		uses[r.ID] = 1
	}
}

// nextRow continues the order above, on the same pallet if any, with the sizes still to be typed.
func nextRow(above []line, loc locale.Locale) row {
	if len(above) == 0 {
		return newOrder(nil, loc)
	}
	last := above[len(above)-1].Value
	return row{Box: truck.Box{Pallet: last.Pallet}, order: last.order, terms: terms{stop: last.stop}}
}

// newOrder starts an order for a stop after all others.
func newOrder(lines []line, loc locale.Locale) row {
	names, stop := map[string]bool{}, 0
	for _, l := range lines {
		names[l.Value.order], stop = true, max(stop, l.Value.stop)
	}
	number := len(names) + 1
	for names[loc.T("Order %d", number)] {
		number++
	}
	return row{order: loc.T("Order %d", number), terms: terms{stop: stop + 1}}
}

// reorder moves the order of line from to the place of line to in the tour, as
// a stop of its own, and returns the lines by stop. Stops are numbered from 1
// again, and orders that shared one still do. Within an order it moves the line.
func reorder(lines []line, from, to int) (sorted []line, moved int) {
	carried, target := lines[from].Value, lines[to].Value
	if carried.order == target.order {
		return slices.Insert(slices.Delete(slices.Clone(lines), from, from+1), to, lines[from]), to
	}
	// Doubling the stops leaves a place before and after each.
	place := 2*target.stop - 1
	if cmp.Or(cmp.Compare(target.stop, carried.stop), to-from) > 0 {
		place += 2
	}
	places, indices := make([]int, len(lines)), make([]int, len(lines))
	for i, l := range lines {
		if indices[i], places[i] = i, 2*l.Value.stop; l.Value.order == carried.order {
			places[i] = place
		}
	}
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(places[a], places[b]) })
	stop := 0
	for k, i := range indices {
		if k == 0 || places[i] != places[indices[k-1]] {
			stop++
		}
		sorted = append(sorted, lines[i])
		sorted[k].Value.stop = stop
	}
	return sorted, slices.Index(indices, from)
}
