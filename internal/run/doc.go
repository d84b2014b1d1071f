// Package run is the one pipeline behind the command line, the daemon and the Go API.
//
// Start at Execute (execute.go), which takes Options (options.go) through these steps:
//
//	newJob          job.go      apply the config file and the defaults, find the engine, read the DDL files
//	begin           connect.go  connect, and start the transaction
//	prepareSchema   ddl.go      read the schema, after applying the DDL if there are no tables
//	plan            plan.go     have package planner decide the rows
//	planAndLock     execute.go  lock the tables, count their rows again and apply the guards (guards.go)
//	load            execute.go  call the engine's Session.Load, and commit
//
// An attempt that gives way to another client starts again from begin. It returns a Summary.
// Preview stops at the plan, and needs no server if it has DDL
// files; report.go turns its result into plain data. Inspect stops at the schema.
// A Resetter (resetter.go) has a run keep what it leaves (seeding.go), and puts that back (restore.go).
// standalone.go plans the tables of `seeder gen`, which no database defines.
//
// A job finds its engine in the registry, and from then on asks only what it can do.
package run
