package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/seeder/seeder/internal/engine"
)

// SQLSTATE codes.
const (
	lockNotAvailable      = "55P03"
	insufficientPrivilege = "42501"
	undefinedObject       = "42704"
	duplicateSchema       = "42P06"
	outOfMemory           = "53200"
	deadlockDetected      = "40P01"
	programLimitExceeded  = "54000"

	dataExceptionClass      = "22"
	integrityViolationClass = "23"
)

// detailLimit keeps the failing row of a wide table from burying the message.
const detailLimit = 300

type serverError struct {
	doing  string
	tables []*relation
	cause  *pgconn.PgError
	// verbatim means that the statement was the user's, so advice about seeder's rules would mislead.
	verbatim bool
}

func (e *serverError) Unwrap() error { return e.cause }

func (e *serverError) Error() string {
	text := e.doing + ": " + e.cause.Message
	if name := e.cause.ConstraintName; name != "" && !strings.Contains(text, name) {
		text += fmt.Sprintf(", under constraint %q", name)
	}
	if name := e.cause.TableName; name != "" && !strings.Contains(text, name) {
		text += ", in table " + name
	}
	for _, more := range []string{e.cause.Detail, e.place()} {
		if more != "" {
			text += " (" + shorten(strings.TrimSuffix(more, ".")) + ")"
		}
	}
	if next := e.nextStep(); next != "" {
		text += "; " + next
	}
	return text
}

// place is the function or the column that the error arose in.
func (e *serverError) place() string {
	for line := range strings.Lines(e.cause.Where) {
		if strings.Contains(line, " function ") || strings.Contains(line, ", column ") {
			return strings.TrimSpace(line)
		}
	}
	return ""
}

func (e *serverError) nextStep() string {
	code := e.cause.Code
	switch {
	case code == outOfMemory && strings.Contains(e.cause.Hint, "max_locks_per_transaction"):
		return "raise max_locks_per_transaction on the server, or take fewer tables at a time with --tables"
	case code == deadlockDetected:
		return "another client was using the same tables: try again"
	case e.verbatim:
		return e.cause.Hint
	case code == insufficientPrivilege && strings.Contains(e.cause.Message, "row-level security"):
		return "connect as the table's owner, or give its columns rules in seeder.yaml that the policy accepts"
	case code == insufficientPrivilege:
		return "grant the privilege, connect as the owner, or leave the table out with --exclude"
	case strings.Contains(e.cause.Where, " function ") && !isServerFault(e.cause):
		return "if a trigger raised this, connect as the table's owner and leave out --triggers, so that it is suspended; " +
			"otherwise set rules in seeder.yaml that the function accepts, or leave the table out with --exclude"
	case strings.HasPrefix(code, dataExceptionClass), strings.HasPrefix(code, integrityViolationClass), code == programLimitExceeded:
		return "set a rule for the columns concerned in seeder.yaml, or leave the table out with --exclude"
	default:
		return e.cause.Hint
	}
}

func shorten(text string) string {
	if runes := []rune(text); len(runes) > detailLimit {
		return string(runes[:detailLimit]) + "..."
	}
	return text
}

// Sessions that only read hold the weakest lock, so they are named last.
const holdersQuery = `SELECT DISTINCT l.mode = 'AccessShareLock', l.relation, c.relname, l.mode,
		coalesce('process ' || l.pid, 'a prepared transaction'), concat_ws(', ', nullif(a.application_name, ''), a.state)
	FROM pg_locks l JOIN pg_class c ON c.oid = l.relation LEFT JOIN pg_stat_activity a ON a.pid = l.pid
	WHERE l.granted AND l.pid IS DISTINCT FROM pg_backend_pid() AND c.relkind IN ('r', 'p', 'S') AND c.oid >= 16384
		AND l.database = (SELECT oid FROM pg_database WHERE datname = current_database()) %s
	ORDER BY 1, 3, 4 LIMIT 3`

// explainLockTimeout says who holds the lock that a statement waited for in vain.
func (s *session) explainLockTimeout(ctx context.Context, err error) error {
	cause, ok := errors.AsType[*pgconn.PgError](err)
	if ok && cause.Code == deadlockDetected {
		return &engine.BusyError{Cause: err}
	}
	if !ok || cause.Code != lockNotAvailable {
		return err
	}
	busy := &engine.BusyError{}
	doing, filter := "", ""
	if known, ok := errors.AsType[*serverError](err); ok {
		doing = known.doing + ": "
		busy.Readers = known.doing != lockingTables
		if len(known.tables) > 0 {
			filter = "AND c.oid = ANY (" + oidList(trees(known.tables)) + ")"
		}
	}
	var holders []string
	strong := false
	holdersStep := catalogQuery(fmt.Sprintf(holdersQuery, filter), func(r *row) {
		weak, oid, table, mode, holder, about := r.bool(), r.int(), r.text(), r.text(), r.text(), r.text()
		if s.catalog != nil && s.catalog.byOID[oid] != nil {
			table = s.catalog.byOID[oid].label
			busy.Table = cmp.Or(busy.Table, s.catalog.byOID[oid].root.name)
		}
		if about != "" {
			holder += " (" + about + ")"
		}
		strong = strong || !weak
		if !weak || !strong {
			holders = append(holders, fmt.Sprintf("%s holds %s on %s", holder, mode, table))
		}
	})
	// The time-out is worth reporting even if its cause cannot be found.
	_ = runPipeline(ctx, s.conn, func(p *pipeline) error {
		p.Exec("ROLLBACK AND CHAIN")
		p.Send(holdersStep)
		return nil
	})
	if len(holders) == 0 {
		holders = []string{"another client held it"}
	}
	busy.Cause = fmt.Errorf("%stimed out after %s waiting for a lock: %s; end that transaction, or raise --lock-timeout",
		doing, s.options.LockTimeout, strings.Join(holders, ", "))
	if !s.givesWay {
		return busy.Cause
	}
	return busy
}
