package gen

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/gen/locale"
)

func TestAPersonAgreesInEveryLocale(t *testing.T) {
	for _, in := range locale.Names() {
		loc, people := localeFor(t, in), map[string]bool{}
		for _, row := range drawTable(t, in, 1000, "firstname", "lastname", "person", "gender", "email", "username", "lastname:as=key") {
			first, last, full, sex, email, login, latin := row[0], row[1], row[2], row[3], row[4], row[5], strings.ReplaceAll(row[6], "_", "")
			fits := slices.ContainsFunc(loc.Column(sex, ""), func(entry string) bool { return strings.Split(entry, "~")[0] == first })
			if !fits || !strings.Contains(full, first) || !strings.Contains(full, last) || !strings.HasSuffix(login, latin) ||
				!regexp.MustCompile(`^[a-z._]+`+latin+`@example\.(com|org|net)$`).MatchString(email) {
				t.Fatalf("%s: %q do not describe one person", in, row)
			}
			people[full] = true
		}
		if len(people) < 920 {
			t.Errorf("%s: a thousand rows hold only %d names", in, len(people))
		}
	}
}

func TestRussianNamesAgreeInGender(t *testing.T) {
	for sex, want := range map[string]string{"m": `^\S+[вн] \S+ \S+ич$`, "f": `^\S+[вн]а \S+ \S+вна$`} {
		for _, row := range drawTable(t, "", 200, "ru_person:sex="+sex) {
			if !regexp.MustCompile(want).MatchString(row[0]) {
				t.Fatalf("sex=%s gave %q", sex, row[0])
			}
		}
	}
}

func TestGenderValuesFollowTheFirstName(t *testing.T) {
	for _, row := range drawTable(t, "", 100, "gender", "gender:values=he,she") {
		if got := strings.Join(row, " "); got != "male he" && got != "female she" {
			t.Fatalf("got %s", got)
		}
	}
}
