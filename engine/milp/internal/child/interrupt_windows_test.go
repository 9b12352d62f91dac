package child

import (
	"os"

	"golang.org/x/sys/windows"
)

// interrupt sends Ctrl-Break, which Go takes for Ctrl-C and which reaches one group alone.
func interrupt(process *os.Process) error {
	return windows.GenerateConsoleCtrlEvent(windows.CTRL_BREAK_EVENT, uint32(process.Pid))
}
