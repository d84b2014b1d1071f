package message

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestAPanicBecomesAnErrorThatNamesItsLine(t *testing.T) {
	var none []error
	err := CatchPanic(func() error { return none[len(t.Name())] })
	if err == nil || !strings.Contains(err.Error(), "at message/panic_test.go:12: runtime error: index out of range") {
		t.Errorf("got %v", err)
	}
	if err := CatchPanic(func() error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}
