package engine

import "math"

// Status says whether a plan is proven best.
type Status string

// The statuses of a plan.
const (
	// Feasible marks a plan that keeps every rule.
	Feasible Status = "feasible"
	// Optimal marks a plan proven best for the job as stated, pins included.
	Optimal Status = "optimal"
)

// Result is embedded in every plan: how good it is, and what produced it.
type Result struct {
	Status Status `json:"status"`
	// Bound is a proven bound on the measure BoundOn, among the plans that tie
	// on the criteria before it. It is nil when there is none.
	Bound *float64 `json:"bound,omitempty"`
	// BoundOn is the first criterion not yet proven best. Empty means the
	// kind's default.
	BoundOn string  `json:"bound_on,omitempty"`
	Method  string  `json:"method,omitempty"`
	Seed    int64   `json:"seed" file:"optional"`
	Seconds float64 `json:"seconds" file:"optional"`
	// Found is the second of the run at which it first had a plan this good. It is
	// 0 when that is not known, as in a run of so many iterations. It is not saved.
	Found float64 `json:"-"`
	// Rejected counts the plans that the verifier turned down on the way to this
	// one. Any is a fault of a search. It is not saved.
	Rejected int `json:"-"`
}

// Gap returns the distance from value to the bound as a share of value.
// It reports false when there is no bound.
func (r Result) Gap(value float64) (float64, bool) {
	switch {
	case r.Bound == nil:
		return 0, false
	case value == *r.Bound:
		return 0, true
	case value == 0:
		return 1, true
	}
	return math.Abs(value-*r.Bound) / value, true
}
