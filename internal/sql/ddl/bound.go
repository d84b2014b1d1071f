package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// AllOf is a conjunction of SQL conditions. Empty, it is true.
type AllOf []string

// AnyOf is a disjunction. Empty, it is false.
type AnyOf []AllOf

// SQL spells the condition.
func (a AllOf) SQL() string {
	if len(a) == 0 {
		return "true"
	}
	return strings.Join(a, " AND ")
}

// SQL spells the condition.
func (a AnyOf) SQL() string {
	switch len(a) {
	case 0:
		return "false"
	case 1:
		return a[0].SQL()
	}
	branches := make([]string, len(a))
	for i, branch := range a {
		branches[i] = "(" + branch.SQL() + ")"
	}
	return strings.Join(branches, " OR ")
}

// Terms returns a as the terms of a conjunction.
func (a AnyOf) Terms() AllOf {
	if len(a) == 1 {
		return a[0]
	}
	return AllOf{"(" + a.SQL() + ")"}
}

func (a AnyOf) always() bool {
	return slices.ContainsFunc(a, func(branch AllOf) bool { return len(branch) == 0 })
}

// PartitionKey is one column or expression that a table is partitioned by.
type PartitionKey struct {
	SQL      string
	collate  string
	t        *schema.Type
	Nullable bool
	cast     func(written string, t *schema.Type) string
}

// NewPartitionKey describes a part. cast spells a quoted bound as a value of a type.
func NewPartitionKey(scope sqlexpr.Scope, part Part, cast func(written string, t *schema.Type) string) PartitionKey {
	k := PartitionKey{SQL: part.SQL, Nullable: true, cast: cast}
	if part.Column != "" {
		k.SQL = scope.Dialect.Ident(part.Column)
	}
	if part.Collation != "" {
		k.collate = " COLLATE " + part.Collation
	}
	e := scope.Parse(k.SQL)
	k.t = scope.TypeOf(e)
	if e.Op == schema.Ref {
		k.Nullable = !scope.Column(e.Name).NotNull
	}
	return k
}

// Literal gives a bound the key's type, which the catalog leaves out.
func (k PartitionKey) Literal(dialect *sqltext.Dialect, written string) string {
	tokens := sqltext.Tokens(dialect, written)
	if k.t == nil || len(tokens) != 1 || tokens[0].Kind != sqltext.String {
		return written
	}
	switch k.t.Kind {
	case schema.Int, schema.Decimal, schema.Float:
		if number, ok := value.ParseNumber(tokens[0].Text); ok {
			return number.String()
		}
	case schema.Text, schema.Enum:
		return written
	case schema.Timestamp: // in one spelling, so that ranges are seen to meet
		if instant, ok := value.ParseInstant(tokens[0].Text); ok && k.t.Zoned {
			written = "'" + value.OfTime(instant.Instant()).String() + "+00'"
		}
	}
	return k.cast(written, k.t)
}

// Infinity is -1 or 1 for a bound that is below or above every value.
func Infinity(bound string) int {
	switch lower := strings.ToLower(bound); {
	case lower == "minvalue", strings.HasPrefix(lower, "'-infinity'::"):
		return -1
	case lower == "maxvalue", strings.HasPrefix(lower, "'infinity'::"):
		return 1
	}
	return 0
}

// CompareKeys orders the keys as a tuple against a bound: from it on if lower is set, and otherwise below it.
func CompareKeys(keys []PartitionKey, bound []string, lower bool) AnyOf {
	// unbounded is the infinity that every value satisfies.
	strict, inclusive, unbounded := " < ", " <= ", 1
	if lower {
		strict, inclusive, unbounded = " > ", " >= ", -1
	}
	keys = keys[:min(len(keys), len(bound))]
	var branches AnyOf
	var equal AllOf
	for i, k := range keys {
		switch Infinity(bound[i]) {
		case unbounded:
			return append(branches, equal)
		case -unbounded:
			return branches
		}
		admitsEqual := lower
		if i+1 < len(keys) {
			admitsEqual = Infinity(bound[i+1]) == unbounded
		}
		if admitsEqual {
			return append(branches, append(equal, k.SQL+k.collate+inclusive+bound[i]))
		}
		branches = append(branches, append(slices.Clone(equal), k.SQL+k.collate+strict+bound[i]))
		equal = append(equal, k.SQL+" = "+bound[i])
	}
	return branches
}

// ListCondition is a list partition. It is never NULL, as a CHECK would pass that.
func ListCondition(k PartitionKey, values []string) AnyOf {
	listed := slices.DeleteFunc(slices.Clone(values), func(v string) bool { return strings.EqualFold(v, "null") })
	var branches AnyOf
	if len(listed) > 0 {
		branch := AllOf{k.SQL + " IN (" + strings.Join(listed, ", ") + ")"}
		if k.Nullable {
			branch = append(AllOf{k.SQL + " IS NOT NULL"}, branch...)
		}
		branches = append(branches, branch)
	}
	if len(listed) < len(values) && k.Nullable {
		branches = append(branches, AllOf{k.SQL + " IS NULL"})
	}
	return branches
}

// BoundLiterals reads a list of bounds, which are for the keys in turn.
func BoundLiterals(keys []PartitionKey, list *sqltext.Cursor) []string {
	var values []string
	for i, item := range list.Items() {
		values = append(values, keys[i%len(keys)].Literal(item.Dialect, item.Text()))
	}
	return values
}
