package lists

import "cmp"

// unit is a unit of measure, with its size in millimetres, kilograms or seconds.
type unit struct {
	measure Measure
	size    float64
}

var units = map[string]unit{
	"mm": {Distance, 1}, "cm": {Distance, 10}, "dm": {Distance, 100}, "m": {Distance, 1000},
	"in": {Distance, 25.4}, "ft": {Distance, 304.8},
	"kg": {Mass, 1}, "g": {Mass, 0.001}, "t": {Mass, 1000}, "q": {Mass, 100},
	"lb": {Mass, 0.45359237}, "oz": {Mass, 0.45359237 / 16},
	"s": {Time, 1}, "min": {Time, 60}, "h": {Time, 3600},
}

// unitNames and timeNames map the spellings of the units to their keys in units.
// They are apart because "h" and "min" are units only where there are times.
var unitNames, timeNames = spellings()

func spellings() (others, times map[string]string) {
	others, times = map[string]string{`"`: "in", "″": "in", "”": "in", "''": "in", "'": "ft", "′": "ft", "#": "lb"}, map[string]string{}
	add := func(spelling, key string) {
		if units[key].measure == Time {
			times[spelling] = key
		} else {
			others[spelling] = key
		}
	}
	for key := range units {
		add(key, key)
	}
	for spelling, key := range vocabulary.units {
		add(spelling, key)
	}
	return others, times
}

// unitIn returns the unit that a cell holds and nothing else, as in "[cm]",
// "in mm" and "Pounds (lbs)".
func unitIn(text string) string {
	if unit := unitNames[text]; unit != "" && text != "#" || len(text) > 30 {
		return unit
	}
	all, found := words(text), ""
	for i, word := range all {
		switch unit := cmp.Or(unitNames[word], timeNames[word]); {
		case i == 0 && len(all) > 1 && fillers.has(word):
		case unit == "" || found != "" && unit != found:
			return ""
		default:
			found = unit
		}
	}
	return found
}

func isImperial(unit string) bool {
	return unit == "in" || unit == "ft" || unit == "lb" || unit == "oz"
}
