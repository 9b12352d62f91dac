// Package notation reads the short forms in which people write a task's shapes
// and its processors, in a list and in the window alike.
package notation

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/strip"
)

var (
	shape = regexp.MustCompile(`(\d+)\s*[xX×*]\s*(\d+)`)
	span  = regexp.MustCompile(`^\s*(\d+)\s*(?:-|–|\.\.|:)\s*(\d+)\s*$`)
)

// Shapes reads a list such as "2x30; 4x18", which may be empty.
func Shapes(text string) (shapes []strip.Shape, ok bool) {
	if strings.Trim(shape.ReplaceAllString(text, ""), " ,;|/\n") != "" {
		return nil, false
	}
	for _, match := range shape.FindAllStringSubmatch(text, -1) {
		sides, ok := pair(match)
		if !ok {
			return nil, false
		}
		shapes = append(shapes, sides)
	}
	return shapes, true
}

// Range reads a first and a last number, such as "0-7".
func Range(text string) (ends [2]int, ok bool) { return pair(span.FindStringSubmatch(text)) }

func pair(match []string) (numbers [2]int, ok bool) {
	if match == nil {
		return numbers, false
	}
	first, errFirst := strconv.Atoi(match[1])
	second, errSecond := strconv.Atoi(match[2])
	return [2]int{first, second}, errFirst == nil && errSecond == nil && max(first, second) <= strip.MaxAmount
}
