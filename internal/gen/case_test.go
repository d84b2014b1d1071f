package gen

import (
	"fmt"
	"testing"
)

func TestCaseChangesTextAndItsChoices(t *testing.T) {
	for spec, want := range map[string]string{
		"enum:a1,A1,b;case=up":  "[A1 B]",
		"enum:aÉb;case=down":    "[aéb]",
		"enum:aéb;case=upper":   "[AÉB]",
		"enum:@[`{;case=down":   "[@[`{]",
		"boolean:case=up":       "[true false]",
		"enum:true,yes;case=up": "[TRUE YES]",
	} {
		g, err := testRegistry(t).Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(g.Choices); got != want {
			t.Errorf("%s: got %s, want %s", spec, got, want)
		}
		checkDescription(t, spec, g, 20)
	}
}
