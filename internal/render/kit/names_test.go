package kit

import (
	"testing"

	"github.com/stiva-planner/stiva/render"
)

func TestShortenedNamesStayApart(t *testing.T) {
	names := []string{
		"Order 12", "Order 19", "Order 1", "Order 120", "2026-000123", "2026-000124", "Rossi Milano", "Rossi Torino", "Bianchi Milano", "Bianchi Torino", "Ölmühle",
	}
	telling, font := Telling(names), render.Font{Size: 10}
	for width := 34.0; width < 90; width += 3 {
		seen := map[string]string{}
		for _, name := range names {
			short := shortened(font, name, telling[name], width)
			if other, ok := seen[short]; ok || font.Width(short) > width {
				t.Errorf("at %v, %q becomes %q, as does %q", width, name, short, other)
			}
			seen[short] = name
		}
	}
}

func TestDistinctColorsDoNotRepeat(t *testing.T) {
	seen := map[render.Color]int{}
	for n := range 150 {
		if other, ok := seen[Distinct(n)]; ok {
			t.Errorf("colours %d and %d are the same", other, n)
		}
		seen[Distinct(n)] = n
	}
}
