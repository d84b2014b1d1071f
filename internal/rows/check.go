package rows

import (
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sql/eval"
)

// Check is a test of one row.
type Check struct {
	// Name reads as the subject of a sentence, such as "CHECK price_positive".
	Name string
	Run  eval.Func
	// Test is how the server evaluates a row that Run cannot. With no SQL, such a row fails.
	Test plan.Test
	// Slots are the cells that Test reads.
	Slots []int
	// PassesUndecided passes such a row instead.
	PassesUndecided bool
	// CallsUsersCode means that it calls a function of the user's, which may raise any error.
	CallsUsersCode bool
	// Proven marks the branches of BranchPicker, or the only one, whose values cannot fail.
	Proven       []bool
	BranchPicker *BranchPicker

	failure Failure
}

// evaluate tests the cursor's row. While planning, forServer collects the check if only the server can tell.
func (k *Check) evaluate(c *Cursor, forServer *[]*Check) *Failure {
	proven, planning := k.isProven(c), forServer != nil
	if proven && !planning {
		return nil
	}
	result, err := k.Run(c)
	undecided := errors.Is(err, eval.ErrUnknown)
	switch {
	case undecided && (k.PassesUndecided || proven):
		return nil
	case undecided && planning && k.Test.SQL != "":
		*forServer = append(*forServer, k)
		return nil
	case err == nil && (k.Test.OnlyErrors || result.IsNull() || eval.Truth(&result)):
		return nil
	case proven:
		k.Proven = nil // the solver was wrong, so every row is tested
	}
	return &k.failure
}

func (k *Check) isProven(c *Cursor) bool {
	if k.BranchPicker == nil {
		return k.Proven != nil && k.Proven[0]
	}
	return k.Proven != nil && k.Proven[c.branches[k.BranchPicker.Index]]
}

func (k *Check) isAlwaysProven() bool { return k.Proven != nil && !slices.Contains(k.Proven, false) }

func (k *Check) isUndecided(c *Cursor) bool {
	_, err := k.Run(c)
	return errors.Is(err, eval.ErrUnknown)
}

// Failure is why an attempt at a row was given up. One of its first four fields is set.
type Failure struct {
	Check     *Check
	Key       *Key
	Reference *Reference
	Slot      *Slot
	// Cause may say why a Slot found no value.
	Cause error
}

func (f *Failure) String() string {
	switch {
	case f.Check != nil:
		return "no value was found that passes " + f.Check.Name
	case f.Key != nil:
		return f.Key.Name + " has no value left"
	case f.Reference != nil:
		return f.Reference.Name + " finds no row to refer to"
	case f.Cause != nil:
		return fmt.Sprintf("column %s: %v", f.Slot.Def.Name, f.Cause)
	}
	return fmt.Sprintf("no value was found for column %s of type %s", f.Slot.Def.Name, f.Slot.Def.Type.SQL)
}

// progress is how far the attempt came. The furthest failure tells the user the most.
func (f *Failure) progress() int {
	switch {
	case f.Key != nil:
		return 3
	case f.Check != nil:
		return 2
	case f.Cause != nil:
		return 1
	}
	return 0
}
