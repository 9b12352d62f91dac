//go:build !linux && !windows

package child

import (
	"os"
	"os/exec"
)

// selfCommand runs this program. The child sees its input close when the parent dies.
func selfCommand() (*exec.Cmd, error) {
	path, err := os.Executable()
	return exec.Command(path, "(solver)"), err
}
