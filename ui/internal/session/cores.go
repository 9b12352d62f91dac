package session

import (
	"runtime"
	"runtime/debug"

	"github.com/stiva-planner/stiva/engine"
)

const (
	// spareThreads are for the UI thread and the painter.
	spareThreads = 2
	// gcPercent trades memory for fewer collections, during which whoever
	// allocates has to help. The heap is tens of megabytes.
	gcPercent = 300
	// softMemoryLimit brings collections closer again where the heap is large.
	softMemoryLimit = 2 << 30
)

var cores = runtime.GOMAXPROCS(0)

// MakeRoom lets the process run a few more threads than there are cores. A
// search keeps every one of Go's threads busy, and the UI thread would then wait
// its turn in Go's queue; the system's scheduler wakes it at once.
// It also makes garbage collections rarer.
func MakeRoom() {
	runtime.GOMAXPROCS(cores + spareThreads)
	debug.SetGCPercent(gcPercent)
	debug.SetMemoryLimit(softMemoryLimit)
}

// OnCores returns the settings with "all cores" spelled out, so that a search
// leaves alone the room that MakeRoom made.
func OnCores(settings engine.Settings) engine.Settings {
	if settings.Threads == 0 {
		settings.Threads = cores
	}
	return settings
}
