package truckview

import (
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
)

// mostGapWarnings is how many of a load's places to block are named one by one.
const mostGapWarnings = 3

func (l *load) warnings(loc locale.Locale) []string {
	warnings := gapWarnings(l.gaps(), loc)
	if more := len(warnings) - mostGapWarnings; more > 1 {
		return append(warnings[:mostGapWarnings], loc.T("block %d more gaps, hatched in the aerial view", more))
	}
	return warnings
}

// gapWarnings tells the loader what to block. Of gaps that start level with each
// other it makes one; truck.Gaps lists the shortest of them first.
func gapWarnings(gaps []truck.Gap, loc locale.Locale) []string {
	var warnings []string
	for len(gaps) > 0 {
		first, last := gaps[0], gaps[0]
		for ; len(gaps) > 0 && gaps[0].X == first.X; gaps = gaps[1:] {
			last = gaps[0]
		}
		length := loc.Length(float64(last.Length))
		if first.Length != last.Length {
			length = loc.LengthValue(float64(first.Length)) + "–" + length
		}
		if first.X == 0 {
			warnings = append(warnings, loc.T("block the gap of %s at the front wall", length))
		} else {
			warnings = append(warnings, loc.T("block the gap of %s that starts %s from the front wall", length, loc.Length(float64(first.X))))
		}
	}
	return warnings
}
