package ddlfile_test

import (
	"slices"
	"strings"
	"testing"
)

func TestPsqlVariablesAreFilledIn(t *testing.T) {
	got := loadSQL(t, "postgres", strings.Join([]string{
		`\set text 'it''s'`, `\set area Stock`, `\set full :area _2`, "\\set today `date`",
		`SELECT :'text', :"full", :area.f(), 1::text, ':area', :today, a[1:n];`,
		`\unset area`, `SELECT :area`,
	}, "\n"))
	want := []string{`SELECT 'it''s', "Stock_2", Stock.f(), 1::text, ':area', :today, a[1:n]`, "SELECT :area"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
