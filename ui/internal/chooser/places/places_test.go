package places

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
)

// junction is a folder as Go lists one that is a junction.
type junction struct{ fs.DirEntry }

func (junction) IsDir() bool       { return false }
func (junction) Type() fs.FileMode { return fs.ModeIrregular }

func TestAJunctionIsAFolder(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "plans"), 0o755); err != nil {
		t.Fatal(err)
	}
	entries, _ := os.ReadDir(dir)
	if !IsFolder(dir, junction{entries[0]}) {
		t.Error("it cannot be entered")
	}
}

func TestEveryDriveAndThePersonalFoldersAreOffered(t *testing.T) {
	if root := filepath.VolumeName(t.TempDir()) + string(filepath.Separator); !slices.Contains(Roots(), root) {
		t.Errorf("%s is not among %v", root, Roots())
	}
	if folders := Personal(); runtime.GOOS == "windows" && len(folders) != 3 {
		t.Errorf("the personal folders are %v", folders)
	}
}

func TestTypedNames(t *testing.T) {
	folder, cases := "/plans", map[string]string{"a.json": "/plans/a.json", "/b": "/b", "..": "/"}
	if runtime.GOOS == "windows" {
		folder, cases = `C:\plans`, map[string]string{"D:": `D:\`, `D:\x`: `D:\x`, `\b`: `C:\b`, `\\server\share\x`: `\\server\share\x`, "a": `C:\plans\a`}
	}
	for name, want := range cases {
		if got := Resolve(folder, name); got != want {
			t.Errorf("%s stands for %s, want %s", name, got, want)
		}
	}
}
