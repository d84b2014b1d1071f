package engine

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// ConnectTimeout applies where a DSN sets none.
const ConnectTimeout = 10 * time.Second

// InMemory is the Path of a database that ends with its connection.
const InMemory = ":memory:"

// ErrUnknownDSN is how an engine turns down text that is in none of its forms.
var ErrUnknownDSN = errors.New("the DSN is in no known form")

// DSNSyntax is the connection strings of one engine.
// No error may repeat any part of the text: in a malformed DSN, any part may be the password.
type DSNSyntax struct {
	// Form shows the usual shape, and Example is one to copy.
	Form, Example string
	// Schemes are those of its URLs, in lower case.
	Schemes []string
	// ParseURL reads what follows "scheme://". If DatabasesAreFiles, it reads all that follows "scheme:".
	ParseURL func(rest string) (*Target, error)
	// ParseOther reads a DSN that is no URL, or returns ErrUnknownDSN.
	ParseOther func(text string) (*Target, error)
	// FromEnvironment, if set, returns a DSN that leaves everything to the engine's own variables, or "" if none is set.
	FromEnvironment func() string
}

// Target is a database to connect to.
type Target struct {
	// Engine is set by the registry.
	Engine *Engine
	// Connector is nil if the database came as an open pool.
	Connector Connector
	// Address is the server's, for people.
	Address string
	// Path is set instead where the database is a file.
	Path string
	// Hosts are all the names, addresses and socket paths that a connection may go to.
	Hosts []string
	// Database is the name of the database, or of its file. It is empty if the DSN names none.
	Database string
	// Namespaces are those named by Prisma's schema or JDBC's currentSchema.
	Namespaces []string
	// ReadOnly is set if the DSN forbids writing.
	ReadOnly bool
}

// Connector holds a driver's configuration.
type Connector interface {
	// Connect opens a session. It may create the database only if told to.
	Connect(ctx context.Context, create bool) (Session, error)
}

// String names the database for people. It holds no user, password or parameter.
func (t *Target) String() string {
	switch {
	case t.Address == "":
		return cmp.Or(t.Path, t.Database, InMemory)
	case t.Database == "":
		return t.Address
	}
	return t.Database + " on " + t.Address
}

// AddHost notes one more place that a connection may go to.
func (t *Target) AddHost(host string) {
	if !slices.Contains(t.Hosts, host) {
		t.Hosts = append(t.Hosts, host)
	}
}

// IsSocket reports whether a host is the path of a socket.
func IsSocket(host string) bool { return strings.HasPrefix(host, "/") || filepath.IsAbs(host) }

// DatabaseName runs a query that gives the name of a connection's database.
func DatabaseName(ctx context.Context, conn *sql.Conn, query string) (string, error) {
	var name string
	if err := conn.QueryRowContext(ctx, query).Scan(&name); err != nil {
		return "", fmt.Errorf("asking for the database's name: %w", err)
	}
	return name, nil
}
