// Package daemon is `seeder serve`: it waits for a database and its
// migrations, fills the empty tables, and then answers HTTP requests to refill.
//
// Start at Serve (daemon.go). One goroutine keeps the database seeded (lifecycle.go), and
// another adds rows under --rate (rate.go). A request passes routes.go, access.go and
// request.go to runs.go. All of them reach package run through execute.go, which holds
// one lock, so there is one run at a time. status.go and metrics.go report on them.
package daemon
