package securing

import (
	"math"
	"testing"
)

func TestWhatTwoStrapsHold(t *testing.T) {
	for _, c := range []struct{ degrees, tension, sideways, forward float64 }{
		{55, 500, 13664, 1718}, {74, 500, 16034, 2016}, {55, 400, 10931, 1374},
	} {
		s := Settings{Friction: 0.45, Tension: c.tension}
		for way, want := range map[Way]float64{Leftward: c.sideways, Backward: c.sideways, Forward: c.forward} {
			if got := 2 / s.againstSliding(way, 1, c.degrees); math.Round(got) != want {
				t.Errorf("%+v, %s: %.1f kg", c, way.Direction(), got)
			}
		}
	}
}

func TestWhatWallsBear(t *testing.T) {
	const payload = 24000
	if got := (Settings{Friction: 0.45}).wallHolds(Forward, CodeL.strength(Forward, payload)); math.Round(got) != 14562 {
		t.Errorf("a front wall of 5000 daN holds %.1f kg", got)
	}
	for _, c := range []struct {
		body    Body
		payload float64
		daN     [ways]float64
	}{
		{CodeL, payload, [ways]float64{5000, 3100, 7063, 7063}},
		{CodeL, 5000, [ways]float64{1962, 1226, 1472, 1472}},
		{Curtain, payload, [ways]float64{5000, 3100, 0, 0}},
		{CodeXL, payload, [ways]float64{11772, 7063, 9418, 9418}},
	} {
		for way := range ways {
			if got := c.body.strength(way, c.payload) / newtonsPerDaN; math.Abs(got-c.daN[way]) > 0.51 {
				t.Errorf("%+v, %s: %.1f daN", c, way.Direction(), got)
			}
		}
	}
}

func TestTippingIsABalanceOfMoments(t *testing.T) {
	s := Settings{Tension: 400}
	if got := s.againstTipping(Leftward, 1000, 1600, 800, 90); got != 0 {
		t.Errorf("a piece twice as high as wide needs %v straps sideways", got)
	}
	if got, want := s.againstTipping(Forward, 1000, 2000, 800, 90), 9810*1.25/8000; math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v straps, want %v", got, want)
	}
}
