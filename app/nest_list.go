package app

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stiva-planner/stiva/app/lists"
	"github.com/stiva-planner/stiva/engine"
)

// addList adds the drawings that a parts list names.
func (p *partsImport) addList(input Input) ([]engine.Message, error) {
	list, err := readList(input, lists.Parts, p.opts)
	if err != nil {
		return nil, err
	}
	entries, notes, err := list.Parts()
	if err != nil {
		return notes, err
	}
	var faults engine.Faults
	for _, entry := range entries {
		more, err := p.addEntry(filepath.Dir(input.Name), entry)
		for _, note := range more {
			notes = append(notes, engine.Say("%s: %s", entry.File, note))
		}
		wrong, refused := errors.AsType[engine.Faults](err)
		if err != nil && !refused {
			return notes, err
		}
		for _, fault := range wrong {
			faults.Add("", engine.Say("row %d, %s: %s", entry.Row, entry.File, fault.Message))
		}
	}
	return notes, faults.Err()
}

func (p *partsImport) addEntry(folder string, entry lists.PartEntry) ([]engine.Message, error) {
	path, found := findDrawing(folder, entry.File)
	if !found {
		return nil, engine.Refuse("", engine.Say("there is no such DXF or SVG drawing in %s", folder))
	}
	input, err := ReadInput(path)
	if err != nil {
		return nil, err
	}
	if entry.Name == "" {
		entry.Name = stem(path)
	}
	parts, notes, err := p.addDrawing(input, entry.Name, entry.Quantity*max(1, p.opts.Quantity))
	for i := range parts {
		parts[i].Rotations, parts[i].Mirror = entry.Rotations, entry.Mirror
	}
	return notes, err
}

// findDrawing looks for a file as a list names it: by its path from the list's
// folder, or else by its bare name there, in any case and with or without its extension.
func findDrawing(folder, name string) (path string, found bool) {
	isFile := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.Mode().IsRegular() && isDrawing(Input{Name: path})
	}
	name = strings.ReplaceAll(name, `\`, "/")
	if path = filepath.FromSlash(name); !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	for _, ending := range []string{"", ".dxf", ".svg"} {
		if isFile(path + ending) {
			return path + ending, true
		}
	}
	bare := filepath.Base(path)
	files, _ := os.ReadDir(folder) // A folder that cannot be read has no drawing.
	for _, file := range files {
		same := func(ending string) bool { return strings.EqualFold(file.Name(), bare+ending) }
		if path = filepath.Join(folder, file.Name()); slices.ContainsFunc([]string{"", ".dxf", ".svg"}, same) && isFile(path) {
			return path, true
		}
	}
	return "", false
}
