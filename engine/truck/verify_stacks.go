package truck

import (
	"slices"

	"github.com/stiva-planner/stiva/engine"
)

// checkStacks passes the weights down, from the last box to the first.
func (l *loadVerifier) checkStacks() {
	carried := make([]float64, len(l.placed))
	above := make([]int, len(l.placed))
	var below []int
	for i, p := range slices.Backward(l.placed) {
		if limit := l.loadLimit(i); carried[i] > limit+tolerance {
			l.blame(engine.Say("%s carries %s, and may carry only %s", l.name(i), engine.Kilograms(carried[i]), engine.Kilograms(limit)), i)
		}
		if most := l.goods[i].MaxLayers; most != nil && above[i] >= *most {
			l.blame(engine.Say("%s is the lowest of %d layers, and allows only %d", l.name(i), above[i]+1, *most), i)
		}
		if p.Z == 0 {
			continue
		}
		area := 0
		below = below[:0]
		sole, under := p.region().beyond(2, -1), l.claim(i)
		under.core = under.core.beyond(2, -1)
		l.tree.each(sole, i, false, func(j int) bool {
			if top := l.placed[j].region(); top.high[2] == p.Z && top.meets(sole) && l.claim(j).meets(under) {
				below, area = append(below, j), area+sole.sharedFloor(top)
			}
			return true
		})
		l.checkFooting(i, area)
		for _, j := range below {
			l.checkContact(i, j)
			above[j] = max(above[j], above[i]+1)
			carried[j] += (carried[i] + l.goods[i].Weight) * float64(p.region().sharedFloor(l.placed[j].region())) / float64(area)
		}
	}
}

// careful reports whether careful stacking applies to box i.
func (l *loadVerifier) careful(i int) bool { return l.job.Rules.Careful && l.goods[i].ByForklift() }

func (l *loadVerifier) loadLimit(i int) float64 {
	if box := l.goods[i]; box.MaxLoad == nil && l.careful(i) {
		return box.Weight
	}
	return l.goods[i].LoadLimit()
}

// checkContact checks that box i may rest on box j.
func (l *loadVerifier) checkContact(i, j int) {
	switch upper, lower := l.goods[i], l.goods[j]; {
	case !lower.MayCarry():
		l.blame(engine.Say("%s rests on %s, which is not stackable", l.name(i), l.name(j)), i, j)
	case lower.Fragile && !upper.Fragile:
		l.blame(engine.Say("%s rests on %s, which is fragile", l.name(i), l.name(j)), i, j)
	case lower.StackGroup != upper.StackGroup:
		l.blame(engine.Say("%s rests on %s, which is of another stack group", l.name(i), l.name(j)), i, j)
	case l.careful(i) && !lower.ByForklift():
		l.blame(engine.Say("%s takes a forklift, and rests on the hand piece %s", l.name(i), l.name(j)), i, j)
	}
}

// checkFooting checks box i, which is off the floor with that area supported.
func (l *loadVerifier) checkFooting(i, area int) {
	base := float64(l.placed[i].Length) * float64(l.placed[i].Width)
	switch share := l.job.Rules.SupportShare(); {
	case !l.job.Rules.MayStack():
		l.blame(engine.Say("%s is off the floor, and the job allows no stacking", l.name(i)), i)
	case l.goods[i].FloorOnly || l.careful(i) && !l.goods[i].MayCarry():
		l.blame(engine.Say("%s must stand on the floor", l.name(i)), i)
	case area == 0:
		l.blame(engine.Say("%s rests on nothing", l.name(i)), i)
	case float64(area) < share*base-tolerance:
		l.blame(engine.Say("%s has %d%% of its base supported, and needs %.4g%%", l.name(i), int(100*float64(area)/base), 100*share), i)
	}
}
