package mysql

import (
	"context"
	"errors"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
)

const errNoSuchDefiner = 1449

// tryTable writes a table through the run's trial. No statement may be queued.
func (l *load) tryTable(ctx context.Context, all rowRange) error {
	return l.options.Trial.Write(ctx, all.table, func(ctx context.Context, from, to int64) (*engine.Rejection, error) {
		part := all
		part.from, part.to = from, to
		return engine.BehindSavepoint(ctx, l.do, func() error {
			usedInfile, err := l.write(ctx, part, l.loadData && to-from > smallRows)
			l.noteMethod(usedInfile)
			return loadError(all.table.Def, err)
		})
	})
}

// rejectionMessage returns the server's words, unless the error is one that other rows would have met too.
func rejectionMessage(err error) (message string, isAboutRows bool) {
	const errDiskFull, errTableFull, errShutdown, errInterrupted = 1021, 1114, 1053, 1317
	if warning, ok := errors.AsType[rowWarning](err); ok {
		return string(warning), true
	}
	server, ok := errors.AsType[*mysql.MySQLError](err)
	if !ok || isServerError(err, errLockWaitTimeout, errLockNoWait, errDeadlock, errTableAccessDenied, errDiskFull, errTableFull, errShutdown, errInterrupted) {
		return "", false
	}
	return server.Message, true
}
