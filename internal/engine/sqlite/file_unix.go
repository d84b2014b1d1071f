//go:build unix

package sqlite

import (
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// isWritable reports whether the database can be opened for writing, and its side files made and removed.
func (f *file) isWritable() bool {
	return unix.Access(f.path, unix.W_OK) == nil && unix.Access(filepath.Dir(f.sidePath("")), unix.W_OK) == nil
}

// handOverIndex does for the log's index what ownerParameter does for the other side files, which the driver does not.
func (f *file) handOverIndex() {
	info, err := os.Stat(f.path)
	if err != nil || os.Geteuid() != 0 {
		return
	}
	// There may be no such file, and a link in its place is not followed.
	if owner, ok := info.Sys().(*syscall.Stat_t); ok {
		_ = os.Lchown(f.sidePath(shmSuffix), int(owner.Uid), int(owner.Gid))
	}
}
