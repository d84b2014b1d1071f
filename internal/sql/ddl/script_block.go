package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Limits on routines that call each other.
const (
	maxDepth = 4
	maxCalls = 200
)

// RunBlock applies the body of a DO block or a routine. Its conditions cannot be
// evaluated, but they nearly always ask whether a step is still to be done, so
// every statement is tried and one that fails is skipped.
func (s *Script) RunBlock(body string) {
	s.calls++
	if s.depth >= maxDepth || s.calls > maxCalls {
		return
	}
	wasLooping := s.looping
	s.depth++
	defer func() {
		s.depth--
		s.looping = wasLooping
	}()
	// skipping is above 0 in an exception handler, and in a loop over an empty table.
	skipping := 0
	for c := sqltext.NewCursor(s.Dialect, body); !c.Done(); c.Next() {
		statement := c.Until(";")
		skipping = s.takeControlWords(statement, skipping)
		if skipping == 0 && !statement.Done() {
			_ = s.run(statement)
		}
	}
}

// takeControlWords takes the control words that stand before a statement.
func (s *Script) takeControlWords(c *sqltext.Cursor, skipping int) int {
	for {
		opens := true
		switch {
		case c.Take("end"):
			c.Until()
			return max(skipping-1, 0)
		case c.Take("exception"):
			return max(skipping, 1)
		case c.Take("begin"):
			c.Take("not", "atomic")
		case c.TakeAny("if", "case"):
			c.Find("then")
		case c.TakeAny("elsif", "elseif", "when"):
			opens = false
			c.Find("then")
		case c.Take("else"), c.Take("declare", "begin"):
			opens = c.Ahead(-1).Is("begin")
		case c.Ahead(1).Is(":"): // a label
			opens = false
			c.Next()
			c.Next()
		case c.Peek().Is("for", "foreach", "while", "loop", "repeat"):
			if s.enterLoop(c) && skipping == 0 {
				skipping, opens = 1, false
			}
		default:
			return skipping
		}
		if opens && skipping > 0 {
			skipping++
		}
	}
}

// enterLoop reports whether the loop is seen to run over no rows, as a migration's does on a new database.
func (s *Script) enterLoop(c *sqltext.Cursor) (idle bool) {
	if c.TakeAny("repeat", "loop") {
		idle = c.At("fetch")
	} else {
		idle = s.SelectsNothing(*c.Until("loop", "do"))
		c.Next()
	}
	s.looping = s.looping || !idle
	return idle
}

// Call applies the user's routines that a SELECT, PERFORM or CALL names.
func (s *Script) Call(c *sqltext.Cursor) {
	if s.SelectsNothing(*c) {
		return
	}
	for procedure := c.Next().Is("call"); !c.Done(); procedure = false {
		if !c.Peek().IsName() {
			c.Next()
			continue
		}
		if name := TakeName(c); c.At("(") || procedure {
			if routine := s.Routine(name); routine != nil {
				s.runRoutine(routine, new(*c).Group())
			}
		}
	}
}

// Routine returns the latest function or procedure of a name, or nil.
func (s *Script) Routine(name Name) *Function {
	return Lookup(s, name, func(name Name) *Function {
		for _, function := range slices.Backward(s.Functions) {
			if function.Namespace == name.Namespace && s.SameName(function.Name.Name, name.Name) {
				return function
			}
		}
		return nil
	})
}
