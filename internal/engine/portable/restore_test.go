package portable_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
)

func TestRestoreStatementsDeleteChildrenFirstAndKeepWithinTheSize(t *testing.T) {
	parents := &engine.StoredTable{Name: "p", Columns: []string{"a", "b", "c"}, Key: []int{1, 0}}
	children := &engine.StoredTable{Name: "c", Columns: []string{"t"}}
	statements := portable.RestoreStatements([]engine.TableChange{
		{StoredTable: parents, Delete: []engine.StoredRow{"1\x002", "3\x004"}, Update: []engine.StoredRow{"5\x006\x00NULL"}},
		{StoredTable: children, DeleteAll: true, Insert: []engine.StoredRow{"'longer than all the room'", "1", "2", "3"}},
	}, len("INSERT INTO c (t) VALUES (1),(2),"))
	want := []string{
		"DELETE FROM c",
		"DELETE FROM p WHERE b = 1 AND a = 2 OR b = 3 AND a = 4",
		"UPDATE p SET a = 5, b = 6, c = NULL WHERE b = 6 AND a = 5",
		"INSERT INTO c (t) VALUES ('longer than all the room')",
		"INSERT INTO c (t) VALUES (1),(2)",
		"INSERT INTO c (t) VALUES (3)",
	}
	if got := collection.Map(statements, func(s portable.TableStatement) string { return s.SQL }); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
