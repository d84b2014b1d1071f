package sqlite

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// offlineTimeLimit ends a file that never would, such as one with an endless recursive query.
const offlineTimeLimit = 2 * time.Minute

// readDDL lets SQLite itself run the statements, in memory.
func readDDL(statements []sqltext.Statement) (*schema.Schema, error) {
	began := time.Now()
	s, err := runInMemory(statements)
	if err != nil {
		return nil, err
	}
	s.Database, s.Version = "", ""
	if slices.ContainsFunc(statements, usesRandom) {
		again, err := runInMemory(statements)
		if err != nil {
			return nil, err
		}
		blankVaryingCells(s, func(table, row, column int, v value.Value) bool {
			other := again.Tables[table].Literals
			return other == nil || row >= len(other.Rows) || other.Rows[row][column].String() != v.String()
		})
	}
	ended := time.Now()
	blankVaryingCells(s, func(_, _, _ int, v value.Value) bool { return isClockReading(v, began, ended) })
	return s, nil
}

func usesRandom(statement sqltext.Statement) bool {
	return strings.Contains(strings.ToLower(statement.SQL), "random")
}

func isClockReading(v value.Value, began, ended time.Time) bool {
	seconds := v.N
	if instant, ok := value.ParseInstant(v.String()); ok {
		seconds = instant.Instant().Unix()
	}
	return seconds >= began.Unix() && seconds <= ended.Unix()
}

// blankVaryingCells blanks the values that will be others when the user runs the file.
func blankVaryingCells(s *schema.Schema, varies func(table, row, column int, v value.Value) bool) {
	referred := ddl.ReferredColumns(s)
	for i, t := range s.Tables {
		if t.Literals == nil {
			continue
		}
		for j, row := range t.Literals.Rows {
			for k, column := range t.Columns {
				if !varies(i, j, k, row[k]) {
					continue
				}
				row[k] = value.Value{}
				if referred[column] {
					t.Literals.Unreadable = "their " + column.Name + " differs each time that the file is run"
				}
			}
		}
	}
}

func runInMemory(statements []sqltext.Statement) (s *schema.Schema, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), offlineTimeLimit)
	defer cancel()
	session, err := Open(ctx, engine.InMemory, true)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, session.Close()) }()
	if err := session.Begin(ctx, engine.Options{}); err != nil {
		return nil, err
	}
	if statements, err = declareMissingModules(ctx, session, statements); err != nil {
		return nil, err
	}
	if err := session.ApplyDDL(ctx, engine.DDL{Statements: statements}); err != nil {
		return nil, message.Usage("%v", err)
	}
	if s, err = session.ReadSchema(ctx, nil); err != nil {
		return nil, err
	}
	for _, t := range s.Tables {
		if t.Storage.Virtual == "" || t.Protected == "" {
			err = errors.Join(err, readRows(ctx, session, t))
		}
	}
	return s, err
}

// declareMissingModules writes a virtual table straight into the catalog, as a dump does, if its module is not built in.
func declareMissingModules(ctx context.Context, q schema.Querier, statements []sqltext.Statement) ([]sqltext.Statement, error) {
	modules, err := q.Query(ctx, "SELECT name FROM pragma_module_list")
	if err != nil {
		return nil, err
	}
	var rewritten []sqltext.Statement
	for _, statement := range statements {
		name, module := createdVirtualTable(statement.SQL)
		if module == "" || slices.ContainsFunc(modules[0].Rows, func(row []*string) bool { return strings.EqualFold(*row[0], module) }) {
			rewritten = append(rewritten, statement)
			continue
		}
		entry := fmt.Sprintf("INSERT INTO sqlite_master SELECT 'table', %[1]s, %[1]s, 0, %[2]s WHERE %[1]s NOT IN (SELECT name FROM sqlite_master)",
			liteschema.Dialect.Quote(name), liteschema.Dialect.Quote(statement.SQL))
		for _, statement.SQL = range []string{"PRAGMA writable_schema = ON", entry, "PRAGMA writable_schema = RESET"} {
			rewritten = append(rewritten, statement)
		}
	}
	return rewritten, nil
}

func createdVirtualTable(sql string) (name, module string) {
	if lexer := sqltext.NewLexer(liteschema.Dialect, sql); !lexer.Next().Is("create") || !lexer.Next().Is("virtual") {
		return "", ""
	}
	c := sqltext.NewCursor(liteschema.Dialect, sql)
	c.Find("table")
	c.Take("if", "not", "exists")
	_, name = c.QualifiedName()
	c.Take("using")
	return name, c.Name()
}

func readRows(ctx context.Context, q schema.Querier, t *schema.Table) error {
	quoted := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		quoted[i] = "quote(" + liteschema.Dialect.Ident(column.Name) + ")"
	}
	results, err := q.Query(ctx, "SELECT "+strings.Join(quoted, ", ")+" FROM "+liteschema.Dialect.Table(t))
	if err != nil {
		return fmt.Errorf("reading the rows of %s: %w", t.Label, err)
	}
	for _, cells := range results[0].Rows {
		row := make([]value.Value, len(cells))
		for i, cell := range cells {
			row[i] = unquote(t.Columns[i].Type, *cell)
		}
		if t.Literals == nil {
			t.Literals = &schema.Literals{}
		}
		t.Literals.Rows = append(t.Literals.Rows, row)
	}
	return nil
}

// unquote keeps a text as it is unless its column's kind would write the very same, as keys are compared by their text.
func unquote(t *schema.Type, literal string) value.Value {
	if digits, isBlob := strings.CutPrefix(literal, "X'"); isBlob {
		data, _ := hex.DecodeString(strings.TrimSuffix(digits, "'"))
		return value.Value{Kind: value.Bytes, B: data}
	}
	if inside, isText := strings.CutPrefix(literal, "'"); isText {
		text := strings.ReplaceAll(strings.TrimSuffix(inside, "'"), "''", "'")
		if v := sqltext.ParseCell(t, text); !v.IsNumber() && v.String() == text {
			return v
		}
		return value.OfText(text)
	}
	number, ok := value.ParseNumber(literal)
	switch {
	case !ok:
		return value.Value{}
	case t.Kind == schema.Bool && (literal == "0" || literal == "1"):
		return value.OfBool(literal == "1")
	}
	return number
}
