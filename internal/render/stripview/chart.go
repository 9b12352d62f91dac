package stripview

import (
	"maps"
	"slices"

	"github.com/stiva-planner/stiva/engine/strip"
	"github.com/stiva-planner/stiva/render"
)

// chart is a job and its plan, with what several pictures need of them.
type chart struct {
	job  strip.Job
	plan strip.Plan
	end  int
	// index finds a task of the job by its id.
	index  map[string]int
	colors []render.Color
}

func newChart(job strip.Job, plan strip.Plan) *chart {
	ch := &chart{job: job, plan: plan, end: plan.Makespan(), index: make(map[string]int, len(job.Tasks)), colors: Colors(job)}
	for i, task := range job.Tasks {
		ch.index[task.ID] = i
	}
	return ch
}

// Colors returns each task's colour in every picture and table. The tasks of a
// group share one, and so do equal rectangles.
func Colors(job strip.Job) []render.Color {
	type likeness struct {
		group string
		shape strip.Shape
		task  int
	}
	colors, numbers := make([]render.Color, len(job.Tasks)), map[likeness]int{}
	for i, task := range job.Tasks {
		like := likeness{task: i}
		if task.Group != "" {
			like = likeness{group: task.Group}
		} else if len(task.Shapes) == 1 {
			like = likeness{shape: task.Shapes[0]}
		}
		if _, seen := numbers[like]; !seen {
			numbers[like] = len(numbers)
		}
		colors[i] = render.Palette(numbers[like])
	}
	return colors
}

// task returns the task of a placement, or a blank one if the job has lost it.
func (ch *chart) task(p strip.Placement) (strip.Task, render.Color) {
	if i, known := ch.index[p.Task]; known {
		return ch.job.Tasks[i], ch.colors[i]
	}
	return strip.Task{}, render.Palette(0)
}

func (ch *chart) material() bool { return ch.job.Unit == strip.Millimetres }

// level is the use of the shared resource from some time on.
type level struct{ time, used int }

// levels returns the use over time and its peak, or nothing if no task uses any.
func (ch *chart) levels() (levels []level, peak int) {
	changes := map[int]int{}
	for _, p := range ch.plan.Tasks {
		if task, _ := ch.task(p); task.Uses > 0 {
			changes[p.Start] += task.Uses
			changes[p.End()] -= task.Uses
		}
	}
	used := 0
	for _, time := range slices.Sorted(maps.Keys(changes)) {
		used += changes[time]
		levels, peak = append(levels, level{time, used}), max(peak, used)
	}
	return levels, peak
}
