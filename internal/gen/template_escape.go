package gen

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// Escaper appends text so that it stays text in some language.
type Escaper func(b, text []byte) []byte

// Escapers lists the names that ParseEscaper knows.
func Escapers() []string { return []string{"sql", "mysql", "json", "csv", "html"} }

// ParseEscaper returns the way to put a value between the quotes of a language.
func ParseEscaper(name string) (Escaper, error) {
	replacing := func(pairs ...string) Escaper {
		replacer := strings.NewReplacer(pairs...)
		return func(b, text []byte) []byte { return append(b, replacer.Replace(string(text))...) }
	}
	switch name {
	case "sql":
		return replacing("'", "''"), nil
	case "mysql":
		return replacing("'", "''", `\`, `\\`), nil
	case "csv":
		return replacing(`"`, `""`), nil
	case "json":
		return func(b, text []byte) []byte {
			quoted := value.AppendJSONString(b, text)
			opening, closing := len(b), len(quoted)-1
			return slices.Delete(quoted[:closing], opening, opening+1)
		}, nil
	case "html":
		return replacing("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;"), nil
	}
	return nil, message.Usage("expected one of %s%s", strings.Join(Escapers(), ", "), message.Hint(name, Escapers()))
}
