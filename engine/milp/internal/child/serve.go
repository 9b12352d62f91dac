// Package child runs the solver in a child process, where it can be killed,
// cannot hold up this process's garbage collector, and cannot take it down.
//
// The child is the running program started again with a variable in its
// environment. This package's init sees the variable and serves until its
// standard input closes, so main never runs. That works alike in Stiva, in a
// test binary and in any program that imports the engines.
package child

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"

	"github.com/stiva-planner/stiva/engine/milp/internal/highs"
)

const (
	roleVariable = "STIVA_SOLVER_CHILD"
	// greeting ends whatever other packages have printed while they initialised.
	greeting = "\x00stiva solver\n"
	// collectAbove is the heap size at which the child collects garbage between solves.
	collectAbove = 128 << 20
)

// request starts a solve or, without a problem, stops the running one.
type request struct{ Problem *highs.Problem }

// reply is a better solution, or the end of a solve or of the child's start.
type reply struct {
	Outcome     highs.Outcome
	Final       bool
	Error       string
	OutOfMemory bool
}

func finalReply(outcome highs.Outcome, err error) reply {
	if err != nil {
		return reply{Final: true, Error: err.Error(), OutOfMemory: errors.Is(err, highs.ErrMemory)}
	}
	return reply{Outcome: outcome, Final: true}
}

func (r reply) err() error {
	switch {
	case r.OutOfMemory:
		return highs.ErrMemory
	case r.Error != "":
		return errors.New(r.Error)
	}
	return nil
}

func init() {
	if os.Getenv(roleVariable) == "" {
		return
	}
	// Ctrl-C is for the parent, which still wants the best solution. It is caught
	// and dropped, because on Windows an ignored one still ends the process.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	// The solver never yields its thread, so the listener needs another.
	runtime.GOMAXPROCS(max(2, runtime.NumCPU()))
	go serve(os.Stdin, os.Stdout)
	select {}
}

type task struct {
	ctx     context.Context
	problem *highs.Problem
}

func serve(in io.Reader, out io.Writer) {
	tasks := make(chan task, 1)
	go listen(in, tasks)
	encoder := gob.NewEncoder(out)
	send := func(r reply) {
		if encoder.Encode(r) != nil {
			os.Exit(0)
		}
	}
	_, _ = io.WriteString(out, greeting) // A closed pipe also fails the send that follows.
	send(finalReply(highs.Outcome{}, highs.Prepare()))
	// A collection would wait for the solver, and the listener for the collection.
	debug.SetGCPercent(-1)
	for t := range tasks {
		send(finalReply(highs.Solve(t.ctx, t.problem, func(better highs.Outcome) {
			send(reply{Outcome: better})
			collect()
		})))
		collect()
	}
}

func collect() {
	var memory runtime.MemStats
	if runtime.ReadMemStats(&memory); memory.HeapAlloc > collectAbove {
		debug.FreeOSMemory()
	}
}

// listen passes on the parent's requests, and ends the process when the parent has gone.
func listen(in io.Reader, tasks chan<- task) {
	decoder := gob.NewDecoder(in)
	stop := func() {}
	for {
		var r request
		if decoder.Decode(&r) != nil {
			os.Exit(0)
		}
		stop()
		if r.Problem != nil {
			ctx, cancel := context.WithCancel(context.Background())
			stop = cancel
			tasks <- task{ctx, r.Problem}
		}
	}
}
