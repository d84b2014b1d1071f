package ddlfile

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Client describes how an engine's stock client reads a script, and what its dumps hold.
type Client struct {
	// Name is that of the program, such as psql.
	Name    string
	Dialect *sqltext.Dialect
	// Tags mark a file or a folder as this engine's, as in 1_users.mysql.up.sql.
	Tags []string
	// Extensions are those of its scripts, beside .sql and .ddl.
	Extensions []string

	// IsCommand reports whether a line, given with its first token, is for the client rather than for the engine.
	IsCommand func(first sqltext.Token, line func() string) bool
	// Commands are those that are understood beside backslashCommands, by their names in lower case.
	Commands map[Command][]string
	// InlineCommands means that a backslash starts a command even inside a statement.
	InlineCommands bool
	// Variables means that \set gives :name a value.
	Variables bool
	// InlineCopyData means that the rows of a COPY ... FROM stdin follow it in the file.
	InlineCopyData bool
	// Preprocess, if set, does to a statement what the client would before sending it.
	Preprocess func(sql string) string
	// RawBinaryDumps hold the bytes of a BLOB as they are, and so need not be valid text.
	RawBinaryDumps bool

	// QuotedBodies means that a routine's body is a string. A block then opens only at BEGIN ATOMIC, and a rule's actions stand in parentheses.
	QuotedBodies bool
	// ControlBlocks means that IF, LOOP, WHILE and REPEAT open a block.
	ControlBlocks bool

	// DefaultNamespace is where an unqualified table goes. It is empty if a script's tables all share one.
	DefaultNamespace string
	// Unqualify is set where a schema is a database. It takes the database's name off those of its objects.
	Unqualify func(sql, database string, objects map[string]bool) string
	// DatabaseDefaults, if set, returns a statement that gives the current database
	// the settings that a statement about some database asks for, or "".
	DatabaseDefaults func(sqltext.Cursor) string
}

// Command is what a client command does.
type Command uint8

// The commands.
const (
	unsupported Command = iota
	// SetDelimiter chooses what ends a statement.
	SetDelimiter
	// Include reads another file.
	Include
	// Connect enters another database.
	Connect
	// Display changes only what the client shows.
	Display
	// Quit ends the file.
	Quit
)

// backslashCommands are understood wherever a backslash starts a command, whichever client the file was written for.
var backslashCommands = map[Command][]string{
	Include: {`\i`, `\ir`, `\include`, `\include_relative`, `\.`},
	Connect: {`\c`, `\connect`},
	Display: {`\restrict`, `\unrestrict`, `\set`, `\unset`, `\echo`, `\qecho`, `\warn`, `\pset`, `\timing`, `\encoding`, `\x`, `\t`, `\a`},
	Quit:    {`\q`, `\quit`},
}

func (c *Client) command(name string) Command {
	name = strings.ToLower(name)
	for _, commands := range []map[Command][]string{c.Commands, backslashCommands} {
		for command, names := range commands {
			if slices.Contains(names, name) {
				return command
			}
		}
	}
	return unsupported
}

func (c *Client) schemasAreDatabases() bool { return c.Unqualify != nil }
