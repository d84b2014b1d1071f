package rows_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

func TestStreamsOfDifferentNamesDiffer(t *testing.T) {
	columns := func(names ...string) []*schema.Column {
		return collection.Map(names, func(name string) *schema.Column { return &schema.Column{Name: name} })
	}
	table := rows.TableStream(1, &schema.Table{Label: "t"})
	refer := func(parent string, names ...string) uint64 {
		return rows.ReferenceStream(table, &schema.ForeignKey{Columns: columns(names...), Parent: &schema.Table{Label: parent}})
	}
	a := rows.ColumnStream(table, columns("a")[0])
	streams := []uint64{
		table, rows.TableStream(2, &schema.Table{Label: "t"}), rows.TableStream(1, &schema.Table{Label: "u"}),
		a, rows.NullStream(a), rows.BranchStream(a),
		rows.KeyStream(table, columns("a")), rows.KeyStream(table, columns("a", "b")), rows.KeyStream(table, columns("ab")),
		refer("p", "a"), refer("q", "a"), refer("p", "a", "b"), refer("nulls", "a"), refer("branch", "a"),
	}
	for i, stream := range streams {
		if first := slices.Index(streams, stream); first != i {
			t.Errorf("streams %d and %d are the same", first, i)
		}
	}
}

func TestRenamingAConstraintKeepsItsStream(t *testing.T) {
	key := schema.ForeignKey{Name: "old", Columns: []*schema.Column{{Name: "a"}}, Parent: &schema.Table{Label: "p"}}
	renamed := key
	renamed.Name = "new"
	if rows.ReferenceStream(1, &key) != rows.ReferenceStream(1, &renamed) {
		t.Error("the stream changed")
	}
}

func TestARowKeepsItsSubjectThroughOneFailure(t *testing.T) {
	subject := func(column uint64, attempt int) uint64 {
		var r random.Rand
		rows.StartStream(&r, 1, column, 7, attempt)
		return r.Subject
	}
	if subject(10, 0) != subject(20, 1) || subject(10, 0) == subject(10, 2) {
		t.Error("columns should share a subject at attempts 0 and 1, and leave it at 2")
	}
}
