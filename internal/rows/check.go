package rows

import (
	"errors"
	"fmt"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sql/eval"
)

// Check is a test of one row.
type Check struct {
	// Name reads as the subject of a sentence, such as "CHECK price_positive".
	Name string
	Run  eval.Func
	// Test is how the server judges a row that Run cannot. With no SQL, such a row fails.
	Test plan.Test
	// Slots are the cells that Test reads.
	Slots []int
	// Trusted passes a row that Run cannot judge.
	Trusted bool
	// Sure marks the branches of Choice, or the only one, whose values cannot fail.
	Sure   []bool
	Choice *Choice

	failure Failure
}

func (k *Check) judge(c *Cursor, doubts *[]*Check) *Failure {
	branch := 0
	if k.Choice != nil {
		branch = c.branches[k.Choice.Index]
	}
	sure := k.Sure != nil && k.Sure[branch]
	if sure && doubts == nil {
		return nil
	}
	result, err := k.Run(c)
	switch {
	case errors.Is(err, eval.ErrUnknown) && (k.Trusted || sure):
		return nil
	case errors.Is(err, eval.ErrUnknown) && doubts != nil && k.Test.SQL != "":
		*doubts = append(*doubts, k)
		return nil
	case err == nil && (k.Test.OnlyErrors || result.IsNull() || eval.Truth(&result)):
		return nil
	case sure:
		k.Sure = nil // the solver was wrong, so every row is tested
	}
	return &k.failure
}

// Failure is why an attempt at a row was given up. One of its first four fields is set.
type Failure struct {
	Check *Check
	Key   *Key
	Link  *Link
	Slot  *Slot
	Cause error
}

func (f *Failure) String() string {
	switch {
	case f.Check != nil:
		return "no value was found that passes " + f.Check.Name
	case f.Key != nil:
		return f.Key.Name + " has no value left"
	case f.Link != nil:
		return f.Link.Name + " finds no row to refer to"
	case f.Cause != nil:
		return fmt.Sprintf("column %s: %v", f.Slot.Def.Name, f.Cause)
	}
	return fmt.Sprintf("no value was found for column %s of type %s", f.Slot.Def.Name, f.Slot.Def.Type.SQL)
}

func (k *Check) undecided(c *Cursor) bool {
	_, err := k.Run(c)
	return errors.Is(err, eval.ErrUnknown)
}
