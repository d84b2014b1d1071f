// Package daemon is `seeder serve`: it waits for a database and its
// migrations, fills the empty tables, and then answers HTTP requests to refill.
//
// Start at Serve (daemon.go). One goroutine keeps the database seeded (lifecycle.go), and
// another adds rows under --rate (rate.go). A request passes routes.go, access.go and
// request.go to runs.go or reset.go. All of them take the one lock of execute.go, so there is
// one run at a time. status.go and metrics.go report on them. client.go is the other side of a request.
package daemon
