package pgschema_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
)

func TestCopyFormats(t *testing.T) {
	for _, c := range []struct{ options, data, want string }{
		{"", `1	a\x41\\`, `t row [1 aA\]`},
		{"", `\N	\\N`, `t row [NULL \N]`},
		{"WITH DELIMITER AS '|' NULL AS ''", "|x", "t row [NULL x]"},
		{"CSV", `1,"a ""b"", \n"`, `t row [1 a "b", \n]`},
		{"(FORMAT csv, DELIMITER ';', NULL 'none', HEADER false)", "none;x", "t row [NULL x]"},
		{"CSV HEADER", "n,s\n1,x", "t row [1 x]\n!t row [n"},
	} {
		script := "CREATE TABLE t (n int, s text);\nCOPY t FROM stdin " + c.options + ";\n" + c.data + "\n\\.\n"
		enginetest.Expect(t, enginetest.ReadDDL(t, "postgres", script), c.want)
	}
}
