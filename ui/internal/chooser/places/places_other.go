//go:build !windows

package places

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Personal returns the folders that may hold the desktop, documents and downloads.
func Personal() (folders []string) {
	if home, err := os.UserHomeDir(); err == nil {
		for _, name := range []string{"Desktop", "Scrivania", "Documents", "Documenti", "Downloads", "Scaricati"} {
			folders = append(folders, filepath.Join(home, name))
		}
	}
	return folders
}

// Roots returns the tops of the file system.
func Roots() []string { return []string{"/"} }

// IsHidden reports whether the system's own file manager would leave an entry out.
func IsHidden(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), ".") }
