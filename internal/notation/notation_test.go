package notation

import (
	"slices"
	"testing"

	"github.com/stiva-planner/stiva/engine/strip"
)

func TestShapes(t *testing.T) {
	for _, text := range []string{"2x30; 4x18", "2 × 30, 4*18", " 2X30 4x18;"} {
		if got, ok := Shapes(text); !ok || !slices.Equal(got, []strip.Shape{{2, 30}, {4, 18}}) {
			t.Errorf("%q gave %v, %t", text, got, ok)
		}
	}
	for _, text := range []string{"2x", "2x30,5", "2.5x30", "-2x30", "2x30x4", "2x9000000000000", "2x99999999999999999999"} {
		if got, ok := Shapes(text); ok {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestRange(t *testing.T) {
	for _, text := range []string{"0-7", " 0 – 7 ", "0..7", "0:7"} {
		if got, ok := Range(text); !ok || got != [2]int{0, 7} {
			t.Errorf("%q gave %v, %t", text, got, ok)
		}
	}
	for _, text := range []string{"", "7", "0-7-9", "0.5-7"} {
		if got, ok := Range(text); ok {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}
