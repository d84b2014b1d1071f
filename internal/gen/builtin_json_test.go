package gen

import (
	"encoding/json"
	"testing"

	"github.com/seeder/seeder/internal/gen/locale"
)

func TestDocumentsAreValid(t *testing.T) {
	kinds := testRegistry(t).Lookup("json").Options[0].OneOf
	for _, in := range locale.Names() {
		for _, kind := range kinds {
			for _, row := range drawTable(t, in, 30, "json:"+kind, "json:"+kind+";length_max=12") {
				if !json.Valid([]byte(row[0])) || !json.Valid([]byte(row[1])) || len(row[1]) > 12 {
					t.Fatalf("%s: json:%s gave %q", in, kind, row)
				}
			}
		}
	}
}

func TestALikeDocumentVariesOnlyCountsAndFlags(t *testing.T) {
	like := func(document string) string { return "json:like=" + Escape(document) }
	checkShapes(t, []specCase{
		{like(`{"1": "true", "n": -4, "f": 1.5, "z": null}`), `\{"1": "true", "n": -4, "f": 1\.5, "z": null\}`},
		{like(`[ 9 ,false]`), `\[ (9|10|18|5) ,(true|false)\]`},
		{like(`[9]`) + ";length_max=3", `\[[95]\]`},
	})
	if texts := drawTexts(t, testRegistry(t), like(`[9]`), 200); countDistinct(texts) != 4 {
		t.Errorf("got %q", texts)
	}
}
