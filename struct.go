package seeder

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"sync/atomic"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

const (
	defaultSliceLength, maxSliceLength = 3, 10_000
	maxStructDepth                     = 32
)

// Struct fills the fields of what target points to, by tags that hold brace templates:
//
//	Name  string    `fake:"{name}"`
//	Age   int       `fake:"{int:18,65}"`
//	Tags  []string  `fake:"{word}" fakesize:"2"`
//	Home  *Address  `fakesize:"1"`
//
// A field with no tag is left as it is, except that structs are filled
// wherever they are nested. fakesize makes a slice of that length (3 if only
// fake is given), or makes what a pointer points to. fake:"-" skips a field.
//
// target may also point to a slice of structs. The fields of one struct agree, as a name and an email address do.
func (s *Seeder) Struct(target any) error {
	pointer := reflect.ValueOf(target)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() || !holdsStructs(pointer.Type()) {
		return message.Usage("Struct needs a pointer to a struct or to a slice of structs, not %T", target)
	}
	f := filler{Seeder: s, visited: map[visit]bool{}}
	if err := f.fillNested(pointer, 0); err != nil {
		return message.Usage("%w", err)
	}
	return nil
}

type filler struct {
	*Seeder
	// visited stops a cycle of pointers.
	visited map[visit]bool
}

// visit has a type because a struct and its first field share an address.
type visit struct {
	address uintptr
	of      reflect.Type
}

func holdsStructs(t reflect.Type) bool {
	for range maxStructDepth {
		if kind := t.Kind(); kind != reflect.Pointer && kind != reflect.Slice && kind != reflect.Array {
			break
		}
		t = t.Elem()
	}
	return t.Kind() == reflect.Struct
}

// fillNested fills the structs that v is, holds or points to.
func (f filler) fillNested(v reflect.Value, depth int) error {
	switch kind := v.Kind(); {
	case !holdsStructs(v.Type()):
	case depth > maxStructDepth:
		return fmt.Errorf("structs nest more than %d deep", maxStructDepth)
	case kind == reflect.Struct:
		return f.fields(v, f.nextStream(v.Type()), depth+1)
	case kind == reflect.Pointer:
		seen := visit{v.Pointer(), v.Type()}
		if !v.IsNil() && !f.visited[seen] {
			f.visited[seen] = true
			return f.fillNested(v.Elem(), depth)
		}
	default:
		for i := range v.Len() {
			if err := f.fillNested(v.Index(i), depth); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f filler) nextStream(t reflect.Type) *random.Rand {
	count, _ := f.structs.LoadOrStore(t, new(atomic.Int64))
	row := count.(*atomic.Int64).Add(1) - 1
	var r random.Rand
	r.Reset(random.Key(*f.options.Seed, t.String()), row)
	r.Subject = r.Uint64()
	return &r
}

func (f filler) compile(template string) (*gen.Generator, error) {
	if cached, found := f.tags.Load(template); found {
		return cached.(*gen.Generator), nil
	}
	generator, err := f.registry.CompileTemplate(template)
	if err == nil {
		f.tags.Store(template, generator)
	}
	return generator, err
}

func (f filler) fields(v reflect.Value, r *random.Rand, depth int) error {
	for i := range v.NumField() {
		field := v.Type().Field(i)
		if err := f.field(v.Field(i), field, r, depth); err != nil {
			return fmt.Errorf("%s: %w", field.Name, err)
		}
	}
	return nil
}

func (f filler) field(v reflect.Value, field reflect.StructField, r *random.Rand, depth int) error {
	template, size := field.Tag.Get("fake"), field.Tag.Get("fakesize")
	switch {
	case template == "-" || template == "skip":
		return nil
	case field.Anonymous && v.Kind() == reflect.Struct && template == "": // its fields are the outer struct's
		return f.fields(v, r, depth)
	case !v.CanSet() && template+size != "":
		return errors.New("a field that is not exported cannot be filled")
	case !v.CanSet():
		return nil
	}
	if err := applySize(v, size, template != ""); err != nil {
		return err
	}
	if template == "" {
		return f.fillNested(v, depth)
	}
	return f.generate(v, template, r)
}

// applySize gives a slice its length, and a pointer with a size something to point to.
func applySize(v reflect.Value, size string, generated bool) error {
	length, err := strconv.Atoi(size)
	switch {
	case size == "" && generated && isList(v) && v.Kind() == reflect.Slice:
		length = defaultSliceLength
	case size == "":
		return nil
	case err != nil || length < 0 || length > maxSliceLength:
		return fmt.Errorf("fakesize is a number from 0 to %d, not %q", maxSliceLength, size)
	}
	switch v.Kind() {
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), length, length))
		for i := range length {
			allocate(v.Index(i))
		}
	case reflect.Pointer:
		v.SetZero()
		if length > 0 {
			allocate(v)
		}
	default:
		return errors.New("fakesize is for a slice or a pointer")
	}
	return nil
}

func allocate(v reflect.Value) {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
	}
}

func (f filler) generate(v reflect.Value, template string, r *random.Rand) error {
	generator, err := f.compile(template)
	if err != nil {
		return err
	}
	draw := func(into reflect.Value, r *random.Rand) error {
		var drawn value.Value
		if generator.Nulls == nil || !r.Chance(*generator.Nulls) {
			generator.Draw(r, &drawn)
		}
		return assign(into, &drawn)
	}
	if !isList(v) {
		return draw(v, r)
	}
	for i := range v.Len() {
		element := *r
		element.Reset(r.Uint64(), r.Row*int64(v.Len())+int64(i))
		element.Subject = element.Uint64()
		if err := draw(v.Index(i), &element); err != nil {
			return err
		}
	}
	return nil
}
