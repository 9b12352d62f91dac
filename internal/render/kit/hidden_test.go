package kit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stiva-planner/stiva/render"
)

// firstHit follows the line of sight through a scene point, and returns the
// cuboid and the axis of the face that it meets first, or -1.
func firstHit(view Projection, cuboids []Cuboid, at render.Point) (index, axis int) {
	var through Vector
	for k := range through {
		through[k] = view.right[k]*(at.X-view.origin.X)/view.right.dot(view.right) + view.down[k]*(at.Y-view.origin.Y)/view.down.dot(view.down)
	}
	index, nearest := -1, math.Inf(-1)
	for i, c := range cuboids {
		near, far, across := math.Inf(1), math.Inf(-1), 0
		for k, eye := range view.Eye {
			a, b := (c.Low[k]-through[k])/eye, (c.High[k]-through[k])/eye
			if far = max(far, min(a, b)); max(a, b) < near {
				near, across = max(a, b), k
			}
		}
		if far < near && near > nearest {
			index, axis, nearest = i, across, near
		}
	}
	return index, axis
}

func checkAgainstRays(t *testing.T, cuboids []Cuboid, yaw, pitch float64, random *rand.Rand) {
	t.Helper()
	view := facing(yaw, pitch).mapped(render.Mapping{Origin: render.Point{X: 7, Y: 3}, ScaleX: 20, ScaleY: -20})
	window := render.Bounds(view.Outline(Block(0, 0, 0, 10, 10, 10))...).Inset(20)
	sight := view.Sight(cuboids, window)
	for range 300 {
		at := render.Point{X: window.X + random.Float64()*window.Width, Y: window.Y + random.Float64()*window.Height}
		var got, want [][2]int
		if index, axis := firstHit(view, cuboids, at); index >= 0 {
			want = append(want, [2]int{index, axis})
		}
		for i, faces := range sight {
			for _, face := range faces {
				if render.Inside(face.Region, at) {
					got = append(got, [2]int{i, face.Axis})
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("yaw %v, pitch %v, at %v: faces %v are in sight, but the ray meets %v", yaw, pitch, at, got, want)
		}
	}
	// The middle of a drawn edge is in sight, so its cuboid is met right beside it.
	for i, faces := range sight {
		for _, face := range faces {
			for _, edge := range face.Edges {
				middle := edge[0].Towards(edge[1], 0.5)
				if math.Hypot(edge[0].X-middle.X, edge[0].Y-middle.Y) < 1 || !window.Holds(render.Bounds(edge...)) {
					continue
				}
				if !slices.ContainsFunc(render.Around(middle, 2*sliver, 1.4*sliver).Ring(), func(p render.Point) bool {
					index, _ := firstHit(view, cuboids, p)
					return index == i
				}) {
					t.Fatalf("yaw %v, pitch %v: edge %v of cuboid %d is drawn but hidden", yaw, pitch, edge, i)
				}
			}
		}
	}
}

func TestSightAgreesWithRays(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 48 {
		var cuboids []Cuboid
		for range 150 {
			c := Block(random.IntN(8), random.IntN(8), random.IntN(8), 1+random.IntN(5), 1+random.IntN(3), 1+random.IntN(3))
			if !slices.ContainsFunc(cuboids, func(d Cuboid) bool {
				return c.Low[0] < d.High[0] && d.Low[0] < c.High[0] && c.Low[1] < d.High[1] && d.Low[1] < c.High[1] && c.Low[2] < d.High[2] && d.Low[2] < c.High[2]
			}) {
				cuboids = append(cuboids, c)
			}
		}
		yaw, pitch := random.Float64()*2*math.Pi, random.Float64()*math.Pi/2
		if round < 24 {
			yaw, pitch = float64(round%8)*math.Pi/4, float64(round/8)*math.Pi/4
		}
		checkAgainstRays(t, cuboids, yaw, pitch, random)
	}
}

func TestThreeBeamsThatHideEachOtherInARing(t *testing.T) {
	beams := []Cuboid{Block(0, 6, 2, 10, 2, 2), Block(2, 0, 6, 2, 10, 2), Block(6, 2, 0, 2, 2, 10)}
	checkAgainstRays(t, beams, 3*math.Pi/4, math.Atan(math.Sqrt(0.5)), rand.New(rand.NewPCG(3, 4)))
}
