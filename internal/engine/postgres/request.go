package postgres

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
)

const (
	savepoint     = "SAVEPOINT seeder"
	undoSavepoint = "ROLLBACK TO seeder; RELEASE seeder"
)

// A row gives up its cells from left to right. NULL reads as the zero value.
type row struct{ cells [][]byte }

func (r *row) next() []byte {
	cell := r.cells[0]
	r.cells = r.cells[1:]
	return cell
}

func (r *row) text() string { return string(r.next()) }

func (r *row) bool() bool { return string(r.next()) == "t" }

func (r *row) int() int64 {
	n, _ := strconv.ParseInt(string(r.next()), 10, 64) // the queries select only integers or NULL here
	return n
}

func (r *row) isNull() bool { return r.cells[0] == nil }

func query(sql string, each func(*row)) request {
	return onEachRow(request{SQL: sql}, each)
}

// inCatalog runs SQL with nothing but the server's own functions and operators in sight, as the user or
// an extension may have added others that fit better, or as well. It adds no row to the results.
func inCatalog(sql string) string {
	const saved = "'seeder.search_path'"
	return "SELECT WHERE pg_catalog.set_config(" + saved + ", pg_catalog.current_setting('search_path'), true) IS NULL; " +
		"SET LOCAL search_path = pg_catalog, pg_temp; " + sql +
		"\n; SELECT WHERE set_config('search_path', current_setting(" + saved + "), true) IS NULL"
}

func catalogQuery(sql string, each func(*row)) request { return query(inCatalog(sql), each) }

func onEachRow(step request, each func(*row)) request {
	step.Row = func(cells [][]byte) error {
		each(&row{cells})
		return nil
	}
	return step
}

// statement is a step whose error says what it was doing, and to which tables.
func statement(doing, sql string, tables ...*relation) request {
	return request{SQL: sql, Failed: func(err *pgconn.PgError) error {
		return &serverError{doing: doing, tables: tables, cause: err}
	}}
}

// withoutAdvice keeps a statement's error from suggesting rules, which have no say in it.
func withoutAdvice(step request) request {
	explain := step.Failed
	step.Failed = func(cause *pgconn.PgError) error {
		err := explain(cause)
		if failed, ok := errors.AsType[*serverError](err); ok {
			failed.verbatim = true
		}
		return err
	}
	return step
}

// runAndUndo runs steps and then undoes them, which gives up their locks. A query
// locks every index of its table, and the server has room for only so many.
func runAndUndo(p *pipeline, steps ...request) {
	if len(steps) == 0 {
		return
	}
	p.Exec(savepoint)
	for _, step := range steps {
		p.Send(step)
	}
	p.Exec(undoSavepoint)
}

// tryInSavepoint runs a step whose Failed may let an error pass, and keeps the transaction usable if it does.
func tryInSavepoint(p *pipeline, step request) {
	// After a success, the savepoint that is undone is a new and empty one.
	step.SQL += "\n; RELEASE seeder; " + savepoint
	runAndUndo(p, step)
}

func quoteName(name string) string { return pgschema.Dialect.Ident(name) }

func quoteText(text string) string { return pgschema.Dialect.Quote(text) }

// combineWrites makes one statement of several that write.
func combineWrites(statements []string) string {
	last := len(statements) - 1
	if last == 0 {
		return statements[0]
	}
	others := make([]string, last)
	for i := range others {
		others[i] = fmt.Sprintf("seeder_%d AS (%s)", i, statements[i])
	}
	return "WITH " + strings.Join(others, ", ") + " " + statements[last]
}

// request is one query, which may hold several statements. The callbacks are
// optional. They run on another goroutine, and have all run when Wait returns.
type request struct {
	SQL     string
	Columns func(names []string)
	// Row's cells are nil for NULL, and valid only during the call.
	Row func(cells [][]byte) error
	// Line gets each row of a COPY TO STDOUT, which is valid only during the call.
	Line func(line []byte)
	// Completed is called at the end of each statement.
	Completed func()
	// Done gets the count of rows that the last statement affected.
	Done func(rows int64) error
	// Failed may reword the server's error, or return nil to carry on.
	Failed func(*pgconn.PgError) error

	copying bool
}
