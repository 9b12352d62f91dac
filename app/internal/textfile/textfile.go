// Package textfile decodes text as editors and spreadsheets save it.
package textfile

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/stiva-planner/stiva/engine"
)

var marks = []struct {
	mark string
	as   encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)},
	{"\xfe\xff", utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)},
}

// codePages are the legacy encodings of office computers, the likeliest first.
var codePages = []*charmap.Charmap{
	charmap.Windows1252, charmap.CodePage850, charmap.Macintosh,
	charmap.Windows1250, charmap.Windows1251, charmap.Windows1253,
}

// Decode returns data as UTF-8 without a byte-order mark. A legacy code page
// can only be guessed, so it comes with a note that names the guess.
func Decode(data []byte) (text []byte, notes []engine.Message) {
	return DecodeKnowing(data, func(string) bool { return false })
}

// DecodeKnowing is Decode for a reader who expects certain words. The code page
// that gives most of them wins: "Ilość" read as Windows 1252 looks like a word too.
func DecodeKnowing(data []byte, known func(word string) bool) (text []byte, notes []engine.Message) {
	for _, m := range marks {
		if rest, ok := bytes.CutPrefix(data, []byte(m.mark)); ok {
			return convert(m.as, rest), nil
		}
	}
	if order, ok := unmarkedUTF16(data); ok {
		return convert(utf16.UTF16(order, utf16.IgnoreBOM), data), nil
	}
	data = bytes.TrimLeft(data, "\ufeff")
	if utf8.Valid(data) {
		return data, nil
	}
	if mended, ok := mendUTF8(data); ok {
		return mended, []engine.Message{engine.Say("The file mixes UTF-8 with another encoding: check its names.")}
	}
	sample := data[:min(len(data), 1<<20)]
	best, most, fewest := codePages[0], -1, 0
	for _, page := range codePages {
		found := 0
		for word := range strings.FieldsFuncSeq(string(convert(page, data[:min(len(data), 4096)])), func(r rune) bool { return !unicode.IsLetter(r) && r < utf8.RuneSelf }) {
			if len(word) != utf8.RuneCountInString(word) && known(word) {
				found++
			}
		}
		if odd := oddities(page, sample); found > most || found == most && odd < fewest {
			best, most, fewest = page, found, odd
		}
	}
	return convert(best, data), []engine.Message{engine.Say(
		"The file is not Unicode and was read as %s. If names look wrong, save it as UTF-8.", best.String())}
}

// mendUTF8 reads the stray bytes of a file that is mostly UTF-8 as Windows-1252.
func mendUTF8(data []byte) (text []byte, ok bool) {
	sound, stray := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			r, stray = charmap.Windows1252.DecodeByte(data[0]), stray+1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text, sound >= stray
}

func convert(from encoding.Encoding, data []byte) []byte {
	text, _ := from.NewDecoder().Bytes(data) // These decoders replace what they cannot read.
	return bytes.TrimLeft(text, "\ufeff")
}

// unmarkedUTF16 knows UTF-16 by the zero byte in each of its Latin letters.
func unmarkedUTF16(data []byte) (utf16.Endianness, bool) {
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch pairs := len(head) / 2; {
	case zeros[1] > pairs/2 && zeros[0] <= pairs/8:
		return utf16.LittleEndian, true
	case zeros[0] > pairs/2 && zeros[1] <= pairs/8:
		return utf16.BigEndian, true
	}
	return utf16.LittleEndian, false
}

// oddities counts what a reader would stumble over if data were in that code
// page: symbols inside words, a capital among small letters, mixed scripts,
// and long runs of accented Latin letters.
func oddities(page *charmap.Charmap, data []byte) int {
	count, run := 0, 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		r, before, after := page.DecodeByte(b), ' ', ' '
		if i > 0 {
			before = page.DecodeByte(data[i-1])
		}
		if i+1 < len(data) {
			after = page.DecodeByte(data[i+1])
		}
		if isOdd(before, r, after, run) {
			count++
		}
	}
	return count
}

func isOdd(before, r, after rune, run int) bool {
	isLatin := func(r rune) bool { return unicode.Is(unicode.Latin, r) }
	switch {
	case r == utf8.RuneError || unicode.IsControl(r) || r == 'ƒ' || r >= '─' && r <= '▓':
		return true
	case !unicode.IsLetter(r):
		return unicode.IsLetter(before) && !bytes.ContainsRune([]byte("’´°²³®™×–—\u00a0"), r)
	case unicode.IsUpper(r) && (unicode.IsLower(before) || unicode.IsLetter(before) && unicode.IsLower(after)):
		return true
	case isLatin(r):
		return run > 2
	}
	return isLatin(before) || isLatin(after)
}
