//go:build !windows

package atomicfile

import (
	"errors"
	"syscall"
)

// isInUse reports whether replacing a file failed because a program has it open, as
// it can on a Windows share.
func isInUse(err error) bool { return errors.Is(err, syscall.EBUSY) }
