package planner

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// literals answers the planner's questions from the rows that DDL files insert.
type literals struct{}

var errNoServer = errors.New("this needs a server; use --dsn")

func literalRows(t *schema.Table) [][]value.Value {
	if t.Literals == nil {
		return nil
	}
	return t.Literals.Rows
}

func (literals) Count(_ context.Context, tables []*schema.Table, _ int64) ([]int64, error) {
	return collect(tables, func(t *schema.Table) int64 { return int64(len(literalRows(t))) }), nil
}

func (literals) Greatest(_ context.Context, columns []plan.TableColumn) ([]value.Value, error) {
	return collect(columns, func(c plan.TableColumn) (greatest value.Value) {
		position := slices.Index(c.Table.Columns, c.Column)
		for _, row := range literalRows(c.Table) {
			if order, _ := eval.Compare(&row[position], &greatest); !row[position].IsNull() && (greatest.IsNull() || order > 0) {
				greatest = row[position]
			}
		}
		return greatest
	}), nil
}

func (literals) Sample(_ context.Context, request plan.Sample) ([][]value.Value, error) {
	parent, parts := request.Key.Parent, len(request.Key.ParentColumns)
	fields := slices.Concat(request.Key.ParentColumns, request.Extra)
	sample := collect(literalRows(parent), func(row []value.Value) []value.Value {
		return collect(fields, func(c *schema.Column) value.Value { return row[slices.Index(parent.Columns, c)] })
	})
	sample = filter(sample, func(row []value.Value) bool {
		return every(row[:parts], func(v value.Value) bool { return !v.IsNull() })
	})
	// The same order as a server's gives the same rows with and without one.
	slices.SortStableFunc(sample, func(a, b []value.Value) int {
		return slices.CompareFunc(a[:parts], b[:parts], func(x, y value.Value) int {
			order, err := eval.Compare(&x, &y)
			if err != nil {
				return slices.Compare(x.B, y.B)
			}
			return order
		})
	})
	return sample[:min(int64(len(sample)), request.Limit)], nil
}

func (literals) Accepts(context.Context, plan.Test, plan.Candidates) ([]bool, error) {
	return nil, errNoServer
}

func (literals) Collides(context.Context, *schema.Unique, plan.Candidates) ([]bool, error) {
	return nil, errNoServer
}
