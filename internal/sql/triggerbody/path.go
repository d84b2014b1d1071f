package triggerbody

import "slices"

// A path says which rows reach a statement. The zero value is every row.
type path struct {
	// conditions are SQL over the row's columns, all of which are true.
	conditions []string
	// unknown means that there are further conditions, which could not be read.
	unknown     bool
	unreachable bool
}

// A condition is that of an IF, a WHEN or a WHERE.
type condition struct {
	// sql is empty if it could not be read, or is the same for every row.
	sql           string
	always, never bool
}

func (c condition) notTrue() condition {
	if c.sql == "" {
		return condition{always: c.never, never: c.always}
	}
	return condition{sql: "(" + c.sql + ") IS NOT TRUE"}
}

func (p path) and(c condition) path {
	switch {
	case c.always:
	case c.never:
		p.unreachable = true
	case c.sql == "":
		p.unknown = true
	default:
		p.conditions = append(slices.Clone(p.conditions), "("+c.sql+")")
	}
	return p
}

func (p path) takesEveryRow() bool { return len(p.conditions) == 0 && !p.unknown && !p.unreachable }

// An ending says how the rows that enter some statements come out of them.
type ending uint8

const (
	// goesOn is also for rows that are turned down, as no such row is planned.
	goesOn ending = iota
	someReturn
	allReturn
)
