package importui

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/stiva-planner/stiva/app/lists"
)

// key names the preference for lists with the same headers. It is empty for a
// list without headers, which says nothing about the next one.
func key(list lists.List) string {
	var headers []string
	for _, column := range list.Columns {
		headers = append(headers, strings.ToLower(column.Header))
	}
	if strings.Join(headers, "") == "" {
		return ""
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", headers))
	return fmt.Sprintf("columns-%x", sum[:12])
}

// undecided stands for a column that the user has said nothing about.
const undecided = "?"

// remember keeps each column's field and unit.
func remember(preferences fyne.Preferences, list lists.List) {
	var choices []string
	for _, column := range list.Columns {
		choice := string(column.Field) + " " + column.Unit
		if column.Undecided() {
			choice = undecided
		}
		choices = append(choices, choice)
	}
	if name := key(list); name != "" {
		preferences.SetStringList(name, choices)
	}
}

// recall applies what the user chose for the same headers before.
func recall(preferences fyne.Preferences, list *lists.List) {
	choices := preferences.StringList(key(*list))
	if len(choices) != len(list.Columns) {
		return
	}
	for i, choice := range choices {
		field, unit, _ := strings.Cut(choice, " ")
		if _, known := list.Schema.Find(lists.Field(field)); known || field == "" {
			if field == "" {
				list.Set(i, "") // That also settles a doubt about it.
			}
			list.Columns[i].Field, list.Columns[i].Unit = lists.Field(field), unit
		}
	}
}
