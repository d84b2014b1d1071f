package ddl

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// widenTypes takes back a guess at what a type means where the schema uses the
// column for more: a TINYINT(1) that is no flag, a small SQLite integer
// that is a key, or a size that SQLite ignores and a CHECK contradicts.
func widenTypes(tables []*schema.Table, unenforcedSizes bool) {
	widen := func(column *schema.Column) {
		t := column.Type
		if t.Kind == schema.Bool && t.Max > 1 {
			t.Kind = schema.Int
		}
		if t.Kind == schema.Int && unenforcedSizes {
			t.Max = math.MaxInt64
			if !t.Unsigned {
				t.Min = math.MinInt64
			}
		}
	}
	for _, t := range tables {
		for _, column := range t.Columns {
			if exceedsRange(t, column) {
				widen(column)
			}
			if unenforcedSizes && contradictsSize(t, column) {
				column.Type.Length, column.Type.Precision = 0, 0
			}
		}
		for _, key := range t.ForeignKeys {
			for i, column := range key.Columns {
				if parent := key.ParentColumns[i]; len(key.Columns) == 1 || column.Type.Kind != parent.Type.Kind {
					widen(column)
					widen(parent)
				}
			}
		}
	}
}

func exceedsRange(t *schema.Table, column *schema.Column) bool {
	least, most := column.Type.Min, column.Type.Max
	switch {
	case most == math.MaxInt64:
		return false
	case column.Type.Kind == schema.Bool:
		least, most = 0, 1
	case column.Type.Kind != schema.Int:
		return false
	}
	if key := t.PrimaryKey(); key != nil && len(key.Parts) == 1 && key.Parts[0].Column == column {
		return true
	}
	beyond := func(e *schema.Expr) bool {
		v := e.Value
		if text, ok := sqlexpr.TextOf(e); ok {
			v, _ = value.ParseNumber(text)
		}
		return v.Kind == value.Int && (v.N < least || v.N > most)
	}
	if column.Default != nil && beyond(column.Default) {
		return true
	}
	return slices.ContainsFunc(comparedWith(t, schema.NewRef(column.Name)), beyond)
}

func contradictsSize(t *schema.Table, column *schema.Column) bool {
	length := column.Type.Length
	if length == 0 && column.Type.Precision == 0 {
		return false
	}
	wholeDigits := column.Type.Precision - column.Type.Scale
	valueTooLarge := func(e *schema.Expr) bool {
		if length > 0 {
			return utf8.RuneCount(e.Value.B) > length
		}
		return math.Abs(e.Value.Float()) >= math.Pow10(wholeDigits)
	}
	lengthTooLarge := func(e *schema.Expr) bool { return e.Value.N > int64(length) }

	ref := schema.NewRef(column.Name)
	values := comparedWith(t, ref)
	lengths := comparedWith(t, schema.NewCall("char_length", ref))
	return slices.ContainsFunc(values, valueTooLarge) || slices.ContainsFunc(lengths, lengthTooLarge)
}

// comparedWith lists the literals that a table's CHECKs say an operand may reach.
func comparedWith(t *schema.Table, operand *schema.Expr) []*schema.Expr {
	var literals []*schema.Expr
	for _, check := range t.Checks {
		check.Expr.Walk(func(e *schema.Expr) {
			if !e.Is("=", "in", "<", "<=", ">", ">=") {
				return
			}
			if left := e.Args[0]; left.Name != operand.Name || !slices.Equal(left.Refs(), operand.Refs()) {
				return
			}
			for _, arg := range e.Args[1:] {
				if arg.Op == schema.Literal {
					literals = append(literals, arg)
				}
			}
		})
	}
	return literals
}
