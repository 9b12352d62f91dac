package truckview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render/locale"
)

// Describe tells in a few lines what a piece is, or returns nil if the plan has no such piece.
func Describe(job truck.Job, plan truck.Plan, piece engine.Piece, loc locale.Locale) []string {
	l := newLoad(job, newCatalogue(job), plan, piece.Group)
	i := piece.Index
	if i < 0 || i >= len(l.Boxes) {
		return nil
	}
	g, p := l.goods[i], l.Boxes[i]
	step := loc.T("Loading step %d of %d", i+1, len(l.Boxes))
	if door := l.entrances()[i]; door != "" {
		step += ", " + strings.ToLower(doorName(door, loc))
	}
	lines := []string{
		g.name(), loc.T("Order %s, stop %d", g.consignee(), g.stop()), g.measures(p.Length, p.Width, p.Height, loc), step,
		loc.T("%s from the front wall, %s from the left, %s up", loc.Length(float64(p.X)), loc.Length(float64(p.Y)), loc.Length(float64(p.Z))),
	}
	for _, line := range []string{kit.Capitalised(l.care(i, loc)), kit.Capitalised(l.looseness(i, loc)), g.Note, g.order.Note} {
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// measures writes a size with its unit, and the weight of a piece if it is known.
func (g goods) measures(length, width, height int, loc locale.Locale) string {
	text := size(length, width, height, loc) + " " + loc.LengthUnit.String()
	if g.Weight > 0 {
		text += ", " + loc.Weight(g.Weight)
	}
	return text
}

// care lists what whoever handles a box has to know.
func (l *load) care(i int, loc locale.Locale) string {
	g, p := l.goods[i], l.Boxes[i]
	var notes []string
	switch {
	case p.Aboard:
		notes = append(notes, loc.T("already aboard"))
	case p.Pinned:
		notes = append(notes, loc.T("pinned"))
	}
	if g.Height > 0 && p.Height != g.Height {
		notes = append(notes, loc.T("on its side"))
	}
	switch {
	case !g.MayCarry():
		notes = append(notes, loc.T("nothing on top"))
	case g.MaxLoad != nil:
		notes = append(notes, loc.T("at most %s on top", loc.Weight(*g.MaxLoad)))
	}
	if g.Fragile {
		notes = append(notes, loc.T("fragile"))
	}
	return joined(", ", append(notes, g.classNames(loc))...)
}

func (g goods) classNames(loc locale.Locale) string {
	if len(g.Classes) == 0 {
		return ""
	}
	return loc.T("class %s", strings.Join(g.Classes, " + "))
}

// joined joins the texts that are not empty.
func joined(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" }), separator)
}

func doorName(door truck.Door, loc locale.Locale) string {
	switch door {
	case truck.Rear:
		return loc.T("Rear door")
	case truck.Left:
		return loc.T("Left side door")
	case truck.Right:
		return loc.T("Right side door")
	case truck.Top:
		return loc.T("Open roof")
	}
	return ""
}

// doorsOf names the doors that those boxes pass through.
func (p picture) doorsOf(indices []int, loc locale.Locale) string {
	var names []string
	for _, door := range []truck.Door{truck.Rear, truck.Left, truck.Right, truck.Top} {
		if slices.ContainsFunc(indices, func(i int) bool { return p.door(i) == door }) {
			names = append(names, doorName(door, loc))
		}
	}
	return kit.Capitalised(strings.ToLower(strings.Join(names, ", ")))
}

func size(length, width, height int, loc locale.Locale) string {
	return loc.LengthValue(float64(length)) + " × " + loc.LengthValue(float64(width)) + " × " + loc.LengthValue(float64(height))
}

func tightSize(length, width, height int, loc locale.Locale) string {
	return strings.ReplaceAll(size(length, width, height, loc), " ", "")
}

// roundWeight writes a weight without its unit, and a large one without decimals.
func roundWeight(kg float64, loc locale.Locale) string {
	if value := kg / loc.WeightUnit.Kilograms(); value >= 100 {
		return loc.Number(value, 0)
	}
	return loc.WeightValue(kg)
}

func wholeWeight(kg float64, loc locale.Locale) string {
	return roundWeight(kg, loc) + " " + loc.WeightUnit.String()
}

func volume(cubicMillimetres float64, loc locale.Locale) string {
	if foot := 12 * locale.Inch.Millimetres(); loc.LengthUnit == locale.Inch {
		return loc.Number(cubicMillimetres/(foot*foot*foot), 0) + " cu ft"
	}
	if cubicMillimetres < 1e9 {
		return loc.Number(cubicMillimetres/1e9, 3) + " m³"
	}
	return loc.Number(cubicMillimetres/1e9, 1) + " m³"
}

// stepRanges writes rising indices as loading steps: "1–4, 7". Steps that are
// too scattered to read become their first and last, with an ellipsis.
func stepRanges(indices []int) string { return someRanges(indices, 3) }

func someRanges(indices []int, mostRanges int) string {
	step := func(n int) string { return strconv.Itoa(indices[n] + 1) }
	var ranges []string
	for first := 0; first < len(indices); first++ {
		last := first
		for last+1 < len(indices) && indices[last+1] == indices[last]+1 {
			last++
		}
		switch {
		case len(ranges) == mostRanges:
			return step(0) + "…" + step(len(indices)-1)
		case last > first:
			ranges = append(ranges, step(first)+"–"+step(last))
		default:
			ranges = append(ranges, step(first))
		}
		first = last
	}
	return strings.Join(ranges, ", ")
}

// VehicleTitle returns the name of a preset for people. Any other id stays as it is.
func VehicleTitle(id string, loc locale.Locale) string {
	title, ok := map[string]engine.Message{
		"curtainsider":    engine.Say("Curtainsider 13.6 m"),
		"mega":            engine.Say("Mega trailer 13.6 m"),
		"box-trailer":     engine.Say("Box trailer 13.6 m"),
		"reefer":          engine.Say("Refrigerated trailer 13.4 m"),
		"swap-body":       engine.Say("Swap body 7.45 m"),
		"drawbar-truck":   engine.Say("Drawbar truck"),
		"drawbar-trailer": engine.Say("Drawbar trailer"),
		"rigid-7.5t":      engine.Say("Rigid truck 7.5 t"),
		"rigid-12t":       engine.Say("Rigid truck 12 t"),
		"rigid-18t":       engine.Say("Rigid truck 18 t"),
		"rigid-26t":       engine.Say("Rigid truck 26 t"),
		"box-van":         engine.Say("Box van 3.5 t"),
		"van":             engine.Say("Van 3.5 t"),
		"20ft":            engine.Say("Container 20 ft"),
		"40ft":            engine.Say("Container 40 ft"),
		"40ft-hc":         engine.Say("Container 40 ft high cube"),
		"45ft-pw":         engine.Say("Container 45 ft pallet-wide"),
		"53ft":            engine.Say("Dry van 53 ft"),
	}[id]
	if !ok {
		return id
	}
	return loc.Message(title)
}
