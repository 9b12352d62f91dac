package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
)

type solveFlags struct {
	search      searchFlags
	inputs      app.ImportOptions
	output, png string
	repair      bool
}

func (p *program) solve() *cobra.Command {
	var f solveFlags
	command := &cobra.Command{
		Use:   "solve INPUT... -o PLAN",
		Short: "Plan a job",
		Long: "Solve plans a job, or the lists or drawings that import reads. It returns when the plan\n" +
			"is proved optimal, or else at --time. Ctrl-C writes the best plan so far.",
		Example: "  stiva solve orders.csv --vehicle curtainsider -o plan.json --png plan.png\n" +
			"  stiva solve job.json --time 30s -o job.json\n" +
			"  stiva solve tuesday.json late-order.csv --repair -o tuesday.json\n" +
			"  stiva solve job.json --iterations 100 --threads 2 --seed 7 -o -",
		Args: cobra.MinimumNArgs(1),
		RunE: p.run(func(ctx context.Context, args []string) error { return p.plan(ctx, args, f) }),
	}
	outputFlag(command, &f.output, "`PLAN` file to write")
	f.search.register(command)
	command.Flags().StringVar(&f.search.Method, "method", engine.Auto, "method to use; see 'stiva methods'")
	command.Flags().Var(pairs{&f.search.Params}, "param", "a parameter of the method")
	command.Flags().StringVar(&f.png, "png", "", "also write the printable sheet to this `FILE`")
	command.Flags().BoolVar(&f.repair, "repair", false, "mend the truck plan in the file after its job has changed, and move as little as possible")
	complete(command, "method", methodNames())
	importFlags(command, &f.inputs)
	return command
}

func (p *program) plan(ctx context.Context, paths []string, f solveFlags) error {
	doc, err := p.read(paths, f.inputs, f.output)
	if err != nil {
		return err
	}
	if f.repair && doc.Kind.Repairs() && doc.Plan == nil {
		return inOnlyFile(paths, engine.Refuse("plan", engine.Say("there is no plan to repair: solve the job without --repair first")))
	}
	if f.png != "" {
		if !strings.EqualFold(filepath.Ext(f.png), ".png") {
			return engine.Refuse(f.png, engine.Say("the name of a PNG file must end in .png"))
		}
		if err := probe(f.png, f.output); err != nil {
			return err
		}
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	if limit := f.search.limit(); limit > 0 {
		ctx, stop = context.WithDeadline(ctx, p.started.Add(limit))
		defer stop()
	}
	bar := p.startProgress(f.search.limit())
	solve, earlier := doc.Kind.Solve, doc.Plan
	if f.repair {
		solve = doc.Kind.Repair
	}
	doc, err = solve(ctx, doc, f.search.Settings, bar.show)
	bar.close()
	if err != nil {
		return inOnlyFile(paths, err)
	}
	if err := p.save(f.output, doc); err != nil {
		return err
	}
	p.summarise(doc, f.output == standardOutput)
	if f.repair {
		p.tell([]engine.Message{engine.Say("The repair %s.", doc.Kind.Change(earlier, doc).Moves(p.display.Locale))})
	}
	if f.png == "" {
		return nil
	}
	return p.exportFile(f.png, doc, app.ExportOptions{})
}

// summarise prints the answer, out of the way when standard output holds the plan.
func (p *program) summarise(doc app.Document, aside bool) {
	out := p.Stdout
	if aside {
		out = p.Stderr
	}
	answer := doc.Kind.Answer(doc, p.display.Locale)
	fmt.Fprintf(out, "%s\n%s\n", answer.Headline, answer.Verdict)
	table := newTable(out)
	for _, figure := range answer.Figures {
		fmt.Fprintf(table, "  %s\t%s\n", figure.Label, figure.Value)
	}
	_ = table.Flush() // The plan is saved; a closed terminal is no failure.
	for _, warning := range answer.Warnings {
		fmt.Fprintln(p.Stderr, p.display.T("Warning: %s", warning))
	}
}
