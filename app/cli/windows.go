package cli

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
)

// On Windows cobra takes a double click for a mistake, and ends the program. Here
// it is how the window is opened.
func init() { cobra.MousetrapHelpText = "" }

// expandsPatterns is true where the shell leaves *.dxf to the program.
var expandsPatterns = runtime.GOOS == "windows"

// expand replaces each pattern by the files that match it. One that matches none
// stays, so that the error names it.
func expand(args []string) (paths []string) {
	for _, arg := range args {
		found := matching(arg)
		if found == nil {
			found = []string{arg}
		}
		paths = append(paths, found...)
	}
	return paths
}

// matching follows Windows: case does not count, and only * and ? are special.
func matching(pattern string) (paths []string) {
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		if _, err := os.Stat(pattern); err != nil {
			return nil
		}
		return []string{pattern}
	}
	name := strings.ReplaceAll(strings.ToLower(filepath.Base(pattern)), "[", "[[]")
	for _, folder := range matching(filepath.Dir(pattern)) {
		entries, _ := os.ReadDir(folder) // What cannot be listed holds no match.
		for _, entry := range entries {
			if ok, _ := filepath.Match(name, strings.ToLower(entry.Name())); ok {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return paths
}
