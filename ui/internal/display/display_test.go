package display

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
)

type window struct {
	fyne.Window
	context any
}

func (window) Show()                     {}
func (w window) RunNative(use func(any)) { use(w.context) }

func TestAWindowThatTheSystemDidNotMakeIsAnError(t *testing.T) {
	if err := Show(window{context: driver.WindowsWindowContext{}}); err == nil || !strings.Contains(err.Error(), "OpenGL") {
		t.Errorf("without a handle: %v", err)
	}
	if err := Show(window{context: driver.WindowsWindowContext{HWND: 7}}); err != nil {
		t.Errorf("with a handle: %v", err)
	}
}
