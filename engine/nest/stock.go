package nest

import (
	"fmt"
	"slices"

	"github.com/stiva-planner/stiva/engine"
)

// The limits of a stock.
const (
	// MaxStock is the most sizes and remnants in a job.
	MaxStock = 500
	// MaxCost is the highest cost of a sheet.
	MaxCost = 1e15
)

// Stock is one size of sheet, or one remnant, among several. It is never a roll.
type Stock struct {
	ID string `json:"id"`
	Sheet
	// Cost is that of one sheet; its area in square millimetres by default.
	Cost *float64 `json:"cost,omitempty"`
}

// Price returns the cost of one sheet.
func (s Stock) Price() float64 {
	if s.Cost != nil {
		return *s.Cost
	}
	return s.Shape().Area()
}

// Materials returns the job's stock, or else its sheet as a stock without an id.
func (j Job) Materials() []Stock {
	if len(j.Stock) > 0 {
		return j.Stock
	}
	return []Stock{{Sheet: j.Sheet}}
}

// Material returns what a layout lies on. For a stock that the job lacks it
// returns the first, and false.
func (j Job) Material(layout Layout) (Stock, bool) {
	i := j.materialIndex(layout.Stock)
	return j.Materials()[max(i, 0)], i >= 0
}

func (j Job) materialIndex(id string) int {
	return slices.IndexFunc(j.Materials(), func(s Stock) bool { return s.ID == id })
}

// on returns the job with one material as its sheet.
func (j Job) on(sheet Sheet) Job {
	j.Sheet, j.Stock = sheet, nil
	return j
}

// under returns the job with the material of a layout as its sheet.
func (j Job) under(layout Layout) Job {
	material, _ := j.Material(layout)
	return j.on(material.Sheet)
}

func materialPlace(job Job, i int) string {
	if len(job.Stock) == 0 {
		return "sheet"
	}
	return fmt.Sprintf("stock[%d]", i)
}

// materials checks the numbers of a job's sheet or stock.
func (v *validator) materials(job Job) {
	if len(job.Stock) == 0 {
		v.sheet("sheet", job.Sheet)
		return
	}
	if s := job.Sheet; s.Length != nil || s.Width != 0 || s.Count != nil || len(s.Outline)+len(s.Holes) > 0 {
		v.Add("stock", engine.Say("give either a sheet or a stock"))
	}
	if len(job.Stock) > MaxStock {
		v.Add("stock", engine.Say("has %d entries, and at most %d can be planned", len(job.Stock), MaxStock))
		return
	}
	ids := map[string]bool{}
	for i, s := range job.Stock {
		place := materialPlace(job, i)
		v.id(place+".id", s.ID, ids)
		if s.Cost != nil && !(*s.Cost >= 0 && *s.Cost <= MaxCost) {
			v.Add(place+".cost", engine.Say("must be a number from 0 to %g, not %v", float64(MaxCost), *s.Cost))
		}
		if s.IsRoll() {
			v.Add(place+".length", engine.Say("a stock holds no roll: give a length"))
		} else {
			v.sheet(place, s.Sheet)
		}
	}
}
