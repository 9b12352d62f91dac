package app_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stiva-planner/stiva/app"
	"github.com/stiva-planner/stiva/engine"
	"github.com/stiva-planner/stiva/render/locale"
)

func ExampleImport() {
	doc, _, err := app.Import([]string{"../samples/orders.csv"}, app.ImportOptions{Vehicle: "curtainsider"})
	if err != nil {
		log.Fatal(err)
	}
	doc, err = doc.Kind.Solve(context.Background(), doc, engine.Settings{Method: "greedy"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	weight := doc.Kind.Answer(doc, locale.Locale{}).Figures[1]
	fmt.Println(doc.Kind.Name(), weight.Value, len(doc.Kind.Verify(doc)))
	// Output: truck 6994 of 24000 kg 0
}
