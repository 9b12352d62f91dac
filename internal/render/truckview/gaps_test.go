package truckview

import (
	"slices"
	"testing"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/render/locale"
)

func TestGapsThatStartTogetherGetOneWarning(t *testing.T) {
	gap := func(x, length int) truck.Gap { return truck.Gap{Cuboid: truck.Cuboid{X: x, Length: length}} }
	got := gapWarnings([]truck.Gap{gap(0, 1713), gap(0, 1862), gap(4000, 200), gap(4000, 200)}, locale.Locale{})
	want := []string{"block the gap of 1713–1862 mm at the front wall", "block the gap of 200 mm that starts 4000 mm from the front wall"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
