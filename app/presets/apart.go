package presets

import (
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// Segregation is a ready-made set of rules that keep classes of goods apart.
type Segregation struct {
	Name           string
	Title, Summary engine.Message
	Rules          []truck.Apart
}

// ADRCaution goes wherever a Segregation is offered.
var ADRCaution = engine.Say("These rules help with ADR and do not certify it. They follow trade sources on an older edition, and are not those of the sea. Have your safety adviser check the load.")

// Segregations returns the ready-made sets. Their classes are ADR's labels, "food" and "feed".
func Segregations() []Segregation {
	return []Segregation{
		{"adr", engine.Say("ADR mixed loading"), engine.Say("explosives travel apart from other dangerous goods"), mixedLoading()},
		{"food", engine.Say("Food beside toxic goods"), engine.Say("food and feed stay %s from labels 6.1 and 6.2", engine.Millimetres(foodDistance)), foodAndToxic()},
	}
}

// mixedLoading follows ADR 7.5.2. Labels 2 to 9 mix freely, and so does 1.4S.
func mixedLoading() (rules []truck.Apart) {
	explosives := []string{"1", "1.4", "1.5", "1.6"}
	free := []string{"2", "2.1", "2.2", "2.3", "3", "4.1", "4.2", "4.3", "5.1", "5.2", "6.1", "6.2", "7", "8", "9"}
	never := func(these []string, those ...string) {
		for _, a := range these {
			for _, b := range those {
				rules = append(rules, truck.Apart{Classes: [2]string{a, b}})
			}
		}
	}
	never(explosives, free...)
	never([]string{"4.1+1", "5.2+1"}, append(explosives, "1.4S")...)
	never([]string{"4.1+1"}, append(free, "5.2+1")...)
	never([]string{"5.2+1"}, slices.DeleteFunc(slices.Clone(free), func(label string) bool { return label == "5.2" })...)
	return rules
}

const foodDistance = 800

// foodAndToxic follows ADR 7.5.4, which also allows a partition or a cover.
func foodAndToxic() (rules []truck.Apart) {
	for _, toxic := range []string{"6.1", "6.2"} {
		for _, food := range []string{"food", "feed"} {
			rules = append(rules, truck.Apart{Classes: [2]string{toxic, food}, Distance: new(foodDistance)})
		}
	}
	return rules
}

// SegregationNamed returns the set of that name.
func SegregationNamed(name string) (Segregation, error) {
	var names []string
	for _, set := range Segregations() {
		if strings.EqualFold(set.Name, name) {
			return set, nil
		}
		names = append(names, set.Name)
	}
	return Segregation{}, engine.Refuse("apart", engine.Say("there are no ready-made rules %q: choose from %s", name, strings.Join(names, ", ")))
}

func sameRule(a, b truck.Apart) bool {
	pair := a.Classes == b.Classes || a.Classes == [2]string{b.Classes[1], b.Classes[0]}
	return pair && (a.Distance == b.Distance || a.Distance != nil && b.Distance != nil && *a.Distance == *b.Distance)
}

func hasRule(rules []truck.Apart, rule truck.Apart) bool {
	return slices.ContainsFunc(rules, func(other truck.Apart) bool { return sameRule(rule, other) })
}

// In reports whether all of the set is among the rules.
func (s Segregation) In(rules []truck.Apart) bool {
	return !slices.ContainsFunc(s.Rules, func(rule truck.Apart) bool { return !hasRule(rules, rule) })
}

// From returns the rules without those of the set.
func (s Segregation) From(rules []truck.Apart) []truck.Apart {
	return slices.DeleteFunc(slices.Clone(rules), func(rule truck.Apart) bool { return hasRule(s.Rules, rule) })
}

// AddTo returns the rules with those of the set, each once.
func (s Segregation) AddTo(rules []truck.Apart) []truck.Apart {
	return append(s.From(rules), s.Rules...)
}

// Unruled lists the classes of the job's goods that none of its rules names, and
// that keep nothing apart therefore: a misspelt label, for one.
func Unruled(job truck.Job) []string {
	seen := map[string]bool{}
	for _, rule := range job.Apart {
		seen[rule.Classes[0]], seen[rule.Classes[1]] = true, true
	}
	var classes []string
	for _, order := range job.Orders {
		for _, box := range order.Boxes {
			for _, class := range box.Classes {
				if !seen[class] {
					classes, seen[class] = append(classes, class), true
				}
			}
		}
	}
	return classes
}
