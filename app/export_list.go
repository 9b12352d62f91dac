package app

import (
	"github.com/stiva-planner/stiva/app/billing"
	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render"
)

// list returns the kind's table, and for a truck job with each order's billing if that is asked for.
func (o ExportOptions) list(doc Document) render.Table {
	table := doc.Kind.Table(doc, o.Locale)
	if job, isTruck := doc.Job.(truck.Job); isTruck && o.Billing != nil {
		job, _ = truck.AsLoaded(job, doc.Plan.(truck.Plan))
		return billing.Beside(table, billing.Bill(job, *o.Billing), o.Locale)
	}
	return table
}

// WithSavedBilling returns the options with the user's billing factors, if an
// export of the document in that format has a use for them.
func (o ExportOptions) WithSavedBilling(doc Document, format string) (ExportOptions, error) {
	if doc.Kind != Truck || format != "xlsx" && format != "csv" {
		return o, nil
	}
	factors, err := billing.Saved()
	o.Billing = &factors
	return o, err
}
