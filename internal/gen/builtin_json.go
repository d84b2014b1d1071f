package gen

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

func jsonDefinitions(locales *locale.Loader) []Definition {
	kinds := []string{
		"metadata", "settings", "options", "attributes", "payload", "address", "contact", "headers", "changes", "error", "reference",
		"tags", "permissions", "ids", "urls", "items",
	}
	return []Definition{{
		Name: "json", Group: proseGroup, Summary: "A small JSON document", Example: "json:settings",
		Options: slices.Concat([]Option{
			{Name: "kind", Type: TextOption, Default: "metadata", OneOf: kinds, Summary: "what it holds; those from tags on are arrays"},
			{Name: "like", Type: TextOption, Summary: "a document to copy instead, varying its numbers and booleans"},
		}, lengthOptions()[:1], subjectOptions("")),
		Build: func(args *Args) (*Generator, error) {
			if args.Has("like") {
				return buildJSONLike(args)
			}
			return buildJSON(locales, args)
		},
	}}
}

func buildJSON(locales *locale.Loader, args *Args) (*Generator, error) {
	loc, err := openLocale(locales, args.Locale, args)
	if err != nil {
		return nil, err
	}
	list := "json_" + args.Text("kind")
	p := localeText{loc: loc, text: "{" + list + "}", shorter: []string{`{"id": {1-9999}}`, "{}"}}
	if isArray := strings.HasPrefix(loc.Column(list, "")[0], "["); isArray {
		p.shorter = []string{"[{1-99}]", "[]"}
	}
	w, err := p.writer(args)
	if err != nil {
		return nil, err
	}
	return &Generator{Kind: value.JSON, Draw: func(r *random.Rand, out *value.Value) {
		id := w.subject.draw(r)
		b := w.write(out.B, 0, id, 0)
		for version := 1; version < len(w.phrases) && w.tooLong(b); version++ {
			b = w.write(b, version, id, 0)
		}
		out.SetB(value.JSON, b)
	}}, nil
}

// samplePart is fixed text and then a value, which is one of some choices. The first is the sample's own.
type samplePart struct {
	text    string
	choices []string
}

func buildJSONLike(args *Args) (*Generator, error) {
	const variedShare = 0.35
	sample := args.Text("like")
	if !json.Valid([]byte(sample)) {
		return nil, fmt.Errorf(`like must be JSON, with a backslash before each comma, as in like={"a":1\,"b":true}, not %q`, sample)
	}
	limits, err := lengthsOf(args)
	parts := splitSample(sample)
	return &Generator{Kind: value.JSON, Draw: func(r *random.Rand, out *value.Value) {
		b := out.B[:0]
		for _, part := range parts {
			at := 0
			if r.Chance(variedShare) {
				at = r.IntN(len(part.choices))
			}
			b = append(b, part.text...)
			b = append(b, part.choices[at]...)
		}
		if limits.tooLong(b) {
			b = append(b[:0], sample...)
		}
		out.SetB(value.JSON, b)
	}}, err
}

func splitSample(sample string) []samplePart {
	var parts []samplePart
	decoder := json.NewDecoder(strings.NewReader(sample))
	done := 0
	decoder.UseNumber()
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		if choices := variations(token); choices != nil {
			end := int(decoder.InputOffset())
			start := end - len(choices[0])
			parts = append(parts, samplePart{sample[done:start], choices})
			done = end
		}
	}
	return append(parts, samplePart{sample[done:], []string{""}})
}

// variations leaves strings alone: an application may know only a few of them.
func variations(token json.Token) []string {
	switch sample := token.(type) {
	case bool:
		return []string{strconv.FormatBool(sample), strconv.FormatBool(!sample), strconv.FormatBool(!sample)}
	case json.Number:
		n, err := strconv.ParseInt(string(sample), 10, 32)
		if err != nil || n < 0 {
			return nil
		}
		choices := []string{string(sample)}
		for _, other := range []int64{n + 1, max(2*n, 2), (n + 1) / 2} {
			choices = append(choices, strconv.FormatInt(other, 10))
		}
		return choices
	}
	return nil
}
