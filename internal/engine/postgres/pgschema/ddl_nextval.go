package pgschema

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// nextval is the one spelling of a default that draws from a sequence, by which it is found again.
func nextval(s *schema.Sequence) string {
	return "nextval(" + Dialect.Quote(qualified(ddl.Name{Namespace: s.Namespace, Name: s.Name})) + "::regclass)"
}

func (r *ddlReader) sequenceOfDefault(sql string) *schema.Sequence {
	if !strings.Contains(strings.ToLower(sql), "nextval") {
		return nil
	}
	e := sqlexpr.Uncast(sqlexpr.Parse(Grammar, sql))
	if !e.Is("nextval") || len(e.Args) != 1 {
		return nil
	}
	written, _ := sqlexpr.TextOf(e.Args[0])
	return r.sequence(ddl.TakeName(sqltext.NewCursor(Dialect, written)))
}

func (r *ddlReader) setDefault(column *ddl.Column, sql string) {
	column.Default = sql
	if s := r.sequenceOfDefault(sql); s != nil {
		column.Default = nextval(s)
	}
}

func (r *ddlReader) replaceDefault(from, to string) {
	r.eachColumn(func(column *ddl.Column) {
		if column.Default == from {
			column.Default = to
		}
	})
}

// NextID implements ddl.Reader.
func (r *ddlReader) NextID(_ *ddl.Table, column *ddl.Column) (int64, bool) {
	s := r.sequenceOfDefault(column.Default)
	if column.Default == "" {
		s = column.Sequence
	}
	if s == nil {
		return 0, false
	}
	next := s.Start
	if last, used := r.lastIDs[s]; used {
		next = last + s.Increment
	}
	r.lastIDs[s] = next
	return next, true
}
