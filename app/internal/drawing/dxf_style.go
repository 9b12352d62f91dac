package drawing

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/stiva-planner/stiva/engine/geom"
)

var (
	centreMark = regexp.MustCompile(`(?i)cent(er|re)[ _-]?(mark|line)`)
	dashedName = regexp.MustCompile(`(?i)dash|dot|cent(er|re)|hidden|phantom|divide`)
)

// readTables takes in the line types and the layers.
func (d *dxf) readTables(tables []record) {
	const frozen, dashCount = 1, 73
	d.layers, d.dashed = map[string]look{}, map[string]bool{}
	for _, r := range tables {
		if r.kind == "LTYPE" {
			d.dashed[strings.ToUpper(r.text(2))] = r.number(dashCount, 0) > 1
		}
	}
	for _, r := range tables {
		if name := strings.ToUpper(unescaped(r.text(2))); r.kind == "LAYER" {
			d.layers[name] = d.lookOf(r, look{color: black}, look{color: black})
			d.hidden[name] = d.hidden[name] || r.number(62, 0) < 0 || r.flags()&frozen != 0
		}
	}
}

// styleOf returns the style of an entity. One on layer 0 takes its block's layer.
func (d dxf) styleOf(r record, block style) style {
	own := style{layer: unescaped(r.text(8)), usual: block.usual}
	if own.layer == "0" || own.layer == "" {
		own.layer = block.layer
	}
	own.look = d.lookOf(r, cmp.Or(d.layers[strings.ToUpper(own.layer)], look{color: black}), block.look)
	return own
}

func (d dxf) lookOf(r record, layer, block look) look {
	const byBlock, byLayer = 0, 256
	own := layer
	switch index, rgb := math.Abs(r.number(62, byLayer)), r.number(420, -1); {
	case rgb >= 0:
		own.color = strings.Replace(fmt.Sprintf("#%06x", int64(min(rgb, math.MaxUint32))&0xffffff), white, black, 1)
	case index == byBlock:
		own.color = block.color
	case index < byLayer:
		own.color = indexedColor(int(index))
	}
	switch name := strings.ToUpper(r.text(6)); name {
	case "", "BYLAYER":
	case "BYBLOCK":
		own.dashed = block.dashed
	default:
		own.dashed = d.dashed[name] || dashedName.MatchString(name)
	}
	return own
}

// indexedColor returns a colour of AutoCAD's index. Number 7 is black on paper and white on a screen.
func indexedColor(index int) string {
	if index < 10 {
		return [...]string{black, "#ff0000", "#ffff00", "#00ff00", "#00ffff", "#0000ff", "#ff00ff", black, "#808080", "#c0c0c0"}[index]
	}
	if index >= 250 {
		return [...]string{"#333333", "#5b5b5b", "#848484", "#adadad", "#d6d6d6", black}[index-250]
	}
	// The rest are 24 hues in five shades, each full and pale.
	hue, shade, saturation := float64(index/10-1)/4, [...]float64{255, 204, 153, 127, 76}[index%10/2], 1-float64(index%2)/2
	level := func(n float64) int {
		k := math.Mod(n+hue, 6)
		return int(shade * (1 - saturation*max(0, min(k, 4-k, 1))))
	}
	return fmt.Sprintf("#%02x%02x%02x", level(5), level(3), level(1))
}

// colorIndex returns the indexed colour that is nearest to #rrggbb.
func colorIndex(color string) (best int) {
	channels := func(color string) (r, g, b int64) {
		rgb, _ := strconv.ParseInt(strings.TrimPrefix(color, "#"), 16, 32) // A job's colours are valid.
		return rgb >> 16, rgb >> 8 & 255, rgb & 255
	}
	r, g, b := channels(color)
	least := int64(math.MaxInt64)
	for index := 1; index < 255; index++ {
		x, y, z := channels(indexedColor(index))
		if distance := (x-r)*(x-r) + (y-g)*(y-g) + (z-b)*(z-b); distance < least && index != 7 {
			best, least = index, distance
		}
	}
	return best
}

var (
	escape = regexp.MustCompile(`\\U\+[0-9A-Fa-f]{4}|%%(\d{3}|[cCdDpPuUoO%])|\^ `)
	// formatting matches the codes of a paragraph: escaped signs, codes with a value, and switches.
	formatting = regexp.MustCompile(`\\[\\{}~P]|\\[ACFHQSTWcfp][^;]*;|\\[LlOoKk]|[{}]`)
)

// unescaped spells out the signs that DXF writes as codes.
func unescaped(text string) string {
	if !strings.ContainsAny(text, `\%^`) {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(code string) string {
		if code == "^ " {
			return "^"
		}
		if hex, ok := strings.CutPrefix(code, `\U+`); ok {
			sign, _ := strconv.ParseUint(hex, 16, 16) // The pattern admits only digits.
			return string(rune(sign))
		}
		if sign, err := strconv.ParseUint(code[2:], 10, 16); err == nil {
			return string(rune(sign))
		}
		return map[string]string{"%%c": "Ø", "%%d": "°", "%%p": "±", "%%%": "%"}[strings.ToLower(code)]
	})
}

func (d dxf) text(r record, _ []record) {
	const backwards, invisible, centred, right, middle = 2, 1, 1, 2, 4
	verticalCode := 73
	if r.kind == "ATTRIB" {
		if verticalCode = 74; r.flags()&invisible != 0 {
			return
		}
	}
	d.frame = d.frame.after(scaling(d.facing(r), 1))
	along := rotation(r.number(50, 0)).X
	at, up := r.point(10), along.Left().Scale(r.number(40, 0))
	horizontal, vertical := int(r.number(72, 0)), int(r.number(verticalCode, 0))
	anchor := map[int]float64{centred: 0.5, middle: 0.5, right: 1}[horizontal]
	if horizontal == middle {
		vertical = 2
	}
	if (anchor != 0 || vertical != 0) && r.text(11) != "" {
		at = r.point(11).Sub(up.Scale(map[int]float64{2: 0.5, 3: 1}[vertical]))
	}
	if int(r.number(71, 0))&backwards != 0 {
		along = along.Scale(-1)
	}
	d.write(unescaped(r.text(1)), at, along, up, anchor)
}

// paragraph writes an MTEXT line by line, without its formatting.
func (d dxf) paragraph(r record, _ []record) {
	const leading = 5.0 / 3
	var content strings.Builder
	for g := range r.groups {
		if g.code == 3 || g.code == 1 {
			content.WriteString(g.value)
		}
	}
	lines := strings.Split(formatting.ReplaceAllStringFunc(content.String(), func(code string) string {
		if stacked, ok := strings.CutPrefix(code, `\S`); ok {
			return strings.NewReplacer("^", "/", "#", "/", ";", "").Replace(stacked)
		}
		return map[string]string{`\P`: "\n", `\~`: " ", `\\`: `\`, `\{`: "{", `\}`: "}"}[code]
	}), "\n")
	along := rotation(r.number(50, 0)).X
	if r.point(11) != (geom.Point{}) {
		along = r.point(11).Unit()
	}
	// The attachment point counts from the top left, row by row.
	attachment := int(max(1, min(r.number(71, 1), 9))) - 1
	at, up := r.point(10), along.Left().Scale(r.number(40, 0)*math.Copysign(1, r.number(230, 1)))
	above := float64(attachment/3) / 2 * (1 + leading*float64(len(lines)-1))
	for i, line := range lines {
		d.write(unescaped(line), at.Add(up.Scale(above-1-leading*float64(i))), along, up, float64(attachment%3)/2)
	}
}
