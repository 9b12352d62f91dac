package truckview

import (
	"strings"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// SavingsReport says what a job's rules and unstackable goods cost.
type SavingsReport struct {
	Headline string
	// Tables are those of the rules and of the goods, where they have rows.
	Tables []render.Table
	Notes  []string
}

// easedTitles names what a trial did without, by truck.Saving's name.
var easedTitles = map[string]engine.Message{
	"":            engine.Say("All of yard practice"),
	"careful":     engine.Say("Stacking with care"),
	"headroom":    engine.Say("Room above forklift pieces"),
	"clearance":   engine.Say("Room for the forks"),
	"axle_margin": engine.Say("Reserve on the axles"),
	"apart":       engine.Say("Keeping classes apart"),
	"centre":      engine.Say("Limits on the centre of gravity"),
	"reach":       engine.Say("The loader's reach"),
	"one_door":    engine.Say("One door for each stop"),
	"steadiness":  engine.Say("A steady load"),
	"stacking":    engine.Say("No stacking"),
	"support":     engine.Say("Support beyond %d%% of a base", int(100*truck.EasedSupport)),
}

// Savings words what truck.FindSavings found.
func Savings(job truck.Job, found truck.Savings, loc locale.Locale) SavingsReport {
	base := found.Base
	report := SavingsReport{Headline: loc.T("As the job stands, it takes %s.", loc.Distance(float64(base.Length)))}
	if base.Left > 0 {
		report.Headline += " " + loc.T("Pieces left behind: %d.", base.Left)
	}
	add := func(heading string, savings []truck.Saving, title func(name string) string) {
		table := render.Table{Header: []string{heading, loc.T("Metres saved"), loc.T("What else changes")}}
		for _, s := range savings {
			saved := loc.T("none")
			if s.Length < base.Length {
				saved = loc.Distance(float64(base.Length - s.Length))
			}
			table.Rows = append(table.Rows, []any{title(s.Name), saved, otherChanges(base, s.Outcome, loc)})
		}
		if len(table.Rows) > 0 {
			report.Tables = append(report.Tables, table)
		}
	}
	add(loc.T("Without this rule"), found.Rules, func(name string) string {
		if title, known := easedTitles[name]; known {
			return loc.Message(title)
		}
		return name
	})
	all := newCatalogue(job)
	add(loc.T("If this were stackable"), found.Boxes, func(id string) string {
		if id == "" {
			return loc.T("All unstackable rows")
		}
		g := all.find(id)
		return strings.TrimSuffix(g.order.ID+" · "+g.ID+" · "+g.Description, " · ")
	})
	if len(report.Tables) == 0 {
		report.Notes = []string{loc.T("The job has no rule to drop, and no unstackable row.")}
		return report
	}
	if found.Untried > 0 {
		report.Notes = append(report.Notes, loc.T("Smaller unstackable rows that were tried only together: %d.", found.Untried))
	}
	report.Notes = append(report.Notes, loc.T("Each line is a short search with that one change. The savings do not add up, and a longer search may find others."))
	return report
}

func otherChanges(base, eased truck.Outcome, loc locale.Locale) string {
	var changes []string
	if eased.Left != base.Left {
		changes = append(changes, loc.T("%d left behind, not %d", eased.Left, base.Left))
	}
	if eased.Vehicles != base.Vehicles {
		changes = append(changes, loc.T("vehicles: %d, not %d", eased.Vehicles, base.Vehicles))
	} else if eased.Cost != base.Cost {
		changes = append(changes, loc.T("cost %s, not %s", loc.Number(eased.Cost, 2), loc.Number(base.Cost, 2)))
	}
	if eased.Loose >= base.Loose+1 {
		changes = append(changes, loc.T("%s more can slide or tip", wholeWeight(eased.Loose-base.Loose, loc)))
	}
	return strings.Join(changes, "; ")
}
