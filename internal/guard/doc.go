// Package guard decides whether a run may write to a database and delete its
// rows. Every rule is a pure function of facts that package run gathered, and
// every refusal is a message.Refused that names the way forward.
//
// Start at target.go, whose checks go by names alone: a production name, a remote
// host, a --confirm of another database. A Scope (scope.go) is what a run would
// delete. That needs consent (deletion.go), and must not touch other tables
// through a foreign key (cascade.go), a trigger (trigger.go) or something that the
// account cannot see (unseen.go). ddl.go is for what a schema file would destroy,
// and files.go for what an output would replace.
package guard
