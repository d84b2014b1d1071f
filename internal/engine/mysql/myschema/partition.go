package myschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// partitioner implements ddl.Partitioner, for partitions as information_schema.PARTITIONS describes them.
type partitioner struct{}

// PathTo has nothing to say, as no partition is a table of its own.
func (partitioner) PathTo(sqlexpr.Scope, *ddl.Table, bool) ddl.AllOf { return nil }

func (partitioner) Cover(scope sqlexpr.Scope, root *ddl.Table) ddl.AnyOf {
	s := root.Partitions
	var keys []ddl.PartitionKey
	for _, item := range sqltext.NewCursor(Dialect, s.By).Items() {
		keys = append(keys, ddl.NewPartitionKey(scope, ddl.Part{SQL: item.Text()}, castBound))
	}
	switch {
	case len(keys) == 0 || len(s.Bounds) == 0:
	case strings.HasPrefix(s.Method, "RANGE"): // the first partition has no lower bound, and takes NULL
		last := ddl.BoundLiterals(keys, sqltext.NewCursor(Dialect, s.Bounds[len(s.Bounds)-1]))
		if len(keys) == 1 && len(last) == 1 {
			keys[0], last[0] = onDateColumn(scope, keys[0], last[0])
		}
		return ddl.CompareKeys(keys, last, false)
	case strings.HasPrefix(s.Method, "LIST") && !slices.ContainsFunc(s.Bounds, isDefaultPartition):
		return listCover(keys, sqltext.NewCursor(Dialect, strings.Join(s.Bounds, ",")))
	}
	return ddl.AnyOf{nil}
}

// isDefaultPartition misses MariaDB's DEFAULT partition of a plain LIST, which its catalog gives as the list (0).
// Rows then keep to the listed values and 0, all of which do fit.
func isDefaultPartition(bound string) bool {
	return bound == "DEFAULT" || strings.HasPrefix(strings.TrimPrefix(bound, "("), "MAXVALUE")
}

func listCover(keys []ddl.PartitionKey, list *sqltext.Cursor) ddl.AnyOf {
	if len(keys) == 1 {
		return ddl.ListCondition(keys[0], ddl.BoundLiterals(keys, list))
	}
	var branches ddl.AnyOf
	for _, tuple := range list.Items() {
		var branch ddl.AllOf
		for i, literal := range ddl.BoundLiterals(keys, tuple.Group()) {
			branch = append(branch, ddl.ListCondition(keys[i%len(keys)], []string{literal}).Terms()...)
		}
		branches = append(branches, branch)
	}
	return branches
}

// onDateColumn restates a bound on TO_DAYS(day) or the like as a bound on the column itself.
func onDateColumn(scope sqlexpr.Scope, k ddl.PartitionKey, bound string) (ddl.PartitionKey, string) {
	const daysBefore1970 = 719528
	e, limit := scope.Parse(k.SQL), scope.Parse(bound)
	if !e.Is("to_days", "to_seconds", "unix_timestamp") || len(e.Args) != 1 || e.Args[0].Op != schema.Ref {
		return k, bound
	}
	instant := value.Value{Kind: value.Timestamp}
	known := limit.Op == schema.Literal && limit.Value.Kind == value.Int
	switch {
	case limit.Is(e.Name) && len(limit.Args) == 1:
		text, _ := sqlexpr.TextOf(limit.Args[0])
		instant, known = value.ParseInstant(text)
	case e.Is("to_days"):
		instant.SetN(value.Date, limit.Value.N-daysBefore1970)
	case e.Is("to_seconds"):
		instant.N = limit.Value.N*value.Second - daysBefore1970*value.Day
	default:
		instant.N = limit.Value.N * value.Second
	}
	if !known {
		return k, bound
	}
	column := ddl.NewPartitionKey(scope, ddl.Part{Column: e.Args[0].Name}, castBound)
	return column, column.Literal(Dialect, "'"+instant.String()+"'")
}

func castBound(written string, t *schema.Type) string {
	castTypes := map[schema.Kind]string{schema.Date: "DATE", schema.Timestamp: "DATETIME(6)", schema.Time: "TIME(6)"}
	if name, typed := castTypes[t.Kind]; typed {
		return "CAST(" + written + " AS " + name + ")"
	}
	return written
}
