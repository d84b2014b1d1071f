package postgres

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

const (
	undefinedTable  = "42P01"
	undefinedSchema = "3F000"
	// tablesPerQuery saves the server a write to the socket for each table.
	tablesPerQuery = 100
)

// storage implements engine.Storage. A stored row has the cells of COPY's text format.
type storage struct {
	catalog   *catalog
	tables    []*engine.StoredTable
	roots     map[*engine.StoredTable]*relation
	byRoot    map[*relation]*engine.StoredTable
	sequences []*sequence
	// views are the quoted names of the materialized views that hold rows, and that the role can refresh.
	views []string
}

const viewsQuery = `SELECT format('%I.%I', nspname, relname) FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
	WHERE relkind = 'm' AND relispopulated AND pg_has_role(relowner, 'USAGE') AND has_schema_privilege(n.oid, 'USAGE') ORDER BY c.oid`

func (s *session) ReadStorage(ctx context.Context, scope engine.ResetScope) (engine.Storage, error) {
	roots, err := s.resolve(ctx, scope.Tables...)
	if err != nil {
		return nil, err
	}
	st := &storage{catalog: s.catalog, roots: map[*engine.StoredTable]*relation{}, byRoot: map[*relation]*engine.StoredTable{}}
	err = s.withPipeline(ctx, func(p *pipeline) error {
		s.catalog.readDetails(p)
		p.Send(catalogQuery(viewsQuery, func(r *row) { st.views = append(st.views, r.text()) }))
		return nil
	})
	if err != nil {
		return nil, err
	}
	for i, root := range roots {
		table := engine.NewStoredTable(scope.Tables[i], root.name, quoteName)
		st.tables = append(st.tables, table)
		st.roots[table], st.byRoot[root] = root, table
	}
	s.catalog.addDeclaredSequences(scope.Schema)
	st.sequences = collection.Filter(s.catalog.sequences, func(seq *sequence) bool { return seq.may.read && st.owns(seq, scope) })
	return st, nil
}

func (st *storage) Tables() []*engine.StoredTable { return st.tables }

func (st *storage) isInScope(root *relation) bool { return st.byRoot[root] != nil }

func (st *storage) Open(opened engine.Session) engine.Restorer {
	s := opened.(*session)
	s.catalog = st.catalog
	return &restorer{storage: st, session: s}
}

type restorer struct {
	*storage
	session  *session
	warnings []string
}

func (r *restorer) Lock(ctx context.Context) error {
	roots := collection.Map(r.tables, func(t *engine.StoredTable) *relation { return r.roots[t] })
	isGone := func(err *pgconn.PgError) bool { return err.Code == undefinedTable || err.Code == undefinedSchema }
	_, err := r.sendRejectable(ctx, isGone, func(p *pipeline) { r.session.lock(p, roots) })
	return err
}

// sendRejectable undoes its steps after an error that passes the test, so that the session can go on, and returns that error apart.
func (r *restorer) sendRejectable(ctx context.Context, test func(*pgconn.PgError) bool, send func(*pipeline)) (*engine.Rejection, error) {
	var rejection *engine.Rejection
	err := r.session.withPipeline(ctx, func(p *pipeline) error {
		p.intercept = func(cause *pgconn.PgError, err error) error {
			if rejection == nil && test(cause) {
				rejection = &engine.Rejection{Cause: err, Message: cause.Message}
			}
			if rejection != nil {
				return nil // whatever follows fails too, until the savepoint is rolled back
			}
			return err
		}
		p.Exec("SAVEPOINT seeder_restore")
		send(p)
		p.Exec("RELEASE seeder_restore")
		return nil
	})
	if err == nil && rejection != nil {
		err = r.session.send(ctx, request{SQL: "ROLLBACK TO seeder_restore"})
	}
	if err != nil {
		return nil, err
	}
	return rejection, nil
}

// sendRows is for steps that the server may turn down over the rows, or for want of a privilege.
func (r *restorer) sendRows(ctx context.Context, send func(*pipeline)) error {
	isOverRows := func(err *pgconn.PgError) bool { return !isServerFault(err) && err.Code != lockNotAvailable }
	rejection, err := r.sendRejectable(ctx, isOverRows, send)
	if rejection != nil {
		return rejection
	}
	return err
}

// ReadRows uses COPY, which unlike a query is not planned, and so neither opens nor locks a table's indexes.
func (r *restorer) ReadRows(ctx context.Context, tables []*engine.StoredTable, each func(table int, row []byte)) error {
	// reading is the place of the table whose rows are arriving.
	reading := 0
	step := request{
		Line:      func(line []byte) { each(reading, separateCells(line)) },
		Completed: func() { reading++ },
		Failed: func(err *pgconn.PgError) error {
			root := r.roots[tables[reading]]
			return &serverError{doing: "reading " + root.label, tables: []*relation{root}, cause: err}
		},
	}
	return r.sendRows(ctx, func(p *pipeline) {
		for _, table := range tables {
			r.session.liftRowSecurity(p, r.roots[table])
		}
		for some := range slices.Chunk(tables, tablesPerQuery) {
			step.SQL = strings.Join(collection.Map(some, r.copyOutSQL), "; ")
			p.Send(step)
		}
	})
}

func (st *storage) copyOutSQL(table *engine.StoredTable) string {
	root, list := st.roots[table], strings.Join(table.Columns, ", ")
	if root.partitioned || root.foreign || list == "" {
		return "COPY (SELECT " + list + " FROM " + root.only() + ") TO STDOUT"
	}
	return "COPY " + root.name + " (" + list + ") TO STDOUT"
}

// separateCells turns a line of COPY into a stored row, in place.
func separateCells(line []byte) []byte {
	line = bytes.TrimSuffix(line, []byte("\n"))
	for i, c := range line {
		if c == '\t' {
			line[i] = engine.CellSeparator[0]
		}
	}
	return line
}

// stampQuery counts the rows that each transaction wrote. Any write adds a transaction, or lowers a count.
const stampQuery = `SELECT md5(coalesce(string_agg(concat(writer, ' ', rows), ' ' ORDER BY writer::text), ''))
	FROM (SELECT xmin, count(*) FROM %s GROUP BY xmin) writers (writer, rows)`

func (r *restorer) Stamps(ctx context.Context, tables []*engine.StoredTable) ([]string, error) {
	stamps := make([]string, len(tables))
	err := r.session.withPipeline(ctx, func(p *pipeline) error {
		var steps []request
		for i, table := range tables {
			if root := r.roots[table]; !root.anyPart(func(part *relation) bool { return part.chunked || part.foreign }) {
				r.session.liftRowSecurity(p, root)
				step := statement("reading "+root.label, inCatalog(fmt.Sprintf(stampQuery, root.only())), root)
				steps = append(steps, onEachRow(step, func(cells *row) { stamps[i] = cells.text() }))
			}
		}
		runAndUndo(p, steps...)
		return nil
	})
	return stamps, err
}

func (r *restorer) ViewsStamp(ctx context.Context) (string, error) {
	stamps := make([]string, len(r.views))
	steps := make([]request, len(r.views))
	for i, view := range r.views {
		steps[i] = catalogQuery(fmt.Sprintf(stampQuery, view), func(cells *row) { stamps[i] = cells.text() })
	}
	err := r.session.withPipeline(ctx, func(p *pipeline) error {
		runAndUndo(p, steps...)
		return nil
	})
	return strings.Join(stamps, " "), err
}

func (r *restorer) RefreshViews(ctx context.Context) error {
	tables := collection.Map(r.tables, func(t *engine.StoredTable) *schema.Table { return t.Def })
	return r.session.withPipeline(ctx, func(p *pipeline) error {
		r.session.refreshViews(p, "refreshing the materialized views", refreshViewsOf(tables), func(failure string) {
			r.warnings = append(r.warnings, failure)
		})
		return nil
	})
}

// Orphans finds none, as the server goes on checking every key.
func (r *restorer) Orphans(_ context.Context, keys []*schema.ForeignKey) ([]int64, error) {
	return slices.Repeat([]int64{0}, len(keys)), nil
}
