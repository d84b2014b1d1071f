package engine

import "time"

// BusyError means that a session gave way to another client, with which it might have deadlocked.
// Closing the session frees all its locks, and a new one may succeed.
type BusyError struct {
	// Cause reads as the final error, should the time for retries have run out.
	Cause error
	// Table is the engine's own name for the table that was in use, if it is known.
	Table string
	// Readers means that even those who only read the table were in the way.
	Readers bool
}

func (e *BusyError) Error() string { return e.Cause.Error() }

func (e *BusyError) Unwrap() error { return e.Cause }

// Retry tells a session of the attempts before it. It can wait for the table
// that stopped the last one while it holds no other, and so cannot be starved.
type Retry struct {
	// Last is zero in the first attempt.
	Last BusyError
	// Waited is how much of the LockTimeout is spent.
	Waited time.Duration
}
