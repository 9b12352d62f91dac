package lists

import "github.com/stiva-planner/stiva/engine"

// The fields of a task list, beside width, length and quantity.
const (
	taskID     Field = "task"
	effort     Field = "effort"
	minWidth   Field = "min-width"
	maxWidth   Field = "max-width"
	serial     Field = "serial"
	processors Field = "processors"
	duration   Field = "duration"
	shapes     Field = "shapes"
	span       Field = "range"
	firstOne   Field = "first"
	lastOne    Field = "last"
	group      Field = "group"
	uses       Field = "uses"
)

// Tasks is the schema of a list of tasks or rectangles.
var Tasks = &Schema{
	Meanings: taskMeanings,
	section:  "tasks",
	telling:  [][]Field{{effort}, {duration}, {shapes}},
	usual:    []Field{taskID, effort, minWidth, maxWidth, serial, processors, duration, group, uses},
}

var taskMeanings = []Meaning{
	{taskID, engine.Say("Task"), Words},
	{effort, engine.Say("Effort"), Time},
	{minWidth, engine.Say("Fewest processors"), Count},
	{maxWidth, engine.Say("Most processors"), Count},
	{serial, engine.Say("Serial share"), Count},
	{processors, engine.Say("Processors"), Count},
	{duration, engine.Say("Duration"), Time},
	{width, engine.Say("Width"), Distance},
	{length, engine.Say("Length"), Distance},
	{shapes, engine.Say("Shapes"), Words},
	{quantity, engine.Say("Quantity"), Count},
	{span, engine.Say("Range of processors"), Words},
	{firstOne, engine.Say("First processor"), Count},
	{lastOne, engine.Say("Last processor"), Count},
	{group, engine.Say("Group"), Words},
	{uses, engine.Say("Uses"), Count},
}
