package dsn

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// parts are the decoded pieces of a server's DSN.
type parts struct {
	user, password, database string
	addresses                []address
	params                   []param
}

// address is a host or a socket's path. Either field may be empty.
type address struct{ host, port string }

type param struct{ name, value string }

// key is the name with the spelling that differs between clients taken out: ssl-mode, ssl_mode and sslMode are one.
func (p param) key() string {
	return strings.ToLower(strings.NewReplacer("-", "", "_", "").Replace(p.name))
}

func malformed(what string) error {
	return message.Usage("the DSN has %s; if its password holds any of @ : / ? # %%, percent-encode them (@ is %%40)", what)
}

// splitURL reads what follows "scheme://". Unlike net/url, it takes several
// hosts, and a password with unescaped punctuation wherever that has one meaning.
func splitURL(text string) (parts, error) {
	var p parts
	at := credentialsEnd(text)
	if at >= 0 {
		user, password, _ := strings.Cut(text[:at], ":")
		p.user, p.password = unescape(user), unescape(password)
	}
	location, query, _ := strings.Cut(text[at+1:], "?")
	hosts, database, _ := strings.Cut(location, "/")
	if strings.Contains(database, "@") {
		return parts{}, malformed("an @ in the database's name")
	}
	if strings.Contains(database, "=") {
		return parts{}, message.Usage("the DSN has an = in the database's name; parameters follow a ? and are joined by &")
	}
	var ok bool
	if p.addresses, ok = splitAddresses(hosts); !ok {
		return parts{}, malformed("a host or port that is not valid")
	}
	p.database, p.params = unescape(strings.TrimSuffix(database, "/")), splitQuery(query)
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
		hosts, _, hasPath := strings.Cut(text[strings.LastIndexByte(text[:i], '@')+1:i], "/")
		if _, valid := splitAddresses(hosts); found && valid && isName(name) && (hasPath || !holdsLocation(value)) {
			return i
		}
	}
	return len(text)
}

// holdsLocation reports whether text has an @host/ in it.
func holdsLocation(text string) bool {
	for _, after := range strings.Split(text, "@")[1:] {
		hosts, _, hasPath := strings.Cut(after, "/")
		if _, valid := splitAddresses(hosts); hasPath && valid {
			return true
		}
	}
	return false
}

func splitAddresses(text string) ([]address, bool) {
	if text == "" {
		return nil, true
	}
	var list []address
	for item := range strings.SplitSeq(text, ",") {
		host, port, _ := strings.Cut(item, ":")
		if inner, isIPv6 := strings.CutPrefix(item, "["); isIPv6 {
			var closed bool
			if host, port, closed = strings.Cut(inner, "]"); !closed {
				return nil, false
			}
			port = strings.TrimPrefix(port, ":")
		}
		if strings.ContainsAny(host, " \t\r\n?#&=;()[]") || port != "" && !isPort(port) {
			return nil, false
		}
		list = append(list, address{unescape(host), port})
	}
	return list, true
}

func isPort(text string) bool {
	n, err := strconv.ParseUint(text, 10, 16)
	return err == nil && n > 0
}

func splitQuery(query string) []param {
	var params []param
	for pair := range strings.SplitSeq(query, "&") {
		if name, value, _ := strings.Cut(pair, "="); name != "" {
			params = append(params, param{unescape(name), unescape(value)})
		}
	}
	return params
}

// unescape leaves text alone if it is not percent-encoded, as in "100%".
func unescape(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}

func isTrue(text string) bool {
	switch strings.ToLower(text) {
	case "", "1", "true", "yes", "on":
		return true
	}
	return false
}
