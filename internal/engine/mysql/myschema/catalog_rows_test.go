package myschema

import (
	"testing"

	"github.com/seeder/seeder/internal/sql/ddl"
)

// These are the forms that MySQL 8 has in information_schema, and MariaDB does not.
func TestMySQL8Spellings(t *testing.T) {
	r := &catalogReader{}
	for stored, want := range map[string]string{
		`regexp_like(s,_utf8mb4\'^a\\\\.b$\')`: `regexp_like(s,_utf8mb4'^a\\.b$')`,
		`(s <> _utf8mb4\'it\\\'s\')`:           `(s <> _utf8mb4'it\'s')`,
		`(s = _utf8mb4\'cafÃ©\')`:              `(s = _utf8mb4'café')`,
		`(s = _utf8mb4\'café\')`:               `(s = _utf8mb4'café')`,
		`concat(s,'\\')`:                       `concat(s,'\\')`,
	} {
		if got := r.expression(stored); got != want {
			t.Errorf("%s became %s", stored, got)
		}
	}
	for _, c := range [][4]string{
		{"varchar(9)", "", `it's NULL`, `'it''s NULL'`},
		{"int", "", "-1", "-1"},
		{"timestamp", "default_generated", "CURRENT_TIMESTAMP", "CURRENT_TIMESTAMP"},
		{"json", "default_generated", `_utf8mb4\'{}\'`, `_utf8mb4'{}'`},
	} {
		if got := r.defaultSQL(&ddl.Column{Type: c[0]}, c[1], c[2]); got != c[3] {
			t.Errorf("the default %s became %s", c[2], got)
		}
	}
}
