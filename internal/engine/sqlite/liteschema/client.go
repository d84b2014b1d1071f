package liteschema

import (
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Client is how the sqlite3 shell reads a script.
var Client = &ddlfile.Client{
	Name:      "sqlite3",
	Dialect:   Dialect,
	Tags:      []string{"sqlite", "sqlite3"},
	IsCommand: func(first sqltext.Token, _ func() string) bool { return first.Is(".") },
	Commands: map[ddlfile.Command][]string{
		ddlfile.Include: {".read"},
		ddlfile.Display: {".bail", ".echo", ".headers", ".header", ".mode", ".print", ".timer", ".timeout", ".changes", ".nullvalue", ".width", ".dbconfig"},
		ddlfile.Quit:    {".quit", ".exit"},
	},
}
