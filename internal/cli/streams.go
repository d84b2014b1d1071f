package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"syscall"
)

var errStdoutClosed = errors.New("standard output was closed")

// stdoutWriter tells a closed standard output from a broken connection, which has the same error number.
type stdoutWriter struct{ to io.Writer }

func (w stdoutWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	if err != nil && isClosedPipe(err) {
		err = fmt.Errorf("%w: %w", errStdoutClosed, err)
	}
	return n, err
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, io.ErrClosedPipe)
}

// interruptibleReader lets Ctrl-C end a command that is waiting for input.
type interruptibleReader struct {
	done <-chan struct{}
	from io.Reader
}

func (r interruptibleReader) Read(p []byte) (int, error) {
	type outcome struct {
		n   int
		err error
	}
	// An abandoned read must not write to the caller's buffer later.
	buffer := make([]byte, len(p))
	read := make(chan outcome, 1)
	go func() {
		n, err := r.from.Read(buffer)
		read <- outcome{n, err}
	}()
	select {
	case got := <-read:
		return copy(p, buffer[:got.n]), got.err
	case <-r.done:
		return 0, context.Canceled
	}
}
