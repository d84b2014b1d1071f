package plan

import (
	"fmt"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Sample asks for up to Limit rows that Key may refer to: rows of Key.Parent
// with no NULL in Key.ParentColumns and within Key.ParentWhere, ordered by those columns.
type Sample struct {
	Key *schema.ForeignKey
	// Extra columns follow Key.ParentColumns in each row.
	Extra []*schema.Column
	// Unused leaves out the parents that a row of Key.Table already refers to.
	Unused bool
	// Among, if set, leaves out those whose key it does not list.
	Among [][]value.Value
	Limit int64
	// Spread above 0 takes the rows from all over the table, by the Strata with that seed. Otherwise they are the first.
	Spread uint64
}

// Strata cuts Total rows into Limit equal runs, and takes one row from each. Which one
// follows from the run's place and the seed, so that a key with a period is not always met in the same phase.
type Strata struct {
	Total, Limit int64
	Seed         uint64
}

// mixingPrime is small enough for its square to fit 64 bits.
const mixingPrime = 1<<31 - 1

// Takes reports whether the row of a number, from 0, is taken. Total must be above Limit.
func (s Strata) Takes(row int64) bool {
	within := row * s.Limit % s.Total
	mixed := (row*s.Limit - within + s.salt()) % mixingPrime
	point := mixed * mixed % mixingPrime % s.Total
	// Each row covers Limit points of its run, and the first also those before it.
	return point < within+s.Limit && (point >= within || within < s.Limit)
}

// TakesSQL is Takes as a condition that every engine reads. No step is negative, as MySQL numbers rows without a sign.
func (s Strata) TakesSQL(row string) string {
	within := fmt.Sprintf("(%s * %d %% %d)", row, s.Limit, s.Total)
	mixed := fmt.Sprintf("((%s * %d - %s + %d) %% %d)", row, s.Limit, within, s.salt(), mixingPrime)
	point := fmt.Sprintf("%s * %[1]s %% %d %% %d", mixed, mixingPrime, s.Total)
	return fmt.Sprintf("%s BETWEEN CASE WHEN %s < %d THEN 0 ELSE %[2]s END AND %[2]s + %[4]d", point, within, s.Limit, s.Limit-1)
}

func (s Strata) salt() int64 { return int64(s.Seed % mixingPrime) }
