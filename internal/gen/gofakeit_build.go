package gen

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/brianvoe/gofakeit/v7"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

func buildGofakeit(name string, info *gofakeit.Info, args *Args) (*Generator, error) {
	params, err := gofakeitParams(info, args)
	if err != nil {
		return nil, err
	}
	fixClock, err := newClockFix(name, args)
	if err != nil {
		return nil, err
	}
	binary := info.Category == "image"
	draw := func(r *random.Rand, out *value.Value) (err error) {
		defer func() {
			if problem := recover(); problem != nil {
				err = fmt.Errorf("%v", problem)
			}
		}()
		own := make(gofakeit.MapParams, len(params)) // some generators shuffle what they are given
		for field, values := range params {
			own[field] = slices.Clone(values)
		}
		result, err := info.Generate(gofakeit.NewFaker(r, false), &own, info)
		if err != nil {
			return err
		}
		return setResult(out, fixClock(result, r), binary)
	}
	var trial value.Value
	if err := draw(new(random.Rand), &trial); err != nil {
		if example := args.spec.def.Example; example != "" {
			return nil, fmt.Errorf("%w; write it as in %s", err, example)
		}
		return nil, err
	}
	g := &Generator{Kind: trial.Kind, Draw: func(r *random.Rand, out *value.Value) {
		if draw(r, out) != nil {
			out.SetNull() // the options passed the trial, so this is all but impossible
		}
	}}
	if strings.HasPrefix(info.Output, "uint") {
		g.Kind = value.Null
	}
	return g, nil
}

func gofakeitParams(info *gofakeit.Info, args *Args) (gofakeit.MapParams, error) {
	const maxSize = 4_000_000
	params := gofakeit.MapParams{}
	size := 1.0
	for _, param := range info.Params {
		name := param.Field
		isCount := param.Type == "int" || param.Type == "uint"
		if isCount && !slices.Contains([]string{"n", "min", "max"}, name) {
			size *= max(args.Float(name), 1)
			if size > maxSize {
				return nil, fmt.Errorf("%s is too large; the counts may multiply to %d at most", name, maxSize)
			}
		}
		switch {
		case !args.Has(name):
		case param.Type == "[]Field":
			fields, err := gofakeitFields(args.List(name))
			if err != nil {
				return nil, err
			}
			params[name] = fields
		case strings.HasPrefix(param.Type, "[]"):
			params[name] = args.List(name)
		case param.Type == "bool":
			params[name] = []string{strconv.FormatBool(args.Bool(name))}
		default:
			params[name] = []string{args.Text(name)}
		}
	}
	return params, nil
}

func gofakeitFields(names []string) ([]string, error) {
	fields := make([]string, len(names))
	for i, name := range names {
		function := Normalize(name)
		if info, known := gofakeit.FuncLookups[function]; !known || len(info.Params) > 0 || readsClock(function) {
			return nil, fmt.Errorf("the field %q is not a gofakeit generator that needs no options and no clock; seeder gen --format takes any", name)
		}
		field, err := json.Marshal(gofakeit.Field{Name: name, Function: function})
		if err != nil {
			return nil, err
		}
		fields[i] = string(field)
	}
	return fields, nil
}

func setResult(out *value.Value, result any, binary bool) error {
	switch v := reflect.ValueOf(result); {
	case !v.IsValid():
		return errors.New("there is no value for these options")
	case v.Kind() == reflect.String:
		out.SetText(v.String())
	case v.Kind() == reflect.Bool:
		out.SetN(value.Bool, value.OfBool(v.Bool()).N)
	case v.CanInt():
		out.SetN(value.Int, v.Int())
	case v.CanUint():
		setUint(out, v.Uint())
	case v.CanFloat():
		shortest, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), 64)
		out.SetFloat(shortest)
	case v.Type() == reflect.TypeFor[[]byte]():
		out.SetB(value.Text, append(out.B[:0], v.Bytes()...))
		if binary {
			out.Kind = value.Bytes
		}
	default:
		document, err := json.Marshal(result)
		out.SetB(value.JSON, document)
		return err
	}
	return nil
}
