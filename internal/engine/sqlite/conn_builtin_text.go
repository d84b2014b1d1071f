package sqlite

import (
	"reflect"
	"unsafe"

	"github.com/ncruces/go-sqlite3"
)

// A batchCopy is a batch inside SQLite's own memory, from which SQLite reads text in place.
// The library's ResultText allocates, copies and frees for each cell, which is a seventh of a load.
type batchCopy struct {
	env           *sqlite3.ExtEnv
	address, room int32
	// original is nil if the batch could not be copied.
	original []byte
}

// resultContext is laid out as sqlite3.Context, which keeps its C pointer to itself.
type resultContext struct {
	conn   *sqlite3.Conn
	handle uint32
}

// contextIsAsKnown is false if another version of the library has changed that layout. Text then takes the slower way.
var contextIsAsKnown = func() bool {
	theirs, ours := reflect.TypeFor[sqlite3.Context](), reflect.TypeFor[resultContext]()
	handle, found := theirs.FieldByName("handle")
	return found && theirs.Size() == ours.Size() && handle.Offset == ours.Field(1).Offset && handle.Type.Kind() == reflect.Uint32
}()

// maxCopiedBytes keeps a batch with one huge row from being held twice.
const maxCopiedBytes = 4 << 20

// replace is called between rows, when SQLite no longer reads the last batch.
func (c *batchCopy) replace(batch []byte) {
	c.original = nil
	if !contextIsAsKnown || len(batch) > maxCopiedBytes {
		return
	}
	if size := int32(len(batch)); size > c.room {
		c.free()
		if c.address = c.env.Xsqlite3_malloc64(2 * int64(size)); c.address == 0 {
			return
		}
		c.room = 2 * size
	}
	copy(c.env.Buf[uint32(c.address):], batch)
	c.original = batch
}

// resultText takes a part of the batch.
func (c *batchCopy) resultText(result sqlite3.Context, text []byte) {
	if c.original == nil {
		result.ResultRawText(text)
		return
	}
	const static = 0 // SQLITE_STATIC
	handle := (*resultContext)(unsafe.Pointer(&result)).handle
	offset := cap(c.original) - cap(text)
	c.env.Xsqlite3_result_text(int32(handle), c.address+int32(offset), int32(len(text)), static)
}

func (c *batchCopy) free() {
	c.env.Xsqlite3_free(c.address)
	*c = batchCopy{env: c.env}
}
