package planner

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// literalRows is the plan.Database of a run with no server. It knows the rows that DDL files insert.
type literalRows struct{}

var errNoServer = errors.New("this needs a server; use --dsn")

// selectLiterals returns some columns of the rows that the DDL puts in a table.
func selectLiterals(def *schema.Table, columns ...*schema.Column) [][]value.Value {
	if def.Literals == nil {
		return [][]value.Value{}
	}
	return collection.Map(def.Literals.Rows, func(row []value.Value) []value.Value {
		return collection.Map(columns, func(c *schema.Column) value.Value { return row[slices.Index(def.Columns, c)] })
	})
}

func (literalRows) Count(_ context.Context, defs []*schema.Table, _ int64) ([]int64, error) {
	return collection.Map(defs, func(def *schema.Table) int64 { return int64(len(selectLiterals(def))) }), nil
}

func (literalRows) Greatest(_ context.Context, columns []plan.TableColumn) ([]value.Value, error) {
	return collection.Map(columns, func(c plan.TableColumn) (greatest value.Value) {
		for _, row := range selectLiterals(c.Table, c.Column) {
			order, _ := eval.Compare(&row[0], &greatest)
			if !row[0].IsNull() && (greatest.IsNull() || order > 0) {
				greatest = row[0]
			}
		}
		return greatest
	}), nil
}

func (literalRows) Sample(_ context.Context, request plan.Sample) ([][]value.Value, error) {
	key := request.Key.ParentColumns
	sample := selectLiterals(parentsWithin(request.Key), slices.Concat(key, request.Extra)...)
	sample = slices.DeleteFunc(sample, func(row []value.Value) bool {
		return slices.ContainsFunc(row[:len(key)], func(v value.Value) bool { return v.IsNull() })
	})
	if request.Among != nil {
		wanted := map[uint64]bool{}
		for _, among := range request.Among {
			wanted[convert.HashRow(among)] = true
		}
		sample = collection.Filter(sample, func(row []value.Value) bool { return wanted[convert.HashRow(row[:len(key)])] })
	}
	// The same order as a server's gives the same rows with and without one.
	slices.SortStableFunc(sample, func(a, b []value.Value) int { return slices.CompareFunc(a[:len(key)], b[:len(key)], compareCells) })
	if strata := (plan.Strata{Total: int64(len(sample)), Limit: request.Limit, Seed: request.Spread}); strata.Seed > 0 && strata.Total > strata.Limit {
		row := int64(-1)
		sample = collection.Filter(sample, func([]value.Value) bool { row++; return strata.Takes(row) })
	}
	return sample[:min(int64(len(sample)), request.Limit)], nil
}

// parentsWithin returns a key's parent with only the rows that its ParentWhere admits.
func parentsWithin(key *schema.ForeignKey) *schema.Table {
	parent := *key.Parent
	if key.ParentWhere == nil || parent.Literals == nil {
		return &parent
	}
	admits := eval.Compile(key.ParentWhere.Expr, func(name string) (int, *schema.Type) {
		return slices.Index(parent.Columns, parent.Column(name)), parent.Column(name).Type
	})
	parent.Literals = &schema.Literals{Rows: collection.Filter(parent.Literals.Rows, func(row []value.Value) bool {
		result, err := admits(eval.Cells(row))
		return err == nil && eval.Truth(&result)
	})}
	return &parent
}

func compareCells(a, b value.Value) int { return eval.CompareOrBytes(&a, &b) }

func (literalRows) Accepts(context.Context, plan.Test, plan.Candidates) ([]bool, error) {
	return nil, errNoServer
}

func (literalRows) Collides(context.Context, *schema.Unique, plan.Candidates) ([]bool, error) {
	return nil, errNoServer
}
