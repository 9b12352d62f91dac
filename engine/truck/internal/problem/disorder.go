package problem

import "math"

// What a loader minds, in points.
const (
	// otherOrder and otherType count each change along the loading order.
	otherOrder, otherType = 100, 40
	// otherTurn counts a piece that lies otherwise than its like before it, and
	// outOfLine one that shares neither its row nor its lane.
	otherTurn, outOfLine = 100, 50
	// offEdge counts a piece that is flush with no side wall and no piece just before it.
	offEdge = 20
	// askew counts a piece that follows one as wide, but a little to one side.
	askew = 60
	// offMiddle is for a piece that stands alone in its row, and at a wall.
	offMiddle = 300
	// topHeavy is for all the weight at the roof, and oneSided for all at a wall.
	topHeavy, oneSided = 1500, 1500
)

// Disorder measures how untidy a load looks. It is least with an order's pieces
// together, like pieces in rows and turned alike, heavy goods below light ones,
// and the weight near the middle line.
func (p *Problem) Disorder(load []Placed) int {
	v, points := &p.Vehicle, 0
	var weight, height, lean float64
	for i := range load {
		box, t := &load[i], &p.Types[load[i].Type]
		weight, height, lean = weight+t.Weight, height+t.Weight*float64(box.Z), lean+t.Weight*float64(box.Y+box.EndY()-v.Width)
		flush := box.Y == 0 || box.EndY() == v.Width || max(box.Y+box.EndY()-v.Width, v.Width-box.Y-box.EndY()) <= 1
		for j := max(0, i-3); j < i && !flush; j++ {
			o := &load[j]
			flush = box.Y == o.Y || box.Y == o.EndY() || box.EndY() == o.Y || box.EndY() == o.EndY()
		}
		if !flush {
			points += offEdge
		}
		for j := max(0, i-4); j < i; j++ {
			if o, aside := &load[j], max(box.Y-load[j].Y, load[j].Y-box.Y); o.EndX() == box.X && o.Width == box.Width && o.Z == box.Z && aside > 0 && 4*aside < box.Width {
				points += askew
			}
		}
		if box.Z == 0 && standsAlone(load, i) {
			points += offMiddle * max(box.Y+box.EndY()-v.Width, v.Width-box.Y-box.EndY()) / v.Width
		}
		if i == 0 {
			continue
		}
		switch before := &load[i-1]; {
		case p.Types[before.Type].Order != t.Order:
			points += otherOrder + otherType
		case before.Type != box.Type:
			points += otherType
		case before.Size() != box.Size():
			points += otherTurn
		case before.X != box.X && before.Y != box.Y && !inLane(load[max(0, i-4):i], box):
			points += outOfLine
		}
	}
	if weight > 0 {
		points += int((topHeavy*height/float64(v.Height) + oneSided*math.Abs(lean)/float64(v.Width)) / weight)
	}
	return points
}

func inLane(earlier []Placed, box *Placed) bool {
	for i := range earlier {
		if earlier[i].Y == box.Y {
			return true
		}
	}
	return false
}

// standsAlone reports whether no piece loaded at about the same time stands beside piece i.
func standsAlone(load []Placed, i int) bool {
	box := &load[i]
	for j := max(0, i-4); j < min(len(load), i+5); j++ {
		if o := &load[j]; j != i && o.Z == 0 && o.X < box.EndX() && box.X < o.EndX() {
			return false
		}
	}
	return true
}
