package postgres

import "github.com/seeder/seeder/internal/engine"

// This file holds the SQL that a live load (transaction.go) and an exported script (script.go) both use.

const (
	deferChecks = "SET CONSTRAINTS ALL DEFERRED"
	// checkDeferred also clears the pending trigger events that would block ALTER TABLE and TRUNCATE.
	checkDeferred = "SET CONSTRAINTS ALL IMMEDIATE"
	// overrideIdentity lets an INSERT supply a column that is GENERATED ALWAYS AS IDENTITY.
	overrideIdentity = " OVERRIDING SYSTEM VALUE"
)

// sharedSQL has no statements for triggers: a live load knows them from the catalog, and a script looks them up as it runs.
func sharedSQL(load *engine.Load) engine.SharedSQL {
	return engine.SharedSQL{Refresh: refreshSQL(load)}
}

func analyzeSQL(table string) string { return "ANALYZE " + table }
