package export

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// statementRows keeps an INSERT small enough to read, and to find a mistake in.
const statementRows = 1000

// A script is the engine.Destination that writes a load down.
type script struct {
	Options
	load    *engine.Load
	sql     engine.Script
	dialect *sqltext.Dialect
	out     *bufio.Writer
}

func writeScript(ctx context.Context, w io.Writer, p *plan.Plan, options Options) error {
	load := &engine.Load{Plan: p, Triggers: options.Triggers, Sharded: options.Shard.Partial()}
	for _, table := range p.Tables {
		if slice := options.Shard.Slice(table); slice.Rows > 0 {
			load.Entries = append(load.Entries, engine.Entry{Table: slice})
		}
	}
	e := registry.Find(p.Schema.Dialect)
	s := script{Options: options, load: load, sql: e.Script(load), dialect: e.Dialect, out: bufio.NewWriter(w)}
	destination := engine.Destination{
		Exec:          func(ctx context.Context, _ string, statements []string) error { return s.step(statements)(ctx) },
		Suspend:       s.step(s.sql.Suspend),
		Write:         s.tables,
		Restore:       s.step(s.sql.Restore),
		Verify:        s.step(s.sql.Verify),
		MoveSequences: s.step(s.sql.MoveSequences),
	}
	s.heading(p)
	s.statements(s.sql.Begin...)
	if err := destination.Run(ctx, s.sql.Shared); err != nil {
		return err
	}
	s.statements(s.sql.Commit...)
	return s.out.Flush()
}

// step writes down some statements.
func (s script) step(statements []string) engine.Step {
	return func(context.Context) error {
		s.statements(statements...)
		return nil
	}
}

func (s script) tables(ctx context.Context) error {
	for i, entry := range s.load.Entries {
		if entry.OnlyIfEmpty {
			s.statements(s.createTemporary(heldTable(i), "SELECT 0 AS n"))
		} else if entry.Triggered == plan.KeepTriggered {
			s.statements(s.createTemporary(heldTable(i), "SELECT COUNT(*) AS n FROM "+s.sql.TableName(entry.Def)))
		}
	}
	for i, entry := range s.load.Entries {
		if err := s.table(ctx, i, entry.Table); err != nil {
			return fmt.Errorf("exporting %s: %w", entry.Def.Label, err)
		}
	}
	s.print("\n")
	return ctx.Err()
}

// print leaves an error for the next rows or the final Flush to report.
func (s script) print(text string) { _, _ = s.out.WriteString(text) }

func (s script) statements(statements ...string) {
	for _, statement := range statements {
		s.print(statement + ";\n")
	}
}

func (s script) heading(p *plan.Plan) {
	s.print(fmt.Sprintf("-- Written by seeder for %s, with seed %d and the clock at %s.\n", s.dialect.Name, p.Seed, p.Now.UTC().Format(time.RFC3339)))
	if s.Shard.Partial() {
		s.print(fmt.Sprintf("-- This is shard %d/%d. Its rows may refer to those of any other.\n", s.Shard.Index, s.Shard.Count))
	}
}

func (s script) createTemporary(name, query string) string {
	return "CREATE TEMPORARY TABLE " + name + s.sql.TemporaryKey + " AS " + query
}

// heldTable names the temporary table that keeps how many rows the ith table held before any trigger fired.
func heldTable(i int) string { return fmt.Sprintf("seeder_held_%d", i) }

func (s script) table(ctx context.Context, i int, table *plan.Table) error {
	s.print("\n")
	name := s.sql.TableName(table.Def)
	columns := s.dialect.Columns(engine.WrittenColumns(table))
	insert := s.sql.Insert(table)
	head := insert.Verb + " INTO " + name + " (" + columns + ")" + insert.BeforeRows
	tail := insert.AfterRows
	switch {
	case len(table.Columns) == 0:
		return s.defaults(ctx, table)
	case table.Triggered != plan.KeepTriggered:
		return s.rows(ctx, table, head+" VALUES", tail)
	}
	// Only the server will know whether triggers have filled the table, so the rows wait in a temporary one.
	const spare = "seeder_spare"
	s.statements(s.createTemporary(spare, "SELECT "+columns+" FROM "+name+" LIMIT 0"))
	err := s.rows(ctx, table, "INSERT INTO "+spare+" ("+columns+") VALUES", "")
	s.statements(
		fmt.Sprintf("%s SELECT %s FROM %s WHERE (SELECT COUNT(*) FROM %s) <= (SELECT n FROM %s)%s", head, columns, spare, name, heldTable(i), tail),
		s.sql.DropTemporary(spare), s.sql.DropTemporary(heldTable(i)))
	return err
}

func (s script) rows(ctx context.Context, table *plan.Table, head, tail string) error {
	encode := func(b []byte, row []value.Value) ([]byte, error) {
		b = append(b, ",\n("...)
		for i := range row {
			if i > 0 {
				b = append(b, ", "...)
			}
			b = s.dialect.AppendLiteral(b, table.Columns[i].Def.Type, &row[i])
		}
		return append(b, ')'), nil
	}
	options := sink.Options{Workers: s.Workers, BatchRows: statementRows}
	return sink.Stream(ctx, table, 0, table.Rows, options, encode, func(batch sink.Batch) error {
		s.print(head)
		_, err := s.out.Write(batch.Data[len(","):])
		s.statements(tail)
		return err
	})
}

func (s script) defaults(ctx context.Context, table *plan.Table) error {
	statement := "INSERT INTO " + s.sql.TableName(table.Def) + " " + s.sql.DefaultRow + ";\n"
	for range table.Rows {
		if _, err := s.out.WriteString(statement); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
