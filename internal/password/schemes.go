package password

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
	"slices"
	"strings"

	"github.com/go-crypt/x/crypt"
	"golang.org/x/text/unicode/norm"
)

// salt has 16 letters and digits, which every scheme can store as they are.
const salt = "seeder0123456789"

var (
	paddedBase64 = base64.StdEncoding.EncodeToString
	bareBase64   = base64.RawStdEncoding.EncodeToString
)

var schemes = []*Scheme{
	{Name: "bcrypt", Length: 60, pattern: `\$2a\$\d\d\$`, hash: bcryptAs("$2a")},
	{Name: "bcrypt-2b", Length: 60, pattern: `\$2b\$\d\d\$`, hash: bcryptAs("$2b")},
	{Name: "bcrypt-2y", Length: 60, pattern: `\$2y\$\d\d\$`, hash: bcryptAs("$2y")},
	{Name: "spring", Length: 68, pattern: `\{bcrypt\}\$2`, hash: bcryptAs("{bcrypt}$2a")},
	{Name: "argon2id", Length: 97, pattern: `\$argon2id\$`, hash: argon2As("", "argon2id")},
	{Name: "argon2i", Length: 96, pattern: `\$argon2i\$`, hash: argon2As("", "argon2i")},
	{Name: "django", Length: 81, pattern: `pbkdf2_sha256\$\d+\$`, hash: djangoPBKDF2},
	{Name: "django-argon2", Length: 103, pattern: `argon2\$argon2`, hash: argon2As("argon2", "argon2id")},
	{Name: "django-bcrypt", Length: 74, pattern: `bcrypt_sha256\$`, hash: djangoBcrypt},
	{Name: "better-auth", Length: 161, pattern: `[0-9a-f]{32}:[0-9a-f]{128}$`, hash: betterAuthScrypt},
	{Name: "phpass", Length: 34, pattern: `\$P\$[./0-9A-Za-z]{31}$`, hash: phpass("$P$", md5.New, 34)},
	{Name: "phpbb", Length: 34, pattern: `\$H\$[./0-9A-Za-z]{31}$`, hash: phpass("$H$", md5.New, 34)},
	{Name: "drupal", Length: 55, pattern: `\$S\$[./0-9A-Za-z]{52}$`, hash: phpass("$S$", sha512.New, 55)},
	{Name: "wordpress", Length: 63, pattern: `\$wp\$2`, hash: wordpressBcrypt},
	{Name: "werkzeug", Length: 101, pattern: `pbkdf2:sha256[:$]`, hash: werkzeugPBKDF2},
	{Name: "werkzeug-scrypt", Length: 162, pattern: `scrypt:\d+:\d+:\d+\$`, hash: werkzeugScrypt},
	{Name: "passlib", Length: 87, pattern: `\$pbkdf2-sha256\$\d+\$`, hash: passlibPBKDF2("sha256", sha256.New)},
	{Name: "passlib-sha512", Length: 130, pattern: `\$pbkdf2-sha512\$\d+\$`, hash: passlibPBKDF2("sha512", sha512.New)},
	{Name: "mediawiki", Length: 137, pattern: `:pbkdf2:`, hash: mediawikiPBKDF2},
	{Name: "aspnet", Length: 84, pattern: `AQAAAA[EI]AA[+/0-9A-Za-z]{73}==$`, hash: aspnetPBKDF2},
	{Name: "sha512-crypt", Length: 106, pattern: `\$6\$`, hash: shaCrypt("$6$", sha512.New)},
	{Name: "sha256-crypt", Length: 63, pattern: `\$5\$`, hash: shaCrypt("$5$", sha256.New)},
	{Name: "md5-crypt", Length: 34, pattern: `\$1\$`, hash: md5Crypt},
	{Name: "ssha", Length: 54, pattern: `\{SSHA\}`, hash: saltedSHA1},
	digest("md5", md5.New),
	digest("sha1", sha1.New),
	digest("sha256", sha256.New),
	digest("sha512", sha512.New),
}

func sum(newHash func() hash.Hash, parts ...[]byte) []byte {
	h := newHash()
	for _, part := range parts {
		h.Write(part)
	}
	return h.Sum(nil)
}

func digest(name string, newHash func() hash.Hash) *Scheme {
	length := hex.EncodedLen(newHash().Size())
	return &Scheme{
		Name: name, Length: length, Unsalted: true, pattern: fmt.Sprintf("[0-9a-f]{%d}$", length),
		hash: func(word []byte) string { return hex.EncodeToString(sum(newHash, word)) },
	}
}

func djangoPBKDF2(word []byte) string {
	return fmt.Sprintf("pbkdf2_sha256$%d$%s$%s", pbkdf2Rounds, salt, paddedBase64(pbkdf2Key(sha256.New, word)))
}

func djangoBcrypt(word []byte) string {
	return bcryptAs("bcrypt_sha256$$2b")(hex.AppendEncode(nil, sum(sha256.New, word)))
}

// betterAuthScrypt has its costs fixed by the library, which takes the salt's hex digits for the salt.
func betterAuthScrypt(word []byte) string {
	const blockSize = 16
	hexSalt := hex.EncodeToString([]byte(salt))
	return fmt.Sprintf("%s:%x", hexSalt, scryptKey(norm.NFKC.Bytes(word), hexSalt, blockSize))
}

func werkzeugPBKDF2(word []byte) string {
	return fmt.Sprintf("pbkdf2:sha256:%d$%s$%x", pbkdf2Rounds, salt, pbkdf2Key(sha256.New, word))
}

func werkzeugScrypt(word []byte) string {
	const blockSize = 8
	return fmt.Sprintf("scrypt:%d:%d:1$%s$%x", scryptCost, blockSize, salt, scryptKey(word, salt, blockSize))
}

func passlibPBKDF2(name string, newHash func() hash.Hash) func([]byte) string {
	return func(word []byte) string {
		text := fmt.Sprintf("$pbkdf2-%s$%d$%s$%s", name, pbkdf2Rounds, bareBase64([]byte(salt)), bareBase64(pbkdf2Key(newHash, word)))
		return strings.ReplaceAll(text, "+", ".")
	}
}

func mediawikiPBKDF2(word []byte) string {
	return fmt.Sprintf(":pbkdf2:sha512:%d:%d:%s:%s", pbkdf2Rounds, sha512.Size, paddedBase64([]byte(salt)), paddedBase64(pbkdf2Key(sha512.New, word)))
}

// aspnetPBKDF2 is version 3 of ASP.NET Core Identity's format.
func aspnetPBKDF2(word []byte) string {
	const version3, hmacSHA256 = 1, 1
	header := []byte{version3}
	for _, field := range []uint32{hmacSHA256, pbkdf2Rounds, uint32(len(salt))} {
		header = binary.BigEndian.AppendUint32(header, field)
	}
	return paddedBase64(slices.Concat(header, []byte(salt), pbkdf2Key(sha256.New, word)))
}

func shaCrypt(prefix string, newHash func() hash.Hash) func([]byte) string {
	const impliedRounds = 5000
	return func(word []byte) string {
		return fmt.Sprintf("%s%s$%s", prefix, salt, crypt.KeySHACrypt(newHash, word, []byte(salt), impliedRounds))
	}
}

func md5Crypt(word []byte) string {
	return fmt.Sprintf("$1$%s$%s", salt[:8], crypt.KeyMD5Crypt(word, []byte(salt[:8])))
}

func saltedSHA1(word []byte) string {
	return "{SSHA}" + paddedBase64(append(sum(sha1.New, word, []byte(salt)), salt...))
}
