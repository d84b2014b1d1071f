package sqlite

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

func readStatements(sql ...string) (*schema.Schema, error) {
	statements := make([]sqltext.Statement, len(sql))
	for i := range sql {
		statements[i] = sqltext.Statement{SQL: sql[i], File: "schema.sql", Line: i + 1}
	}
	return readDDL(statements)
}

func TestInsertedRowsAreKeptUnlessTheyVary(t *testing.T) {
	s, err := readStatements(
		"CREATE TABLE t (id INTEGER PRIMARY KEY, s TEXT, b BLOB, ok BOOLEAN, made DATETIME DEFAULT CURRENT_TIMESTAMP, token DEFAULT (randomblob(16)))",
		"INSERT INTO t (id, s, b, ok) VALUES (7, 'it''s', X'00ff', 1)",
	)
	if err != nil {
		t.Fatal(err)
	}
	want := []value.Value{value.OfInt(7), value.OfText("it's"), {Kind: value.Bytes, B: []byte{0, 255}}, value.OfBool(true), {}, {}}
	if got := s.Tables[0].Literals; !reflect.DeepEqual(got.Rows, [][]value.Value{want}) || got.Unreadable != "" {
		t.Errorf("got %+v, want %v", got, want)
	}
}

func TestRowsWhoseKeyVariesCannotBeParents(t *testing.T) {
	s, err := readStatements("CREATE TABLE a (id BLOB PRIMARY KEY)", "CREATE TABLE b (a REFERENCES a)", "INSERT INTO a VALUES (randomblob(16))")
	if err != nil {
		t.Fatal(err)
	}
	if reason := s.Tables[0].Literals.Unreadable; !strings.Contains(reason, "id differs") {
		t.Errorf("the reason is %q", reason)
	}
}

func TestAMistakeInDDLIsAUsageErrorWithItsLine(t *testing.T) {
	for _, sql := range []string{"CREATE TABLE oops (", "ATTACH ':memory:' AS other", "CREATE TABLE t (again)"} {
		_, err := readStatements("CREATE TABLE t (id)", sql)
		if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "schema.sql:2: ") {
			t.Errorf("%s gave %v", sql, err)
		}
	}
}
