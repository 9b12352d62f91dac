package truck

import (
	"slices"
)

// bruteForce tries every piece at every whole position in every order. It knows
// the rules only through the verifier.
type bruteForce struct {
	job       Job
	catalogue catalogue
	// allowed narrows the loads as a model does.
	allowed func(load []Placement) bool
	pins    []Placement
	visited map[string]bool
	// best is the load of all the pieces with the least score, or nil.
	best  []Placement
	score int
}

// shortestLoad returns the load of all the goods in the job's first vehicle that
// contains the pins and has the least score, or nil.
func shortestLoad(job Job, pins []Placement, allowed func([]Placement) bool) []Placement {
	b := bruteForce{job: job, catalogue: newCatalogue(job), allowed: allowed, pins: pins, visited: map[string]bool{}}
	var pieces []Placement
	for _, order := range job.Orders {
		for _, box := range order.Boxes {
			count := box.Pieces()
			for _, pin := range pins {
				if pin.Box == box.ID {
					pieces, count = append(pieces, pin), count-1
				}
			}
			pieces = append(pieces, slices.Repeat([]Placement{{Box: box.ID}}, count)...)
		}
	}
	b.extend(nil, pieces)
	return b.best
}

func lengthOf(load []Placement) int { return Plan{Loads: []Load{{Boxes: load}}}.Length() }

func scoreOfLoad(job Job, load []Placement) int {
	return Score(job, Plan{Loads: []Load{{Vehicle: job.Vehicles[0].ID, Boxes: load}}})
}

// byLength returns a job whose score is its length, which is what the exact methods minimise.
func byLength(job Job) Job {
	job.Rules.Steadiness = 0
	return job
}

func (b *bruteForce) keepsRules(load []Placement, partial bool) bool {
	v := verifier{job: b.job, catalogue: b.catalogue, partial: partial}
	v.checkLoad(0, Load{Vehicle: b.job.Vehicles[0].ID, Boxes: load})
	return len(v.broken) == 0
}

func (b *bruteForce) extend(load, pieces []Placement) {
	if len(pieces) == 0 {
		if score := scoreOfLoad(b.job, load); (b.best == nil || score < b.score) && b.keepsRules(load, false) {
			b.best, b.score = slices.Clone(load), score
		}
		return
	}
	for i, piece := range pieces {
		stop := b.catalogue.boxes[piece.Box].stop()
		if slices.Contains(pieces[:i], piece) || slices.ContainsFunc(pieces, func(p Placement) bool { return b.catalogue.boxes[p.Box].stop() > stop }) {
			continue
		}
		rest := slices.Delete(slices.Clone(pieces), i, i+1)
		for _, place := range b.places(piece, load) {
			next := append(load, place) //nolint:gocritic // The longer load is used up before the next is made.
			if b.best != nil && lengthOf(next) >= b.score || !b.allowed(next) {
				continue
			}
			// Apart from the weights, a rule that a load's beginning breaks stays broken.
			if key := loadKey(next, b.job.Rules.OneDoor); !b.visited[key] && b.keepsRules(next, true) {
				b.visited[key] = true
				b.extend(next, rest)
			}
		}
	}
}

// loadKey is the same for loads that differ only in their order, unless that counts:
// it decides which door can serve a stop.
func loadKey(load []Placement, ordered bool) string {
	keys := make([]string, len(load))
	for i, p := range load {
		keys[i] = p.Box + string([]byte{byte(p.X), byte(p.Y), byte(p.Z), byte(p.Length), byte(p.Width), byte(p.Height)})
	}
	if !ordered {
		slices.Sort(keys)
	}
	key := ""
	for _, k := range keys {
		key += k
	}
	return key
}

// places lists the places of a piece on the floor or on a box.
func (b *bruteForce) places(piece Placement, load []Placement) (places []Placement) {
	if piece.isHeld() {
		return []Placement{piece}
	}
	box, v := b.catalogue.boxes[piece.Box], b.job.Vehicles[0]
	l, w, h := box.Length, box.Width, box.Height
	sizes := [][3]int{{l, w, h}, {w, l, h}, {l, h, w}, {h, l, w}, {w, h, l}, {h, w, l}}
	if box.Upright == nil {
		sizes = sizes[:2]
	}
	for i, size := range sizes {
		for x := 0; x+size[0] <= v.Length && !slices.Contains(sizes[:i], size); x++ {
			for y := 0; y+size[1] <= v.Width; y++ {
				piece.Cuboid = Cuboid{x, y, 0, size[0], size[1], size[2]}
				levels := []int{0}
				for _, other := range load {
					if top := other.Z + other.Height; commonFloor(piece, other) > 0 && !slices.Contains(levels, top) {
						levels = append(levels, top)
					}
				}
				for _, piece.Z = range levels {
					if piece.Z+piece.Height <= v.Height {
						places = append(places, piece)
					}
				}
			}
		}
	}
	return places
}

// commonFloor returns the area that two boxes share when seen from above.
func commonFloor(a, b Placement) int {
	return max(0, min(a.X+a.Length, b.X+b.Length)-max(a.X, b.X)) * max(0, min(a.Y+a.Width, b.Y+b.Width)-max(a.Y, b.Y))
}
