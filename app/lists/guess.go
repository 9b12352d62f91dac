package lists

import (
	"cmp"
	"math"
	"slices"

	"github.com/stiva-planner/stiva/engine"
)

// Packed goods are seldom denser than stone, and hardly any denser than steel, in kg per cubic metre.
const stone, steel = 2500, 8000

// sample is a piece as the list gives it, before its units are known.
type sample struct {
	sides [3]side
	// weight is that of one piece, or 0 if it is absent or doubtful.
	weight     float64
	weightUnit string
}

// reading is how the samples come out under a unit for the bare lengths.
type reading struct {
	unit string
	// offRoad counts the pieces that could not go on a road; weighed those with a
	// weight, and the others how dense these are.
	offRoad, weighed, tooLight, overStone, overSteel int
	// drift is how far the bare sides are from the usual.
	drift float64
}

// settleUnits chooses the units for values without one, and returns that of lengths.
func (r *reader) settleUnits(samples []sample) string {
	var stated []string
	bare := false
	for _, piece := range samples {
		for _, s := range piece.sides {
			if bare = bare || s.unit == ""; s.unit != "" && !s.lent && !slices.Contains(stated, s.unit) {
				stated = append(stated, s.unit)
			}
		}
	}
	unit := r.Unit
	if bare && unit == "" {
		unit = r.guessUnit(samples, stated)
	}
	r.usualWeightUnit = r.weightUnitBeside(append(stated, unit)...)
	return cmp.Or(unit, "mm")
}

// weightUnitBeside returns the unit of bare weights beside lengths in these units.
func (r *reader) weightUnitBeside(lengths ...string) string {
	if r.WeightUnit != "" {
		return r.WeightUnit
	}
	for _, field := range []Field{weight, lineWeight} {
		if at, ok := r.at[field]; ok && (r.Columns[at].Unit == "kg" || r.Columns[at].Unit == "lb") {
			return r.Columns[at].Unit
		}
	}
	if slices.ContainsFunc(lengths, isImperial) {
		return "lb"
	}
	return "kg"
}

// guessUnit returns the unit under which most pieces could go on a road, then
// that under which they weigh what goods do, and among equals the one that the
// other sides have, or that brings the sides nearest to the usual.
func (r *reader) guessUnit(samples []sample, stated []string) string {
	candidates := []string{"mm", "cm", "m"}
	pounds := r.WeightUnit == "lb" || slices.ContainsFunc(samples, func(s sample) bool { return s.weightUnit == "lb" })
	if pounds || slices.ContainsFunc(stated, isImperial) {
		candidates = []string{"in", "mm", "m", "ft"}
	}
	if len(stated) == 1 && !slices.Contains(candidates, stated[0]) {
		candidates = append(candidates, stated[0])
	}
	readings := make([]reading, len(candidates))
	for i, unit := range candidates {
		if readings[i] = r.readAs(samples, unit); len(stated) == 1 && unit == stated[0] {
			readings[i].drift = 0
		}
	}
	// A single odd piece among many is more likely a slip than a sign.
	many := func(odd int) int { return max(0, odd-len(samples)/10) }
	best := slices.MinFunc(readings, func(a, b reading) int {
		return cmp.Or(many(a.offRoad)-many(b.offRoad), many(a.overSteel+a.tooLight)-many(b.overSteel+b.tooLight), cmp.Compare(a.drift, b.drift))
	})
	if !pounds && len(stated) == 0 {
		return r.weighInches(samples, best)
	}
	r.note(engine.Say("Lengths without a unit were read as %s, which suits freight best.", best.unit))
	return best.unit
}

// weighInches decides between the best metric reading and inches. 48 × 40 × 52
// at 900 is a plausible size in centimetres too: only its weight and the
// American pallet give it away.
func (r *reader) weighInches(samples []sample, metric reading) string {
	inches := r.readAs(samples, "in")
	share := func(test func(sample) bool) float64 {
		return float64(len(slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return !test(s) }))) / float64(len(samples))
	}
	american := share(func(s sample) bool {
		return hasBase(s, [2]float64{48, 40}, [2]float64{48, 48}, [2]float64{48, 45}, [2]float64{48, 42}, [2]float64{42, 42}, [2]float64{96, 48})
	})
	european := share(func(s sample) bool {
		return hasBase(s, [2]float64{120, 80}, [2]float64{120, 100}, [2]float64{80, 60}, [2]float64{60, 40}, [2]float64{40, 30})
	})
	round := share(func(s sample) bool {
		return !slices.ContainsFunc(s.sides[:], func(s side) bool { return math.Mod(s.value, 5) != 0 })
	})
	kilos := r.WeightUnit != "" || share(func(s sample) bool { return s.weightUnit != "" }) > 0
	possible := r.isEnglish() && r.overall.decimal() != ',' && inches.offRoad == 0 && inches.overSteel+inches.tooLight == 0 && european < 0.5
	dense := 2*metric.overStone > metric.weighed
	// Cartons of 48 × 40 cm exist, and weigh less than a pallet's timber.
	palletised := american > 0 && share(func(s sample) bool { return s.weight >= 100 }) > 0 || american >= 0.5 && metric.weighed == 0
	switch {
	case possible && !kilos && (palletised && (american >= 0.5 || metric.overStone > 0) || dense && metric.overSteel > 0):
		r.note(engine.Say("Lengths without a unit were read as inches: in %s, these goods would be unlike any freight.", metric.unit))
		return "in"
	case possible && (dense && (round < 1 && !kilos || palletised) || metric.overSteel > len(samples)/10):
		r.faults.Add("", engine.Say("the lengths have no unit, and may be %s or inches: give their unit, on the command line with --unit", metric.unit))
	case 2*metric.overSteel > metric.weighed:
		r.faults.Add("", engine.Say("the lengths have no unit, and in %s the goods would be denser than steel: give the units of lengths and weights, on the command line with --unit and --column", metric.unit))
	default:
		r.note(engine.Say("Lengths without a unit were read as %s, which suits freight best.", metric.unit))
	}
	return metric.unit
}

func hasBase(s sample, bases ...[2]float64) bool {
	a, b := s.sides[0].value, s.sides[1].value
	return slices.Contains(bases, [2]float64{max(a, b), min(a, b)})
}

// isEnglish is true if the sizes stand under English headers.
func (r *reader) isEnglish() bool {
	return !slices.ContainsFunc([]Field{length, width, height, size}, func(field Field) bool {
		at, ok := r.at[field]
		if !ok {
			return false
		}
		found := r.Schema.match(r.Columns[at].Header)
		return found.field != "" && !found.english
	})
}

func (r *reader) readAs(samples []sample, unit string) reading {
	read, count := reading{unit: unit}, 0.0
	mark, bareWeight := r.overall.decimal(), r.weightUnitBeside(unit)
	for _, piece := range samples {
		var mm [3]float64
		for i, s := range piece.sides {
			value := s.value
			if s.doubtful && (mark == 0 && cmp.Or(s.unit, unit) != "m" || mark != 0 && mark != s.mark) {
				value *= 1000
			}
			if mm[i] = value * units[cmp.Or(s.unit, unit)].size; s.unit == "" && mm[i] > 0 {
				read.drift, count = read.drift+math.Log(mm[i]/usualSide), count+1
			}
		}
		if slices.Sort(mm[:]); mm[1] < shortestSide || mm[1] > widestSide || mm[2] > longestSide {
			read.offRoad++
		}
		if piece.weight <= 0 || mm[0] <= 0 {
			continue
		}
		read.weighed++
		switch density := piece.weight * units[cmp.Or(piece.weightUnit, bareWeight)].size / (mm[0] * mm[1] * mm[2] / 1e9); {
		case density < lightestFreight:
			read.tooLight++
		case density > steel:
			read.overSteel++
			fallthrough
		case density > stone:
			read.overStone++
		}
	}
	read.drift = math.Abs(read.drift / max(count, 1))
	return read
}

// sample reads a row's weight beside its sides, and leaves faults to the real reading.
func (r *reader) sample(row Row, piece [3]side) sample {
	field, pieces := weight, 1.0
	if r.isEmpty(row, weight) {
		count, _ := parseNumber(r.cell(row, quantity))
		field, pieces = lineWeight, max(count.value, 1)
	}
	s := sample{sides: piece}
	if n, ok := parseNumber(r.cell(row, field)); ok {
		unit, known := r.statedUnit(row, field, n, Mass)
		if s.weightUnit = unit; known && !n.doubtful {
			s.weight = n.value / pieces
		}
	}
	return s
}
