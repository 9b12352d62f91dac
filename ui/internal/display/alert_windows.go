package display

import "golang.org/x/sys/windows"

// Alert shows a text in the system's own message box, which needs no OpenGL. A
// program with a window has no console to print it on.
func Alert(text string) {
	if message, err := windows.UTF16PtrFromString(text); err == nil {
		_, _ = windows.MessageBox(0, message, windows.StringToUTF16Ptr("Stiva"), windows.MB_OK|windows.MB_ICONERROR) // There is no other way left to speak.
	}
}
