package mysql

import (
	"cmp"
	"net"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

func parseURL(rest string) (*engine.Target, error) {
	if namesNetwork(rest) {
		return parseDriverForm(rest, true)
	}
	url, err := engine.SplitURL(rest)
	if err != nil {
		return nil, err
	}
	return newTarget(url)
}

func parseOther(text string) (*engine.Target, error) {
	if !isDriverForm(text) {
		return nil, engine.ErrUnknownDSN
	}
	return parseDriverForm(text, false)
}

// isDriverForm reports whether text is go-sql-driver's user:password@tcp(host)/db, or a short form of it.
func isDriverForm(text string) bool {
	at := strings.Index(text, "@/")
	user, _, _ := strings.Cut(text[:max(at, 0)], ":")
	hasUserAndNoAddress := at > 0 && !strings.ContainsAny(user, `/\`)
	return namesNetwork(text) || strings.Contains(text, "@tcp/") || hasUserAndNoAddress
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

// parseDriverForm takes the credentials as they stand, unless they came in a URL.
func parseDriverForm(text string, encoded bool) (*engine.Target, error) {
	var p engine.URL
	start := networkStart(text)
	if start < 0 {
		start = max(strings.LastIndex(text, "@tcp/"), strings.LastIndex(text, "@/")) + 1
	}
	p.User, p.Password, _ = strings.Cut(text[:max(start-1, 0)], ":")
	if encoded {
		p.User, p.Password = engine.Unescape(p.User), engine.Unescape(p.Password)
	}
	rest := strings.TrimPrefix(text[start:], "tcp")
	if namesNetwork(text) {
		network, inner, _ := strings.Cut(text[start:], "(")
		where, after, ok := strings.Cut(inner, ")")
		if network == "unix" {
			p.Params = []engine.Param{{Name: "socket", Value: where}}
		} else if ok {
			p.Addresses, ok = engine.SplitAddresses(where)
		}
		rest = after
		if !ok {
			return nil, message.Usage("the DSN has an address that is not valid; it should look like user:password@tcp(host:3306)/db")
		}
	}
	path, query, _ := strings.Cut(rest, "?")
	if path != "" && path[0] != '/' || strings.ContainsAny(path, "@=") {
		return nil, message.Usage("the DSN has no database after its address; it should look like user:password@tcp(host:3306)/db")
	}
	p.Database = engine.Unescape(strings.TrimPrefix(path, "/"))
	p.Params = append(p.Params, engine.SplitQuery(query)...)
	return newTarget(p)
}

func newTarget(p engine.URL) (*engine.Target, error) {
	if len(p.Addresses) > 1 {
		return nil, message.Usage("the DSN names several MySQL hosts; name only the one to write to")
	}
	config := mysql.NewConfig()
	config.User, config.Passwd = p.User, p.Password
	config.DBName = p.Database
	config.Timeout = engine.ConnectTimeout
	var at engine.Address
	if len(p.Addresses) == 1 {
		at = p.Addresses[0]
	}
	for _, param := range p.Params {
		if err := applyParam(config, &at, param); err != nil {
			return nil, err
		}
	}
	config.Passwd = cmp.Or(config.Passwd, os.Getenv("MYSQL_PWD"))
	host := cmp.Or(at.Host, "127.0.0.1")
	config.Net, config.Addr = "tcp", net.JoinHostPort(host, cmp.Or(at.Port, "3306"))
	if engine.IsSocket(host) || strings.HasPrefix(host, "./") {
		config.Net, config.Addr = "unix", host
	}
	if err := applyTLS(config, host, p.Params); err != nil {
		return nil, err
	}
	return &engine.Target{Connector: Connector{config}, Address: config.Addr, Hosts: []string{host}, Database: config.DBName}, nil
}

// applyParam takes what decides where and how to connect. The session's settings are the engine's to choose.
func applyParam(config *mysql.Config, at *engine.Address, p engine.Param) error {
	valid := true
	switch p.Key() {
	case "user", "username":
		config.User = p.Value
	case "password":
		config.Passwd = p.Value
	case "database", "dbname":
		config.DBName = p.Value
	case "host":
		at.Host = p.Value
	case "port":
		at.Port, valid = p.Value, engine.IsPort(p.Value)
	case "socket", "unixsocket", "socketpath", "localsocket":
		at.Host = strings.TrimSuffix(strings.TrimPrefix(p.Value, "("), ")")
		valid = at.Host != ""
		if !engine.IsSocket(at.Host) {
			at.Host = "./" + strings.TrimPrefix(at.Host, "./")
		}
	case "timeout", "connecttimeout":
		config.Timeout, valid = parseTimeout(p)
	case "allowcleartextpasswords":
		config.AllowCleartextPasswords = engine.IsTrue(p.Value)
	case "allownativepasswords":
		config.AllowNativePasswords = engine.IsTrue(p.Value)
	case "maxallowedpacket":
		size, err := strconv.Atoi(p.Value)
		config.MaxAllowedPacket, valid = size, err == nil && size >= 0
	}
	if !valid {
		return message.Usage("the DSN's %s parameter is not valid", p.Name)
	}
	return nil
}

// parseTimeout reads the driver's 5s, JDBC's milliseconds or everyone else's seconds.
func parseTimeout(p engine.Param) (time.Duration, bool) {
	text := p.Value
	if _, err := strconv.Atoi(text); err == nil && p.Name == "connectTimeout" {
		text += "ms"
	} else if err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	return timeout, err == nil && timeout >= 0
}
