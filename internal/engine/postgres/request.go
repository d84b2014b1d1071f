package postgres

import (
	"strconv"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/schema"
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
	return scanning(request{SQL: sql}, each)
}

func scanning(step request, each func(*row)) request {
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

func collect(sql string, into *schema.Result) request {
	return request{
		SQL:     sql,
		Columns: func(names []string) { into.Columns = names },
		Row: func(cells [][]byte) error {
			texts, pointers := make([]string, len(cells)), make([]*string, len(cells))
			for i, cell := range cells {
				if cell != nil {
					texts[i], pointers[i] = string(cell), &texts[i]
				}
			}
			into.Rows = append(into.Rows, pointers)
			return nil
		},
	}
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

// attempt runs a step whose Failed may let an error pass, and keeps the transaction usable if it does.
func attempt(p *pipeline, step request) {
	// After a success, the savepoint that is undone is a new and empty one.
	step.SQL += "\n; RELEASE seeder; " + savepoint
	runAndUndo(p, step)
}

func quoteName(name string) string { return pgschema.Dialect.Ident(name) }

func quoteText(text string) string { return pgschema.Dialect.Quote(text) }
