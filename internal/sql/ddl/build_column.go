package ddl

import (
	"cmp"
	"math"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (b *builder) addColumns(t *schema.Table, from *Table) {
	t.Columns = b.columns(from.Columns)
	scope := b.scope(t.Columns)
	for i, source := range from.Columns {
		column := t.Columns[i]
		if source.Generated != "" {
			column.Generated = scope.Check(column.Name, source.Generated)
			if column.Type.Kind == schema.Bool || column.Type.IsNumeric() {
				column.Generated.Expr = scope.Numeric(column.Generated.Expr)
			}
			continue
		}
		if sql := cmp.Or(source.Default, b.domainBase(source).Default); sql != "" {
			column.Default = b.defaultOf(scope, column.Type, sql)
		}
		column.Sequence = b.sequenceOf(column, source)
		column.AlwaysIdentity = source.AlwaysIdentity
	}
}

func (b *builder) columns(from []*Column) []*schema.Column {
	columns := make([]*schema.Column, len(from))
	for i, source := range from {
		t := *b.columnType(source)
		t.SRID = cmp.Or(source.SRID, t.SRID)
		notNull := source.NotNull || b.domainBase(source).NotNull
		columns[i] = &schema.Column{Name: source.Name, Type: &t, NotNull: notNull}
	}
	return columns
}

func (b *builder) defaultOf(scope sqlexpr.Scope, t *schema.Type, sql string) *schema.Expr {
	parse := sqlexpr.Scope.Parse
	if b.ParseDefault != nil {
		parse = b.ParseDefault
	}
	e := parse(scope, sql)
	switch bare := sqlexpr.Uncast(e); {
	case bare.Op != schema.Literal:
	case bare.Value.IsNull():
		return nil
	case bare.Value.Buffered() && b.StoredDefault != nil:
		bare.Value.B = []byte(b.StoredDefault(t, string(bare.Value.B)))
	}
	return e
}

// sequenceOf also counts a sequence that a column owns without a default, as a trigger then draws from it.
func (b *builder) sequenceOf(column *schema.Column, source *Column) *schema.Sequence {
	if source.AutoIncrement {
		sequence := &schema.Sequence{Start: 1, Increment: 1, Min: 1, Max: cmp.Or(column.Type.Max, math.MaxInt64), Owned: true}
		if column.Type.Kind == schema.Bool {
			column.Type.Kind = schema.Int
		}
		return sequence
	}
	if !column.Type.IsNumeric() {
		return nil
	}
	if column.Default == nil {
		return source.Sequence
	}
	if next := sqlexpr.Uncast(column.Default); next.Is("nextval") && len(next.Args) == 1 {
		written, _ := sqlexpr.TextOf(next.Args[0])
		if b.BareSequenceNames {
			written = next.Args[0].Name
		}
		name := TakeName(sqltext.NewCursor(b.Dialect, written))
		if owned := source.Sequence; owned != nil && owned.Name == name.Name && name.Namespace == "" {
			return owned
		}
		return b.sequences.find(name, "")
	}
	return nil
}

// unfillableReason says why no row could be written, where that needs no solving.
func unfillableReason(t *schema.Table) string {
	for _, check := range t.Checks {
		if isConstantFalse(check.Expr) {
			return "one of its CHECKs is always false"
		}
	}
	for _, column := range t.Columns {
		if column.NotNull && column.Type.Kind == schema.Enum && len(column.Type.Labels) == 0 {
			return "the enum of its column " + column.Name + " has no labels"
		}
	}
	return ""
}

func isConstantFalse(e *schema.Expr) bool {
	if e.Op != schema.Literal || e.Value.IsNull() {
		return false
	}
	return !e.Value.Buffered() && e.Value.N == 0
}
