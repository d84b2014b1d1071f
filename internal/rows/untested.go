package rows

import (
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/sql/eval"
)

// Untested names the constraints that some row is only assumed to keep: we cannot evaluate them, and no server has done so for every row.
func (t *Table) Untested() []string {
	const triedRows = 32
	c := newCursor(t, &sharedState{})
	inSomeRow := func(assumed func() bool) bool {
		return slices.ContainsFunc(t.sample(triedRows), func(row int64) bool {
			c.moveTo(row)
			return assumed()
		})
	}
	var names []string
	for _, g := range t.Groups {
		for _, check := range g.Checks {
			confirmed := check.Test.SQL != "" && t.Rows <= SmallTable
			// An index or a generated column of built-in functions seldom raises an error that we would not foresee.
			mayFail := check.PassesUndecided && !confirmed && (!check.Test.OnlyErrors || check.CallsUsersCode)
			if mayFail && inSomeRow(func() bool { return check.isUndecided(c) && !check.isProven(c) }) {
				names = append(names, check.Name)
			}
		}
		for _, key := range g.Keys {
			if inSomeRow(func() bool { return key.isUndecided(c) }) {
				names = append(names, key.Name)
			}
		}
	}
	return names
}

// isUndecided means that the row was told from the others by the inputs of an expression, which may yet give equal results.
func (k *Key) isUndecided(c *Cursor) bool {
	return slices.ContainsFunc(k.Parts, func(part KeyPart) bool {
		_, err := part.Run(c)
		return errors.Is(err, eval.ErrUnknown)
	})
}
