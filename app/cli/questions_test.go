package cli

import (
	"strings"
	"testing"
)

func inEmptyHome(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	write(t, "orders.csv", cargoList)
}

func TestOnlyTheFlagBringsYardPractice(t *testing.T) {
	inEmptyHome(t)
	if plain := expect(t, "import orders.csv --vehicle 20ft -o -", 0, "20ft"); strings.Contains(plain.stdout, "rules") || strings.Contains(plain.stdout, "centre") {
		t.Errorf("without the flag: %s", plain.stdout)
	}
	expect(t, "import orders.csv --vehicle 20ft --rules yard -o job.json", 0, "")
	expect(t, "import job.json -o -", 0, `"centre": {"min": 2654, "max": 3244`)
	expect(t, "solve job.json --iterations 1 -o -", 0, `"steadiness": 300`)
	if back := expect(t, "import job.json --rules tightest -o -", 0, "20ft"); strings.Contains(back.stdout, "centre") || strings.Contains(back.stdout, "clearance") {
		t.Errorf("back at the tightest fit: %s", back.stdout)
	}
	expect(t, "compare orders.csv --rules yard --methods auto --iterations 1", 0, "score")
	expect(t, "import orders.csv --rules dock -o -", 2, "yard, tightest")
}

func TestReadyMadeRulesAndTheDrawbar(t *testing.T) {
	inEmptyHome(t)
	write(t, "job.json", strings.Replace(job, `"quantity": 3`, `"quantity": 3, "classes": ["Food"]`, 1))
	got := expect(t, "import job.json --apart adr,food --vehicle drawbar -o -", 0, `"towed_by": "drawbar-truck"`)
	if !strings.Contains(got.stdout, `["6.1", "food"], "distance": 800`) || !strings.Contains(got.stderr, "do not certify") || !strings.Contains(got.stderr, "anywhere: Food") {
		t.Errorf("got %+v", got)
	}
	expect(t, "import job.json --apart imdg -o -", 2, "adr, food")
}

func TestQuoteAndCosts(t *testing.T) {
	inEmptyHome(t)
	write(t, "fleet.json", strings.Replace(job, `"id": "T",`, `"id": "T", "cost": 120,`, 1))
	got := expect(t, "quote orders.csv --among box-van,mega,fleet.json --iterations 1 --csv", 0, "over the payload")
	if lines := strings.Split(got.stdout, "\r\n"); !strings.HasPrefix(lines[1], "T,yes,1.2 m,1.8 m,120") || !strings.HasPrefix(lines[2], "Mega") {
		t.Errorf("got %s", got.stdout)
	}
	expect(t, "quote orders.csv --among box-van --iterations 1", 0, "No one vehicle")
	expect(t, "quote orders.csv --among barge", 2, "drawbar")
	expect(t, "costs fleet.json --rules yard --iterations 1", 0, "Room for the forks")
}

func TestSavedFactorsReachTheExportedList(t *testing.T) {
	inEmptyHome(t)
	expect(t, "bill orders.csv --csv", 0, "A,0.8,2.88,600,960")
	expect(t, "bill orders.csv --csv --per-m3 250", 0, "A,0.8,2.88,600,720")
	expect(t, "bill", 0, "333 kg")
	expect(t, "bill --per-m3 NaN --save", 2, "kg_per_cubic_metre")
	expect(t, "bill --per-m3 300 --save", 0, "300 kg")
	expect(t, "solve orders.csv --iterations 1 -o plan.json", 0, "")
	expect(t, "export plan.json --format csv -o -", 0, ",0.8,2.88,600,864")
}
