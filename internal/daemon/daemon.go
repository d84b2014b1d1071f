package daemon

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// DefaultAddress is where the daemon listens, and where Ready looks for it.
const DefaultAddress = "127.0.0.1:8080"

var errBadAddress = message.Usage("--listen takes a host and a port, such as %s", DefaultAddress)

// The limits of the HTTP server. docs/serve.md and openapi.yaml state them.
const (
	maxBodyBytes   = 64 << 10
	maxHeaderBytes = 16 << 10
	maxRows        = 1_000_000
	maxPatterns    = 1000
	maxPatternSize = 256
	maxWaiting     = 100
	readTimeout    = 10 * time.Second
	// runTimeout includes the wait for other runs.
	runTimeout      = 10 * time.Minute
	idleTimeout     = time.Minute
	shutdownTimeout = 8 * time.Second
)

// Config is fixed when the daemon starts. No request can widen it.
type Config struct {
	// Load returns the options of every run, reading the config file afresh.
	Load    func() (run.Options, error)
	Address string
	Token   string
	// Hosts are further names that a request may be addressed to.
	Hosts []string

	Settle  time.Duration
	WaitFor []string
	Watch   bool
	// Prime makes each of the daemon's own runs a prime.
	Prime bool
	// Rate is the rows to add each second, over all the tables.
	Rate int64
	// ResetLimit is how many bytes of rows to keep for a reset. With 0, it is run.DefaultResetLimit.
	ResetLimit int64
	Log        *slog.Logger
}

// Daemon is a server that is listening, and has not yet touched the database.
type Daemon struct {
	config   Config
	listener net.Listener
	// defaultOrigin is the seed and clock of every run that is given no seed.
	defaultOrigin run.Origin
	options       atomic.Pointer[run.Options]
	resetter      run.Resetter

	// databaseLock is held by sending to it. Unlike a mutex, it lets a caller stop waiting.
	databaseLock chan struct{}
	// waiting counts the requests that hold that lock or wait for it.
	waiting atomic.Int64
	status  status
	metrics metrics
}

// Listen checks all that can be checked without the database, and opens the port.
func Listen(ctx context.Context, c Config) (*Daemon, error) {
	d := &Daemon{config: c, defaultOrigin: run.NewOrigin(nil, time.Time{}), databaseLock: make(chan struct{}, 1)}
	d.resetter.Limit, d.resetter.ReuseConnection = cmp.Or(c.ResetLimit, run.DefaultResetLimit), true
	options, err := c.Load()
	if err != nil {
		return nil, err
	}
	if options.DDL == "-" {
		return nil, message.Usage("serve reads its DDL again for each run, so --ddl must be a file or a folder")
	}
	if err := run.Check(ctx, options); err != nil {
		return nil, err
	}
	d.options.Store(&options)
	d.status.enter(waitingForDatabase)

	host, _, err := net.SplitHostPort(c.Address)
	if err != nil {
		return nil, errBadAddress
	}
	if !isLoopback(host) && c.Token == "" {
		return nil, message.Usage("listening on %s reaches beyond this machine, so it needs a token: set SEEDER_TOKEN, or listen on 127.0.0.1", c.Address)
	}
	if d.listener, err = new(net.ListenConfig).Listen(ctx, "tcp", c.Address); err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	return d, nil
}

// Address is where the daemon listens.
func (d *Daemon) Address() string { return d.listener.Addr().String() }

// Serve runs until ctx ends, which rolls back any run and is no error.
func (d *Daemon) Serve(ctx context.Context) error {
	group, running := errgroup.WithContext(ctx)
	server := &http.Server{
		Handler:        d.handler(),
		BaseContext:    func(net.Listener) context.Context { return running },
		ErrorLog:       slog.NewLogLogger(d.config.Log.Handler(), slog.LevelWarn),
		MaxHeaderBytes: maxHeaderBytes,
		ReadTimeout:    readTimeout,
		WriteTimeout:   runTimeout + time.Minute,
		IdleTimeout:    idleTimeout,
	}
	d.config.Log.Info("listening", "address", d.Address(), "auth", d.config.Token != "")
	group.Go(func() error { return server.Serve(d.listener) })
	group.Go(func() error { return d.keepSeeded(running) })
	group.Go(func() error {
		<-running.Done()
		d.shutDown(context.WithoutCancel(ctx), server)
		return nil
	})
	if err := group.Wait(); ctx.Err() == nil {
		return err
	}
	d.config.Log.Info("stopped")
	return nil
}

// shutDown waits for a run to roll back, and then only briefly for clients.
func (d *Daemon) shutDown(ctx context.Context, server *http.Server) {
	select {
	case d.databaseLock <- struct{}{}:
	case <-time.After(shutdownTimeout):
	}
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	if server.Shutdown(ctx) != nil {
		_ = server.Close()
	}
}

// runOptions are the options of start-up, with a seed. A seed that the caller gives pins the clock, as --seed does.
func (d *Daemon) runOptions(seed *uint64) run.Options {
	options := *d.options.Load()
	// The daemon does its own waiting, and a request should hear at once that the database is down.
	file := *fileOf(&options)
	file.Wait, options.Wait = 0, 0
	options.File = &file
	options.Seed = cmp.Or(seed, options.Seed, file.Seed)
	if options.Seed == nil {
		options.Seed = &d.defaultOrigin.Seed
		options.Now = cmp.Or(options.Now, file.Now, d.defaultOrigin.Now)
	}
	return options
}
