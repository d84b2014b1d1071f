package password

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func nameOf(s *Scheme) string {
	if s == nil {
		return ""
	}
	return s.Name
}

func TestAHashIsRecognizedWhateverItsCostAndSalt(t *testing.T) {
	digits := func(count int) string { return strings.Repeat("a", count) }
	for hash, want := range map[string]string{
		"$2a$12$" + digits(53):                          "bcrypt",
		"$2y$04$" + digits(53):                          "bcrypt-2y",
		"$wp$2y$12$" + digits(53):                       "wordpress",
		"$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$a2V5":    "argon2id",
		"argon2$argon2i$v=19$m=512,t=2,p=2$c2FsdA$a2V5": "django-argon2",
		"pbkdf2_sha256$1000000$salt$a2V5":               "django",
		"pbkdf2:sha256:600000$salt$00":                  "werkzeug",
		"scrypt:32768:8:1$salt$00":                      "werkzeug-scrypt",
		"$6$rounds=656000$salt$key":                     "sha512-crypt",
		"$P$9" + digits(30):                             "phpass",
		"AQAAAAIAAYag" + digits(70) + "==":              "aspnet",
		digits(32) + ":" + digits(128):                  "better-auth",
		digits(32):                                      "md5",
		digits(40):                                      "sha1",

		"":                           "",
		"password":                   "",
		digits(33):                   "",
		digits(32) + ":salt":         "",
		strings.Repeat("z", 32):      "",
		"$P$9" + digits(29):          "",
		"!$2a$12$" + digits(53):      "",
		"pbkdf2_sha1$1000$salt$a2V5": "",
	} {
		if got := nameOf(Recognize(hash)); got != want {
			t.Errorf("%s: got %q, want %q", hash, got, want)
		}
	}
}

func TestTheStrongestSchemeThatFitsIsChosen(t *testing.T) {
	for length, want := range map[int]string{1000: "bcrypt", 60: "bcrypt", 59: "sha1", 40: "sha1", 39: "md5", 32: "md5", 31: "", 0: ""} {
		if got := nameOf(Longest(length)); got != want {
			t.Errorf("%d: got %q, want %q", length, got, want)
		}
	}
}

func TestOnlyTheWordAndOurHashOfItAreOurs(t *testing.T) {
	for name, c := range map[string]struct {
		stored string
		want   bool
	}{
		"the word":                     {phrase, true},
		"our hash":                     {accepted["django"], true},
		"another word":                 {Default, false},
		"our hash of another word":     {defaultBcrypt, false},
		"a hash with another salt":     {strings.Replace(accepted["django"], salt, "pepper", 1), false},
		"a hash that a column has cut": {accepted["django"][:60], false},
		"nothing":                      {"", false},
	} {
		if got := IsOurs(c.stored, phrase); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestAPasswordMustFitBcryptAndAKeyboard(t *testing.T) {
	for word, want := range map[string]string{
		Default: "", phrase: "", "spaces and 日本語": "",
		phrase + "!": "has 73 bytes", "a\nb": "cannot be typed", "a\tb": "cannot be typed", "a\x00": "cannot be typed",
	} {
		if err := Check(word); (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", word, err, want)
		}
	}
}

func TestAWordIsHashedOnceHoweverManyAsk(t *testing.T) {
	t.Cleanup(hashes.Clear)
	var calls atomic.Int32
	counted := &Scheme{Name: "counted", hash: func(word []byte) string {
		calls.Add(1)
		return "hash of " + string(word)
	}}
	var group sync.WaitGroup
	for i := range 20 {
		group.Go(func() {
			if word := fmt.Sprint(i % 2); counted.Hash(word) != "hash of "+word {
				t.Errorf("%s got another word's hash", word)
			}
		})
	}
	if group.Wait(); calls.Load() != 2 {
		t.Errorf("two words took %d calls", calls.Load())
	}
}
