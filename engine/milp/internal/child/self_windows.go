package child

import (
	"os"
	"os/exec"
	"syscall"
)

// selfCommand runs this program. The child sees its input close when the parent
// dies. A process group of its own does not hear the console's Ctrl-C.
func selfCommand() (*exec.Cmd, error) {
	path, err := os.Executable()
	command := exec.Command(path, "(solver)")
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	return command, err
}
