//go:build !unix

package sqlite

import "os"

func (f *file) isWritable() bool {
	const ownerMayWrite = 0o200
	info, err := os.Stat(f.path)
	return err == nil && info.Mode()&ownerMayWrite != 0
}

// handOverIndex has nothing to do where new files take their folder's permissions.
func (*file) handOverIndex() {}
