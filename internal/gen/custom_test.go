package gen

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

func TestCustomGeneratorsWorkLikeBuiltInOnes(t *testing.T) {
	registry := testRegistry(t,
		Custom{Name: "ticket", Template: "{enum:BUG,TASK}-####"},
		Custom{Name: "greeting", Formats: []string{"Hi {ticket}", "{adult}"}},
		Custom{Name: "adult", Spec: "int:18,19"},
		Custom{Name: "uuid", Template: "urn:{uuid}"},
		Custom{Name: "email", Spec: "value:me@example.com"},
		Custom{Name: "phone", Template: "555-####"},
		Custom{Name: "seven", Func: func(_ *random.Rand, out *value.Value) { out.SetN(value.Int, 7) }},
	)
	for spec, shape := range map[string]string{
		"ticket": `(BUG|TASK)-\d{4}`, "Ticket:case=down": `(bug|task)-\d{4}`, "greeting": `Hi (BUG|TASK)-\d{4}|1[89]`,
		"adult:max=18": `18`, "guid": `urn:[-0-9a-f]{36}`, "email:domain_list=a.test": `me@example\.com`,
		"phone:format=0": `555-\d{4}`, "complex:{seven}!": `7!`,
	} {
		for _, text := range drawTexts(t, registry, spec, 20) {
			if !regexp.MustCompile(`^(?:` + shape + `)$`).MatchString(text) {
				t.Errorf("%s gave %s", spec, text)
			}
		}
	}
}

func TestBadCustomGeneratorsAreFoundAtOnce(t *testing.T) {
	var doubling []Custom
	for i := range 30 {
		doubling = append(doubling, Custom{Name: fmt.Sprint("g", i), At: "f:1", Template: fmt.Sprintf("{g%d}{g%[1]d}", i+1)})
	}
	for want, custom := range map[string][]Custom{
		`^f:2: .*loop: a uses b uses a`: {{Name: "a", At: "f:1", Template: "{b}"}, {Name: "b", At: "f:2", Spec: "a"}},
		`^f:1: .*loop: a uses a`:        {{Name: "a", At: "f:1", Formats: []string{"x", "{a}"}}},
		`^f:2: .*did you mean "email"`:  {{Name: "a", At: "f:1", Template: "{b}"}, {Name: "b", At: "f:2", Template: "{emial}"}},
		`^f:1: .*swap them`:             {{Name: "a", At: "f:1", Spec: "int:2,1"}},
		`^f:1: .*on the whole`:          {{Name: "a", At: "f:1", Template: "x{int:unique}"}},
		`^f:1: .*10000 others`:          append(doubling, Custom{Name: "g30", Spec: "int"}),
		`cannot name`:                   {{Name: "a b", Spec: "int"}},
		`exactly one`:                   {{Name: "a"}},
	} {
		_, err := NewRegistry(Settings{Custom: custom})
		if !errors.Is(err, message.ErrUsage) || !regexp.MustCompile(want).MatchString(err.Error()) || strings.Count(err.Error(), "f:") > 1 {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
