package message

import (
	"fmt"
	"path"
	"runtime"
	"strings"
)

// CatchPanic returns the error of work, or one that tells of its panic. Every goroutine that
// makes or sends rows runs under it, so that a bug ends the run as any other failure does.
func CatchPanic(work func() error) (err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("internal error at %s: %v; this is a bug in seeder, so please report it with the schema and the command", panicSite(), problem)
		}
	}()
	return work()
}

// panicSite names the file and line that panicked, for a deferred function that has recovered.
func panicSite() string {
	var callers [32]uintptr
	const ownFrames = 3 // Callers, panicSite and the deferred function
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers[:])])
	for {
		frame, more := frames.Next()
		inRuntime := strings.HasPrefix(frame.Function, "runtime.") || strings.HasPrefix(frame.Function, "internal/runtime/")
		if !inRuntime || !more {
			return fmt.Sprintf("%s/%s:%d", path.Base(path.Dir(frame.File)), path.Base(frame.File), frame.Line)
		}
	}
}
