package engine

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// URL is the decoded pieces of a server's DSN.
type URL struct {
	User, Password, Database string
	Addresses                []Address
	Params                   []Param
}

// Address is a host or a socket's path. Either field may be empty.
type Address struct{ Host, Port string }

// Param is one parameter of a DSN.
type Param struct{ Name, Value string }

// Key is the name with the spelling that differs between clients taken out: ssl-mode, ssl_mode and sslMode are one.
func (p Param) Key() string {
	return strings.ToLower(strings.NewReplacer("-", "", "_", "").Replace(p.Name))
}

func malformed(what string) error {
	return message.Usage("the DSN has %s; if its password holds any of @ : / ? # %%, percent-encode them (@ is %%40)", what)
}

// SplitURL reads what follows "scheme://". Unlike net/url, it takes several
// hosts, and a password with unescaped punctuation wherever that has one meaning.
func SplitURL(text string) (URL, error) {
	var p URL
	at := credentialsEnd(text)
	if at >= 0 {
		user, password, _ := strings.Cut(text[:at], ":")
		p.User, p.Password = Unescape(user), Unescape(password)
	}
	location, query, _ := strings.Cut(text[at+1:], "?")
	hosts, database, _ := strings.Cut(location, "/")
	if strings.Contains(database, "@") {
		return URL{}, malformed("an @ in the database's name")
	}
	if strings.Contains(database, "=") {
		return URL{}, message.Usage("the DSN has an = in the database's name; parameters follow a ? and are joined by &")
	}
	var ok bool
	if p.Addresses, ok = SplitAddresses(hosts); !ok {
		return URL{}, malformed("a host or port that is not valid")
	}
	p.Database = Unescape(strings.TrimSuffix(database, "/"))
	p.Params = SplitQuery(query)
	return p, nil
}

// credentialsEnd finds the last @ that is not in a parameter, or returns -1.
func credentialsEnd(text string) int {
	head := text[:queryStart(text)]
	at := strings.LastIndexByte(head, '@')
	slash := strings.IndexByte(head, '/')
	if slash < 0 || at < slash {
		return at
	}
	// The slash is a password's only if a colon comes before it and a database after the host.
	if strings.Contains(head[:slash], ":") && strings.Contains(head[at:], "/") {
		return at
	}
	return strings.LastIndexByte(head[:slash], '@')
}

// queryStart finds the first ? that follows a valid location and opens name=, or returns the text's length.
func queryStart(text string) int {
	for i := range len(text) {
		if text[i] != '?' {
			continue
		}
		name, value, found := strings.Cut(text[i+1:], "=")
		location := text[strings.LastIndexByte(text[:i], '@')+1 : i]
		hosts, _, hasPath := strings.Cut(location, "/")
		_, validHosts := SplitAddresses(hosts)
		opensParameter := found && isName(name)
		mayBeInPassword := !hasPath && holdsLocation(value)
		if validHosts && opensParameter && !mayBeInPassword {
			return i
		}
	}
	return len(text)
}

// holdsLocation reports whether text has an @host/ in it.
func holdsLocation(text string) bool {
	for _, after := range strings.Split(text, "@")[1:] {
		hosts, _, hasPath := strings.Cut(after, "/")
		if _, valid := SplitAddresses(hosts); hasPath && valid {
			return true
		}
	}
	return false
}

// SplitAddresses reads a list of host:port, and reports whether it is valid.
func SplitAddresses(text string) ([]Address, bool) {
	if text == "" {
		return nil, true
	}
	var list []Address
	for item := range strings.SplitSeq(text, ",") {
		host, port, _ := strings.Cut(item, ":")
		if inner, isIPv6 := strings.CutPrefix(item, "["); isIPv6 {
			var closed bool
			if host, port, closed = strings.Cut(inner, "]"); !closed {
				return nil, false
			}
			port = strings.TrimPrefix(port, ":")
		}
		if strings.ContainsAny(host, " \t\r\n?#&=;()[]") || port != "" && !IsPort(port) {
			return nil, false
		}
		list = append(list, Address{Unescape(host), port})
	}
	return list, true
}

// IsPort reports whether text is the number of a TCP port.
func IsPort(text string) bool {
	n, err := strconv.ParseUint(text, 10, 16)
	return err == nil && n > 0
}

// SplitQuery decodes name=value pairs that are joined by &.
func SplitQuery(query string) []Param {
	var params []Param
	for pair := range strings.SplitSeq(query, "&") {
		if name, value, _ := strings.Cut(pair, "="); name != "" {
			params = append(params, Param{Name: Unescape(name), Value: Unescape(value)})
		}
	}
	return params
}

// Unescape leaves text alone if it is not percent-encoded, as in "100%".
func Unescape(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}

// IsTrue reads a parameter's value as a boolean. One with no value is true.
func IsTrue(text string) bool {
	switch strings.ToLower(text) {
	case "", "1", "true", "yes", "on":
		return true
	}
	return false
}

// CutScheme splits at the first colon, and drops SQLAlchemy's +driver from the scheme.
func CutScheme(text string) (scheme, rest string, isURL bool) {
	scheme, rest, found := strings.Cut(text, ":")
	if !found || !isName(strings.ReplaceAll(scheme, "+", "")) {
		return "", text, false
	}
	scheme, _, _ = strings.Cut(strings.ToLower(scheme), "+")
	return scheme, rest, strings.HasPrefix(rest, "//")
}

// isName reports whether text could be a scheme or the name of a parameter.
func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		isLetter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
		return !isLetter && !strings.ContainsRune("0123456789_-.", r)
	})
}
