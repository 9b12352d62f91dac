// Package display tells whether the system has really opened a window, and speaks
// to the user when it has not.
package display

import (
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"

	"github.com/stiva-planner/stiva/engine"
)

// Show shows a window, or says why it cannot. Without OpenGL Fyne only logs the
// failure, or panics, and would then wait for events for ever.
func Show(window fyne.Window) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = engine.Failure{Message: engine.Say("The window cannot be opened: %v", cause)}
		}
	}()
	window.Show()
	if native, ok := window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch context {
			case driver.WindowsWindowContext{}, driver.X11WindowContext{}, driver.WaylandWindowContext{}, driver.MacWindowContext{}:
				err = engine.Failure{Message: noOpenGL(runtime.GOOS)}
			}
		})
	}
	return err
}

func noOpenGL(system string) engine.Message {
	if system == "windows" {
		return engine.Say("The window needs OpenGL 2.1, and this computer does not offer it. That is common over Remote Desktop and in virtual machines.\n" +
			"Install the driver of the graphics card, or put Mesa's software OpenGL (opengl32.dll and the files that come with it) beside Stiva.exe.\n" +
			"The commands of stiva-cli.exe work without it.")
	}
	return engine.Say("The window needs OpenGL 2.1, and this display does not offer it.\n" +
		"Install the driver of the graphics card, or Mesa's software OpenGL.\n" +
		"The commands work without it: see 'stiva --help'.")
}
