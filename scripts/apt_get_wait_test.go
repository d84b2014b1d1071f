//go:build linux

// Package scripts holds the tests of the shell scripts in this folder.
package scripts

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// privateApt makes an empty apt tree with no sources, so that the real apt-get needs neither root nor a network.
func privateApt(t *testing.T) (root string) {
	t.Helper()
	if _, err := exec.LookPath("apt-get"); err != nil {
		t.Skip("this system does not use apt")
	}
	root = t.TempDir()
	folders := []string{"etc/apt/apt.conf.d", "etc/apt/preferences.d", "var/lib/apt/lists/partial", "var/cache/apt/archives/partial", "var/lib/dpkg"}
	for _, folder := range folders {
		if err := os.MkdirAll(filepath.Join(root, folder), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	settings := fmt.Sprintf("Dir %q;\nDir::State::status %q;\n", root, filepath.Join(root, "var/lib/dpkg/status"))
	for name, text := range map[string]string{"apt.conf": settings, "etc/apt/sources.list": "", "var/lib/dpkg/status": ""} {
		if err := os.WriteFile(filepath.Join(root, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func aptGetWait(t *testing.T, root string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "./apt-get-wait", arguments...)
	command.Env = append(os.Environ(), "APT_CONFIG="+filepath.Join(root, "apt.conf"))
	return command
}

// holdLock locks a file as apt does, until the file is closed.
func holdLock(t *testing.T, path string) *os.File {
	t.Helper()
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	if err := syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &syscall.Flock_t{Type: syscall.F_WRLCK}); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestWaitsForEachLock(t *testing.T) {
	for lock, verb := range map[string]string{
		"var/lib/apt/lists/lock":      "update",
		"var/cache/apt/archives/lock": "install",
		"var/lib/dpkg/lock-frontend":  "install",
		"var/lib/dpkg/lock":           "install",
	} {
		t.Run(lock, func(t *testing.T) {
			t.Parallel()
			root := privateApt(t)
			held := holdLock(t, filepath.Join(root, lock))
			command := aptGetWait(t, root, "600", verb, "-y", "-qq")
			pipe, err := command.StderrPipe()
			if err != nil {
				t.Fatal(err)
			}
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}

			stderr := bufio.NewReader(pipe)
			first, _ := stderr.ReadString('\n')
			if !strings.HasPrefix(first, "Waiting up to 600 seconds") || !strings.Contains(first, lock) {
				t.Errorf("while the lock was held it said %q", first)
			}
			held.Close()
			rest, _ := io.ReadAll(stderr)
			if err := command.Wait(); err != nil {
				t.Errorf("once the lock was free: %v\n%s", err, rest)
			}
		})
	}
}

func TestFailsWithoutWaiting(t *testing.T) {
	for name, c := range map[string]struct {
		arguments []string
		status    int
		says      string
	}{
		"the time is up":       {[]string{"0", "update"}, 75, "still locked after 0 seconds"},
		"the error is no lock": {[]string{"600", "install", "no-such-package"}, 100, "Unable to locate package"},
	} {
		t.Run(name, func(t *testing.T) {
			root := privateApt(t)
			holdLock(t, filepath.Join(root, "var/lib/apt/lists/lock"))
			command := aptGetWait(t, root, c.arguments...)
			output, _ := command.CombinedOutput()
			if status := command.ProcessState.ExitCode(); status != c.status {
				t.Errorf("exit status %d, want %d", status, c.status)
			}
			if !strings.Contains(string(output), c.says) || strings.Contains(string(output), "Waiting up to") {
				t.Errorf("it said %q, want %q and no waiting", output, c.says)
			}
		})
	}
}
