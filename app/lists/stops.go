package lists

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine"
)

// stopSpelling reads "Stop 2", "2.", "2 - Verona" and "2 Verona": a word, the
// number, its mark, and the place.
var stopSpelling = regexp.MustCompile(`^(\pL*|#)[.°º ]*(\d{1,9})([.°ºª]|st|nd|rd|th|er|e)?(?:$|\s*([-–:)/])\s*\pL|\s+(\pL))`)

// stops turns the cells of a stop column into numbers.
type stops struct {
	*reader
	// places numbers the stops of a list that names them, and is nil otherwise.
	places map[string]int
}

// spelling is how a cell gives a stop.
type spelling int

const (
	aPlace spelling = iota
	aNumber
	// aNumberAndWords may be a stop and its town, or a house and its street.
	aNumberAndWords
	aPostcode
)

func spellStop(text string) (int, spelling) {
	const leastPostcode = 1000
	m := stopSpelling.FindStringSubmatch(strings.ToLower(text))
	if m == nil || m[1] != "" && m[1] != "#" && !stopWords.has(fold(m[1])) {
		if _, ok := parseNumber(Cell{Text: text}); ok && (text[0] == '-' || strings.ContainsAny(text, ".,")) && strings.Trim(text, "-.,0123456789") == "" {
			return 0, aNumber // A wrong one, perhaps.
		}
		return 0, aPlace
	}
	number, _ := strconv.Atoi(m[2]) // The pattern admits only digits.
	switch {
	case m[1] == "" && (number >= leastPostcode || len(m[2]) > 3 && number > 99):
		return number, aPostcode
	case m[1] == "" && m[3] == "" && m[5] != "":
		return number, aNumberAndWords
	}
	return number, aNumber
}

// newStops decides whether the column numbers the stops or names them. Numbers
// that belong to an address say nothing about the tour.
func (r *reader) newStops(rows []Row) stops {
	if !r.has(stop) {
		r.note(engine.Say("There is no stop column: everything is unloaded at stop 1."))
		return stops{reader: r}
	}
	seen, counts, highest := map[string]bool{"": true}, map[spelling]int{}, 0
	for _, row := range rows {
		if text := r.text(row, stop); !seen[text] {
			number, how := spellStop(text)
			seen[text], highest = true, max(highest, number)
			counts[how]++
		}
	}
	distinct := len(seen) - 1
	// A tour is numbered from 1 with few gaps.
	streets := counts[aNumber] == 0 && (counts[aPlace] > 0 || highest > 2*distinct+1)
	switch {
	case counts[aPostcode] > 0 && counts[aPostcode] >= counts[aNumber]+counts[aNumberAndWords]:
		r.note(engine.Say("The stops look like postcodes, so they are unloaded in the order of the list."))
	case counts[aPlace] == distinct || streets:
		r.note(engine.Say("The stops have no numbers, so they are unloaded in the order of the list."))
	default:
		return stops{reader: r}
	}
	return stops{r, map[string]int{}}
}

func (s stops) number(row Row, text string) int {
	if s.places != nil {
		place := fold(text)
		if s.places[place] == 0 {
			s.places[place] = len(s.places) + 1
		}
		return s.places[place]
	}
	if !isDigits(text) {
		if number, how := spellStop(text); how != aPlace && number > 0 {
			return number
		}
	}
	number, _ := s.whole(row, stop, 1)
	return max(number, 1)
}
