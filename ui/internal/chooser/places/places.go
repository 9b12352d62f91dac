// Package places knows where a system keeps the user's files, and how it lists a folder.
package places

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// IsFolder reports whether an entry of a folder can be entered. A link can, and so
// can a junction, which Go calls irregular.
func IsFolder(folder string, entry fs.DirEntry) bool {
	if entry.IsDir() || entry.Type().IsRegular() {
		return entry.IsDir()
	}
	info, err := os.Stat(filepath.Join(folder, entry.Name()))
	return err == nil && info.IsDir()
}

// Resolve returns the path that a name typed in a folder stands for.
func Resolve(folder, name string) string {
	name = strings.TrimSpace(name)
	home, err := os.UserHomeDir()
	switch volume := filepath.VolumeName(name); {
	case err == nil && (name == "~" || strings.HasPrefix(name, "~/")):
		return filepath.Join(home, name[1:])
	case volume != "":
		return filepath.Join(volume+string(filepath.Separator), name[len(volume):])
	case name != "" && os.IsPathSeparator(name[0]):
		return filepath.Join(filepath.VolumeName(folder)+string(filepath.Separator), name)
	}
	return filepath.Join(folder, name)
}
