package drawing

import (
	"cmp"
	"slices"

	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/engine/geom"
	"github.com/stiva-planner/stiva/engine/nest"
)

const (
	// openLayer takes the open lines that are drawn like cuts. Only the user knows
	// whether they are slits or bend lines.
	openLayer = "MARK_OPEN"
	// A line whose ends are nearer than brokenShare of its length is a broken contour.
	brokenShare = 0.2
)

// host is a part that marks may lie on.
type host struct {
	*Part
	box  geom.Box
	area float64
}

// attachMarks gives each part the marks and open lines that lie on it, and
// refuses the open lines that should have been contours.
func (a *assembly) attachMarks() {
	hosts := make([]host, len(a.Parts))
	for i := range a.Parts {
		hosts[i] = host{&a.Parts[i], a.Parts[i].Bounds(), a.Parts[i].Outline.Area()}
	}
	// A part in the hole of another comes before it.
	slices.SortStableFunc(hosts, func(g, h host) int { return cmp.Compare(g.area, h.area) })
	astray, open := 0, 0
	for rest := a.marks; len(rest) > 0 && a.err == nil; {
		n := 1
		for n < len(rest) && rest[0].filled && rest[0].text == nil && rest[n].element == rest[0].element {
			n++
		}
		if !a.attachWhole(rest[:n], hosts) {
			for _, drawn := range rest[:n] {
				if on, off := a.attachLine(drawn, drawn.mark(), hosts); !on && (off != nil || drawn.text != nil) {
					a.Unused, astray = append(a.Unused, off...), astray+1
				}
			}
		}
		rest = rest[n:]
	}
	broken := a.brokenContours()
	for i, line := range a.loose {
		mark, likeCut := line.mark(), a.likeCut(line)
		if likeCut {
			mark = nest.Mark{Layer: openLayer}
		}
		on, off := a.attachLine(line, mark, hosts)
		// Centre lines stand out a little, and are straight.
		outside := off != nil && (!on || !line.isStraight() && length(off) > 2*widestGap || length(off) > line.vertices.Length()/2)
		switch around := func(h host) bool { return line.vertices.Bounds().Grown(silentGap).Holds(h.box) }; {
		case line.flat:
		case outside && (likeCut || broken[i] || slices.ContainsFunc(hosts, around)), broken[i] && on && likeCut && !a.generated:
			a.refuse(line)
		case on && likeCut:
			open++
		case !on && off != nil:
			a.Unused, astray = append(a.Unused, off...), astray+1
		}
	}
	if open > 0 {
		a.note(engine.Say("Open lines inside parts, kept as marks on the layer %s: %d. Cut that layer too if they are slits.", openLayer, open))
	}
	if astray > 0 {
		a.note(engine.Say("Marks and texts that lie on no part were left out: %d.", astray))
	}
}

func (a *assembly) likeCut(line path) bool {
	return line.role == Cut || a.cutting[line.look] || len(a.Parts) == 0
}

func length(lines []geom.Line) (total float64) {
	for _, line := range lines {
		total += line.Length()
	}
	return total
}

func (drawn path) mark() nest.Mark { return nest.Mark{Layer: drawn.name(), Color: drawn.color} }

// attachWhole places a text, or the rings of a filled area that lies on one part.
func (a *assembly) attachWhole(paths []path, hosts []host) bool {
	first, mark := paths[0], paths[0].mark()
	if mark.Text = first.text; mark.Text == nil && !first.filled || !a.spend(len(hosts)) {
		return false
	}
	holds := func(h host) bool {
		if at := first.vertices[0].Point(); mark.Text != nil {
			return h.box.Holds(geom.BoxAround(at)) && a.spend(len(h.Outline)) && h.Outline.Contains(at)
		}
		return !slices.ContainsFunc(paths, func(drawn path) bool {
			if !h.box.Grown(silentGap).Holds(drawn.vertices.Bounds()) {
				return true
			}
			_, outside := a.divide(drawn.shut().vertices, h)
			return outside != nil
		})
	}
	i := slices.IndexFunc(hosts, holds)
	if i < 0 {
		return false
	}
	for _, drawn := range paths {
		if ring := withoutRepeats(drawn.shut().vertices); len(ring) > 1 {
			mark.Area = append(mark.Area, ring)
		}
	}
	if mark.Text != nil || mark.Area != nil {
		hosts[i].Marks = append(hosts[i].Marks, mark)
		a.record(first.style, Marked)
	}
	return true
}

// attachLine gives each part the stretches of a line inside its outline, since
// the rest would be engraved on its neighbours. It returns what lies on none.
func (a *assembly) attachLine(drawn path, mark nest.Mark, hosts []host) (attached bool, rest []geom.Line) {
	box := drawn.vertices.Bounds()
	if drawn.text != nil || !(box.Size().X >= 0) || !a.spend(len(hosts)) {
		return false, nil
	}
	rest = []geom.Line{drawn.vertices}
	for _, h := range hosts {
		if !h.box.Grown(silentGap).Meets(box) {
			continue
		}
		var next []geom.Line
		for _, line := range rest {
			inside, outside := a.divide(line, h)
			next = append(next, outside...)
			for _, mark.Line = range inside {
				if a.spend(len(h.Holes)) && !slices.ContainsFunc(h.Holes, func(hole geom.Ring) bool { return repeats(mark.Line, hole) }) {
					h.Marks, attached = append(h.Marks, mark), true
					a.record(drawn.style, Marked)
				}
			}
		}
		rest = next
	}
	return attached, rest
}

// repeats is true for a line that only follows the edge of a hole.
func repeats(line geom.Line, hole geom.Ring) bool {
	return hole.Bounds().Grown(silentGap).Holds(geom.BoxAround(line[0].Point())) && runsAlong(line, hole)
}

func (a *assembly) divide(line geom.Line, h host) (inside, outside []geom.Line) {
	if !a.spend(len(line) * len(h.Outline)) {
		return nil, nil
	}
	return line.Divide(h.Outline, silentGap)
}

// brokenContours tells the open lines that nearly close, alone or with others.
func (a *assembly) brokenContours() []bool {
	const reach = 2
	var ends []geom.Point
	near, broken := newFinder(reach), make([]bool, len(a.loose))
	for _, line := range a.loose {
		for _, at := range line.ends() {
			near.add(len(ends), at)
			ends = append(ends, at)
		}
	}
	for i, line := range a.loose {
		length := line.vertices.Length()
		goesOn := func(at geom.Point) bool {
			other, found := near.nearest(ends, at, func(end int) bool { return end/2 != i && ends[end] != at })
			return found && ends[other].Distance(at) <= length*brokenShare/8
		}
		first, last := ends[2*i], ends[2*i+1]
		broken[i] = !line.chord && !line.isStraight() && (first.Distance(last) <= brokenShare*length || goesOn(first) && goesOn(last))
	}
	return broken
}
