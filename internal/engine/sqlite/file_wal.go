package sqlite

import (
	"context"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/ncruces/go-sqlite3"
)

// Any connection to a database in WAL mode makes these two files beside it, and only one that may write removes them.
const (
	walSuffix = "-wal"
	shmSuffix = "-shm"
)

// openToRead leaves the database and its folder as it found them.
func (f *file) openToRead(ctx context.Context) (*builtinConn, error) {
	hasLog, hasIndex := f.hasSideFile(walSuffix), f.hasSideFile(shmSuffix)
	switch {
	case hasLog && (hasIndex || !f.isWritable()), !f.isWAL():
		return openBuiltin(ctx, f.uri("ro"))
	case !f.isWritable():
		// With no log, nobody has it open, and the file is all that there is.
		return openBuiltin(ctx, f.uri("ro")+"&immutable=1")
	case !hasLog:
		return openBuiltin(ctx, f.uri("rw")+f.ownerParameter())
	}
	// A log with no index is a copy, or was left by a crash. In this mode the index stays in memory, and the log as it is.
	c, err := openBuiltin(ctx, f.uri("rw"))
	if err != nil {
		return nil, err
	}
	_, err = c.db.Config(sqlite3.DBCONFIG_NO_CKPT_ON_CLOSE, true)
	if err = errors.Join(err, c.exec(ctx, "PRAGMA locking_mode = EXCLUSIVE")); err != nil {
		return nil, errors.Join(err, c.close())
	}
	return c, nil
}

// sidePath follows links, as SQLite does.
func (f *file) sidePath(suffix string) string {
	resolved, err := filepath.EvalSymlinks(f.path)
	if err != nil {
		return f.path + suffix
	}
	return resolved + suffix
}

func (f *file) hasSideFile(suffix string) bool {
	_, err := os.Stat(f.sidePath(suffix))
	return err == nil
}

func (f *file) isWAL() bool {
	const versionOffset, walVersion = 18, 2
	opened, err := os.Open(f.path)
	if err != nil {
		return false
	}
	defer opened.Close()
	var version [1]byte
	_, err = opened.ReadAt(version[:], versionOffset)
	return err == nil && version[0] == walVersion
}

// ownerParameter has the journal and the log belong to the database's owner. Made by root, they would lock the application out.
func (f *file) ownerParameter() string {
	if os.Geteuid() != 0 {
		return ""
	}
	return "&modeof=" + strings.ReplaceAll(url.QueryEscape(f.path), "+", "%20")
}
