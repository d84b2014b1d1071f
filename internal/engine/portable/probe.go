// Package portable does in plain SQL what an engine may have no better way to do.
//
// A Prober (probe.go) answers the planner's questions, given the little that differs
// between engines as a Server. A Tracker (tracker.go) follows a load that runs with
// foreign key checks off, and verifies the keys by query before the commit (verify.go).
// restore.go spells the writes of a reset.
package portable

import (
	"context"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// Server is one engine's side of a Prober.
type Server interface {
	schema.Querier
	// Table quotes a table's name.
	Table(table *schema.Table) string
	// Read wraps an expression of type t so that Parse can read the result.
	Read(t *schema.Type, expr string) string
	// Parse reads one cell. A key must be written back exactly as it was stored.
	Parse(t *schema.Type, text string, key bool) value.Value
	// Typed makes an expression compare as a column of type t does.
	Typed(t *schema.Type, expr string) string
	// QueryCandidates puts candidates in a relation, numbered from 0 in the column Ordinal, and runs a query over it.
	QueryCandidates(ctx context.Context, rows plan.Candidates, query CandidateQuery) (schema.Result, error)
	// Narrow returns a condition under which one pass finds all the rows that might
	// share a key with the candidates. It is empty where the index serves each candidate.
	Narrow(key *schema.Unique, rows plan.Candidates) string
}

// Prober implements plan.Database.
type Prober struct {
	Dialect *sqltext.Dialect
	Server  Server
}

// Count implements plan.Database.
func (p Prober) Count(ctx context.Context, tables []*schema.Table, limit int64) ([]int64, error) {
	queries := make([]string, len(tables))
	for i, table := range tables {
		from := p.Server.Table(table)
		if limit > 0 {
			from = fmt.Sprintf("(SELECT 1 FROM %s LIMIT %d) AS few", from, limit)
		}
		queries[i] = "SELECT COUNT(*) FROM " + from
	}
	return p.Numbers(ctx, queries)
}

// LockingCount is COUNT(*) for a query that locks. Under NOWAIT, MySQL's COUNT(*) of a
// whole table stops at the first locked row and gives the count so far, with no error.
const LockingCount = "COALESCE(SUM(1), 0)"

// CountReferring counts the rows in which each key is set. suffix ends each query.
func (p Prober) CountReferring(ctx context.Context, keys []*schema.ForeignKey, suffix string) ([]int64, error) {
	queries := make([]string, len(keys))
	for i, key := range keys {
		queries[i] = "SELECT " + LockingCount + " FROM " + p.Server.Table(key.Table) + " AS c WHERE " + p.allSet("c", key.Columns) + suffix
	}
	return p.Numbers(ctx, queries)
}

// Numbers runs queries that each give one integer.
func (p Prober) Numbers(ctx context.Context, queries []string) ([]int64, error) {
	results, err := p.Server.Query(ctx, queries...)
	if err != nil {
		return nil, err
	}
	return Numbers(results)
}

// Greatest implements plan.Database.
func (p Prober) Greatest(ctx context.Context, columns []plan.TableColumn) ([]value.Value, error) {
	queries := make([]string, len(columns))
	for i, c := range columns {
		queries[i] = fmt.Sprintf("SELECT %s FROM (SELECT MAX(%s) AS top FROM %s AS t) AS m",
			p.Server.Read(c.Column.Type, "top"), p.column("t", c.Column), p.Server.Table(c.Table))
	}
	results, err := p.Server.Query(ctx, queries...)
	if err != nil {
		return nil, err
	}
	values := make([]value.Value, len(columns))
	for i, result := range results {
		if cell := result.Rows[0][0]; cell != nil {
			values[i] = p.Server.Parse(columns[i].Column.Type, *cell, false)
		}
	}
	return values, nil
}

// OrphansQuery counts the rows that break a key.
func (p Prober) OrphansQuery(key *schema.ForeignKey) string {
	// The plus sign leaves SQLite to compare by the parent's affinity alone, as its own check does.
	return fmt.Sprintf("SELECT COUNT(*) FROM %s AS c LEFT JOIN %s AS p ON %s WHERE %s AND %s IS NULL",
		p.Server.Table(key.Table), p.Server.Table(key.Parent), p.matches(key, "+"),
		p.allSet("c", key.Columns), p.column("p", key.ParentColumns[0]))
}

func (p Prober) matches(key *schema.ForeignKey, childPrefix string) string {
	terms := make([]string, len(key.Columns))
	for i, column := range key.Columns {
		terms[i] = p.column("p", key.ParentColumns[i]) + " = " + childPrefix + p.column("c", column)
	}
	return strings.Join(terms, " AND ")
}

func (p Prober) allSet(alias string, columns []*schema.Column) string {
	return joined(columns, " AND ", func(c *schema.Column) string { return p.column(alias, c) + " IS NOT NULL" })
}

func (p Prober) column(alias string, column *schema.Column) string {
	return alias + "." + p.Dialect.Ident(column.Name)
}

func joined(columns []*schema.Column, separator string, spell func(*schema.Column) string) string {
	parts := make([]string, len(columns))
	for i, column := range columns {
		parts[i] = spell(column)
	}
	return strings.Join(parts, separator)
}
