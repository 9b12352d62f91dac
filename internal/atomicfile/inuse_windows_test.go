package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFileThatExcelHoldsIsNamed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(t, os.WriteFile(path, []byte("old"), 0o644))
	held, err := windows.CreateFile(windows.StringToUTF16Ptr(path), windows.GENERIC_READ|windows.GENERIC_WRITE, windows.FILE_SHARE_READ, nil, windows.OPEN_EXISTING, 0, 0)
	must(t, err)
	for _, err := range []error{Probe(path), Write(path, []byte("new"))} {
		if err == nil || !strings.Contains(err.Error(), "open in another program") {
			t.Errorf("error %v", err)
		}
	}
	must(t, windows.CloseHandle(held))
	must(t, Write(path, []byte("new")))
}
