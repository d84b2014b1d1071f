package guard

import (
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/message"
)

// UnknownHost stands for the host of a connection that does not tell where it goes. It is not local.
const UnknownHost = "(unknown)"

// Target is where a run writes.
type Target struct {
	// Hosts are all that the connection may reach. A SQLite file has none.
	Hosts []string
	// Databases are the names of what is written to, the main one first.
	Databases []string
	// File means that the names are those of a file, so that the extension is optional.
	File bool
}

// CheckProduction refuses any write where a host or a database is named like production, unless it is confirmed.
func CheckProduction(target Target, confirmed []string) error {
	for _, name := range target.Databases {
		if word := productionWord(name); word != "" && !target.confirms(confirmed, name) {
			return message.Refused("the database %q looks like production (%q is in its name); %s", name, word, howToConfirm(name))
		}
	}
	for _, host := range target.Hosts {
		// The folders above a socket say nothing of the server.
		word := productionWord(path.Base(filepath.ToSlash(host)))
		if word != "" && !target.isConfirmed(confirmed) {
			return message.Refused("the host %q looks like production (%q is in its name); %s", host, word, howToConfirm(target.name()))
		}
	}
	return nil
}

// CheckRemote refuses to delete rows on a host that is not local, unless the database is confirmed.
func CheckRemote(target Target, confirmed []string) error {
	for _, host := range target.Hosts {
		if !isLocal(host) && !target.isConfirmed(confirmed) {
			return message.Refused("this run would delete rows on the host %s, which is not local; %s", host, howToConfirm(target.name()))
		}
	}
	return nil
}

// CheckConfirmation refuses a confirmation of some other database, needed or not: the user believes that they are elsewhere.
func CheckConfirmation(target Target, confirmed []string) error {
	for _, typed := range confirmed {
		if !target.isConfirmed([]string{typed}) {
			return message.Refused("--confirm does not match the database, which is %q; check the DSN", target.name())
		}
	}
	return nil
}

func howToConfirm(name string) string {
	if strings.ContainsFunc(name, needsShellQuotes) {
		name = "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
	}
	return "if you mean it, add --confirm " + name + " (--yes is not enough)"
}

func needsShellQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
}

func (t Target) name() string {
	if len(t.Databases) == 0 {
		return "DBNAME"
	}
	return t.Databases[0]
}

func (t Target) isConfirmed(confirmed []string) bool {
	return slices.ContainsFunc(t.Databases, func(name string) bool { return t.confirms(confirmed, name) })
}

func (t Target) confirms(confirmed []string, name string) bool {
	return slices.ContainsFunc(confirmed, func(typed string) bool {
		if typed == name {
			return true
		}
		asPath := filepath.Base(typed) == name
		withoutExtension := typed+filepath.Ext(name) == name
		return t.File && (asPath || withoutExtension)
	})
}
