package atomicfile

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func TestAFileInUseIsTriedAgainAndThenNamed(t *testing.T) {
	const sharingViolation = syscall.Errno(32)
	busy, refusals := syscall.EBUSY, 0
	if runtime.GOOS == "windows" {
		busy = sharingViolation
	}
	defer func() { rename = os.Rename }()
	rename = func(from, to string) error {
		if refusals--; refusals >= 0 {
			return &os.LinkError{Op: "rename", Old: from, New: to, Err: busy}
		}
		return os.Rename(from, to)
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "plan.xlsx")
	refusals = 2
	must(t, Write(path, []byte("old")))
	refusals = 1000
	err := Write(path, []byte("new"))
	data, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(dir)
	if err == nil || !strings.Contains(err.Error(), "open in another program") || strings.Contains(err.Error(), ".tmp") || string(data) != "old" || len(entries) != 1 {
		t.Errorf("error %v, content %q, %d files", err, data, len(entries))
	}
}

// Only the file's own links are followed. Resolving its folders fails below a junction.
func TestTheFoldersOfAPathAreLeftAsTheyAre(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, "real"), 0o755))
	must(t, os.WriteFile(filepath.Join(dir, "real", "plan.json"), nil, 0o644))
	path := filepath.Join(dir, "junction", "plan.json")
	_ = os.Symlink(filepath.Join(dir, "real"), filepath.Dir(path))
	if _, err := os.Stat(path); err != nil {
		t.Skip("links cannot be made here")
	}
	if target, _, err := resolve(path); err != nil || target != path {
		t.Errorf("%s, %v", target, err)
	}
}
