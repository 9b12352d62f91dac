package stripview

import (
	"github.com/stiva-planner/stiva/internal/render/kit"
	"github.com/stiva-planner/stiva/render"
)

// usage draws the use of the shared resource under the chart, on its time axis.
func (ch *chart) usage(c kit.Canvas, area, stage render.Rect, m render.Mapping, levels []level, peak int) {
	top, caption := peak, c.Locale.T("Shared resource in use")
	if capacity := ch.job.Capacity; capacity != nil {
		top, caption = max(peak, *capacity), c.Locale.T("Shared resource in use, of a capacity of %d", *capacity)
	}
	band := area.Trim(0, 1.5*c.Em, 0, c.Em)
	at := func(time, used int) render.Point {
		return render.Point{X: m.ToScene(float64(time), 0).X, Y: band.Bottom() - band.Height*float64(used)/float64(top)}
	}
	whole := render.Bounds(at(0, 0), at(ch.end, top))
	c.Clip(area.Trim(0, 0, area.Right()-stage.Right(), 0), func() {
		c.Text(c.Note(caption, render.Point{X: max(whole.X, area.X+c.Em), Y: area.Y + 0.6*c.Em}, render.Start))
		c.Rect(c.Outlined(c.Floor, c.Rule), whole)
		ring, used := make([]render.Point, 0, 2*len(levels)), 0
		for _, l := range levels {
			ring, used = append(ring, at(l.time, used), at(l.time, l.used)), l.used
		}
		c.Polygon(c.Outlined(render.Mix(c.Theme.Background, c.Accent, 0.35), c.Accent), ring)
		if capacity := ch.job.Capacity; capacity != nil {
			c.Line(c.Dashed(c.Ink, 1), at(0, *capacity), at(ch.end, *capacity))
		}
	})
	c.Clip(area, func() {
		c.Ruler(kit.Ruler{
			Start: render.Point{X: stage.Right(), Y: band.Bottom()}, End: render.Point{X: stage.Right(), Y: band.Y},
			To: float64(top), Side: render.Point{X: 1}, Unit: kit.Count,
		})
	})
}
