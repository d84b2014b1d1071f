package rows

import (
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
)

// The key of every random stream is derived here, from the seed and from names in the schema.
// Text that is shown to people must never go into one, or rewording it would change users' rows.

// nameSeparator joins names in the key of a stream. No engine allows it in a name.
const nameSeparator = "\x00"

// TableStream is the key from which a table's other streams derive.
func TableStream(seed uint64, table *schema.Table) uint64 { return random.Key(seed, table.Label) }

// ColumnStream keys a column's values.
func ColumnStream(table uint64, column *schema.Column) uint64 { return random.Key(table, column.Name) }

// NullStream keys the rows in which a column is NULL.
func NullStream(column uint64) uint64 { return random.Key(column, "nulls") }

// BranchStream keys the branch that each row takes through the CHECKs of a column and those tied to it.
func BranchStream(column uint64) uint64 { return random.Key(column, "branch") }

// KeyStream keys what some columns take together. The leading separator keeps it apart from a column's own stream.
func KeyStream(table uint64, columns []*schema.Column) uint64 {
	var names strings.Builder
	for _, column := range columns {
		names.WriteString(nameSeparator + column.Name)
	}
	return random.Key(table, names.String())
}

// ReferenceStream keys the parents that a reference picks.
func ReferenceStream(table uint64, key *schema.ForeignKey) uint64 {
	return random.Key(KeyStream(table, key.Columns), key.Parent.Label)
}

// subjectOf is the random.Rand.Subject of a row.
func subjectOf(table uint64, number int64) uint64 { return random.Mix(table, uint64(number)) }

// StartStream starts r on the cell of a column in the row of that number.
func StartStream(r *random.Rand, table, column uint64, number int64, attempt int) {
	r.Reset(column+uint64(attempt), number)
	r.Subject = subjectOf(table, number)
	// A row keeps its subject through one failure, so that its columns still agree.
	if attempt > 1 {
		r.Subject = random.Mix(r.Subject, uint64(attempt))
	}
}
