package app

import (
	"github.com/stiva-planner/stiva/app/internal/drawing"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
)

// DrawingPreview is how a drawing is understood, in its own coordinates and in millimetres.
type DrawingPreview struct {
	// Parts has one for each outline, without a name.
	Parts  []nest.Part
	Sheets []geom.Shape
	// Unused are the lines that belong to no part.
	Unused []geom.Line
	// Faults are the places where a contour is open or crosses another.
	Faults []geom.Point
	// Unit is the size in millimetres of the file's unit.
	Unit   float64
	Layers []DrawingLayer
	Notes  []engine.Message
}

// DrawingLayer is the lines of one layer and colour. Its name suits the Cuts,
// Marks and Omit of ImportOptions.
type DrawingLayer struct {
	Name, Color string
	// Cut and Marked say what came of it; neither, if it was left out.
	Cut, Marked bool
}

// PreviewDrawing reads a drawing as an import would. With an error it still
// returns what it could read, to show where the fault is.
func PreviewDrawing(input Input, opts ImportOptions) (DrawingPreview, error) {
	drawn, err := readDrawing(input, opts)
	preview := DrawingPreview{Sheets: drawn.Sheets, Unused: drawn.Unused, Faults: drawn.OpenEnds, Unit: drawn.Unit, Notes: drawn.Notes}
	for _, group := range drawn.Groups {
		preview.Layers = append(preview.Layers, DrawingLayer{group.Name, group.Color, group.Role == drawing.Cut, group.Role == drawing.Marked})
	}
	if err == nil {
		err = nest.Validate(nest.Job{Sheet: usualSheet(), Parts: partsOf(stem(input.Name), drawn.Parts, 1, nil)})
	}
	for _, part := range drawn.Parts {
		preview.Parts = append(preview.Parts, nest.Part{Outline: part.Outline, Holes: part.Holes, Marks: part.Marks})
		if err == nil || len(part.Outline) > nest.MaxVertices {
			continue
		}
		if crossing, found := geom.FindCrossing(part.Rings()...); found {
			preview.Faults = append(preview.Faults, crossing.At)
		}
	}
	return preview, err
}
