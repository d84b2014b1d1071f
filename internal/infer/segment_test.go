package infer

import (
	"strings"
	"testing"
)

func TestWordsThatRunTogetherComeApart(t *testing.T) {
	for word, want := range map[string]string{
		"modifieddate":    "modified date",
		"billingcity":     "billing city",
		"isactive":        "is active",
		"createdat":       "created at",
		"dateofhire":      "date of hire",
		"productcategory": "product category",
		"zorkname":        "zork name",
		"username":        "username",
		"candidate":       "candidate",
		"passport":        "passport",
		"format":          "format",
		"zorkmid":         "zorkmid",
	} {
		if got := strings.Join(builtinRules().segment(word), " "); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}
