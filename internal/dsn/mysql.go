package dsn

import (
	"cmp"
	"net"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// isDriverForm reports whether text is go-sql-driver's user:password@tcp(host)/db, or a short form of it.
func isDriverForm(text string) bool {
	at := strings.Index(text, "@/")
	user, _, _ := strings.Cut(text[:max(at, 0)], ":")
	return namesNetwork(text) || strings.Contains(text, "@tcp/") || at > 0 && !strings.ContainsAny(user, `/\`)
}

func namesNetwork(text string) bool { return networkStart(text) >= 0 }

// networkStart returns the index of the last tcp( or unix( that opens the text or follows an @, or -1.
func networkStart(text string) int {
	start := -1
	for _, network := range []string{"tcp(", "tcp4(", "tcp6(", "unix("} {
		start = max(start, strings.LastIndex("@"+text, "@"+network))
	}
	return start
}

// parseMySQLDriverForm takes the credentials as they stand, unless they came in a URL.
func parseMySQLDriverForm(text string, encoded bool) (*Target, error) {
	var p parts
	start := networkStart(text)
	if start < 0 {
		start = max(strings.LastIndex(text, "@tcp/"), strings.LastIndex(text, "@/")) + 1
	}
	p.user, p.password, _ = strings.Cut(text[:max(start-1, 0)], ":")
	if encoded {
		p.user, p.password = unescape(p.user), unescape(p.password)
	}
	rest := strings.TrimPrefix(text[start:], "tcp")
	if namesNetwork(text) {
		network, inner, _ := strings.Cut(text[start:], "(")
		where, after, ok := strings.Cut(inner, ")")
		if network == "unix" {
			p.params = []param{{"socket", where}}
		} else if ok {
			p.addresses, ok = splitAddresses(where)
		}
		if rest = after; !ok {
			return nil, message.Usage("the DSN has an address that is not valid; it should look like user:password@tcp(host:3306)/db")
		}
	}
	path, query, _ := strings.Cut(rest, "?")
	if path != "" && path[0] != '/' || strings.ContainsAny(path, "@=") {
		return nil, message.Usage("the DSN has no database after its address; it should look like user:password@tcp(host:3306)/db")
	}
	p.database, p.params = unescape(strings.TrimPrefix(path, "/")), append(p.params, splitQuery(query)...)
	return mysqlTarget(p)
}

func mysqlTarget(p parts) (*Target, error) {
	if len(p.addresses) > 1 {
		return nil, message.Usage("the DSN names several MySQL hosts; name only the one to write to")
	}
	config := mysql.NewConfig()
	config.User, config.Passwd, config.DBName, config.Timeout = p.user, p.password, p.database, connectTimeout
	var at address
	if len(p.addresses) == 1 {
		at = p.addresses[0]
	}
	for _, param := range p.params {
		if err := applyMySQLParam(config, &at, param); err != nil {
			return nil, err
		}
	}
	config.Passwd = cmp.Or(config.Passwd, os.Getenv("MYSQL_PWD"))
	host := cmp.Or(at.host, "127.0.0.1")
	config.Net, config.Addr = "tcp", net.JoinHostPort(host, cmp.Or(at.port, "3306"))
	if isSocket(host) || strings.HasPrefix(host, "./") {
		config.Net, config.Addr = "unix", host
	}
	if err := applyMySQLTLS(config, host, p.params); err != nil {
		return nil, err
	}
	return &Target{Dialect: schema.MySQL, MySQL: config, Hosts: []string{host}, Database: config.DBName}, nil
}

// applyMySQLParam takes what decides where and how to connect. The session's settings are the engine's to choose.
func applyMySQLParam(config *mysql.Config, at *address, p param) error {
	valid := true
	switch p.key() {
	case "user", "username":
		config.User = p.value
	case "password":
		config.Passwd = p.value
	case "database", "dbname":
		config.DBName = p.value
	case "host":
		at.host = p.value
	case "port":
		at.port, valid = p.value, isPort(p.value)
	case "socket", "unixsocket", "socketpath", "localsocket":
		at.host = strings.TrimSuffix(strings.TrimPrefix(p.value, "("), ")")
		if valid = at.host != ""; !isSocket(at.host) {
			at.host = "./" + strings.TrimPrefix(at.host, "./")
		}
	case "timeout", "connecttimeout":
		config.Timeout, valid = parseTimeout(p)
	case "allowcleartextpasswords":
		config.AllowCleartextPasswords = isTrue(p.value)
	case "allownativepasswords":
		config.AllowNativePasswords = isTrue(p.value)
	case "maxallowedpacket":
		size, err := strconv.Atoi(p.value)
		config.MaxAllowedPacket, valid = size, err == nil && size >= 0
	}
	if !valid {
		return message.Usage("the DSN's %s parameter is not valid", p.name)
	}
	return nil
}

// parseTimeout reads the driver's 5s, JDBC's milliseconds or everyone else's seconds.
func parseTimeout(p param) (time.Duration, bool) {
	text := p.value
	if _, err := strconv.Atoi(text); err == nil && p.name == "connectTimeout" {
		text += "ms"
	} else if err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	return timeout, err == nil && timeout >= 0
}
