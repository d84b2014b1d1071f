package portable

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// SampleQuery is a plan.Sample in one engine's SQL.
type SampleQuery struct {
	// Outputs are the expressions to select, and Order the key's columns.
	Outputs, Order []string
	// From is a table and the WHERE that leaves the rows which qualify.
	From string
}

// Read returns the rows of a sample. Only where there are more than it takes are they counted, and then numbered in the order of their key.
func (q SampleQuery) Read(request plan.Sample, run func(sql string) ([][]*string, error)) ([][]*string, error) {
	order := strings.Join(q.Order, ", ")
	query := "SELECT " + strings.Join(q.Outputs, ", ") + " FROM " + q.From + " ORDER BY " + order
	if request.Limit > 0 {
		query += " LIMIT " + strconv.FormatInt(request.Limit, 10)
	}
	first, err := run(query)
	if err != nil || request.Spread == 0 || int64(len(first)) != request.Limit {
		return first, err
	}
	counted, err := run("SELECT COUNT(*) FROM " + q.From)
	if err != nil {
		return nil, err
	}
	strata := plan.Strata{Limit: request.Limit, Seed: request.Spread}
	if strata.Total, err = strconv.ParseInt(*counted[0][0], 10, 64); err != nil || strata.Total <= strata.Limit {
		return first, err
	}
	var named, names []string
	for i, output := range q.Outputs {
		names = append(names, "c"+strconv.Itoa(i))
		named = append(named, output+" AS "+names[i])
	}
	return run(fmt.Sprintf("SELECT %s FROM (SELECT %s, ROW_NUMBER() OVER (ORDER BY %s) - 1 AS n FROM %s) AS numbered WHERE %s ORDER BY n",
		strings.Join(names, ", "), strings.Join(named, ", "), order, q.From, strata.TakesSQL("n")))
}

// AmongSQL is the condition for a sample's Among, given the key's columns as the query names them.
func AmongSQL(dialect *sqltext.Dialect, request plan.Sample, columns []string) string {
	keys := collection.Map(request.Among, func(key []value.Value) string {
		literals := make([]string, len(key))
		for i := range key {
			literals[i] = dialect.Literal(request.Key.ParentColumns[i].Type, &key[i])
		}
		return "(" + strings.Join(literals, ", ") + ")"
	})
	return "(" + strings.Join(columns, ", ") + ") IN (" + strings.Join(keys, ", ") + ")"
}

// Sample implements plan.Database.
func (p Prober) Sample(ctx context.Context, request plan.Sample) ([][]value.Value, error) {
	keyWidth := len(request.Key.ParentColumns)
	columns := slices.Concat(request.Key.ParentColumns, request.Extra)
	found, err := p.sampleQuery(request, columns).Read(request, func(sql string) ([][]*string, error) {
		results, err := p.Server.Query(ctx, sql)
		if err != nil {
			return nil, fmt.Errorf("reading parent rows from %s: %w", request.Key.Parent.Label, err)
		}
		return results[0].Rows, nil
	})
	// MySQL lets a key refer to columns that are not unique.
	found = slices.CompactFunc(found, func(a, b []*string) bool {
		return slices.EqualFunc(a[:keyWidth], b[:keyWidth], func(x, y *string) bool { return x != nil && y != nil && *x == *y })
	})
	rows := make([][]value.Value, len(found))
	for i, cells := range found {
		rows[i] = make([]value.Value, len(columns))
		for j, cell := range cells {
			if cell != nil {
				rows[i][j] = p.Server.Parse(columns[j].Type, *cell, j < keyWidth)
			}
		}
	}
	return rows, err
}

func (p Prober) sampleQuery(request plan.Sample, columns []*schema.Column) SampleQuery {
	key := request.Key
	query := SampleQuery{
		Outputs: collection.Map(columns, func(c *schema.Column) string { return p.Server.Read(c.Type, p.column("p", c)) }),
		Order:   collection.Map(key.ParentColumns, func(c *schema.Column) string { return p.column("p", c) }),
		From:    p.Server.Table(key.Parent) + " AS p WHERE " + p.allSet("p", key.ParentColumns),
	}
	if key.ParentWhere != nil {
		query.From += " AND (" + key.ParentWhere.SQL + ")"
	}
	if request.Unused {
		query.From += " AND NOT EXISTS (SELECT 1 FROM " + p.Server.Table(key.Table) + " AS c WHERE " + p.matches(key, "") + ")"
	}
	if request.Among != nil {
		query.From += " AND " + AmongSQL(p.Dialect, request, query.Order)
	}
	return query
}
