package message

import (
	"errors"
	"fmt"
)

// Test for these with errors.Is. Any other error is a failure.
var (
	ErrUsage   = errors.New("bad usage or config")
	ErrRefused = errors.New("refused by a guard")
)

type classified struct{ cause, kind error }

func (c classified) Error() string { return c.cause.Error() }

func (c classified) Unwrap() []error { return []error{c.cause, c.kind} }

// Usage formats an error that the user fixes by changing a flag or a file.
func Usage(format string, args ...any) error {
	return classified{fmt.Errorf(format, args...), ErrUsage}
}

// Refused formats a guard's refusal.
func Refused(format string, args ...any) error {
	return classified{fmt.Errorf(format, args...), ErrRefused}
}
