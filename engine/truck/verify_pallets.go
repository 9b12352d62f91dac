package truck

import "github.com/stiva-planner/stiva/engine"

// checkPallets checks the built pallets, and that nothing which needs one is loaded
// without. It reports whether each can be taken for a box of the vehicles.
func (v *verifier) checkPallets(plan Plan) (sound bool) {
	places := map[string][]engine.Piece{}
	for group, load := range plan.Loads {
		for index, p := range load.Boxes {
			piece := engine.Piece{Group: group, Index: index}
			if g, known := v.boxes[p.Box]; known && g.Pallet != "" {
				v.report(engine.Say("%s travels on a pallet, and is loaded without one", p.Box), piece)
			} else if !known {
				places[p.Box] = append(places[p.Box], piece)
			}
		}
	}
	sound = true
	seen := map[string]bool{}
	for _, pallet := range plan.Pallets {
		if _, isBox := v.boxes[pallet.ID]; isBox || seen[pallet.ID] || pallet.ID == "" {
			v.report(engine.Say("a built pallet needs an id of its own, and has %q", pallet.ID))
			sound = false
			continue
		}
		seen[pallet.ID] = true
		if n := len(places[pallet.ID]); n != 1 {
			v.report(engine.Say("pallet %s is loaded %d times, and must be once", pallet.ID, n), places[pallet.ID]...)
		}
		faults := v.palletFaults(v.job, pallet)
		for _, fault := range faults {
			v.report(engine.Say("pallet %s: %s", pallet.ID, fault), places[pallet.ID]...)
		}
		sound = sound && len(faults) == 0
	}
	return sound
}

// palletFaults returns the rules that a pallet breaks by itself.
func (c catalogue) palletFaults(job Job, pallet BuiltPallet) (faults []engine.Message) {
	t, known := job.PalletType(pallet.Pallet)
	switch {
	case !known:
		return []engine.Message{engine.Say("%s is not a pallet type of the job", pallet.Pallet)}
	case len(pallet.Boxes) == 0:
		return []engine.Message{engine.Say("it is empty")}
	}
	room, weight := Vehicle{Length: t.Length, Width: t.Width, Height: t.MaxHeight}, 0.0
	for _, p := range pallet.Boxes {
		switch g, known := c.boxes[p.Box]; {
		case !known:
			return []engine.Message{engine.Say("%s is not a box of the job", p.Box)}
		case g.Pallet != t.ID:
			return []engine.Message{engine.Say("%s does not travel on pallets of the type %s", p.Box, t.ID)}
		case g.order != c.boxes[pallet.Boxes[0].Box].order:
			return []engine.Message{engine.Say("it mixes the orders %s and %s", c.boxes[pallet.Boxes[0].Box].order.ID, g.order.ID)}
		case !room.contains(p.Cuboid):
			return []engine.Message{engine.Say("%s reaches beyond the deck, or above the height of %s", p.Box, engine.Millimetres(t.MaxHeight))}
		default:
			weight += g.Weight
		}
	}
	if weight > t.WeightLimit()+tolerance {
		faults = append(faults, engine.Say("its goods weigh %s, and may weigh only %s", engine.Kilograms(weight), engine.Kilograms(t.WeightLimit())))
	}
	deck := c.onDeck(job, pallet)
	deck.Vehicles[0].Payload = nil
	v := &verifier{job: deck, catalogue: newCatalogue(deck)}
	v.checkLoad(0, Load{Vehicle: t.ID, Boxes: pallet.Boxes})
	for _, broken := range v.broken {
		faults = append(faults, broken.Message)
	}
	return faults
}
