package bound

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// dearestStack tries every piece on every piece, and returns the most that a
// square metre of stack is worth.
func dearestStack(f *problem.Fleet, prices []float64, left []int, below *problem.Type, room int) float64 {
	most := 0.0
	for i := range f.Types {
		t := &f.Types[i]
		if left[i] == 0 || below != nil && (t.FloorOnly || !below.Carries || t.Stop > below.Stop) {
			continue
		}
		left[i]--
		for _, size := range t.Sizes {
			if size.Height <= room {
				most = max(most, prices[i]/squareMetres(size)+dearestStack(f, prices, left, t, room-size.Height))
			}
		}
		left[i]++
	}
	return most
}

// Pieces that tilt may count once for each way to lie, which leaves some slack.
func TestTheDearestStackIsWorthExactlyItsFloor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := problem.Vehicle{Size: problem.Size{Length: 9000, Width: 2400, Height: 2400}, Ways: problem.Ways{Doors: problem.Top}}
		f := &problem.Fleet{Terms: problem.Terms{Support: 1}}
		mostLies := rapid.IntRange(1, 2).Draw(t, "most lies")
		side := rapid.SampledFrom([]int{400, 600, 800, 1000, 1200, 1500})
		for range rapid.IntRange(1, 5).Draw(t, "types") {
			l, w, h := side.Draw(t, "l"), side.Draw(t, "w"), side.Draw(t, "h")
			sizes := []problem.Size{{Length: l, Width: w, Height: h}, {Length: h, Width: w, Height: l}}
			f.Types = append(f.Types, problem.Type{
				Claim: problem.Claim{Sizes: sizes[:rapid.IntRange(1, mostLies).Draw(t, "lies")]}, Stop: rapid.IntRange(1, 3).Draw(t, "stop"),
				Stacking: problem.Stacking{Carries: rapid.Bool().Draw(t, "carries"), FloorOnly: rapid.IntRange(0, 3).Draw(t, "floor") == 3},
			})
			f.Counts = append(f.Counts, rapid.IntRange(1, 3).Draw(t, "count"))
		}
		b := &Bounds{fleet: f, wanted: f.Wanted()}
		s := &stacking{roof: v.Height}
		for _, kind := range f.Types {
			s.lies, s.rides, s.bears = append(s.lies, kind.Sizes), append(s.rides, !kind.FloorOnly), append(s.bears, kind.Carries)
		}
		prices := b.floorPrices(s)
		if worth := dearestStack(f, prices, f.Wanted(), nil, v.Height); worth > 1+1e-9 || mostLies == 1 && worth < 1-1e-9 {
			t.Fatalf("under the prices %v a stack is worth %v", prices, worth)
		}
	})
}

// Three rows that can be covered two at a time need one and a half patterns.
func TestTheSimplexFindsAFractionalCover(t *testing.T) {
	ones := []float64{1, 1, 1}
	prices := coverPrices(ones, ones, 20, func(prices []float64) []float64 {
		pattern, cheapest := []float64{1, 1, 1}, 0
		for i, price := range prices {
			if price < prices[cheapest] {
				cheapest = i
			}
		}
		pattern[cheapest] = 0
		return pattern
	})
	if total := dot(prices, ones); math.Abs(total-1.5) > 1e-9 {
		t.Errorf("the prices %v sum to %v", prices, total)
	}
}
