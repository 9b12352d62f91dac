package app

import (
	"strings"

	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
)

// The sets of rules that ImportOptions.Rules may name.
const (
	YardRules     = "yard"
	TightestRules = "tightest"
)

// withRules applies the options that choose a truck job's rules.
func withRules(job truck.Job, opts ImportOptions) (_ truck.Job, notes []engine.Message, _ error) {
	switch opts.Rules {
	case "":
	case YardRules:
		job = presets.Yard(job)
	case TightestRules:
		job = presets.Tightest(job)
	default:
		return job, nil, engine.Refuse("rules", engine.Say("there are no rules %q: choose yard or tightest", opts.Rules))
	}
	for _, name := range opts.Apart {
		set, err := presets.SegregationNamed(name)
		if err != nil {
			return job, nil, err
		}
		job.Apart, notes = set.AddTo(job.Apart), []engine.Message{presets.ADRCaution}
	}
	if unruled := presets.Unruled(job); len(opts.Apart) > 0 && len(unruled) > 0 {
		notes = append(notes, engine.Say("No rule names these classes, so they may stand anywhere: %s.", strings.Join(unruled, ", ")))
	}
	return job, notes, nil
}
