// Package guard decides whether a run may write to a database and delete its
// rows. Every rule is a pure function of facts that the caller gathered, and
// every refusal is a message.Refused that names the way forward.
package guard

import (
	"net/netip"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/message"
)

// UnknownHost stands for the host of a connection that does not tell where it goes. It is not local.
const UnknownHost = "(unknown)"

// Place is where a run writes.
type Place struct {
	// Hosts are all that the connection may reach. A SQLite file has none.
	Hosts []string
	// Databases are the names of what is written to, the main one first.
	Databases []string
	// File means that the names are those of a file, so that the extension is optional.
	File bool
}

// Production refuses any write where a host or a database is named like production, unless it is confirmed.
func Production(place Place, confirmed []string) error {
	for _, name := range place.Databases {
		if word := productionWord(name); word != "" && !place.confirms(confirmed, name) {
			return message.Refused("the database %q looks like production (%q is in its name); %s", name, word, howToConfirm(name))
		}
	}
	for _, host := range place.Hosts {
		if word := productionWord(path.Base(filepath.ToSlash(host))); word != "" && !place.isConfirmed(confirmed) {
			return message.Refused("the host %q looks like production (%q is in its name); %s", host, word, howToConfirm(place.name()))
		}
	}
	return nil
}

// Remote refuses to delete rows on a host that is not local, unless the database is confirmed.
func Remote(place Place, confirmed []string) error {
	for _, host := range place.Hosts {
		if !isLocal(host) && !place.isConfirmed(confirmed) {
			return message.Refused("this run would delete rows on the host %s, which is not local; %s", host, howToConfirm(place.name()))
		}
	}
	return nil
}

// Mistaken refuses a confirmation of some other database, needed or not: the user believes that they are elsewhere.
func Mistaken(place Place, confirmed []string) error {
	for _, typed := range confirmed {
		if !place.isConfirmed([]string{typed}) {
			return message.Refused("--confirm does not match the database, which is %q; check the DSN", place.name())
		}
	}
	return nil
}

func howToConfirm(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return !isWordRune(r) && !strings.ContainsRune("_-.", r) }) {
		name = "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
	}
	return "if you mean it, add --confirm " + name + " (--yes is not enough)"
}

func (p Place) name() string {
	if len(p.Databases) == 0 {
		return "DBNAME"
	}
	return p.Databases[0]
}

func (p Place) isConfirmed(confirmed []string) bool {
	return slices.ContainsFunc(p.Databases, func(name string) bool { return p.confirms(confirmed, name) })
}

func (p Place) confirms(confirmed []string, name string) bool {
	return slices.ContainsFunc(confirmed, func(typed string) bool {
		return typed == name || p.File && (filepath.Base(typed) == name || typed+filepath.Ext(name) == name)
	})
}

// isLocal accepts loopback, a socket, and a name of one label such as compose gives a service.
func isLocal(host string) bool {
	host = strings.ToLower(host)
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.Unmap().IsLoopback() || ip.IsUnspecified()
	}
	if strings.HasPrefix(host, "/") || strings.HasPrefix(host, "./") || filepath.IsAbs(host) {
		return true
	}
	if strings.HasSuffix("."+strings.TrimSuffix(host, "."), ".localhost") {
		return true
	}
	// Resolvers read 3221225985 and 0xc0000201 as addresses.
	_, err := strconv.ParseUint(host, 0, 64)
	return err != nil && host != UnknownHost && !strings.ContainsAny(host, ".:")
}

func productionWord(name string) string {
	// Both ways, so that neither shopProd nor pROD slips through.
	for _, word := range slices.Concat(words(name), words(strings.ToLower(name))) {
		switch word = strings.ToLower(word); word {
		case "prod", "production", "live":
			return word
		}
	}
	return ""
}

// words splits a name into runs of letters, and those where the case turns: shopProd, PRODShop.
func words(name string) []string {
	var list []string
	for _, field := range strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, start := []rune(field), 0
		for i := 1; i < len(letters); i++ {
			opensWord := i+1 < len(letters) && unicode.IsLower(letters[i+1])
			if unicode.IsUpper(letters[i]) && (unicode.IsLower(letters[i-1]) || opensWord) {
				list, start = append(list, string(letters[start:i])), i
			}
		}
		list = append(list, string(letters[start:]))
	}
	return list
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
