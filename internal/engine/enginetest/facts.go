package enginetest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// Facts lists what a schema says, a line each, such as "users.id int4 not-null".
func Facts(s *schema.Schema) []string {
	var facts []string
	for _, t := range s.Tables {
		facts = append(facts, tableFact(t))
		for _, column := range t.Columns {
			facts = append(facts, t.Label+"."+columnFact(column))
		}
		for _, fact := range constraintFacts(t) {
			facts = append(facts, t.Label+" "+fact)
		}
	}
	for _, warning := range s.Warnings {
		facts = append(facts, "warning "+warning)
	}
	return facts
}

// Expect fails unless each line of want is one of the facts. A line that starts with ! must begin none of them.
func Expect(t *testing.T, s *schema.Schema, want string) {
	t.Helper()
	facts, failed := Facts(s), false
	for line := range strings.Lines(want) {
		line = strings.TrimSpace(line)
		if prefix, absent := strings.CutPrefix(line, "!"); absent {
			if slices.ContainsFunc(facts, func(fact string) bool { return strings.HasPrefix(fact, prefix) }) {
				failed = true
				t.Errorf("unwanted: %s", prefix)
			}
		} else if line != "" && !slices.Contains(facts, line) {
			failed = true
			t.Errorf("missing: %s", line)
		}
	}
	if failed {
		t.Logf("the schema is:\n%s", strings.Join(facts, "\n"))
	}
}

// words is a fact under construction.
type words []string

func (w *words) add(when bool, format string, args ...any) {
	if when {
		*w = append(*w, fmt.Sprintf(format, args...))
	}
}

func (w words) String() string { return strings.Join(w, " ") }

func tableFact(t *schema.Table) string {
	w, s := words{"table", t.Label}, t.Storage
	w.add(t.Protected != "", "protected(%s)", t.Protected)
	w.add(t.Unfillable != "", "unfillable(%s)", t.Unfillable)
	w.add(t.Unlisted, "unlisted")
	w.add(s.Partitioned, "partitions=%d", len(s.Partitions))
	w.add(len(s.Inherits) > 0, "inherits(%s)", labels(s.Inherits))
	w.add(s.RowSecurity, "row-security")
	w.add(s.NoRollback != "", "no-rollback")
	w.add(s.SystemVersioned, "versioned")
	w.add(s.WithoutRowID, "without-rowid")
	w.add(s.Virtual != "", "virtual=%s", s.Virtual)
	w.add(s.Content != nil, "content")
	return w.String()
}

func columnFact(c *schema.Column) string {
	w := words{c.Name, Type(c.Type)}
	w.add(c.NotNull, "not-null")
	w.add(c.AlwaysIdentity, "always")
	if s := c.Sequence; s != nil {
		w.add(true, "sequence(%s %d%+d to %d)", s.Name, s.Start, s.Increment, s.Max)
	} else {
		w.add(c.Default != nil, "default %s", sqlexpr.Format(c.Default))
	}
	if c.Generated != nil {
		w.add(true, "generated %s", sqlexpr.Format(c.Generated.Expr))
	}
	return w.String()
}

// Type describes a type by its name and whatever sets it apart.
func Type(t *schema.Type) string {
	w := words{t.Name}
	w.add(t.Kind == schema.Unknown, "unknown")
	w.add(t.Kind == schema.Any, "any")
	w.add(t.Kind == schema.Bool && !strings.HasPrefix(t.Name, "bool"), "bool")
	w.add(t.Domain != "", "domain=%s", t.Domain)
	w.add(t.Precision != 0, "digits=%d,%d", t.Precision, t.Scale)
	w.add(t.Unsigned, "unsigned")
	w.add(t.Length != 0, "length=%d", t.Length)
	w.add(t.MaxBytes != 0, "bytes=%d", t.MaxBytes)
	w.add(t.Fixed, "fixed")
	w.add(t.Charset != schema.Unicode, "%s", [...]string{schema.BMP: "bmp", schema.Latin1: "latin1", schema.ASCII: "ascii"}[t.Charset])
	w.add(t.Folds, "folds")
	w.add(t.Labels != nil, "%q", t.Labels)
	w.add(t.Multi, "multi")
	w.add(t.Shape != "" || t.SRID != 0, "%s/%d", t.Shape, t.SRID)
	if t.Elem != nil {
		w.add(true, "of(%s)", Type(t.Elem))
	}
	for _, field := range t.Fields {
		w.add(true, "field(%s)", columnFact(field))
	}
	for _, check := range t.Checks {
		w.add(true, "check %s", sqlexpr.Format(check.Expr))
	}
	return w.String()
}

func constraintFacts(t *schema.Table) []string {
	var facts words
	for _, key := range t.Uniques {
		facts = append(facts, uniqueFact(key))
	}
	for _, key := range t.ForeignKeys {
		facts = append(facts, foreignKeyFact(key))
	}
	for _, check := range t.Checks {
		facts = append(facts, "check "+sqlexpr.Format(check.Expr))
	}
	for _, check := range t.Indexed {
		facts = append(facts, "indexed "+sqlexpr.Format(check.Expr))
	}
	for _, trigger := range t.Triggers {
		w := words{"trigger", trigger.Name}
		w.add(trigger.OnInsert, "on-insert")
		w.add(trigger.OnDelete, "on-delete")
		w.add(trigger.OnTruncate, "on-truncate")
		w.add(len(trigger.Inserts) > 0, "inserts(%s)", labels(trigger.Inserts))
		w.add(len(trigger.Changes) > 0, "changes(%s)", labels(trigger.Changes))
		facts = append(facts, w.String())
	}
	if t.Literals != nil {
		for _, row := range t.Literals.Rows {
			facts.add(true, "row %v", row)
		}
		facts.add(t.Literals.Unreadable != "", "unreadable(%s)", t.Literals.Unreadable)
	}
	return facts
}

func uniqueFact(key *schema.Unique) string {
	parts := make([]string, len(key.Parts))
	for i, part := range key.Parts {
		w := words{sqlexpr.Format(part.Expr)}
		w.add(part.Prefix != 0, "prefix=%d", part.Prefix)
		w.add(part.Folds, "folds")
		w.add(part.Operator != "", "%s", part.Operator)
		parts[i] = w.String()
	}
	var w words
	w.add(key.Primary, "primary")
	w.add(true, "key(%s)", strings.Join(parts, ", "))
	w.add(key.NullsNotDistinct, "nulls-not-distinct")
	if key.Where != nil {
		w.add(true, "where %s", sqlexpr.Format(key.Where.Expr))
	}
	return w.String()
}

func foreignKeyFact(key *schema.ForeignKey) string {
	w := words{fmt.Sprintf("(%s) -> %s(%s)", names(key.Columns), key.Parent.Label, names(key.ParentColumns))}
	w.add(key.MatchFull, "full")
	w.add(key.Deferrable, "deferrable")
	w.add(key.Period, "period")
	for _, bound := range key.Within {
		w.add(true, "within %s", sqlexpr.Format(bound.Expr))
	}
	if key.ParentWhere != nil {
		w.add(true, "where %s", sqlexpr.Format(key.ParentWhere.Expr))
	}
	return w.String()
}

func names(columns []*schema.Column) string {
	list := make([]string, len(columns))
	for i, column := range columns {
		list[i] = column.Name
	}
	return strings.Join(list, ", ")
}

func labels(tables []*schema.Table) string {
	list := make([]string, len(tables))
	for i, t := range tables {
		list[i] = t.Label
	}
	return strings.Join(list, ", ")
}
