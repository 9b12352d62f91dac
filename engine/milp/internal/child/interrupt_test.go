package child

import (
	"context"
	"testing"

	"github.com/stiva-planner/stiva/engine/milp/internal/highs"
)

func TestCtrlCSparesTheChild(t *testing.T) {
	p := ready(t)
	idle.put(p)
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	solutions := 0
	_, err := Solve(ctx, endless(), func(highs.Outcome) {
		if solutions++; solutions > 1 {
			stop()
		} else if err := interrupt(p.command.Process); err != nil {
			t.Error(err)
		}
	})
	if err != nil || solutions < 2 {
		t.Errorf("%d solutions, and then %v", solutions, err)
	}
}
