package kit

import (
	"strings"
	"unicode/utf8"
)

// Capitalised returns the text with a capital first letter.
func Capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}
