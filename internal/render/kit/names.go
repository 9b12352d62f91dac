package kit

import (
	"slices"
	"strings"
	"unicode"

	"github.com/stiva-planner/stiva/render"
)

// Telling returns, for each name, how many of its first letters it takes to
// tell it from all the others.
func Telling(names []string) map[string]int {
	sorted := slices.Compact(slices.Sorted(slices.Values(names)))
	telling := make(map[string]int, len(sorted))
	for i := 1; i < len(sorted); i++ {
		a, b, same := []rune(sorted[i-1]), []rune(sorted[i]), 0
		for same < min(len(a), len(b)) && a[same] == b[same] {
			same++
		}
		telling[sorted[i-1]], telling[sorted[i]] = max(telling[sorted[i-1]], same+1), same+1
	}
	return telling
}

// shortened cuts a name to a width. If a plain cut would lose the letter that
// tells it from another, it is cut in the middle, and keeps that letter's word.
func shortened(font render.Font, name string, telling int, width float64) string {
	plain, letters := font.Shorten(name, width), []rune(name)
	if font.Width(name) <= width || len([]rune(plain))-1 >= telling {
		return plain
	}
	inWord := func(i int) bool { return unicode.IsLetter(letters[i]) || unicode.IsDigit(letters[i]) }
	telling = min(telling, len(letters))
	from, to := max(telling-1, 0), telling
	for from > 1 && inWord(from-1) {
		from--
	}
	for to < len(letters) && inWord(to) {
		to++
	}
	head := min(1, from)
	cut := func() string { return strings.TrimSpace(string(letters[:head])) + "…" + string(letters[from:to]) }
	for font.Width(cut()) > width {
		// A number is told by its last digits, and a word by its first letters.
		switch numeric := unicode.IsDigit(letters[telling-1]); {
		case from < telling-1 && (numeric || to == telling):
			from++
		case to > telling:
			to--
		default:
			return plain
		}
	}
	for head+1 < from {
		if head++; font.Width(cut()) > width {
			head--
			break
		}
	}
	return cut()
}
