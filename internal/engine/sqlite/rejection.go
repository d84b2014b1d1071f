package sqlite

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// A generationError is a failure to make a row, which the database never saw.
type generationError struct{ error }

func (e generationError) Unwrap() error { return e.error }

// asRejection marks the error of a statement that writes to a table, unless it is a fault that other rows would have met too.
// It goes by the message, which is all that the drivers have in common.
func asRejection(table *schema.Table, err error) error {
	if _, unmade := errors.AsType[generationError](err); err == nil || unmade || errors.Is(err, context.Canceled) || errors.Is(err, errLocked) {
		return err
	}
	message := err.Error()
	faults := []string{"database is locked", "database table is locked", "disk is full", "disk I/O error", "out of memory", "image is malformed", "readonly database"}
	if slices.ContainsFunc(faults, func(phrase string) bool { return strings.Contains(message, phrase) }) {
		return err
	}
	return engine.NewRejection(table, message, err)
}
