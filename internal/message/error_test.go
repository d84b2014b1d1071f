package message

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestAnErrorKeepsItsKindItsCauseAndItsText(t *testing.T) {
	for _, c := range []struct {
		err            error
		usage, refused bool
	}{
		{Usage("reading %s: %w", "a", io.EOF), true, false},
		{Refused("reading %s: %w", "a", io.EOF), false, true},
		{fmt.Errorf("reading a: %w", Usage("%w", io.EOF)), true, false},
	} {
		if errors.Is(c.err, ErrUsage) != c.usage || errors.Is(c.err, ErrRefused) != c.refused {
			t.Errorf("%+v is of the wrong kind", c)
		}
		if !errors.Is(c.err, io.EOF) || c.err.Error() != "reading a: EOF" {
			t.Errorf("%q lost its cause or its text", c.err)
		}
	}
}
