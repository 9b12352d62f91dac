//go:build !windows

package display

// Alert does nothing: here the error reaches the terminal or the session's log.
func Alert(string) {}
