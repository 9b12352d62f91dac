package presets

import (
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
)

// The limits that a standard pallet starts with: 1.8 m with its deck, and a tonne of goods.
const goodsHeight, goodsWeight = 1650, 1000.0

// PalletType returns the standard pallet with that id, in any case, as a type for a
// truck job. "euro" and "epal" name the euro pallet too. The type keeps the id as given.
func PalletType(id string) (truck.PalletType, bool) {
	name := strings.ToLower(id)
	if name == "euro" || name == "epal" {
		name = "eur"
	}
	for _, p := range Pallets() {
		if p.ID == name {
			return truck.PalletType{ID: id, Length: p.Length, Width: p.Width, MaxHeight: goodsHeight, MaxWeight: new(goodsWeight)}, true
		}
	}
	return truck.PalletType{}, false
}

// WithPalletTypes returns the job with the standard pallets that its boxes name and
// it lacks, and those that were added.
func WithPalletTypes(job truck.Job) (truck.Job, []truck.PalletType) {
	had := len(job.Pallets)
	for _, order := range job.Orders {
		for _, box := range order.Boxes {
			if _, known := job.PalletType(box.Pallet); known || box.Pallet == "" {
				continue
			}
			if standard, ok := PalletType(box.Pallet); ok {
				job.Pallets = append(slices.Clip(job.Pallets), standard)
			}
		}
	}
	return job, job.Pallets[had:]
}
