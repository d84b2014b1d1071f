package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
)

// askToDelete takes anything but a plain yes as no.
func (a *app) askToDelete(ctx context.Context, database string, deletion guard.Deletion) (bool, error) {
	a.notef("This run would delete %s", deletion)
	question := fmt.Sprintf("Delete %s from %s?", message.Count(deletion.Total(), "row"), printable(database))
	_, _ = fmt.Fprint(a.err, a.errStyle.bold(question), " [y/N] ")
	answer, err := bufio.NewReader(a.in).ReadString('\n')
	if err != nil {
		_, _ = fmt.Fprintln(a.err)
	}
	if errors.Is(err, io.EOF) {
		return false, ctx.Err()
	}
	answer = strings.ToLower(strings.TrimSpace(answer))
	return answer == "y" || answer == "yes", err
}
