// Package search is the scaffolding that every engine's Solve stands on: the
// keeper of the best plan, the table of methods, and goroutines whose panics
// become errors.
package search

import (
	"fmt"
	"reflect"
	"runtime/debug"
	"strings"
	"sync"
	"testing"

	"github.com/stiva-planner/stiva/engine"
)

// Keeper holds the best plan of a run. Every plan passes the verifier before
// the keeper shows it to anyone. Its methods are safe for concurrent use.
type Keeper[Plan any] struct {
	// Better reports whether a is strictly better than b.
	Better func(a, b Plan) bool
	Verify func(Plan) []engine.Violation
	// OnPlan, if set, receives each plan that is kept.
	OnPlan func(Plan)

	mu         sync.Mutex
	best       Plan
	found      bool
	rejected   []engine.Violation
	rejections int
}

// Offer keeps plan if it is valid and better than the best so far, and reports
// whether it did. Of equal plans the first stays, so a search that must repeat
// itself offers its workers' plans in a fixed order.
func (k *Keeper[Plan]) Offer(plan Plan) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.found && !k.Better(plan, k.best) {
		return false
	}
	if broken := k.Verify(plan); len(broken) > 0 {
		k.rejected, k.rejections = broken, k.rejections+1
		return false
	}
	k.best, k.found = plan, true
	if k.OnPlan != nil {
		k.OnPlan(plan)
	}
	return true
}

// Best returns the best plan, and false when there is none yet.
func (k *Keeper[Plan]) Best() (Plan, bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.best, k.found
}

// Rejected returns the rules broken by the last plan that the verifier turned
// down. A sound search offers no such plan, and tests hold it to that.
func (k *Keeper[Plan]) Rejected() []engine.Violation {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.rejected
}

// Rejections counts the plans that the verifier turned down.
func (k *Keeper[Plan]) Rejections() int {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.rejections
}

// Audit fails a run that had a plan turned down, but only in Stiva's own tests:
// a user is better served by the valid plans that the run did find.
func (k *Keeper[Plan]) Audit() error {
	if broken := k.Rejected(); len(broken) > 0 && inOwnTests() {
		return fmt.Errorf("the verifier turned down %d plans, the last because %s", k.Rejections(), broken[0].Message)
	}
	return nil
}

func inOwnTests() bool {
	build, known := debug.ReadBuildInfo()
	return testing.Testing() && known && strings.HasPrefix(reflect.TypeFor[engine.Result]().PkgPath(), build.Main.Path+"/")
}
