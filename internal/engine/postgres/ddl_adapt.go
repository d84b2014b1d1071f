package postgres

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// headBytes is enough of a statement to tell what kind it is.
const headBytes = 2048

// adaptedStatement is a statement that is safe to run, and what its caller should know of it.
type adaptedStatement struct {
	sqltext.Statement
	// Writes marks a statement that changes rows, and Copies one that takes CopyData.
	Writes, Copies bool
	// Sets marks one that changes a setting until the transaction ends, and MaySet one that could do so in passing.
	Sets, MaySet bool
	// Optional marks one that names roles or settings of the server it was written for, and has no bearing on the tables.
	Optional bool
	// ManagesRoles marks one that makes, changes or drops a role.
	ManagesRoles bool
	// MustCommit marks one whose effect cannot be used until it is committed.
	MustCommit bool
	// Locks is about how many objects it locks.
	Locks int64
}

// Place gives the file and line of a character of the statement, counted from 1 as the server does, or of its start for 0.
func (s adaptedStatement) Place(position int) string {
	if s.Line == 0 {
		return s.File
	}
	runes := []rune(s.SQL)
	before := string(runes[:min(max(position-1, 0), len(runes))])
	return fmt.Sprintf("%s:%d", s.File, s.Line+strings.Count(before, "\n"))
}

// adapt drops or rewrites whatever would end the transaction, outlast it, or refuse to run inside it.
func adapt(statements []sqltext.Statement) ([]adaptedStatement, error) {
	var steps []adaptedStatement
	for _, statement := range statements {
		step := adaptedStatement{Statement: statement}
		c := sqltext.NewCursor(pgschema.Dialect, step.SQL[:min(len(step.SQL), headBytes)])
		switch {
		case c.Peek().Is("rollback", "abort") && !c.Has("to"), c.At("prepare", "transaction"):
			return nil, message.Usage("%s: this statement would end the run's transaction; remove it", step.Place(0))
		case isNeedless(*c):
			continue
		}
		step.classify(*c)
		steps = append(steps, step)
	}
	return foldEnumValues(steps), nil
}

// isNeedless picks transaction control, upkeep, and settings that the run has already chosen.
func isNeedless(c sqltext.Cursor) bool {
	if c.Peek().Is("begin", "commit", "end", "vacuum", "discard") || c.At("start", "transaction") || c.At("reset", "all") {
		return true
	}
	if c.Take("reindex") {
		return true
	}
	if !c.Take("set") {
		return false
	}
	c.TakeAny("session", "local")
	return c.Peek().Is("transaction", "characteristics", "constraints", "client_encoding", "names",
		"statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout", "transaction_timeout")
}

func (s *adaptedStatement) classify(c sqltext.Cursor) {
	first := c.Peek()
	switch {
	case first.Is("set", "reset"):
		s.Sets, s.Optional = true, true
		s.makeLocal(c)
	case first.Is("select") && c.Has("set_config") && len(s.SQL) < headBytes:
		s.Sets = true
		s.makeCallsLocal(c)
	case first.Is("insert", "update", "delete", "merge", "with", "copy"):
		s.Writes = true
		s.Copies = first.Is("copy") && sqltext.NewCursor(pgschema.Dialect, s.SQL).Has("from", "stdin")
	case first.Is("do", "select", "call"):
		s.MaySet = true
		s.Writes = !mentions(s.SQL, "create", "alter", "drop", "truncate")
	case managesRoles(c):
		s.ManagesRoles, s.Optional = true, true
	case first.Is("grant", "revoke"), first.Is("alter") && c.Has("owner", "to") && !c.Has(",") && !c.Has("rename"),
		c.At("alter", "default", "privileges"), c.At("comment", "on", "extension"), c.At("comment", "on", "schema"),
		c.At("create", "schema", "public"):
		s.Optional = true
	case first.Is("create", "drop", "alter"):
		s.Locks = locksOf(c)
		s.dropConcurrently(c)
	}
}

func (s *adaptedStatement) replace(from, to int, text string) {
	s.SQL = s.SQL[:from] + text + s.SQL[to:]
}

func (s *adaptedStatement) makeLocal(c sqltext.Cursor) {
	verb := c.Next()
	switch {
	case verb.Is("reset") && c.At("role"):
		s.SQL = "SET LOCAL ROLE NONE"
	case verb.Is("reset") && (c.At("session", "authorization") || c.At("time", "zone")):
		s.SQL = "SET LOCAL " + strings.TrimSuffix(c.Text(), ";") + " DEFAULT"
	case verb.Is("reset"):
		s.SQL = "SET LOCAL " + strings.TrimSuffix(c.Text(), ";") + " TO DEFAULT"
	case c.At("session") && !c.At("session", "authorization"):
		s.replace(c.Peek().Start, c.Peek().Stop, "LOCAL")
	case !c.At("local"):
		s.replace(verb.Stop, verb.Stop, " LOCAL")
	}
}

func (s *adaptedStatement) makeCallsLocal(c sqltext.Cursor) {
	var flags []sqltext.Token
	for c.Find("set_config") {
		if arguments := c.Group().Items(); len(arguments) == 3 && arguments[2].At("false") {
			flags = append(flags, arguments[2].Peek())
		}
	}
	for _, flag := range flags {
		s.replace(flag.Start, flag.Stop, "true ")
	}
}

func (s *adaptedStatement) dropConcurrently(c sqltext.Cursor) {
	if c.At("alter", "table") && c.Find("detach", "partition") {
		c.QualifiedName()
	} else if c.Next(); !c.Take("index") && !c.Take("unique", "index") {
		return
	}
	if word := c.Peek(); word.Is("concurrently") {
		s.replace(word.Start, word.Stop, "")
	}
}

// locksOf counts the relations that a statement makes. A table comes with a TOAST table and its index.
func locksOf(c sqltext.Cursor) int64 {
	var locks int64
	if c.Take("create") {
		c.TakeAny("unlogged", "unique", "materialized")
		if c.Peek().Is("index", "sequence", "view") {
			return 1
		}
		if c.At("table") {
			locks = 3
		}
	}
	for _, token := range c.Rest() {
		if token.Is("primary", "unique", "exclude", "identity", "serial", "bigserial") {
			locks++
		}
	}
	return locks
}
