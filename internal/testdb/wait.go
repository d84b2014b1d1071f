package testdb

import (
	"testing"
	"time"
)

// Patience bounds a wait that should end at once. Only a hang reaches it, however busy the machine is.
const Patience = 2 * time.Minute

const pollInterval = 20 * time.Millisecond

// Eventually waits until a condition holds. what describes it for the failure.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	deadline := time.Now().Add(Patience)
	for !holds() {
		if time.Now().After(deadline) {
			t.Fatal("timed out waiting for: " + what)
		}
		time.Sleep(pollInterval)
	}
}
