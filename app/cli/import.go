package cli

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
)

func (p *program) importing() *cobra.Command {
	var opts app.ImportOptions
	var output string
	command := &cobra.Command{
		Use:   "import INPUT... -o JOB",
		Short: "Make a job of lists or drawings",
		Long:  "Import makes one job of its inputs. If one of them is a Stiva file, the others are added to it.",
		Example: "  stiva import orders.csv --vehicle mega -o tuesday.json\n" +
			"  stiva import tuesday.json late-order.csv --unit cm -o tuesday.json\n" +
			"  stiva import *.dxf --sheet 3000x1500 --spacing 2 --quantity 10 -o plate.json",
		Args: cobra.MinimumNArgs(1),
		RunE: p.run(func(_ context.Context, args []string) error {
			doc, err := p.read(args, opts, output)
			if err != nil {
				return err
			}
			return p.save(output, doc)
		}),
	}
	outputFlag(command, &output, "`JOB` file to write")
	importFlags(command, &opts)
	return command
}

// read makes a valid job of the inputs, and sees that it can go to output. That
// may replace the Stiva file among the inputs, but not a list or a drawing.
func (p *program) read(paths []string, opts app.ImportOptions, output string) (app.Document, error) {
	var inputs []app.Input
	var foreign []string
	for _, path := range paths {
		input, err := app.ReadInput(path)
		if err != nil {
			return app.Document{}, err
		}
		if inputs = append(inputs, input); !input.IsDocument() {
			foreign = append(foreign, path)
		}
	}
	if opts.Catalogue != "" {
		foreign = append(foreign, opts.Catalogue)
	}
	doc, notes, err := app.ImportData(inputs, opts)
	p.tell(notes)
	if err != nil {
		return doc, err
	}
	if err := doc.Validate(); err != nil {
		return doc, inOnlyFile(paths, err)
	}
	return doc, probe(output, foreign...)
}

// inOnlyFile names the file in an error about the job, if there is just one.
func inOnlyFile(paths []string, err error) error {
	if len(paths) == 1 {
		return app.InFile(paths[0], err)
	}
	return err
}

func (p *program) template() *cobra.Command {
	return &cobra.Command{
		Use:     "template KIND FILE",
		Short:   "Write an empty list to fill in, as XLSX or CSV",
		Example: "  stiva template truck cargo.xlsx --show-lengths cm",
		Args:    cobra.ExactArgs(2),
		RunE: p.run(func(_ context.Context, args []string) error {
			kind, err := app.KindNamed(args[0])
			if err != nil {
				return err
			}
			if _, err := os.Stat(args[1]); err == nil {
				return engine.Refuse(args[1], engine.Say("the file exists, and an empty template would replace it"))
			}
			return app.SaveTemplate(args[1], kind, p.display.Locale)
		}),
	}
}
