package gen

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

type templateCase struct {
	text    string
	options TemplateOptions
	// want is a pattern for three renderings joined by |. All its groups named same must be equal, and those named other must differ from them.
	want string
}

func withFields(fields ...string) TemplateOptions {
	var options TemplateOptions
	for _, field := range fields {
		options.Fields = append(options.Fields, ParseField(field))
	}
	return options
}

func renderThrice(registry *Registry, text string, options TemplateOptions) (string, error) {
	template, err := registry.Template(text, options)
	var b []byte
	for row := int64(0); row < 3 && err == nil; row++ {
		b, err = template.Render(b, 1, row, 3)
		b = append(b, '|')
	}
	return string(b), err
}

func templateCases() []templateCase {
	const guid, name = `[-0-9a-f]{36}`, `[\pL .'-]+`
	sql, _ := ParseEscaper("sql")
	json, _ := ParseEscaper("json")
	return []templateCase{
		{
			text: `INSERT INTO t VALUES ('{guid}', '{guid:ordinal:0}', {int:min:1|max:40}, '{name}', '###-??')`,
			want: `INSERT INTO t VALUES \('(?P<same>` + guid + `)', '(?P<same>` + guid + `)', \d\d?, '` + name + `', '\d{3}-[a-z]{2}'\)\|.*`,
		},
		{text: `{name}/{name}/{name:ordinal:1}`, want: `(?P<other>` + name + `)/(?P<same>` + name + `)/(?P<same>` + name + `)\|.*`},
		{text: `{firstname} {lastname}/{person:format=%f %l}`, want: `(?P<same>` + name + `)/(?P<same>` + name + `)\|.*`},
		{text: `{enum:a}{enum:ordinal:0|case:up}`, want: `(aA\|){3}`},
		{text: `{name:"{name}", age: {digit}}`, want: `(\{name:"` + name + `", age: \d\}\|){3}`},
		{text: `{"a":{"b":[{}]},"c":"#"} {1,2} { x } {a,b} {color: red} {id:"x"}`, want: `(\{"a":\{"b":\[\{\}\]\},"c":"\d"\} \{1,2\} \{ x \} \{a,b\} \{color: red\} \{id:"x"\}\|){3}`},
		{text: `\{int\} \#\? \n\\ \\{counter} {enum:\}}`, want: `(\{int\} #\? \\n\\\\ \\\d \}\|){3}`},
		{text: `{complex:template={counter}-{regex:[a]{2}}}`, want: `1-aa\|2-aa\|3-aa\|`},
		{text: `{time}`, want: `(202\d-\d\d-\d\d \d\d:\d\d:\d\d\|){3}`},
		{text: `{int:nulls=1}{complex:a{int:nulls=1}}`, want: `(nulla\|){3}`},
		{text: `{enum:a,b,c;unique}`, want: `(?P<same>.)\|(?P<other>.)\|(?P<other>.)\|`},
		{text: `{pick:pet_type.name}{pick:pet_type}`, want: `(cat\{"name":"cat","legs":4\}\||hen\{"name":"hen","legs":2\}\|){3}`},
		{text: `#?{int} <counter> a < b \<int>`, options: TemplateOptions{Open: "<", Close: ">"}, want: `(#\?\{int\} \d a < b <int>\|){3}`},
		{text: `%%counter%%%%enum:a%%`, options: TemplateOptions{Open: "%%", Close: "%%"}, want: `1a\|2a\|3a\|`},
		{text: `{{counter}}`, options: TemplateOptions{Syntax: BraceSyntax}, want: `\{1\}\|\{2\}\|\{3\}\|`},
		{text: `'{value:O'Neil}'`, options: TemplateOptions{Escape: sql}, want: `('O''Neil'\|){3}`},
		{text: `"{{ Value "a\"b" }}"`, options: TemplateOptions{Escape: json}, want: `("a\\"b"\|){3}`},
		{
			text: `{url} {id} {id:case:down} {uuid}`, options: withFields("url=complex:template=/{path}", "path={id}", "id=uuid"),
			want: `/(?P<same>` + guid + `) (?P<same>` + guid + `) (?P<same>` + guid + `) (?P<other>` + guid + `)\|.*`,
		},
		{text: `{digit}{int:1,1}`, options: withFields("digit=<{digit}>", "int=value:x"), want: `(<\d>1\|){3}`},
		{
			text: `{{ range $i := Loop 2 7 }}{{ NameFirst }} <{{ Email }}>{{ if not Last }}, {{ end }}{{ end }}`,
			want: `((` + name + ` <\S+@\S+>, ){1,6}` + name + ` <\S+@\S+>\|){3}`,
		},
		{
			text: `{{ Int 15 20 }} {{ Enum "a" "b,c" }} {{ File "values.txt" }} {{ Date "2020-01-01" "2020-12-31" }} {{ ProductName }}`,
			want: `((1[5-9]|20) (a|b,c) (alpha|beta|gamma) 2020-\d\d-\d\d [^|]+\|){3}`,
		},
		{text: `{{ range $i := Loop 3 }}{{ if Odd $i }}o{{ end }}{{ if Even $i }}e{{ end }}{{ end }}`, want: `(eoe\|){3}`},
		{text: `{{ if First }}[{{ end }}{{ Counter }}{{ if Last }}]{{ end }}`, want: `\[1\|2\|3\]\|`},
		{text: `{{ range Loop 2 }}{{ range 2 }}{{ First }}{{ end }}{{ Last }},{{ end }}`, want: `(truefalsefalse,truefalsetrue,\|){3}`},
		{text: `{{ range Loop 5 }}{{ break }}{{ end }}{{ range Loop 0 }}{{ else }}{{ Last }}{{ end }}`, want: `false\|false\|true\|`},
		{text: `{{ range Loop 2 }}{{ Name }}/{{ end }}`, want: `(?P<same>` + name + `)/(?P<other>` + name + `)/\|.*`},
		{text: `{{ printf "%.1f" (Decimal 2 2) }} {{ gt (Float 1 2) 0.5 }} {{ Gen "int:max=0" }} {{ (Pick "pet_type").legs }}`, want: `(2\.0 true 0 [24]\|){3}`},
		{text: `{{ id }} {{ .id }}`, options: withFields("id=uuid"), want: `(?P<same>` + guid + `) (?P<same>` + guid + `)\|.*`},
		{text: `[[ Int 1 1 ]]{{`, options: TemplateOptions{Syntax: GoSyntax, Open: "[[", Close: "]]"}, want: `(1\{\{\|){3}`},
	}
}

func TestTemplatesRender(t *testing.T) {
	for _, c := range templateCases() {
		got, err := renderThrice(testRegistry(t), c.text, c.options)
		want := regexp.MustCompile("^(?:" + c.want + ")$")
		groups := want.FindStringSubmatch(got)
		for i, name := range want.SubexpNames() {
			if groups != nil && name != "" && (groups[i] == groups[want.SubexpIndex("same")]) != (name == "same") {
				groups = nil
			}
		}
		if err != nil || groups == nil {
			t.Errorf("%s gave %s, %v", c.text, got, err)
		}
	}
}

func TestTemplateErrorsGiveLineAndColumn(t *testing.T) {
	for _, c := range []templateCase{
		{text: "a\né {emial}", want: `line 2, column 3: .*did you mean "email"`},
		{text: "{guid:ordinal:0}", want: `line 1, column 1: guid: ordinal 0`},
		{text: "x {int:1,5", want: `line 1, column 3: .*no closing }`},
		{text: "{complex:ab{int:5,1}}", want: `line 1, column 1: .*character 3 .*swap`},
		{text: "{usr}", options: withFields("user=name"), want: `did you mean "user"`},
		{text: "{a}", options: withFields("a=x{b}", "b=y{a}"), want: `loop: a uses b uses a`},
		{text: "{a}", options: withFields("a=int", "a=int"), want: `twice`},
		{text: "{boolean:unique}", want: `runs out after 2`},
		{text: "\n {{ Emial }}", want: `line 2, column 5: .*did you mean "Email"`},
		{text: "\n{{ 1 }}é{{ Int 5 1 }}", want: `line 2, column 12: Int: .*swap`},
		{text: "\n{{ if 1 }} {{ ) }} {{ end }}", want: `line 2, column 12: unexpected right paren`},
		{text: "{{ 1 }} {{ Int\n\n", want: `line 1, column 9: unclosed action`},
		{text: "{{ range Loop 2 }}\n", want: `line 1, column 19: .*no end`},
		{text: "{{ Loop 3 1 }}", want: `column 4: .*Loop 2 7`},
		{text: "{{ range Loop 2000000 }}{{ end }}", want: `column 10: .*limit of 1000000`},
		{text: "{{ range 9000000000 }}{{ end }}", want: `limit of 1000000`},
		{text: `{{ define "a" }}{{ template "a" }}{{ end }}{{ template "a" }}`, want: `limit of 1000 deep`},
		{text: `{{ $s := "x" }}{{ range 99 }}{{ $s = print $s $s }}{{ end }}`, want: `limit of 64 MiB`},
	} {
		_, err := renderThrice(testRegistry(t), c.text, c.options)
		if !errors.Is(err, message.ErrUsage) || !regexp.MustCompile(c.want).MatchString(err.Error()) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func FuzzTemplate(f *testing.F) {
	for _, c := range templateCases() {
		f.Add(c.text, "x{int}", c.options.Open, c.options.Close)
	}
	registry := testRegistry(f)
	f.Fuzz(func(t *testing.T, text, field, open, closing string) {
		if strings.Contains(Normalize(text+field), "file") && strings.ContainsAny(text+field, `/\`) {
			t.Skip("would read outside testdata")
		}
		_, err := renderThrice(registry, text, TemplateOptions{Open: open, Close: closing, Fields: []Field{{Name: "f", Spec: field}}})
		if err != nil && !errors.Is(err, message.ErrUsage) {
			t.Fatal(err)
		}
	})
}
