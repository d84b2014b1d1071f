package gen

import (
	"errors"
	"fmt"
	"reflect"
)

// goLoop is a loop in progress. Each turn describes a subject of its own.
type goLoop struct {
	index, length int64
	subject       uint64
	subjects      Subjects
}

var errLoopArguments = errors.New("Loop takes a count, or the least and the greatest count, as in Loop 2 7")

// loop is the template's Loop, which gives the indexes to range over.
func (g *goRun) loop(bounds ...int) ([]int, error) {
	if len(bounds) < 1 || len(bounds) > 2 {
		return nil, errLoopArguments
	}
	least, most := bounds[0], bounds[len(bounds)-1]
	switch {
	case least < 0 || least > most:
		return nil, errLoopArguments
	case most > maxSteps:
		return nil, errTooManySteps
	}
	count := int(g.rand.Between(int64(least), int64(most)))
	for len(g.indexes) < count {
		g.indexes = append(g.indexes, len(g.indexes))
	}
	return g.indexes[:count], nil
}

// innermost passes over a loop that has had no turn, which is one in its else.
func (g *goRun) innermost() *goLoop {
	at := len(g.loops) - 1
	for g.loops[at].index < 0 {
		at--
	}
	return &g.loops[at]
}

func (g *goRun) enter(items any) any {
	loop := goLoop{index: -1, subjects: Subjects{}}
	switch v := reflect.ValueOf(items); {
	case v.CanInt():
		loop.length = v.Int()
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Map:
		loop.length = int64(v.Len())
	}
	g.loops = append(g.loops, loop)
	return items
}

func (g *goRun) nextIteration() (string, error) {
	loop := &g.loops[len(g.loops)-1]
	loop.index++
	loop.subject = g.rand.Uint64()
	clear(loop.subjects)
	return "", g.step()
}

func (g *goRun) call() (string, error) {
	g.depth++
	if g.depth > maxCallDepth {
		return "", fmt.Errorf("templates call each other past the limit of %d deep", maxCallDepth)
	}
	return "", g.step()
}

func (g *goRun) step() error {
	g.steps++
	if g.steps > maxSteps {
		return errTooManySteps
	}
	return nil
}
