package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func TestHowACommandEnds(t *testing.T) {
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	_, closedPipe := stdoutWriter{failingWriter{syscall.EPIPE}}.Write(nil)
	for _, c := range []struct {
		err     error
		code    int
		printed string
	}{
		{nil, 0, ""},
		{closedPipe, 0, ""},
		{fmt.Errorf("database: %w", syscall.EPIPE), 1, "error: database: broken pipe\n"},
		{fmt.Errorf("reading: %w", context.Canceled), 1, "error: reading: interrupted\n"},
		{message.Usage("bad"), 2, "error: bad\n"},
		{message.Refused("no"), 3, "refused: no\n"},
		{errors.Join(errReported, message.Refused("no")), 3, ""},
	} {
		var stderr strings.Builder
		code := newApp(interrupted, nil, io.Discard, &stderr).finish(interrupted, c.err)
		if code != c.code || stderr.String() != c.printed {
			t.Errorf("%v: exit %d with %q, want %d with %q", c.err, code, &stderr, c.code, c.printed)
		}
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }
