//go:build !windows

package child

import "os"

func interrupt(process *os.Process) error { return process.Signal(os.Interrupt) }
