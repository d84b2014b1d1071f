package mysql

import "github.com/seeder/seeder/internal/engine"

// This file holds the SQL that a live load (load.go) and an exported script (script.go) both use.

// SQLMode refuses what would be clipped, and takes 0 in an AUTO_INCREMENT column as 0.
// It allows zero dates, which a column's default may be.
const SQLMode = "STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION"

// utc is the time zone in which a TIMESTAMP is written.
const utc = "'+00:00'"

// sharedSQL has no statements for triggers, which cannot be suspended.
func sharedSQL(*engine.Load) engine.SharedSQL { return engine.SharedSQL{} }

// setvalUpTo is the statement that moves a MariaDB sequence, up to the id that it is to pass.
func setvalUpTo(sequence string) string { return "DO SETVAL(" + sequence + ", " }
