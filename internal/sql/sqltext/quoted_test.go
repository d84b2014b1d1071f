package sqltext_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
)

func TestStringsAreReadAsTheServerReadsThem(t *testing.T) {
	literals := map[schema.Dialect][]string{
		"postgres": {
			`''`, `''''`, `'a\'`, `N'x'`, `E'\b\f\n\r\t\q\\\''`, `E'\101\7\x41\x4z\xz'`, `E'\u00e9\U0001F600\ud83d\ude00'`,
			`U&'\00e9\+01F600\\'`, `$$a'b$$`, `$t1$ $$ $t$ $t1$`,
		},
		"mysql":  {`''''`, `"a""b'"`, `'\0\b\n\r\t\Z\q\\\''`, `'\%\_'`, `N'a\nb'`},
		"sqlite": {`''''`, `'a\'`, `'\n'`, `'a"b'`},
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		for _, literal := range literals[db.Dialect] {
			want := db.Strings(t, "SELECT "+literal)[0]
			tokens := sqltext.Tokens(enginetest.Engine(t, db.Dialect).Dialect, literal)
			if len(tokens) != 1 || tokens[0].Kind != sqltext.String || tokens[0].Text != want {
				t.Errorf("%s: got %+v, want %q", literal, tokens, want)
			}
		}
	})
}
