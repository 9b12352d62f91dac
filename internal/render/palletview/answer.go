package palletview

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/pallet"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// weakSupport is the share of a base below which the user is warned.
const weakSupport = 0.6

// Answer puts the plan in a warehouse's words.
func Answer(job pallet.Job, plan pallet.Plan, loc locale.Locale) render.Answer {
	if plan.Count() == 0 {
		return render.Answer{Headline: loc.T("No case fits"), Warnings: []string{kit.Capitalised(loc.Message(pallet.WhyEmpty(job))) + "."}}
	}
	m, p := pallet.Measure(job, plan), job.Pallet
	answer := render.Answer{Headline: headline(plan, loc), Verdict: verdict(job, plan, loc)}
	add := func(label, value string) {
		answer.Figures = append(answer.Figures, render.Figure{Label: label, Value: value})
	}
	limit := func(value string, share float64) {
		f := &answer.Figures[len(answer.Figures)-1]
		f.Value, f.Limited, f.Share = value, true, share
	}
	if add(loc.T("Load height"), loc.Length(float64(plan.Height()))); p.MaxHeight != nil {
		limit(loc.T("%s of %s", loc.LengthValue(float64(plan.Height())), loc.Length(float64(*p.MaxHeight))), float64(plan.Height())/float64(*p.MaxHeight))
	}
	if m.Weight > 0 {
		if add(loc.T("Load weight"), loc.Weight(m.Weight)); p.MaxWeight != nil && *p.MaxWeight > 0 {
			limit(loc.T("%s of %s", loc.WeightValue(m.Weight), loc.Weight(*p.MaxWeight)), m.Weight / *p.MaxWeight)
		}
	}
	add(loc.T("Area fill"), loc.Percent(m.AreaFill))
	add(loc.T("Volume fill"), loc.Percent(m.VolumeFill))
	add(loc.T("Least support"), wholePercent(m.LeastSupport, loc))
	if len(plan.Layers) > 1 {
		add(loc.T("Interlocked"), wholePercent(m.Interlock, loc))
	}
	if m.LeastSupport < weakSupport {
		answer.Warnings = append(answer.Warnings, loc.T("One case has only %s of its base supported. Stack in columns, allow less overhang, or lay sheets between the layers.", wholePercent(m.LeastSupport, loc)))
	}
	return answer
}

func wholePercent(share float64, loc locale.Locale) string {
	return loc.Percent(math.Floor(100*share+1e-9) / 100)
}

func cases(count int, loc locale.Locale) string {
	if count == 1 {
		return loc.T("1 case")
	}
	return loc.T("%d cases", count)
}

func headline(plan pallet.Plan, loc locale.Locale) string {
	count, layers, each := cases(plan.Count(), loc), len(plan.Layers), len(plan.Layers[0].Boxes)
	switch {
	case layers == 1:
		return loc.T("%s in one layer", count)
	case !slices.ContainsFunc(plan.Layers, func(l pallet.Layer) bool { return len(l.Boxes) != each }):
		return loc.T("%s: %d layers of %d", count, layers, each)
	}
	return loc.T("%s in %d layers", count, layers)
}

func verdict(job pallet.Job, plan pallet.Plan, loc locale.Locale) string {
	p := job.Pallet
	if plan.Status != engine.Optimal {
		if plan.Bound == nil {
			return ""
		}
		return loc.T("At most %s from the best possible.", cases(int(*plan.Bound)-plan.Count(), loc))
	}
	if p.MaxWeight != nil && float64(plan.Count()+1)*job.Box.Weight > *p.MaxWeight {
		return loc.T("No better plan exists: one more case would be too heavy.")
	}
	var names []string
	for _, proof := range plan.Proofs {
		if name := boundTitle(proof.Least().Name, loc); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return loc.T("No better plan exists.")
	}
	return loc.T("No better plan exists. Proof: %s.", strings.Join(names, "; "))
}

// boundTitle returns the name of a bound for people.
func boundTitle(name string, loc locale.Locale) string {
	title, ok := map[string]engine.Message{
		"area":             engine.Say("Area"),
		"usable":           engine.Say("Usable area"),
		"barnes":           engine.Say("Barnes' bound"),
		"keber":            engine.Say("Keber's bound"),
		"naujoks":          engine.Say("Naujoks' bound"),
		"class":            engine.Say("Least area in the class"),
		"isermann":         engine.Say("Isermann's LP"),
		"isermann-naujoks": engine.Say("Isermann's LP, refined"),
		"intervals":        engine.Say("Interval narrowing"),
		"lp-0-1":           engine.Say("0-1 LP"),
		"contour":          engine.Say("Exact contour search"),
		"sweep":            engine.Say("Exact sweep"),
		"milp":             engine.Say("MILP solver"),
	}[name]
	if !ok {
		return name
	}
	return loc.Message(title)
}

// Describe says what a case is and how it rests, a line each.
func Describe(job pallet.Job, plan pallet.Plan, piece engine.Piece, loc locale.Locale) []string {
	if piece.Group >= len(plan.Layers) || piece.Index >= len(plan.Layers[piece.Group].Boxes) {
		return nil
	}
	layer := plan.Layers[piece.Group]
	r := layer.Boxes[piece.Index]
	return []string{
		loc.T("Layer %d, case %d", piece.Group+1, piece.Index+1),
		size(loc, r.Length, r.Width, layer.Height),
		"x " + loc.Length(float64(r.X)) + ", y " + loc.Length(float64(r.Y)),
		loc.T("%s of its base is supported", wholePercent(pallet.Support(job, plan, piece.Group)[piece.Index], loc)),
	}
}

func size(loc locale.Locale, lengths ...int) string {
	texts := make([]string, len(lengths))
	for i, length := range lengths {
		texts[i] = loc.LengthValue(float64(length))
	}
	return strings.Join(texts, " × ") + " " + loc.LengthUnit.String()
}

// Bounds returns every bound that was worked out, with a column for each
// thickness of layer, under the count that was found. A star marks a proof.
func Bounds(plan pallet.Plan, loc locale.Locale) (header []string, rows [][]string) {
	header, rows = []string{loc.T("Layer height")}, [][]string{{loc.T("Cases found")}}
	var names []string
	for _, proof := range plan.Proofs {
		title := loc.Length(float64(proof.Height))
		if proof.Fixed {
			title = loc.T("bottom")
		}
		header, rows[0] = append(header, title), append(rows[0], strconv.Itoa(proof.Count))
		for _, b := range proof.Bounds {
			if !slices.Contains(names, b.Name) {
				names = append(names, b.Name)
			}
		}
	}
	for _, name := range names {
		row := []string{boundTitle(name, loc)}
		for _, proof := range plan.Proofs {
			cell := "–"
			if i := slices.IndexFunc(proof.Bounds, func(b pallet.Bound) bool { return b.Name == name }); i >= 0 {
				cell = strconv.Itoa(proof.Bounds[i].Value)
			}
			if proof.Least() == (pallet.Bound{Name: name, Value: proof.Count}) {
				cell = "* " + cell
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	return header, rows
}
