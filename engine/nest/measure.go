package nest

import "math"

// Measures are the figures of a plan.
type Measures struct {
	// Pieces are placed, and Left are not.
	Pieces, Left int
	// Area is that of the placed pieces, and Fill its share of the material used.
	Area, Fill float64
	// Cost is that of the sheets used.
	Cost float64
	// Used counts the sheets that hold a piece, and Length is that of the last of them.
	Used   int
	Length float64
	// Sheets has an entry for each of the plan's sheets, empty ones too.
	Sheets []SheetMeasures
}

// SheetMeasures are the figures of one sheet.
type SheetMeasures struct {
	Pieces int
	// Area is that of the pieces. Material is that of the whole sheet, or of a
	// roll as far as Length and the margin. Fill is their ratio.
	Area, Material, Fill float64
	// Cost is the stock's, and else the area of the material.
	Cost float64
	// Length is the largest x that a piece reaches.
	Length float64
}

// Measure returns a plan's figures. It skips parts that the job does not have.
func Measure(job Job, plan Plan) Measures {
	parts, areas := job.index(), make([]float64, len(job.Parts))
	for i, part := range job.Parts {
		areas[i] = part.Shape().Area()
	}
	var all Measures
	material := 0.0
	for _, layout := range plan.Sheets {
		sheet, _ := job.Material(layout)
		m := SheetMeasures{Length: math.Inf(-1), Material: sheet.Shape().Area(), Cost: sheet.Price()}
		for _, p := range layout.Parts {
			if i, known := parts[p.Part]; known {
				m.Pieces++
				m.Area += areas[i]
				m.Length = max(m.Length, job.Parts[i].Outline.Placed(p.Pose()).Bounds().Max.X)
			}
		}
		if m.Pieces == 0 {
			all.Sheets = append(all.Sheets, SheetMeasures{})
			continue
		}
		if sheet.IsRoll() {
			m.Material = (m.Length + job.Margin) * sheet.Width
			m.Cost = m.Material
		}
		m.Fill = m.Area / m.Material
		material, all.Cost = material+m.Material, all.Cost+m.Cost
		all.Pieces, all.Area, all.Used, all.Length = all.Pieces+m.Pieces, all.Area+m.Area, all.Used+1, m.Length
		all.Fill, all.Sheets = all.Area/material, append(all.Sheets, m)
	}
	for _, left := range plan.Left {
		all.Left += left.Quantity
	}
	return all
}

// Value returns the plan's value in the measure that its bound is on.
func Value(job Job, plan Plan) float64 {
	value, _ := Measure(job, plan).value(plan.BoundOn)
	return value
}

func (m Measures) value(boundOn string) (value float64, known bool) {
	switch boundOn {
	case "", BoundOnArea:
		return m.Area, true
	case BoundOnSheets:
		return float64(m.Used), true
	case BoundOnCost:
		return m.Cost, true
	case BoundOnLength:
		return m.Length, true
	}
	return 0, false
}

// index returns the position of each part by its id.
func (j Job) index() map[string]int {
	index := make(map[string]int, len(j.Parts))
	for i, part := range j.Parts {
		index[part.ID] = i
	}
	return index
}
