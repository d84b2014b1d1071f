//go:build unix

package sqlite_test

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/testdb"
)

func TestSideFilesThatRootMakesBelongToTheDatabasesOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can make a file for another user")
	}
	const owner = 12345
	db := et.DB{DB: testdb.SQLite(t)}
	db.Exec(t, "PRAGMA journal_mode = WAL; CREATE TABLE t (id INTEGER PRIMARY KEY)")
	et.Check(t, db.SQL.Close())
	et.Check(t, os.Chown(db.Name, owner, owner))
	db.Begin(t, engine.Options{})
	sideFiles, _ := filepath.Glob(db.Name + "-*")
	et.Equal(t, len(sideFiles), "2")
	for _, path := range sideFiles {
		info, err := os.Stat(path)
		et.Check(t, err)
		if stat, ok := info.Sys().(*syscall.Stat_t); !ok || stat.Uid != owner {
			t.Errorf("%s belongs to another user", path)
		}
	}
}
