package postgres

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgproto3"

	"github.com/seeder/seeder/internal/message"
)

// receive reads answers while the steps are still being written, as the server
// would stop reading once its own writes were not taken.
func (p *pipeline) receive() {
	for step := range p.steps {
		if p.readErr == nil {
			p.readErr = message.CatchPanic(func() error { return p.answer(step) })
			if p.readErr != nil {
				p.fail(fmt.Errorf("%w: %w", errBroken, p.readErr))
			}
		}
		p.awaited.Done()
	}
}

// answer returns an error only if the connection can no longer be used.
func (p *pipeline) answer(step request) error {
	var rows int64
	refused := false
	for {
		reply, err := p.conn.ReceiveMessage(context.Background())
		if fatal, ok := errors.AsType[*pgconn.PgError](err); ok {
			return fatal
		} else if err != nil {
			return err
		}
		switch reply := reply.(type) {
		case *pgproto3.ReadyForQuery:
			if step.Done != nil && !refused && p.Err() == nil {
				p.fail(step.Done(rows))
			}
			return nil
		case *pgproto3.CommandComplete:
			rows = pgconn.NewCommandTag(string(reply.CommandTag)).RowsAffected()
			if step.Completed != nil {
				step.Completed()
			}
		case *pgproto3.ErrorResponse:
			refused = true
			p.fail(p.errorOf(step, pgconn.ErrorResponseToPgError(reply)))
		case *pgproto3.CopyInResponse:
			if !step.copying {
				return errors.New("the server waits for the data of a COPY that has none")
			}
		default:
			p.fail(step.deliver(reply))
		}
	}
}

func (p *pipeline) errorOf(step request, cause *pgconn.PgError) error {
	err := step.wrapError(cause)
	if p.intercept != nil && err != nil {
		return p.intercept(cause, err)
	}
	return err
}

func (s *request) deliver(reply pgproto3.BackendMessage) error {
	switch reply := reply.(type) {
	case *pgproto3.RowDescription:
		if s.Columns != nil {
			names := make([]string, len(reply.Fields))
			for i, field := range reply.Fields {
				names[i] = string(field.Name)
			}
			s.Columns(names)
		}
	case *pgproto3.DataRow:
		if s.Row != nil {
			return s.Row(reply.Values)
		}
	case *pgproto3.CopyData:
		if s.Line != nil {
			s.Line(reply.Data)
		}
	}
	return nil
}

func (s *request) wrapError(err *pgconn.PgError) error {
	if s.Failed == nil {
		return err
	}
	return s.Failed(err)
}
