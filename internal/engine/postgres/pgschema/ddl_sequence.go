package pgschema

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) sequence(name ddl.Name) *schema.Sequence {
	return ddl.Lookup(r.Script, name, func(name ddl.Name) *schema.Sequence {
		for _, s := range slices.Backward(r.Sequences) {
			if s.Name == name.Name && s.Namespace == name.Namespace {
				return s
			}
		}
		return nil
	})
}

func (r *ddlReader) newSequence(name ddl.Name) *schema.Sequence {
	s := &schema.Sequence{Namespace: name.Namespace, Name: name.Name, Start: 1, Increment: 1, Min: 1, Max: math.MaxInt64, Owned: true}
	r.Sequences = append(r.Sequences, s)
	return s
}

func (r *ddlReader) createSequence(c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	name := r.Qualify(ddl.TakeName(c))
	if r.sequence(name) != nil {
		return
	}
	r.initSequence(r.newSequence(name), "bigint", c)
}

// initSequence reads the options of a new sequence. Its direction decides the bounds and the start that they leave out.
func (r *ddlReader) initSequence(s *schema.Sequence, typeSQL string, options *sqltext.Cursor) {
	descending := options.Has("increment", "-") || options.Has("increment", "by", "-")
	if descending {
		s.Min, s.Max = math.MinInt64, -1
		limitSequenceToType(s, typeSQL)
	}
	hasStart := options.Has("start")
	r.alterSequence(s, options)
	switch {
	case hasStart:
	case descending:
		s.Start = s.Max
	default:
		s.Start = s.Min
	}
}

// ownSequence makes the sequence of a serial or identity column.
func (r *ddlReader) ownSequence(t *ddl.Table, column *ddl.Column) {
	name := unusedName(t.Name.Name, []string{column.Name}, "seq", func(name string) bool {
		return r.sequence(ddl.Name{Namespace: t.Namespace, Name: name}) != nil
	})
	column.Sequence = r.newSequence(ddl.Name{Namespace: t.Namespace, Name: name})
	column.NotNull = true
	limitSequenceToType(column.Sequence, column.Type)
}

// limitSequenceToType gives a sequence the limits of a type, unless it has been given its own.
func limitSequenceToType(s *schema.Sequence, typeSQL string) {
	name, _ := TakeTypeName(sqltext.NewCursor(Dialect, typeSQL))
	t := ResolveType(name, nil)
	if t.Kind != schema.Int {
		return
	}
	if s.Max == math.MaxInt16 || s.Max == math.MaxInt32 || s.Max == math.MaxInt64 {
		s.Max = t.Max
	}
	if s.Min == math.MinInt16 || s.Min == math.MinInt32 || s.Min < t.Min {
		s.Min = t.Min
	}
}

// alterSequence reads options in any order, and skips what is none.
func (r *ddlReader) alterSequence(s *schema.Sequence, c *sqltext.Cursor) {
	for s != nil && !c.Done() {
		switch {
		case c.Take("as"):
			limitSequenceToType(s, c.Name())
		case c.Take("increment"):
			takeInteger(c, &s.Increment)
		case c.Take("minvalue"):
			takeInteger(c, &s.Min)
			s.Start = max(s.Start, s.Min)
		case c.Take("maxvalue"):
			takeInteger(c, &s.Max)
		case c.Take("start"):
			takeInteger(c, &s.Start)
		case c.Take("restart"):
			next := s.Start
			takeInteger(c, &next)
			r.lastIDs[s] = next - s.Increment
		case c.Take("owned", "by"):
			r.setOwner(s, c)
		case c.Take("sequence", "name"):
			name := ddl.TakeName(c)
			r.renameSequence(s, ddl.Name{Namespace: cmp.Or(name.Namespace, s.Namespace), Name: name.Name})
		case c.Take("rename", "to"):
			r.renameSequence(s, ddl.Name{Namespace: s.Namespace, Name: c.Name()})
		case c.Take("set", "schema"):
			r.renameSequence(s, ddl.Name{Namespace: c.Name(), Name: s.Name})
		default:
			c.Skip()
		}
	}
}

func takeInteger(c *sqltext.Cursor, into *int64) {
	c.TakeAny("by", "with")
	sign := ""
	if c.Take("-") {
		sign = "-"
	}
	if n, err := strconv.ParseInt(sign+c.Peek().Text, 10, 64); err == nil {
		*into = n
	}
}

func (r *ddlReader) eachColumn(visit func(*ddl.Column)) {
	for _, t := range r.Tables {
		for _, column := range t.Columns {
			visit(column)
		}
	}
}

func (r *ddlReader) clearOwner(s *schema.Sequence) {
	r.eachColumn(func(column *ddl.Column) {
		if column.Sequence == s {
			column.Sequence, column.AlwaysIdentity = nil, false
		}
	})
}

func (r *ddlReader) setOwner(s *schema.Sequence, c *sqltext.Cursor) {
	r.clearOwner(s)
	path := []string{s.Namespace, c.Name()}
	for c.Take(".") {
		path = append(path, c.Name())
	}
	n := len(path)
	if n <= 2 { // OWNED BY NONE
		return
	}
	t := r.Find(ddl.Name{Namespace: path[n-3], Name: path[n-2]})
	if t == nil {
		return
	}
	if column := r.Column(t, path[n-1]); column != nil {
		column.Sequence = s
	}
}

func (r *ddlReader) renameSequence(s *schema.Sequence, to ddl.Name) {
	before := nextval(s)
	s.Namespace, s.Name = to.Namespace, to.Name
	r.replaceDefault(before, nextval(s))
}

func (r *ddlReader) dropSequence(s *schema.Sequence) {
	if s != nil {
		r.clearOwner(s)
		r.replaceDefault(nextval(s), "")
		r.Sequences = slices.DeleteFunc(r.Sequences, func(other *schema.Sequence) bool { return other == s })
	}
}
