// Package mysql is the engine for MySQL and MariaDB.
//
// A run is one transaction on one connection, under settings of our own. It
// sends nothing that commits by itself (TRUNCATE, ALTER, LOCK TABLES) before it
// has committed. InnoDB's next-key locks keep other writers out, and a named
// lock keeps other runs out.
//
// Start at Engine. A DSN (dsn.go) opens a session (connect.go, session.go), whose
// load (load.go) sends rows by LOAD DATA (infile.go) or INSERT (insert.go).
// script.go spells the same load for the mysql client. Package myschema has the
// dialect, the types and the schema readers.
package mysql

import (
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
)

// Engine describes MySQL and MariaDB.
var Engine = &engine.Engine{
	Title:   "MySQL",
	Aliases: []string{"mariadb"},
	Dialect: myschema.Dialect,
	Client:  myschema.Client,
	DSN: engine.DSNSyntax{
		Form:       "mysql://user:password@host/db",
		Example:    "mysql://user:password@localhost/app",
		Schemes:    []string{"mysql", "mariadb", "mysql2", "trilogy"},
		ParseURL:   parseURL,
		ParseOther: parseOther,
	},
	Pool:                   engine.PoolSupport{OwnsDriver: ownsDriver, Describe: describePool, Open: OpenDB},
	ReadDDL:                myschema.ReadDDL,
	Script:                 newScript,
	IsBadLogin:             isBadLogin,
	NamespacesAreDatabases: true,
}
