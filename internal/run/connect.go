package run

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// ErrUnreachable is the cause when no connection could be made.
var ErrUnreachable = errors.New("cannot connect")

const (
	firstRetryPause = 50 * time.Millisecond
	maxRetryPause   = time.Second
)

// begin connects and starts the transaction. It adds the job's settings to the options.
func (j *job) begin(ctx context.Context, options engine.Options) (engine.Session, error) {
	mayCreate := j.DDL != "" && !options.ReadOnly
	session, err := j.connect(ctx, mayCreate)
	if err != nil {
		return nil, err
	}
	options.LockTimeout, options.Triggers = j.LockTimeout, j.Triggers
	options.Workers, options.Jobs = j.Workers, j.Jobs
	if err := session.Begin(ctx, options); err != nil {
		_ = session.Close()
		return nil, err
	}
	return session, nil
}

// connect keeps trying until Wait has passed. A wrong password is not worth waiting on.
func (j *job) connect(ctx context.Context, create bool) (engine.Session, error) {
	deadline := time.Now().Add(j.Wait)
	for pause := firstRetryPause; ; pause = min(2*pause, maxRetryPause) {
		session, err := j.open(ctx, create)
		switch {
		case err == nil:
			return session, nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case j.Wait == 0 && errors.Is(err, message.ErrUsage):
			return nil, err
		case j.Wait == 0 || j.isBadLogin(err):
			return nil, fmt.Errorf("%w to %s: %w", ErrUnreachable, j.target, err)
		case !time.Now().Before(deadline):
			return nil, fmt.Errorf("%w to %s after waiting %s: %w", ErrUnreachable, j.target, j.Wait, err)
		}
		j.Observer.Waiting(err)
		if err := sleep(ctx, min(pause, time.Until(deadline))); err != nil {
			return nil, err
		}
	}
}

func sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}

func (j *job) isBadLogin(err error) bool {
	return j.engine.IsBadLogin != nil && j.engine.IsBadLogin(err)
}

func (j *job) open(ctx context.Context, create bool) (engine.Session, error) {
	if j.DB != nil {
		return j.engine.Pool.Open(ctx, j.DB)
	}
	return j.target.Connector.Connect(ctx, create)
}

func (j *job) fileIsMissing() bool {
	if j.DB != nil || j.target.Path == "" {
		return false
	}
	_, err := os.Stat(j.target.Path)
	return errors.Is(err, fs.ErrNotExist)
}
