package securing_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/securing"
)

type standing struct {
	x, y, z, length, width, height int
	weight                         float64
	stop                           int
}

func work(settings securing.Settings, pieces ...standing) securing.Plan {
	job := truck.Job{Vehicles: []truck.Vehicle{{ID: "v", Length: 13600, Width: 2480, Height: 2700, Payload: new(24000.0)}}}
	load := truck.Load{Vehicle: "v"}
	for i, p := range pieces {
		box := truck.Box{ID: fmt.Sprint(i), Length: p.length, Width: p.width, Height: p.height, Weight: p.weight}
		job.Orders = append(job.Orders, truck.Order{ID: box.ID, Stop: new(max(1, p.stop)), Boxes: []truck.Box{box}})
		load.Boxes = append(load.Boxes, truck.Placement{Box: box.ID, Cuboid: truck.Cuboid{X: p.x, Y: p.y, Z: p.z, Length: p.length, Width: p.width, Height: p.height}})
	}
	return securing.Work(job, load, settings)
}

// pairs returns rows of two pallets from the front wall on, with a void ahead of each.
func pairs(rows, void int, weight float64) (all []standing) {
	for i := range 2 * rows {
		all = append(all, standing{void + i/2*(800+void), 40 + i%2*1200, 0, 800, 1200, 1000, weight, 1})
	}
	return all
}

var wood = securing.Settings{Friction: 0.45}

func TestAFullLightLoadNeedsOnlyItsWalls(t *testing.T) {
	leg := work(wood, pairs(17, 0, 300)...).Legs[0]
	if bare := leg.Tally().Bare; bare != (securing.Tally{}) || len(leg.Voids) != 0 || leg.Held != [4]float64{10200, 10200, 10200, 10200} {
		t.Errorf("%+v, with voids %v and walls that hold %v", bare, leg.Voids, leg.Held)
	}
}

func TestStrapsTakeWhatTheFrontWallCannot(t *testing.T) {
	rows := pairs(17, 0, 700)
	leg := work(wood, rows...).Legs[0]
	if need := leg.Rows[0].Bare; math.Round(leg.Held[securing.Forward]) != 14562 || need.Straps != 1 || need.Way != securing.Forward {
		t.Errorf("the wall holds %v, and a row needs %+v", leg.Held, need)
	}
	if onMats := leg.Tally().OnMats; onMats.Straps != 0 {
		t.Errorf("on mats it takes %+v", onMats)
	}
	if bare := work(securing.Settings{Friction: 0.45, Body: securing.CodeXL}, rows...).Tally().Bare; bare.Straps != 0 {
		t.Errorf("code XL takes %+v", bare)
	}
}

func TestSmallVoidsAddUp(t *testing.T) {
	leg := work(wood, pairs(4, 60, 500)...).Legs[0]
	if leg.Held[securing.Forward] != 2000 || leg.Rows[1].Bare.Straps != 1 || leg.Rows[2].Bare.Straps != 2 {
		t.Errorf("the wall holds %v kg of %+v", leg.Held[securing.Forward], leg.Rows)
	}
	if filled := leg.Tally().Filled; filled != (securing.Tally{}) {
		t.Errorf("with the voids filled it takes %+v", filled)
	}
	if void := leg.Voids[0]; void.Cuboid != (truck.Cuboid{X: 1720, Y: 40, Length: 60, Width: 2400, Height: 1000}) || !slices.Equal(void.Boxes, []int{4, 5}) {
		t.Errorf("the first void is %+v", void)
	}
}

func TestACurtainHoldsNothing(t *testing.T) {
	leg := work(securing.Settings{Friction: 0.6, Body: securing.Curtain}, pairs(17, 0, 300)...).Legs[0]
	if need := leg.Rows[3].Bare; leg.Held[securing.Leftward] != 0 || need.Sliding != 0 || need.Straps != 1 {
		t.Errorf("the walls hold %v, and a row needs %+v against wandering", leg.Held, need)
	}
}

func TestAPieceOnTopIsNotHeldByTheWall(t *testing.T) {
	leg := work(wood, append(pairs(2, 0, 500), standing{800, 40, 1000, 800, 1200, 500, 300, 1})...).Legs[0]
	if leg.Held[securing.Forward] != 2000 {
		t.Errorf("the wall holds %v", leg.Held)
	}
}

func TestWhereStrapsCannotDoIt(t *testing.T) {
	for want, piece := range map[securing.Obstacle]standing{
		securing.TooFlat: {3000, 0, 0, 1200, 800, 400, 500, 1},
		securing.TooMany: {3000, 640, 0, 1200, 1200, 1200, 9000, 1},
	} {
		need := work(wood, piece).Legs[0].Rows[0].Bare
		if need.Obstacle != want || need.Straps != 0 || math.Abs(need.Force-piece.weight*0.981*0.35) > 1e-6 {
			t.Errorf("%+v needs %+v", piece, need)
		}
	}
}

func TestATallPieceTipsAndALowOneIsMissed(t *testing.T) {
	rows := work(wood,
		standing{3000, 0, 0, 800, 800, 2400, 600, 1}, standing{3000, 800, 0, 800, 800, 900, 100, 1}, standing{3000, 1600, 0, 800, 800, 2400, 600, 1},
	).Legs[0].Rows
	if len(rows) != 2 || rows[0].Bare.Tipping != 3 || rows[0].Low || !rows[1].Low || !slices.Equal(rows[1].Boxes, []int{1}) {
		t.Errorf("the rows are %+v", rows)
	}
}

func TestCartonsOfAnyHeightShareTheirRow(t *testing.T) {
	rows := work(wood,
		standing{3000, 0, 0, 400, 400, 1500, 30, 1}, standing{3000, 400, 0, 400, 400, 200, 5, 1}, standing{3000, 800, 0, 400, 400, 1500, 30, 1},
	).Legs[0].Rows
	if len(rows) != 1 || !rows[0].Cartons || rows[0].Bare.Straps != 1 {
		t.Errorf("the rows are %+v", rows)
	}
}

func TestUnloadingLeavesWorkToDo(t *testing.T) {
	rows := pairs(17, 0, 300)
	for i := range 31 {
		rows[i].stop = 2
	}
	legs := work(wood, rows...).Legs
	last := legs[1].Rows[len(legs[1].Rows)-1]
	if len(legs) != 2 || !last.Again || !slices.Equal(last.Boxes, []int{30}) {
		t.Fatalf("the last row is %+v", last)
	}
	if !slices.ContainsFunc(legs[1].Voids, func(v securing.Void) bool { return v.Again && v.Way == securing.Rightward && v.Size() == 1240 }) {
		t.Errorf("the voids are %+v", legs[1].Voids)
	}
}

func TestEveryPieceIsInOneRowAndMatsNeverHarm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var pieces []standing
		for lane := range 3 {
			for x := 0; x < 6000; {
				draw := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "") }
				p := standing{x + draw(0, 300), lane * 820, 0, draw(200, 2000), draw(200, 820), draw(100, 2600), float64(draw(0, 1500)), draw(1, 3)}
				pieces, x = append(pieces, p), p.x+p.length
			}
		}
		for _, leg := range work(securing.Settings{}, pieces...).Legs {
			seen := map[int]int{}
			for _, row := range leg.Rows {
				for _, i := range row.Boxes {
					seen[i]++
				}
				if row.From > row.To || row.OnMats.Sliding > row.Bare.Sliding || row.OnMats.Obstacle != 0 && row.Bare.Obstacle == 0 {
					t.Fatalf("%+v", row)
				}
			}
			for i, p := range pieces {
				if (p.stop >= leg.Stop) != (seen[i] == 1) {
					t.Fatalf("piece %d is in %d rows on the way to stop %d", i, seen[i], leg.Stop)
				}
			}
		}
	})
}
