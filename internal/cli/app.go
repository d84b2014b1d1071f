package cli

import (
	"context"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

// app is what every command shares: the process's streams and what they are attached to.
type app struct {
	// in stops waiting when the command is interrupted.
	in io.Reader
	// out is for results. Once its reader has gone, writes fail with errStdoutClosed, which ends a command quietly.
	out io.Writer
	err io.Writer

	inIsTerminal, outIsTerminal, errIsTerminal bool
	outStyle, errStyle                         style
	// outWidth is the columns of the terminal, or 0.
	outWidth int
}

func newApp(ctx context.Context, stdin io.Reader, stdout, stderr io.Writer) *app {
	a := &app{
		in:            interruptibleReader{ctx.Done(), stdin},
		out:           stdoutWriter{stdout},
		err:           stderr,
		inIsTerminal:  isTerminal(stdin),
		outIsTerminal: isTerminal(stdout),
		errIsTerminal: isTerminal(stderr),
	}
	a.outStyle, a.errStyle = styleFor(a.outIsTerminal), styleFor(a.errIsTerminal)
	if file, ok := stdout.(*os.File); ok && a.outIsTerminal {
		a.outWidth, _, _ = term.GetSize(int(file.Fd()))
	}
	return a
}

func isTerminal[Stream any](stream Stream) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// notef prints a line to standard error. Like warnf, it may be given text from a database or a file.
func (a *app) notef(format string, args ...any) {
	_, _ = fmt.Fprintln(a.err, printableLines(fmt.Sprintf(format, args...)))
}

func (a *app) warnf(format string, args ...any) {
	_, _ = fmt.Fprintln(a.err, a.errStyle.yellow("warning:"), printableLines(fmt.Sprintf(format, args...)))
}

func (a *app) printError(err error) {
	label := "error:"
	if exitCode(err) == exitRefused {
		label = "refused:"
	}
	_, _ = fmt.Fprintln(a.err, a.errStyle.red(label), printableLines(err.Error()))
}
