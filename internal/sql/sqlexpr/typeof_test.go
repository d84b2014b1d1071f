package sqlexpr_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func TestTypeOf(t *testing.T) {
	scope := testScope(postgres)
	for sql, want := range map[string]schema.Kind{
		"abs(a) + 1":             schema.Int,
		"lower(coalesce(s, ''))": schema.Text,
		"s::date":                schema.Date,
		"length(s)":              schema.Decimal,
		"date_trunc('day', s)":   schema.Timestamp,
		"mystery(s)":             schema.Unknown,
	} {
		got := schema.Unknown
		if known := scope.TypeOf(scope.Parse(sql)); known != nil {
			got = known.Kind
		}
		if got != want {
			t.Errorf("%s: got kind %d, want %d", sql, got, want)
		}
	}
}

func TestAMySQLEnumBesideANumberIsItsPosition(t *testing.T) {
	size := &schema.Column{Name: "size", Type: &schema.Type{Kind: schema.Enum, Name: "enum", Labels: []string{"s", "m"}}}
	scope := sqlexpr.Scope{Grammar: mysql, Columns: []*schema.Column{size}}
	for sql, want := range map[string]string{
		"size > 1":   ">(case(=(size, 's'), 1, =(size, 'm'), 2, NULL), 1)",
		"size = 'm'": "=(size, 'm')",
	} {
		if got := sqlexpr.Format(scope.Parse(sql)); got != want {
			t.Errorf("%s: got %s, want %s", sql, got, want)
		}
	}
}
