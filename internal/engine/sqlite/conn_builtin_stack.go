package sqlite

import (
	"errors"

	"github.com/ncruces/go-sqlite3"
)

const (
	// stackBytes is address space, of which a statement touches only what it needs.
	stackBytes = int32(memoryLimit / 32)
	// stackAlignment is what the compiled C code expects.
	stackAlignment = 16
)

var errTooDeep = errors.New("the statement's views and subqueries are nested too deeply for the SQLite built into seeder")

// A callStack is the C stack of the built-in SQLite. The library's own has 64 KiB,
// which a view of 250 UNIONs overflows, so each connection is given a larger one.
type callStack struct {
	env           *sqlite3.ExtEnv
	pointer       *int32
	original, top int32
}

// enlargeStack goes through the library's interface for extensions, which reserves memory and shares the stack pointer.
func enlargeStack(db *sqlite3.Conn) (*callStack, error) {
	stack := &callStack{}
	locate := func(env *sqlite3.ExtEnv) emptyExtension {
		stack.env, stack.pointer = env, env.X__stack_pointer()
		stack.original, stack.top = *stack.pointer, *env.X__memory_base()+stackBytes
		return emptyExtension{}
	}
	size := func() (memory, memoryAlignment, table, tableAlignment int64) {
		return int64(stackBytes), stackAlignment, 0, 0
	}
	if err := sqlite3.ExtensionInit(db, locate, size); err != nil { //nolint:staticcheck // Its replacement needs Go 1.27.
		return nil, err
	}
	*stack.pointer = stack.top
	return stack, db.SetAuthorizer(stack.authorize)
}

// authorize is asked at each SELECT that is compiled, and refuses well before the stack would run into the heap.
func (s *callStack) authorize(sqlite3.AuthorizerActionCode, string, string, string, string) sqlite3.AuthorizerReturnCode {
	if s.top-*s.pointer > stackBytes/8 {
		return sqlite3.AUTH_DENY
	}
	return sqlite3.AUTH_OK
}

// restore lets the library close the connection, which it does only if the pointer is where it began.
// A panic leaves the pointer elsewhere, and the library then drops the connection without running any more of SQLite.
func (s *callStack) restore() {
	if *s.pointer == s.top {
		*s.pointer = s.original
	}
}

type emptyExtension struct{}

func (emptyExtension) Xsqlite3_extension_init(_, _, _ int32) int32 { return 0 }
