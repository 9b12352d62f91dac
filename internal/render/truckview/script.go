package truckview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/truck"
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
	"github.com/stiva-planner/stiva/render/locale"
)

// script is a load in a loader's words.
type script struct {
	*load
	loc   locale.Locale
	lines []line
	// lineOf gives each box's line, and under the boxes that it rests on.
	lineOf []int
	under  [][]int
}

func newScript(l *load, mostSingles int, loc locale.Locale) *script {
	s := &script{load: l, loc: loc, lines: l.lines(mostSingles), lineOf: make([]int, len(l.Boxes)), under: supports(l.Boxes)}
	for n, line := range s.lines {
		for _, i := range line.boxes {
			s.lineOf[i] = n
		}
	}
	return s
}

func (s *script) letter(i int) string { return s.lines[s.lineOf[i]].letter }

// names names boxes as the loader's sheet does: by their steps, and cartons by their lines' letters.
func (s *script) names(boxes []int) string {
	const mostNamed = 6
	var steps, lettered []int
	for _, i := range boxes {
		if s.letter(i) == "" {
			steps = append(steps, i)
		} else {
			lettered = append(lettered, s.lineOf[i])
		}
	}
	slices.Sort(steps)
	slices.Sort(lettered)
	var letters []string
	for _, n := range slices.Compact(lettered) {
		letters = append(letters, s.lines[n].letter)
	}
	if len(letters) > mostNamed {
		letters = []string{letters[0] + "…" + letters[len(letters)-1]}
	}
	return joined(", ", append([]string{someRanges(slices.Compact(steps), mostNamed)}, letters...)...)
}

// place says where a line goes: "left wall, long side across, on top of 7".
func (s *script) place(n line) string {
	loc, room := s.loc, s.bounds(n.boxes)
	stretch := loc.T("%s to %s from the front", loc.Distance(float64(room.X)), loc.Distance(float64(room.X+room.Length)))
	switch {
	case n.form == mixed:
		return loc.T("mixed, as drawn") + ", " + stretch
	case n.form == staggered:
		if n.count[2] > 1 {
			return joined(", ", loc.T("staggered as drawn"), loc.T("up to %s", s.layers(n)), stretch)
		}
		return loc.T("staggered as drawn") + ", " + stretch
	case len(n.boxes) == 1:
		return joined(", ", s.across(room), s.lie(n.boxes[0]), s.along(n, room))
	}
	var on string
	if room.Z > 0 || n.letter == "" {
		on = s.along(n, room)
	}
	if n.letter == "" {
		stretch = ""
	}
	return joined(", ", s.pattern(n), s.across(room), s.lie(n.boxes[0]), on, stretch)
}

func (s *script) pattern(n line) string {
	var across, rows string
	if n.count[1] > 1 {
		across = s.loc.T("%d across", n.count[1])
	}
	if n.count[0] > 1 {
		rows = s.loc.T("%d rows", n.count[0])
	}
	return joined(", ", across, s.layers(n), rows)
}

func (s *script) layers(n line) string {
	if n.count[2] == 1 {
		return ""
	}
	return s.loc.T("%d high", n.count[2])
}

func (s *script) across(room truck.Cuboid) string {
	left, right := room.Y, s.vehicle.Width-room.Y-room.Width
	switch {
	case max(left, right) <= nearby:
		return s.loc.T("wall to wall")
	case left <= nearby:
		return s.loc.T("left wall")
	case right <= nearby:
		return s.loc.T("right wall")
	case max(left-right, right-left) <= nearby:
		return s.loc.T("middle")
	case left < right:
		return s.loc.T("%s from the left", s.loc.Distance(float64(left)))
	}
	return s.loc.T("%s from the right", s.loc.Distance(float64(right)))
}

func (s *script) lie(i int) string {
	p, up := s.Boxes[i], ""
	if p.Height != s.goods[i].Height {
		up = s.loc.T("turned %s high", s.loc.Length(float64(p.Height)))
	}
	switch {
	case p.Length > p.Width:
		return joined(", ", up, s.loc.T("long side along"))
	case p.Length < p.Width:
		return joined(", ", up, s.loc.T("long side across"))
	}
	return up
}

// along says what a line stands on or behind. It names only what is aboard by
// then, and else gives the distance.
func (s *script) along(n line, room truck.Cuboid) string {
	var others []int
	if room.Z > 0 {
		for _, i := range n.boxes {
			if s.Boxes[i].Z == room.Z {
				others = append(others, s.under[i]...)
			}
		}
		return s.loc.T("on top of %s", s.names(others))
	}
	if room.X <= nearby {
		return s.loc.T("at the front wall")
	}
	for j, p := range s.Boxes[:n.boxes[0]] {
		if gap := room.X - p.X - p.Length; p.Z == 0 && gap >= 0 && gap <= nearby && sharesWidth(room, p.Cuboid) {
			others = append(others, j)
		}
	}
	if others != nil {
		return s.loc.T("behind %s", s.names(others))
	}
	return s.loc.T("%s from the front", s.loc.Distance(float64(room.X)))
}

// contents says what some boxes are, the most numerous first.
func (s *script) contents(boxes []int) string {
	const mostKinds = 6
	if len(boxes) == 1 {
		return s.goods[boxes[0]].kind()
	}
	kinds := grouped(boxes, func(i int) string { return s.goods[i].kind() })
	slices.SortStableFunc(kinds, func(a, b []int) int { return len(b) - len(a) })
	var texts []string
	rest := len(boxes)
	for _, kind := range kinds[:min(len(kinds), mostKinds)] {
		texts, rest = append(texts, strconv.Itoa(len(kind))+" × "+s.goods[kind[0]].kind()), rest-len(kind)
	}
	if rest > 0 {
		texts = append(texts, s.loc.T("%d more", rest))
	}
	return strings.Join(texts, ", ")
}

// remarks returns what is written on some boxes for people, and their handling
// where a mistake does harm.
func (s *script) remarks(boxes []int) string {
	var texts []string
	for _, kind := range grouped(boxes, func(i int) *truck.Box { return s.goods[i].Box }) {
		g := s.goods[kind[0]]
		var fragile string
		if g.Fragile {
			fragile = s.loc.T("fragile")
		}
		for _, text := range []string{g.classNames(s.loc), fragile, g.Note} {
			if !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
	}
	return joined("; ", texts...)
}

func shortDoor(door truck.Door, loc locale.Locale) string {
	return map[truck.Door]string{truck.Rear: loc.T("rear"), truck.Left: loc.T("left"), truck.Right: loc.T("right"), truck.Top: loc.T("roof")}[door]
}

// doors names the doors of some boxes in a word each.
func (s *script) doors(doors []truck.Door, boxes []int) string {
	var names []string
	for _, same := range grouped(boxes, func(i int) truck.Door { return doors[i] }) {
		names = append(names, shortDoor(doors[same[0]], s.loc))
	}
	return joined(", ", names...)
}

// scripts are those of a rig's bodies.
type scripts []*script

func newScripts(r rig, loc locale.Locale) (all scripts) {
	for _, l := range r {
		all = append(all, newScript(l, singlesOnPaper, loc))
	}
	return all
}

func (all scripts) of(l *load) *script {
	return all[slices.IndexFunc(all, func(s *script) bool { return s.load == l })]
}

// dress makes a picture name its cartons by the letters of their lines.
func (all scripts) dress(p picture) picture {
	p.close = true
	p.unnumbered = func(l *load, i int) bool { return all.of(l).letter(i) != "" }
	p.over = func(p picture, c kit.Canvas, view kit.Projection) { all.of(p.load).outlineBlocks(p, c, view) }
	return p
}

// outlineBlocks frames and letters what is in sight of each block.
func (s *script) outlineBlocks(p picture, c kit.Canvas, view kit.Projection) {
	var cuboids []kit.Cuboid
	var owners []int
	for n, line := range s.lines {
		switch {
		case !p.shows(line.boxes[0]):
		case line.letter != "" && line.form == regular:
			cuboids, owners = append(cuboids, block(s.bounds(line.boxes))), append(owners, n)
		default:
			for _, i := range line.boxes {
				cuboids, owners = append(cuboids, block(s.Boxes[i].Cuboid)), append(owners, n)
			}
		}
	}
	largest := make([]kit.Region, len(s.lines))
	for k, faces := range view.Sight(cuboids, c.Visible()) {
		n := owners[k]
		for _, face := range faces {
			if s.lines[n].letter != "" && face.Region.Area() > largest[n].Area() {
				largest[n] = face.Region
			}
			if s.lines[n].letter != "" && s.lines[n].form == regular {
				c.Frame(face, c.Pen(c.Edge, 2.4))
			}
		}
	}
	for n, region := range largest {
		if region != nil {
			c.Label(region, kit.Label{{{Text: s.lines[n].letter, Main: true, Chip: render.ThemeFor(false).Background}}})
		}
	}
}
