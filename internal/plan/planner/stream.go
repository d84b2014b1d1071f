package planner

import (
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
)

// nameSeparator joins names in the key of a random stream. No engine allows it in a name.
const nameSeparator = "\x00"

// referenceStream keys the stream from which a reference picks its parents.
func referenceStream(table uint64, key *schema.ForeignKey) uint64 {
	columns := collect(key.Columns, func(c *schema.Column) string { return c.Name })
	return random.Key(keyStream(table, columns), key.Parent.Label)
}

// keyStream keys the stream of some columns together. The leading separator keeps it apart from a column's own.
func keyStream(table uint64, columns []string) uint64 {
	return random.Key(table, nameSeparator+strings.Join(columns, nameSeparator))
}
