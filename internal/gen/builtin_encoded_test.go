package gen

import (
	"bytes"
	"fmt"
	"image"
	"image/gif"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"golang.org/x/crypto/bcrypt"

	"github.com/seeder/seeder/internal/password"
)

func TestPasswordHashIsOfThePassword(t *testing.T) {
	row := drawTable(t, "", 1, "password.hash", "password.hash:60", "password.hash:59", "password.hash:32", "password.hash:20")[0]
	if err := bcrypt.CompareHashAndPassword([]byte(row[0]), []byte("password")); err != nil {
		t.Error(err)
	}
	if want := []string{row[0], row[0], "5baa61e4c9b93f3f0682250b6cf8331b7ee68fd8", "5f4dcc3b5aa765d61d8327deb882cf99", "password"}; !slices.Equal(row, want) {
		t.Errorf("got %q, want %q", row, want)
	}
}

func TestASpecsSchemeBeatsTheConfigs(t *testing.T) {
	const word = "señor sésamo"
	for name, c := range map[string]struct{ configured, spec, want string }{
		"bcrypt where nothing names one":       {"", "password.hash", "bcrypt"},
		"the config's":                         {"django", "password.hash", "django"},
		"the spec's":                           {"django", "password.hash:scheme=phpass", "phpass"},
		"the spec's, in any case":              {"", "password.hash:scheme=SHA256", "sha256"},
		"one that just fits":                   {"phpass", "password.hash:34", "phpass"},
		"bcrypt where the spec is called that": {"django", "bcrypt", "bcrypt"},
	} {
		registry, err := NewRegistry(Settings{Now: testNow(), Password: word, PasswordScheme: c.configured})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := drawTexts(t, registry, c.spec, 2), password.Find(c.want).Hash(word); !slices.Equal(got, []string{want, want}) {
			t.Errorf("%s: got %q, want %s", name, got, want)
		}
	}
}

func TestWhereNoHashFitsThePasswordIsCutBetweenCharacters(t *testing.T) {
	registry, err := NewRegistry(Settings{Now: testNow(), Password: "ñandú azul"})
	if err != nil {
		t.Fatal(err)
	}
	if got := drawTexts(t, registry, "password.hash:5", 1)[0]; got != "ñandú" {
		t.Errorf("got %q", got)
	}
}

func TestASchemeThatIsUnknownOrTooLongIsRefused(t *testing.T) {
	checkErrors(t, []specCase{
		{"password.hash:scheme=djnago", `"django"`},
		{"password.hash:59;scheme=bcrypt", "a bcrypt hash has 60 characters"},
	})
}

func TestAPixelIsAPicture(t *testing.T) {
	g, err := testRegistry(t).Compile("pixel")
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range drawRows(g, 5) {
		picture, err := gif.Decode(bytes.NewReader(v.B))
		if err != nil || len(v.B) != 35 || picture.Bounds().Size() != image.Pt(1, 1) {
			t.Fatalf("%q: %v", v.B, err)
		}
	}
}

func TestTheIndexesOfASparseVectorRiseWithinItsDimensions(t *testing.T) {
	for _, dimensions := range []int{1, 3, 7, 1000} {
		for _, text := range drawTexts(t, testRegistry(t), fmt.Sprintf("vector:%d;sparse", dimensions), 50) {
			last := 0
			for _, found := range regexp.MustCompile(`(\d+):`).FindAllStringSubmatch(text, -1) {
				index, _ := strconv.Atoi(found[1])
				if index <= last || index > dimensions {
					t.Fatalf("got %s", text)
				}
				last = index
			}
			if last == 0 {
				t.Fatalf("%s has no components", text)
			}
		}
	}
}
