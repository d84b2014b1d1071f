package infer_test

import (
	"encoding/json"
	"testing"
)

func TestADefaultIsTheUsualValue(t *testing.T) {
	rows := seed(t, 300, `CREATE TYPE mood AS ENUM ('sad', 'fine', 'glad');
		CREATE TABLE widgets (mood mood DEFAULT 'glad', status text DEFAULT 'PENDING', flavour text DEFAULT 'plain', verified bool DEFAULT false, shiny bool DEFAULT true,
			timeout int DEFAULT 30, currency char(3) DEFAULT 'CHF', layout jsonb DEFAULT '{"columns": 2, "dense": false}')`)["widgets"]
	for column, usual := range map[string]string{"mood": "glad", "status": "PENDING", "flavour": "plain", "verified": "false", "shiny": "true", "timeout": "30", "currency": "CHF"} {
		found := counts(rows, column)
		if found[usual] < 170 || len(found) == 1 && column != "flavour" {
			t.Errorf("%s holds %v; want mostly %s, and others too", column, found, usual)
		}
	}
	for text := range counts(rows, "layout") {
		var layout struct {
			Columns int
			Dense   *bool
		}
		if err := json.Unmarshal([]byte(text), &layout); err != nil || layout.Columns == 0 || layout.Dense == nil {
			t.Errorf("%s is not shaped like the default", text)
		}
	}
}

func TestADefaultIsReadThroughCastsAndSigns(t *testing.T) {
	checkSpecs(t, []specCase{
		{"widgets(zork text DEFAULT 'plain'::varchar)", "value:plain"},
		{"widgets(zork int DEFAULT -10)", "enum:-10,*"},
		{"widgets(zork int DEFAULT '10')", "enum:10,*"},
		{"widgets(zork text DEFAULT lower('A'))", "phrase:label"},
	})
}
