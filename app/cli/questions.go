package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/app/billing"
	"github.com/stiva-planner/stiva/app/presets"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/truckview"
)

// trialsTime is the default for all the plans of one question together.
const trialsTime = 10 * time.Second

// questionFlags are those of a command that plans a truck job many times.
type questionFlags struct {
	search searchFlags
	inputs app.ImportOptions
}

func (f *questionFlags) register(command *cobra.Command) {
	f.search.register(command)
	command.Flags().Lookup("time").Usage = "longest time for all the searches together (default 10s; no limit with --iterations)"
	importFlags(command, &f.inputs)
}

func (f *questionFlags) trials() truck.Trials {
	if f.search.time == 0 && f.search.Iterations == 0 {
		return truck.Trials{Settings: f.search.Settings, Time: trialsTime}
	}
	return truck.Trials{Settings: f.search.Settings, Time: time.Duration(f.search.time)}
}

// readTruck returns the truck job of the inputs, and its plan or nil.
func (p *program) readTruck(paths []string, opts app.ImportOptions) (truck.Job, *truck.Plan, error) {
	doc, err := p.read(paths, opts, standardOutput)
	if err != nil {
		return truck.Job{}, nil, err
	}
	job, ok := doc.Job.(truck.Job)
	if !ok {
		return job, nil, inOnlyFile(paths, engine.Refuse("kind", engine.Say("the job is of the kind %s, and a %s job is needed", doc.Kind.Name(), app.Truck.Name())))
	}
	if plan, planned := doc.Plan.(truck.Plan); planned {
		return job, &plan, nil
	}
	return job, nil, nil
}

func (p *program) costs() *cobra.Command {
	var f questionFlags
	command := &cobra.Command{
		Use:   "costs INPUT...",
		Short: "Show what costs a truck job metres: each rule, and each unstackable row",
		Long: "Costs plans the job again without each of its rules, and with each large unstackable row\n" +
			"stackable, and lists the metres that this saves. It changes no file.",
		Example: "  stiva costs plan.json\n  stiva costs orders.csv --vehicle curtainsider --rules yard --time 30s",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.run(func(ctx context.Context, args []string) error {
			job, plan, err := p.readTruck(args, f.inputs)
			if err != nil {
				return err
			}
			bar := p.startProgress(f.trials().Time)
			found, err := truck.FindSavings(ctx, job, plan, f.trials())
			if bar.close(); err != nil {
				return inOnlyFile(args, err)
			}
			return p.printSavings(truckview.Savings(job, found, p.display.Locale))
		}),
	}
	f.register(command)
	return command
}

func (p *program) printSavings(report truckview.SavingsReport) (err error) {
	fmt.Fprintf(p.Stdout, "%s\n\n", report.Headline)
	for _, table := range report.Tables {
		err = errors.Join(err, p.printTable(table, false))
		fmt.Fprintln(p.Stdout)
	}
	for _, note := range report.Notes {
		fmt.Fprintln(p.Stdout, note)
	}
	return err
}

func (p *program) quote() *cobra.Command {
	var f questionFlags
	var among []string
	var csv bool
	command := &cobra.Command{
		Use:   "quote INPUT...",
		Short: "Plan the goods in each vehicle, and list those that fit, the cheapest first",
		Long: "Quote tries one of each vehicle that --among names. Without it, it tries the job's vehicles if\n" +
			"there are several, and otherwise the job's and every preset. Vehicles without a cost follow\n" +
			"those with one, the smallest first.",
		Example: "  stiva quote orders.csv --rules yard\n  stiva quote orders.csv --rules yard --among our-fleet.json,drawbar",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.run(func(ctx context.Context, args []string) error {
			job, _, err := p.readTruck(args, f.inputs)
			if err != nil {
				return err
			}
			rigs, err := p.rigs(job, among)
			if err != nil {
				return err
			}
			bar := p.startProgress(f.trials().Time)
			offers, err := truck.Quote(ctx, job, rigs, f.trials())
			if bar.close(); err != nil {
				return inOnlyFile(args, err)
			}
			if !slices.ContainsFunc(offers, truck.Offer.Fits) {
				fmt.Fprintln(p.Stderr, p.display.T("Warning: %s", p.display.T("No one vehicle takes all the goods.")))
			}
			return p.printTable(truckview.Quote(offers, p.display.Locale), csv)
		}),
	}
	command.Flags().StringSliceVar(&among, "among", nil, "presets, or Stiva files (.json) whose vehicles to try, as `a,b`")
	command.Flags().BoolVar(&csv, "csv", false, "print CSV in place of a table")
	f.register(command)
	return command
}

func (p *program) rigs(job truck.Job, among []string) ([][]truck.Vehicle, error) {
	rigs := truck.Rigs(job.Vehicles)
	if len(among) == 0 {
		if len(rigs) < 2 {
			rigs = presets.Beside(rigs, job.Rules)
		}
		return rigs, nil
	}
	rigs = nil
	for _, name := range among {
		if (app.Input{Name: name}).IsDocument() {
			fleet, _, err := p.readTruck([]string{name}, app.ImportOptions{})
			if err != nil {
				return nil, err
			}
			rigs = append(rigs, truck.Rigs(fleet.Vehicles)...)
			continue
		}
		rig, err := presets.Rig(name)
		if err != nil {
			return nil, err
		}
		rigs = append(rigs, presets.Under(job.Rules, rig))
	}
	return rigs, nil
}

func (p *program) bill() *cobra.Command {
	var inputs app.ImportOptions
	var perVolume, perMetre *float64
	var save, csv bool
	command := &cobra.Command{
		Use:   "bill [INPUT...]",
		Short: "List each order's loading metres, cubic metres, real and chargeable weight",
		Long: "Bill needs no plan. Its factors are those last saved, here or in the window, and the exported\n" +
			"lists use them too. Without an input it only shows, or saves, the factors.",
		Example: "  stiva bill --per-m3 300 --per-metre 1500 --save\n  stiva bill orders.csv",
		RunE: p.run(func(_ context.Context, args []string) error {
			factors, err := billing.Saved()
			if err != nil && (perVolume == nil || perMetre == nil) {
				return err
			}
			if perVolume != nil {
				factors.PerCubicMetre = *perVolume
			}
			if perMetre != nil {
				factors.PerLoadingMetre = *perMetre
			}
			if err = factors.Validate(); err == nil && save {
				err = billing.Save(factors)
			}
			if err != nil {
				return err
			}
			loc := p.display.Locale
			fmt.Fprintln(p.Stderr, loc.T("A cubic metre of stackable goods counts as %s, and a loading metre of others as %s.", loc.Weight(factors.PerCubicMetre), loc.Weight(factors.PerLoadingMetre)))
			if len(args) == 0 {
				return nil
			}
			job, plan, err := p.readTruck(args, inputs)
			if err != nil {
				return err
			}
			if plan != nil && len(truck.Verify(job, *plan)) == 0 {
				job, _ = truck.AsLoaded(job, *plan)
			}
			if caution, needed := billing.Caution(job); needed {
				p.tell([]engine.Message{caution})
			}
			return p.printTable(billing.Table(billing.Bill(job, factors), loc), csv)
		}),
	}
	command.Flags().Func("per-m3", "`KG` billed for a cubic metre of stackable goods (at first 333)", setNumber(&perVolume))
	command.Flags().Func("per-metre", "`KG` billed for a loading metre of other goods (at first 1750)", setNumber(&perMetre))
	command.Flags().BoolVar(&save, "save", false, "keep these factors for later commands and for the window")
	command.Flags().BoolVar(&csv, "csv", false, "print CSV in place of a table")
	importFlags(command, &inputs)
	return command
}
