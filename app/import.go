package app

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/app/internal/textfile"
	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine"
)

// ImportOptions say what lists and drawings leave open. All may be empty.
type ImportOptions struct {
	// Kind names the kind of job. When empty the first input decides.
	Kind string
	// Into is a document to add to.
	Into *Document
	// Unit is that of lengths without one: mm, cm, m or in.
	Unit string
	// Worksheet names the sheet of a workbook to read.
	Worksheet string
	// Columns maps headers or column letters to the fields that they stand for.
	Columns map[string]string
	// Catalogue is the path of a list of articles, which gives a cargo list's rows
	// what they leave open.
	Catalogue string
	articles  *lists.Catalogue
	// Vehicle names a vehicle preset, for a truck job.
	Vehicle string
	// Rules is YardRules or TightestRules, which replace a truck job's own.
	Rules string
	// Apart names ready-made rules of presets.Segregations to add to a truck job.
	Apart []string
	// Processors is the width of a strip job.
	Processors int
	// Sheet is the material of a nest job: LENGTHxWIDTH or rollxWIDTH in mm, or
	// the path of its drawing. Sheets is how many there are.
	Sheet  string
	Sheets int
	// Spacing and Margin are those of a nest job, in mm.
	Spacing, Margin *float64
	// Quantity is how many are wanted of each part in a drawing.
	Quantity int
	// Layers are the only layers of a drawing to read.
	Layers []string
	// Cuts, Marks and Omit say what a drawing's lines are for, where it is
	// misunderstood. Each entry is a layer, a colour as #rrggbb, or the name of a DrawingLayer.
	Cuts, Marks, Omit []string
	// DrawingUnit, one of DrawingUnits, holds whatever unit a drawing names.
	DrawingUnit string
	// Stock lists sheets to choose from, in place of Sheet. Each is written as
	// Sheet is, and may go on with ",count=N", ",cost=C" and ",id=NAME".
	Stock []string
}

// Import makes one document of the files at paths: lists, drawings, and at
// most one Stiva file, to which the others are added. The notes say what was
// assumed or passed over.
func Import(paths []string, opts ImportOptions) (doc Document, notes []engine.Message, err error) {
	inputs := make([]Input, len(paths))
	for i, path := range paths {
		if inputs[i], err = ReadInput(path); err != nil {
			return Document{}, nil, err
		}
	}
	return ImportData(inputs, opts)
}

// ImportData is Import for content that is already in memory.
func ImportData(inputs []Input, opts ImportOptions) (Document, []engine.Message, error) {
	if !slices.Contains([]string{"", "mm", "cm", "m", "in"}, opts.Unit) {
		return Document{}, nil, engine.Refuse("unit", engine.Say("there is no unit %q: choose one of mm, cm, m, in", opts.Unit))
	}
	var others []Input
	var notes []engine.Message
	for _, input := range inputs {
		if !input.IsDocument() {
			others = append(others, input)
			continue
		}
		if opts.Into != nil {
			return Document{}, nil, engine.Refuse(input.Name, engine.Say("only one Stiva file can be read at a time"))
		}
		text, guesses := textfile.Decode(input.Data)
		doc, err := decodeText(text)
		if err != nil {
			return Document{}, nil, InFile(input.Name, err)
		}
		opts.Into, notes = &doc, guesses
	}
	doc, err := startingPoint(others, opts)
	if err != nil {
		return Document{}, nil, err
	}
	if err := opts.suit(doc.Kind); err != nil {
		return Document{}, nil, err
	}
	opts, more, err := opts.withCatalogue()
	if notes = append(notes, more...); err != nil {
		return Document{}, notes, err
	}
	doc, more, err = doc.Kind.add(doc, others, opts)
	return doc, append(notes, more...), err
}

// IsDocument reports whether the input is a Stiva file, not a list or a drawing.
func (in Input) IsDocument() bool {
	if ext := extension(in.Name); ext == "json" || ext == "stiva" {
		return true
	}
	head, _ := textfile.Decode(in.Data[:min(len(in.Data), 256)])
	return bytes.HasPrefix(bytes.TrimSpace(head), []byte("{"))
}

// startingPoint returns the document that the inputs are added to. Without one
// to add to, its job is the zero job, and the kind fills in what is missing.
func startingPoint(inputs []Input, opts ImportOptions) (Document, error) {
	if opts.Into != nil {
		return *opts.Into, nil
	}
	if len(inputs) == 0 {
		return Document{}, engine.Refuse("", engine.Say("there is nothing to import"))
	}
	var err error
	kind := KindOfDrawing(inputs[0])
	switch {
	case opts.Kind != "":
		kind, err = KindNamed(opts.Kind)
	case kind == nil:
		inputs[0], kind, err = ReadList(inputs[0], opts.Worksheet, nil)
	}
	if err != nil {
		return Document{}, err
	}
	job, _ := kind.blank()
	return Document{Kind: kind, Name: stem(inputs[0].Name), Job: pointee(job)}, nil
}

// eachInput hands each input to take, and adds its name to the faults and
// notes; a note on several is told once. It goes on after a faulty input, so
// that the error holds all faults.
func eachInput(inputs []Input, take func(Input) ([]engine.Message, error)) ([]engine.Message, error) {
	var notes []engine.Message
	var faults engine.Faults
	sources := map[string][]string{}
	for _, input := range inputs {
		more, err := take(input)
		for _, note := range more {
			text := note.String()
			if sources[text] == nil {
				notes = append(notes, note)
			}
			sources[text] = append(sources[text], filepath.Base(input.Name))
		}
		if wrong, ok := errors.AsType[engine.Faults](InFile(input.Name, err)); ok {
			faults = append(faults, wrong...)
		} else if err != nil {
			return nil, err
		}
	}
	for i, note := range notes {
		if len(inputs) > 1 {
			notes[i] = engine.Say("%s: %s", strings.Join(sources[note.String()], ", "), note)
		}
	}
	return notes, faults.Err()
}

// KindOfDrawing returns the kind that reads this drawing, or nil if it is none.
func KindOfDrawing(input Input) Kind {
	for _, kind := range Kinds() {
		if kind.recognises(input) {
			return kind
		}
	}
	return nil
}

// suit refuses the options that mean nothing to that kind.
func (o ImportOptions) suit(kind Kind) error {
	var faults engine.Faults
	for _, option := range []struct {
		name, kind string
		given      bool
	}{
		{"kind", o.Kind, o.Kind != ""},
		{"vehicle", "truck", o.Vehicle != ""},
		{"catalogue", "truck", o.Catalogue != ""},
		{"rules", "truck", o.Rules != ""},
		{"apart", "truck", o.Apart != nil},
		{"processors", "strip", o.Processors != 0},
		{"sheet", "nest", o.Sheet != ""},
		{"sheets", "nest", o.Sheets != 0},
		{"spacing", "nest", o.Spacing != nil},
		{"margin", "nest", o.Margin != nil},
		{"quantity", "nest", o.Quantity != 0},
		{"layers", "nest", o.Layers != nil},
		{"cuts", "nest", o.Cuts != nil},
		{"marks", "nest", o.Marks != nil},
		{"omit", "nest", o.Omit != nil},
		{"drawing-unit", "nest", o.DrawingUnit != ""},
		{"stock", "nest", o.Stock != nil},
	} {
		if option.given && option.kind != kind.Name() {
			faults.Add(option.name, engine.Say("this option is for a %s job, and the input is a %s job", option.kind, kind.Name()))
		}
	}
	return faults.Err()
}
