package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

func command(ctx context.Context, words ...string) *exec.Cmd {
	return exec.CommandContext(ctx, words[0], words[1:]...)
}

func timed(cmd *exec.Cmd) (time.Duration, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return 0, fmt.Errorf("%s: %w: %s", cmd.Args[0], err, stderr.Bytes())
	}
	return time.Since(start), nil
}

func output(cmd *exec.Cmd) (string, error) {
	var text strings.Builder
	cmd.Stdout = &text
	_, err := timed(cmd)
	return text.String(), err
}
