package truckview

import (
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// RigTitle names one vehicle, or a truck with its trailer.
func RigTitle(rig []truck.Vehicle, loc locale.Locale) string {
	if len(rig) == 2 && rig[0].ID == "drawbar-truck" && rig[1].ID == "drawbar-trailer" {
		return loc.T("Drawbar combination")
	}
	titles := make([]string, len(rig))
	for i, v := range rig {
		titles[i] = VehicleTitle(v.ID, loc)
	}
	return strings.Join(titles, " + ")
}

// Quote has a row for each offer. Costs have a column only if some vehicle states one.
func Quote(offers []truck.Offer, loc locale.Locale) render.Table {
	priced := slices.ContainsFunc(offers, truck.Offer.Priced)
	row := func(vehicle, fits, used, free, cost, remark string) []string {
		if priced {
			return []string{vehicle, fits, used, free, cost, remark}
		}
		return []string{vehicle, fits, used, free, remark}
	}
	table := render.Table{Header: row(loc.T("Vehicle"), loc.T("Fits"), loc.T("Metres used"), loc.T("Metres free"), loc.T("Cost"), loc.T("Remark"))}
	for _, o := range offers {
		fits, used, free, cost := loc.T("no"), "", "", ""
		if o.Fits() {
			room := 0
			for _, load := range o.Plan.Loads {
				room += o.Rig[slices.IndexFunc(o.Rig, func(v truck.Vehicle) bool { return v.ID == load.Vehicle })].Length
			}
			fits, used, free = loc.T("yes"), loc.Distance(float64(o.Length)), loc.Distance(float64(room-o.Length))
			if o.Priced() {
				cost = loc.Number(o.Cost, 2)
			}
		}
		var cells []any
		for _, cell := range row(RigTitle(o.Rig, loc), fits, used, free, cost, offerRemark(o, loc)) {
			cells = append(cells, cell)
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}

func offerRemark(o truck.Offer, loc locale.Locale) string {
	switch {
	case o.Refusal != nil:
		return loc.Message(*o.Refusal)
	case o.Left > 0:
		return loc.T("%d left behind: %s", o.Left, loc.Text(o.Plan.Left[0].Reason))
	case o.Vehicles == 1 && len(o.Rig) > 1:
		return loc.T("the trailer is not needed")
	case o.Loose >= 1:
		return loc.T("%s can slide or tip", wholeWeight(o.Loose, loc))
	}
	return ""
}
