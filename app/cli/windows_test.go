package cli

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestADoubleClickIsNoMistake(t *testing.T) {
	if cobra.MousetrapHelpText != "" {
		t.Error("cobra would end a program that Explorer started")
	}
}

func TestPatternsExpandAsOnWindows(t *testing.T) {
	dir := t.TempDir()
	in := func(names ...string) (paths []string) {
		for _, name := range names {
			paths = append(paths, filepath.Join(dir, name))
		}
		return paths
	}
	for _, path := range in("A.DXF", "b.dxf", "c.svg", "d[1].dxf", "old/e.dxf") {
		_ = os.MkdirAll(filepath.Dir(path), 0o755)
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for pattern, want := range map[string][]string{
		"*.dxf": {"A.DXF", "b.dxf", "d[1].dxf"}, "d[1]*": {"d[1].dxf"}, "?.svg": {"c.svg"}, "*/*.dxf": {"old/e.dxf"}, "*.pdf": {"*.pdf"}, "new": {"new"},
	} {
		if got := expand(in(pattern)); !slices.Equal(got, in(want...)) {
			t.Errorf("%s gives %v", pattern, got)
		}
	}
	defer func(was bool) { expandsPatterns = was }(expandsPatterns)
	expandsPatterns = true
	var said strings.Builder
	if status := Run(Environment{Args: append([]string{"check"}, in("*.dxf")...), Stdout: io.Discard, Stderr: &said}); status != exitBadInput || !strings.Contains(said.String(), "received 3") {
		t.Errorf("checking three files at once: status %d, %s", status, &said)
	}
}
