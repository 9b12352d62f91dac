package drawing

import (
	"regexp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

// property is a value with the rank of the rule that set it.
type property struct {
	value string
	rank  int
}

// A style attribute outranks every selector, and !important outranks that.
const inlineRank, importantRank = 1 << 28, 1 << 29

// readProperties are those that decide whether and how a line is read.
var readProperties = strings.Fields("display visibility opacity transform color fill fill-opacity stroke stroke-opacity stroke-dasharray font-size text-anchor")

var cssComment = regexp.MustCompile(`(?s)/\*.*?\*/|<!--|-->`)

type rule struct {
	selector     cascadia.Sel
	declarations string
}

func (e *element) declare(declarations string, rank int) {
	for declaration := range strings.SplitSeq(declarations, ";") {
		name, value, _ := strings.Cut(declaration, ":")
		if name = strings.ToLower(strings.TrimSpace(name)); !slices.Contains(readProperties, name) {
			continue
		}
		value, _, important := strings.Cut(value, "!")
		p := property{strings.TrimSpace(value), rank}
		if important {
			p.rank += importantRank
		}
		if e.properties == nil {
			e.properties = map[string]property{}
		}
		if p.rank >= e.properties[name].rank {
			e.properties[name] = p
		}
	}
}

// applyStyleSheets gives every element the properties of its rules and its style attribute.
func (s svg) applyStyleSheets() {
	// ruleWork is the cost of matching a rule, in tests of an edge.
	const ruleWork = 4
	var rules []rule
	var elements []*element
	var nodes []*html.Node
	var visit func(e *element, parent *html.Node)
	visit = func(e *element, parent *html.Node) {
		node := &html.Node{Type: html.ElementNode, Data: strings.ToLower(e.name)}
		for _, a := range e.attributes {
			node.Attr = append(node.Attr, html.Attribute{Key: strings.ToLower(a.Name.Local), Val: a.Value})
		}
		parent.AppendChild(node)
		elements, nodes = append(elements, e), append(nodes, node)
		var sheet strings.Builder
		for _, child := range e.children {
			if sheet.WriteString(child.text); child.name != "" {
				visit(child, node)
			}
		}
		if e.name == "style" {
			rules = append(rules, s.rules(sheet.String())...)
		}
	}
	visit(s.root, &html.Node{Type: html.DocumentNode})
	for i, e := range elements {
		for _, r := range rules {
			if s.spend(ruleWork) && r.selector.Match(nodes[i]) && s.spend(len(r.declarations)) {
				weight := r.selector.Specificity()
				e.declare(r.declarations, min(weight[0], 255)<<16|min(weight[1], 255)<<8|min(weight[2], 255))
			}
		}
		if e.declare(e.get("style"), inlineRank); s.err != nil {
			return
		}
	}
}

// rules reads a style sheet. It passes over at-rules, and selectors that could take long to match.
func (s svg) rules(sheet string) (rules []rule) {
	const mostSteps = 4
	sheet = cssComment.ReplaceAllString(sheet, " ")
	for {
		selectors, rest, found := strings.Cut(sheet, "{")
		if !found {
			return rules
		}
		end := 0
		for depth := 1; end < len(rest); end++ {
			if rest[end] == '{' {
				depth++
			} else if rest[end] == '}' {
				if depth--; depth == 0 {
					break
				}
			}
		}
		sheet, selectors = rest[min(end+1, len(rest)):], strings.TrimSpace(selectors[strings.LastIndex(selectors, ";")+1:])
		if strings.HasPrefix(selectors, "@") {
			continue
		}
		for text := range strings.SplitSeq(selectors, ",") {
			if strings.ContainsAny(text, "(~") || len(strings.Fields(strings.ReplaceAll(text, ">", " "))) > mostSteps {
				s.skipped["<style>"] = true
			} else if selector, err := cascadia.Parse(strings.TrimSpace(text)); err == nil {
				rules = append(rules, rule{selector, rest[:end]})
			}
		}
	}
}
