// Package mysql is the engine for MySQL and MariaDB.
//
// A run is one transaction on one connection, under settings of our own. It
// sends nothing that commits by itself (TRUNCATE, ALTER, LOCK TABLES) before it
// has committed. InnoDB's next-key locks keep other writers out, and a named
// lock keeps other runs out.
//
// Start at Engine. A DSN (dsn.go) opens a session (connect.go, session.go).
// A row then takes this way to the server:
//
//	session.Load           load.go       takes the steps of the load
//	load.fillTable         write.go      queues a small table's INSERTs (queue.go), or else calls
//	connection.write       write.go      which falls back on INSERT (insert.go) if it must
//	connection.loadInfile  load_data.go  pipes the batches of sink.Stream into LOAD DATA LOCAL
//	infileEncoder          encode.go     or insertEncoder, appends the row to its batch
//
// The other steps are in empty.go, sequences.go and package portable, which verifies the keys.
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
	Grammar: myschema.Grammar,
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
