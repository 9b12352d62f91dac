package app

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/engine/truck"
)

// cartons returns the cases of a solved pallet document as one box without an id, and
// the types of pallet with the one that it travels on.
func (s Shipment) cartons(types []truck.PalletType, from Document) ([]truck.PalletType, []truck.Box, error) {
	job := from.Job.(pallet.Job)
	deck, each := job.Pallet, job.Box
	switch {
	case deck.Overhang > 0 || len(deck.Blocked)+len(deck.Fixed) > 0:
		return nil, nil, engine.Refuse("cartons", engine.Say("a truck job builds no pallets with an overhang, blocked areas or fixed cases: send ready pallets"))
	case s.Cases > truck.MaxPieces:
		return nil, nil, engine.Refuse("cases", engine.Say("must be a whole number from %d to %d, not %d", 1, truck.MaxPieces, s.Cases))
	}
	t := truck.PalletType{
		Length: deck.Length, Width: deck.Width, MaxHeight: from.Plan.(pallet.Plan).Height(), MaxWeight: deck.MaxWeight,
		DeckHeight: deck.DeckHeight, DeckWeight: deck.DeckWeight, Stackable: s.Stackable,
	}
	if deck.MaxHeight != nil {
		t.MaxHeight = *deck.MaxHeight
	}
	for n := 1; ; n++ {
		t.ID = fmt.Sprintf("pallet-%d", n)
		other, taken := truck.Job{Pallets: types}.PalletType(t.ID)
		if !taken {
			types = append(slices.Clip(types), t)
		}
		if !taken || reflect.DeepEqual(other, t) {
			break
		}
	}
	box := truck.Box{
		Description: from.Name, Length: each.Length, Width: each.Width, Height: each.Height, Weight: each.Weight,
		Quantity: &s.Cases, MaxLayers: each.MaxLayers, Pallet: t.ID,
	}
	for _, side := range each.Upright {
		box.Upright = append(box.Upright, truck.Side(side))
	}
	return types, []truck.Box{box}, nil
}
