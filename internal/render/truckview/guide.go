package truckview

import (
	"strconv"

	"github.com/stiva-planner/stiva/internal/render/kit"
)

// Guide returns the loading of each vehicle step by step, for a phone.
func (p Papers) Guide() kit.Guide {
	loc := p.loc
	guide := kit.Guide{Title: p.paper.Title, Company: p.paper.Company, Logo: p.paper.Logo, Locale: loc}
	for _, r := range p.chosen() {
		for _, l := range r {
			s := newScript(l, singlesOnPhone, loc)
			load := kit.GuidedLoad{
				Name: s.about(p.vehicleName(s.load), loc), Details: joined("  ·  ", s.Driver, s.Time, p.stamp(r)),
				Room: s.inside(), End: picture{load: s.load, close: true, alone: true}.end(),
			}
			for _, row := range s.notes() {
				load.Notes = append(load.Notes, row.Cells[0])
			}
			if note := r.classNote(loc); note != "" {
				load.Notes = append(load.Notes, note)
			}
			for _, obstacle := range s.vehicle.Obstacles {
				load.Obstacles = append(load.Obstacles, block(obstacle))
			}
			for _, n := range s.lines {
				load.Steps = append(load.Steps, s.guided(n))
			}
			guide.Loads = append(guide.Loads, load)
		}
	}
	return guide
}

func (s *script) guided(n line) kit.GuidedStep {
	loc, g := s.loc, s.goods[n.boxes[0]]
	step := kit.GuidedStep{
		Name: n.name(), Goods: s.sized(n), Place: kit.Capitalised(s.place(n)), Remarks: joined("; ", s.remarks(n.boxes), g.order.Note),
		Details: joined("  ·  ", loc.T("Order %s, stop %d", g.consignee(), g.stop()), wholeWeight(s.weight(n.boxes), loc),
			loc.T("Door")+": "+s.doors(s.entrances(), n.boxes)),
	}
	for _, i := range n.boxes {
		piece := kit.GuidedPiece{Solid: kit.Solid{Cuboid: block(s.Boxes[i].Cuboid), Color: s.color(i), Round: s.round(i)}}
		if n.letter == "" {
			piece.Label = strconv.Itoa(i + 1)
		}
		step.Pieces = append(step.Pieces, piece)
	}
	return step
}
