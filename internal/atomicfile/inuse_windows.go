package atomicfile

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// isInUse reports whether replacing a file failed because a program has it open.
// Windows says "access denied" for that too.
func isInUse(err error) bool {
	_, renaming := errors.AsType[*os.LinkError](err)
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		renaming && errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
