package truckview

import (
	"slices"

	"github.com/stiva-planner/stiva/internal/securing"
	"github.com/stiva-planner/stiva/render/locale"
)

// widestFilling is the void beyond which pallets and air bags no longer stay put, an estimate.
const widestFilling = 600

// securer puts a load's securing in words and pictures.
type securer struct {
	*script
	plan securing.Plan
}

func (p Papers) secure(s *script) securer {
	return securer{s, securing.Work(p.job, s.Load, p.securing)}
}

func disclaimer(loc locale.Locale) string {
	return loc.T("The securing figures are an aid, worked from second-hand sources of EN 12195-1 and EN 12642. The loader stays responsible.")
}

// BodyTitle names a body for people.
func BodyTitle(body securing.Body, loc locale.Locale) string {
	switch body {
	case securing.CodeL:
		return loc.T("Code L")
	case securing.CodeXL:
		return loc.T("Code XL")
	case securing.Curtain:
		return loc.T("Code L with curtains")
	}
	return loc.T("Code L, with curtains if a side opens")
}

func (s securer) assumptions() string {
	loc := s.loc
	return loc.T("%s, friction %s, straps with a pre-tension of %s daN.", BodyTitle(s.plan.Body, loc), loc.Number(s.plan.Friction, 2), loc.Number(s.plan.Tension, 0))
}

func (s securer) straps(count int) string {
	if count == 1 {
		return s.loc.T("1 strap")
	}
	return s.loc.T("%d straps", count)
}

// tally writes a sum of straps, with the rows that they cannot hold.
func (s securer) tally(t securing.Tally) string {
	switch t.Unsecured {
	case 0:
		return s.straps(t.Straps)
	case 1:
		return s.loc.T("%s, and 1 row to block or lash directly", s.straps(t.Straps))
	}
	return s.loc.T("%s, and %d rows to block or lash directly", s.straps(t.Straps), t.Unsecured)
}

// overall sums up a leg in a line.
func (s securer) overall(leg securing.Leg) string {
	bare := leg.Tally().Bare
	if bare == (securing.Tally{}) {
		return s.loc.T("the walls hold the load")
	}
	return s.loc.T("%s, as in the securing plan", s.tally(bare))
}

func needy(row securing.Row) bool { return row.Bare.Straps > 0 || row.Bare.Obstacle != 0 }

// likeRows returns the rows that need something, those together that follow each
// other with the same needs.
func likeRows(rows []securing.Row) (groups [][]securing.Row) {
	same := func(a, b securing.Need) bool {
		if a.Force, b.Force = 0, 0; a.Obstacle == 0 {
			a.Way = b.Way
		}
		return a == b
	}
	var last securing.Row
	for _, row := range rows {
		follows := needy(last) && same(last.Bare, row.Bare) && same(last.OnMats, row.OnMats) && last.Low == row.Low && row.X-last.X-last.Length <= nearby
		if needy(row) && !follows {
			groups = append(groups, nil)
		}
		if last = row; needy(row) {
			groups[len(groups)-1] = append(groups[len(groups)-1], row)
		}
	}
	return groups
}

func boxesOf(rows []securing.Row) (boxes []int) {
	for _, row := range rows {
		boxes = append(boxes, row.Boxes...)
	}
	slices.Sort(boxes)
	return boxes
}

// stretch says where some boxes are, from the front wall.
func (s securer) stretch(boxes []int) string {
	room := s.bounds(boxes)
	return s.loc.Distance(float64(room.X)) + " – " + s.loc.Distance(float64(room.X+room.Length))
}

// task says what to do for some like rows.
func (s securer) task(rows []securing.Row) string {
	loc, need := s.loc, rows[0].Bare
	if need.Obstacle == 0 {
		text := s.straps(need.Straps)
		if len(rows) > 1 {
			text = loc.T("%s over each of %d rows", text, len(rows))
		}
		if slices.ContainsFunc(rows, func(row securing.Row) bool { return row.Cartons }) {
			text = loc.T("%s, over boards or a net", text)
		}
		if rows[0].Low {
			return loc.T("%s of its own, or build it up: it is lower than its neighbours", text)
		}
		return text
	}
	force := 0.0
	for _, row := range rows {
		force += row.Bare.Force
	}
	reason := loc.T("too many straps to fit")
	if need.Obstacle == securing.TooFlat {
		reason = loc.T("too flat for a strap")
	}
	if force == 0 {
		return loc.T("%s; block it, or lash it directly", reason)
	}
	return loc.T("%s; block or lash directly for %s daN %s", reason, loc.Number(force+0.499, 0), directionName(need.Way.Direction(), loc))
}

// voidLine is one or more voids in words.
type voidLine struct{ where, size, face, remedy string }

// voidLines tells voids, and as one those that lie the same way at the same
// wall and want the same remedy.
func (s securer) voidLines(voids []securing.Void) (lines []voidLine) {
	type kind struct {
		way          securing.Way
		wall, braced bool
		alone        int
	}
	const mostSingly = 10
	all := make([]int, len(voids))
	for i := range all {
		all[i] = i
	}
	for _, same := range grouped(all, func(i int) kind {
		k := kind{way: voids[i].Way, wall: voids[i].AtWall, braced: voids[i].Size() > widestFilling}
		if len(voids) <= mostSingly && !atDoors(voids[i]) {
			k.alone = i + 1
		}
		return k
	}) {
		var boxes []int
		first := voids[same[0]]
		least, most := first.Size(), first.Size()
		for _, i := range same {
			boxes, least, most = append(boxes, voids[i].Boxes...), min(least, voids[i].Size()), max(most, voids[i].Size())
		}
		line := voidLine{where: s.beside(first, s.names(boxes)), size: s.loc.Length(float64(most)), remedy: s.loc.T("fill with pallets or air bags")}
		if least < most {
			line.size = s.loc.LengthValue(float64(least)) + "–" + line.size
		}
		if len(same) == 1 {
			line.face = s.loc.LengthValue(float64(first.Length+first.Width-first.Size())) + " × " + s.loc.Length(float64(first.Height))
		} else {
			line.face = s.loc.T("%d places", len(same))
		}
		if most > widestFilling {
			line.remedy = s.loc.T("brace with bars or timber")
		}
		lines = append(lines, line)
	}
	return lines
}

func atDoors(void securing.Void) bool { return void.AtWall && void.Way == securing.Backward }

func (s securer) beside(void securing.Void, names string) string {
	switch void.Way {
	case securing.Forward:
		return s.loc.T("in front of %s", names)
	case securing.Backward:
		return s.loc.T("behind %s", names)
	case securing.Leftward:
		return s.loc.T("left of %s", names)
	}
	return s.loc.T("right of %s", names)
}
