package billing

import (
	"math"
	"slices"

	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

func (l Line) figures(loc locale.Locale) []any {
	rounded := func(v float64) float64 { return math.Round(v*1000) / 1000 }
	unit := loc.WeightUnit.Kilograms()
	return []any{rounded(l.LoadingMetres), rounded(l.CubicMetres), rounded(l.Weight / unit), rounded(l.Chargeable / unit)}
}

// Table has a row for each line, and their total. It names customers only if there are any.
func Table(lines []Line, loc locale.Locale) render.Table {
	unit := " (" + loc.WeightUnit.String() + ")"
	table := render.Table{Header: []string{
		loc.T("Order"), loc.T("Customer"), loc.T("Loading metres"), loc.T("Cubic metres"), loc.T("Real weight") + unit, loc.T("Chargeable weight") + unit,
	}}
	total := Line{Order: loc.T("Total")}
	for _, l := range lines {
		total.LoadingMetres += l.LoadingMetres
		total.CubicMetres += l.CubicMetres
		total.Weight += l.Weight
		total.Chargeable += l.Chargeable
	}
	for _, l := range append(slices.Clip(lines), total) {
		table.Rows = append(table.Rows, append([]any{l.Order, l.Customer}, l.figures(loc)...))
	}
	if !slices.ContainsFunc(lines, func(l Line) bool { return l.Customer != "" }) {
		table.Header = slices.Delete(table.Header, 1, 2)
		for i, row := range table.Rows {
			table.Rows[i] = slices.Delete(row, 1, 2)
		}
	}
	return table
}

// Beside returns a list of pieces with four more columns. An order's figures
// stand only in its first row, so that a column sums to the job's total.
func Beside(list render.Table, lines []Line, loc locale.Locale) render.Table {
	column := slices.Index(list.Header, loc.T("Order"))
	if column < 0 {
		return list
	}
	unit := " (" + loc.WeightUnit.String() + ")"
	wider := render.Table{Header: append(slices.Clip(list.Header),
		loc.T("Order's loading metres"), loc.T("Order's cubic metres"), loc.T("Order's real weight")+unit, loc.T("Order's chargeable weight")+unit)}
	pending := make(map[any]Line, len(lines))
	for _, l := range lines {
		pending[l.Order] = l
	}
	for _, row := range list.Rows {
		figures := []any{"", "", "", ""}
		if l, first := pending[row[column]]; first {
			figures = l.figures(loc)
			delete(pending, row[column])
		}
		wider.Rows = append(wider.Rows, slices.Concat(row, figures))
	}
	return wider
}
