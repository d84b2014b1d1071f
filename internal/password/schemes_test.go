package password

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"
)

// phrase has MaxBytes, which is more than a block of most digests, and a ligature that only better-auth normalizes.
const phrase = "sésame, ouvre-toi enﬁn: a phrase with every byte that bcrypt can read"

// accepted are hashes of phrase that another program took for it, and refused for another word: PHP's password_verify
// (bcrypt and Argon2), Django, better-auth, WordPress's phpass, Werkzeug and passlib. Those of drupal, wordpress,
// werkzeug-scrypt, mediawiki, aspnet and the bare digests were only worked out again from their fields, in PHP or Python.
var accepted = map[string]string{
	"bcrypt":          "$2a$10$SBdTfn9KbklG/QmwbztEkOZnm/BAeFI7ROcESzsVEYgqnW7ku.3zi",
	"bcrypt-2b":       "$2b$10$SBdTfn9KbklG/QmwbztEkOZnm/BAeFI7ROcESzsVEYgqnW7ku.3zi",
	"bcrypt-2y":       "$2y$10$SBdTfn9KbklG/QmwbztEkOZnm/BAeFI7ROcESzsVEYgqnW7ku.3zi",
	"spring":          "{bcrypt}$2a$10$SBdTfn9KbklG/QmwbztEkOZnm/BAeFI7ROcESzsVEYgqnW7ku.3zi",
	"argon2id":        "$argon2id$v=19$m=19456,t=2,p=1$c2VlZGVyMDEyMzQ1Njc4OQ$GBccZ3EqrsSXGZe/TPSWMXYLTnObdmTEB6BxaqE58dg",
	"argon2i":         "$argon2i$v=19$m=19456,t=2,p=1$c2VlZGVyMDEyMzQ1Njc4OQ$FgK4aNB97XIkO0en/OR4YhbwRmnKKxdcDiJIuopoqP4",
	"django":          "pbkdf2_sha256$30000$seeder0123456789$AA15nUKjkRY9nQSYPcbHL/rfo4y/XzlJvXODtr7pz+Y=",
	"django-argon2":   "argon2$argon2id$v=19$m=19456,t=2,p=1$c2VlZGVyMDEyMzQ1Njc4OQ$GBccZ3EqrsSXGZe/TPSWMXYLTnObdmTEB6BxaqE58dg",
	"django-bcrypt":   "bcrypt_sha256$$2b$10$SBdTfn9KbklG/QmwbztEkOxo9nUsqJ7WtmJalJ2jQxl65M3qQcGeC",
	"better-auth":     "73656564657230313233343536373839:7f16991df081673f7f5847e1e9a978c5101217c4ce51de303f4ec4220f95f178f43a6051636d6cd11e52feeb92cb4cb1b08059dec3d63c8f7a7091015fe4c12c",
	"phpass":          "$P$Bseeder019kIXy7z73oRDZqUcmZFFd0",
	"phpbb":           "$H$Bseeder019kIXy7z73oRDZqUcmZFFd0",
	"drupal":          "$S$Bseeder01TphiHJERo4oy6uQG5qzrhILvO1nSUqJ0NbXxtF4Ug5p",
	"wordpress":       "$wp$2y$10$SBdTfn9KbklG/QmwbztEkOFkXZfyz3FgGmrej.UsVCLe47HkqW3wC",
	"werkzeug":        "pbkdf2:sha256:30000$seeder0123456789$000d799d42a391163d9d04983dc6c72ffadfa38cbf5f3949bd7383b6bee9cfe6",
	"werkzeug-scrypt": "scrypt:16384:8:1$seeder0123456789$567201929dcba69c33a0fdc610b1f63ffd83bf392c6f0ca3c6f2aebf8387041ec2c3135c66d8353bb7d279905608e7e5283f8eae3ee38bdb5fda53463548ce80",
	"passlib":         "$pbkdf2-sha256$30000$c2VlZGVyMDEyMzQ1Njc4OQ$AA15nUKjkRY9nQSYPcbHL/rfo4y/XzlJvXODtr7pz.Y",
	"passlib-sha512":  "$pbkdf2-sha512$30000$c2VlZGVyMDEyMzQ1Njc4OQ$r6Eacbko1eIahtCcX0/YmrPKDeGHZZ3gFQ6wOIUguQ39xCS8DVlRjDMhOSnNOngrbVGvqGiyjT.TRdW0XKnRQg",
	"mediawiki":       ":pbkdf2:sha512:30000:64:c2VlZGVyMDEyMzQ1Njc4OQ==:r6Eacbko1eIahtCcX0/YmrPKDeGHZZ3gFQ6wOIUguQ39xCS8DVlRjDMhOSnNOngrbVGvqGiyjT+TRdW0XKnRQg==",
	"aspnet":          "AQAAAAEAAHUwAAAAEHNlZWRlcjAxMjM0NTY3ODkADXmdQqORFj2dBJg9xscv+t+jjL9fOUm9c4O2vunP5g==",
	"sha512-crypt":    "$6$seeder0123456789$MWKCcAxn2WzwSQhEUFwKgo.krPL/wSN2HvUS.hCDkjDXPI6BIAhHJh23AkCkO6/udGEPxqPa3pl/63KCQ1iS8/",
	"sha256-crypt":    "$5$seeder0123456789$cvYjNlCSm2JcYMq86/KxELy68PE5ky55SodCZ57a.Y3",
	"md5-crypt":       "$1$seeder01$W6NyIU8T6hZ0PZpGsTCAa1",
	"ssha":            "{SSHA}KmckQegiONEsuLLgfwGCnMb3Ho5zZWVkZXIwMTIzNDU2Nzg5",
	"md5":             "1403bd7714b85e696828d423bb54c9a9",
	"sha1":            "66f2372bb8bb05c22c48946451e587d6fae545bf",
	"sha256":          "e581560027563258bc6a0acea336601bd4e29dc36b46a851326f05625bd6c32f",
	"sha512":          "f7bed2d871deb4505470d83a6b0b23a51c542d4a4e56633c51a31f32709f2d1f1bcd2cc20e930542f2399faaedcc57a10d3414a0760e22097e5c77626811605d",
}

func TestEverySchemeGivesAHashThatAnotherProgramAccepts(t *testing.T) {
	if names := slices.Sorted(slices.Values(Names())); !slices.Equal(names, slices.Sorted(maps.Keys(accepted))) {
		t.Fatalf("the schemes are %q, and each needs one hash in accepted", names)
	}
	for name, want := range accepted {
		if got := Find(name).Hash(phrase); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestEverySchemeKeepsItsLengthAndKnowsItsOwnHashes(t *testing.T) {
	for _, s := range schemes {
		for _, word := range []string{Default, phrase} {
			if hash := s.Hash(word); len(hash) != s.Length || Recognize(hash) != s {
				t.Errorf("%s: %s has %d characters, not %d, or is taken for %+v", s.Name, hash, len(hash), s.Length, Recognize(hash))
			}
		}
	}
}

func TestBcryptIsOfTheWordUpToItsLimit(t *testing.T) {
	for _, word := range []string{Default, "x", phrase + strings.Repeat("!", 200)} {
		if err := bcrypt.CompareHashAndPassword([]byte(Find("bcrypt").Hash(word)), []byte(word[:min(len(word), MaxBytes)])); err != nil {
			t.Errorf("%q: %v", word, err)
		}
	}
	if computed := bcryptOf([]byte(Default)); computed != defaultBcrypt {
		t.Errorf("defaultBcrypt should be %s", computed)
	}
}
