package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine/truck"
)

func TestRepairAddsALateOrderAndMovesNothing(t *testing.T) {
	dir := t.TempDir()
	plan, orders, late := filepath.Join(dir, "plan.json"), filepath.Join(dir, "orders.csv"), filepath.Join(dir, "late.csv")
	const header = "order,stop,quantity,length mm,width mm,height mm,weight kg\n"
	for path, rows := range map[string]string{orders: "A,2,4,1200,800,1500,300\nB,3,5,1200,1000,1500,300\n", late: "C,1,2,1200,800,1500,300\n"} {
		if err := os.WriteFile(path, []byte(header+rows), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	solve := func(args ...string) (int, string) {
		var said strings.Builder
		return Run(Environment{Args: append([]string{"solve", "--iterations", "5", "-o", plan}, args...), Stdout: io.Discard, Stderr: &said}), said.String()
	}
	if status, said := solve(orders, "--repair"); status != exitBadInput || !strings.Contains(said, "no plan to repair") {
		t.Errorf("without a plan: status %d, %s", status, said)
	}
	solve(orders)
	status, said := solve(plan, late, "--repair")
	doc, err := app.Open(plan)
	if status != exitDone || err != nil || !strings.Contains(said, "The repair moves nothing.") || len(doc.Plan.(truck.Plan).Loads[0].Boxes) != 11 {
		t.Errorf("status %d, %v, %s", status, err, said)
	}
}
