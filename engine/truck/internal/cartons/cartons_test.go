package cartons

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine/truck/internal/problem"
)

// These tests hold the fast structures to slow ones. The search as a whole is
// held to the verifier in package truck.

func drawSurvey(t *rapid.T) *survey {
	number := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "number") }
	size := problem.Size{Length: number(600, 1500), Width: number(600, 900), Height: number(600, 900)}
	p := &problem.Problem{Terms: problem.Terms{Support: 1}, Vehicle: problem.Vehicle{
		Size: size, Weights: problem.Weights{Payload: float64(number(0, 200))},
		Ways: problem.Ways{Doors: problem.Top, OpeningWidth: size.Width, OpeningHeight: size.Height, Reach: problem.Unlimited},
	}}
	for range number(1, 5) {
		length, width, height := 50*number(2, 8), 50*number(2, 8), 100*number(1, 4)
		p.Types = append(p.Types, problem.Type{
			Claim:  problem.Claim{Sizes: []problem.Size{{Length: length, Width: width, Height: height}, {Length: width, Width: length, Height: height}}},
			Volume: int64(length * width * height), Weight: float64(number(0, 30)),
			Stacking: problem.Stacking{MaxLoad: math.Inf(1), MaxAbove: problem.Unlimited, Carries: true},
		})
		p.Counts = append(p.Counts, number(1, 6))
	}
	return newSurvey(p)
}

// walk checks the state after each of a sequence of drawn moves.
func walk(t *rapid.T, check func(p *packer)) {
	m := drawSurvey(t)
	m.payload = math.Inf(1)
	f := rapid.SampledFrom([]footing{flush, floating}).Draw(t, "footing")
	s := &strategy{footing: f, pull: evenPull, bothEnds: true, quota: m.selection(), catalogues: m.newCatalogues(true, f)}
	p := &packer{round: m.newRound(s, m.size[axisX])}
	p.start()
	for moves := p.options(1000); moves != nil; moves = p.options(1000) {
		check(p)
		p.apply(&moves[len(moves)-1-rapid.IntRange(0, len(moves)-1).Draw(t, "move")].placed)
	}
}

func TestStockHoldsTheBlocksThatThePiecesLeftCanForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		walk(t, func(p *packer) {
			for i, b := range p.catalogues[0].blocks {
				want := true
				for _, n := range b.needs {
					want = want && n.count <= p.left[n.kind]
				}
				if got := p.stock[i/64]>>(i%64)&1 == 1; got != want {
					t.Fatalf("block %v with %v left: in stock %v", b.needs, p.left, got)
				}
			}
		})
	})
}

func TestCutOffsKeepTheBestBlock(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		walk(t, func(p *packer) {
			twin := &packer{round: p.round}
			twin.copyFrom(&p.state)
			got := twin.options(1)[0].score
			var want float32
			for i := range p.catalogues[0].shapes {
				if p.stock[i/64]>>(i%64)&1 == 1 {
					want = max(want, twin.score(&p.catalogues[0].shapes[i], 1/float32(twin.site.extent.volume()), 0))
				}
			}
			if got < want*(1-1e-5) {
				t.Fatalf("the best score is %v, but a full scan finds %v", got, want)
			}
		})
	})
}

func TestLevelTopsMergeIntoOneFloor(t *testing.T) {
	p := &packer{round: &round{survey: &survey{least: vector{1, 1, 1}}, strategy: &strategy{}}}
	for _, at := range []vector{{0, 0, 5}, {10, 10, 5}, {0, 10, 5}, {10, 0, 5}} {
		p.addTop(&space{box: boxAt(at, vector{10, 10, 20})})
	}
	if want := (box{vector{0, 0, 5}, vector{20, 20, 25}}); len(p.spaces) != 1 || p.spaces[0].box != want {
		t.Errorf("the spaces are %v, want only %v", p.spaces, want)
	}
}

func TestUncoveredCountsEachCellOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.Int32Range(1, 6)
		plots := make([]plot, 5)
		for i := range plots {
			plots[i].box = boxAt(vector{side.Draw(t, "x"), side.Draw(t, "y")}, vector{side.Draw(t, "length"), side.Draw(t, "width")})
		}
		want := 0.0
		for n := range int32(12 * 12) {
			cell := boxAt(vector{n / 12, n % 12}, vector{1, 1})
			free := cell.sharesFloor(&plots[0].box)
			for _, p := range plots[1:] {
				free = free && !cell.sharesFloor(&p.box)
			}
			if free {
				want++
			}
		}
		if got := uncovered(plots[0].box, plots[1:]); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestSelectionMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawSurvey(t)
		var best func(next int, payload float64) float64
		best = func(next int, payload float64) (volume float64) {
			if next == len(m.Types) {
				return 0
			}
			k := m.Types[next]
			for n := 0.0; n <= float64(m.Counts[next]) && n*k.Weight <= payload; n++ {
				volume = max(volume, n*float64(k.Volume)+best(next+1, payload-n*k.Weight))
			}
			return volume
		}
		var volume, weight float64
		for i, count := range m.selection() {
			volume += float64(count) * float64(m.Types[i].Volume)
			weight += float64(count) * m.Types[i].Weight
		}
		if want := best(0, m.payload); volume != want || weight > m.payload {
			t.Fatalf("%v mm³ and %v kg, want %v mm³ within %v kg", volume, weight, want, m.payload)
		}
	})
}
