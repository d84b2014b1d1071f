package postgres

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// libpqKeyword returns libpq's spelling of a parameter that matters here, or "".
// The rest are for other clients' pools and caches, and the server would refuse them.
func libpqKeyword(p engine.Param) string {
	for _, keyword := range []string{
		"host", "hostaddr", "port", "dbname", "user", "password", "passfile", "service", "servicefile",
		"sslmode", "sslcert", "sslkey", "sslrootcert", "sslpassword", "sslsni", "sslnegotiation",
		"connect_timeout", "target_session_attrs", "channel_binding", "require_auth", "krbsrvname",
		"application_name", "options", "search_path", "role", "schema",
	} {
		if p.Key() == (engine.Param{Name: keyword}).Key() {
			return keyword
		}
	}
	switch p.Key() {
	case "database":
		return "dbname"
	case "username":
		return "user"
	case "currentschema":
		return "schema"
	case "socket":
		return "host"
	}
	return ""
}

func parseURL(rest string) (*engine.Target, error) {
	p, err := engine.SplitURL(rest)
	if err != nil {
		return nil, err
	}
	var hosts, ports []string
	for _, a := range p.Addresses {
		hosts, ports = append(hosts, a.Host), append(ports, a.Port)
	}
	settings := map[string]string{"user": p.User, "password": p.Password, "dbname": p.Database, "host": strings.Join(hosts, ",")}
	if slices.ContainsFunc(ports, engine.IsPort) {
		for i, port := range ports {
			if port == "" {
				ports[i] = "5432"
			}
		}
		settings["port"] = strings.Join(ports, ",")
	}
	for i, param := range p.Params {
		// Go and Java encode its spaces as a form does.
		if param.Name == "options" {
			p.Params[i].Value = strings.ReplaceAll(param.Value, "+", " ")
		}
	}
	return newTarget(settings, p.Params)
}

func newTarget(settings map[string]string, params []engine.Param) (*engine.Target, error) {
	for _, p := range params {
		if keyword := libpqKeyword(p); keyword != "" {
			settings[keyword] = p.Value
		}
	}
	translateTLS(settings, params)
	target := &engine.Target{}
	if names := settings["schema"]; names != "" {
		target.Namespaces = strings.Split(names, ",")
	}
	hostaddr := settings["hostaddr"]
	if settings["host"] == "" {
		settings["host"] = hostaddr
	}
	delete(settings, "schema")
	delete(settings, "hostaddr")

	config, err := pgconn.ParseConfig(keywordList(settings))
	if err != nil {
		return nil, configError(err)
	}
	target.Connector = Connector{config}
	target.Address = addressFor(config)
	addHosts(target, config)
	if hostaddr != "" {
		addresses := strings.Split(hostaddr, ",")
		config.LookupFunc = func(context.Context, string) ([]string, error) { return addresses, nil }
		for _, address := range addresses {
			target.AddHost(address)
		}
	}
	target.Database = cmp.Or(config.Database, config.User)
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = engine.ConnectTimeout
	}
	if config.RuntimeParams["application_name"] == "" {
		config.RuntimeParams["application_name"] = "seeder"
	}
	return target, nil
}

// translateTLS turns the TLS settings of JDBC, Prisma and node-postgres into libpq's.
func translateTLS(settings map[string]string, params []engine.Param) {
	for _, p := range params {
		switch {
		case p.Key() == "ssl" && settings["sslmode"] == "" && engine.IsTrue(p.Value):
			settings["sslmode"] = "require"
		case p.Key() == "ssl" && settings["sslmode"] == "" && p.Value != "false" && p.Value != "0":
			settings["sslmode"] = p.Value
		case p.Key() == "sslaccept" && p.Value == "strict":
			settings["sslmode"] = "verify-full"
		}
	}
	if settings["sslmode"] == "no-verify" {
		settings["sslmode"] = "require"
	}
	// With no key, sslcert is Prisma's name for the server's certificate.
	if settings["sslcert"] != "" && settings["sslkey"] == "" && settings["sslrootcert"] == "" {
		settings["sslrootcert"], settings["sslcert"] = settings["sslcert"], ""
	}
}

// keywordList leaves out empty settings, so that the PG* variables fill them.
func keywordList(settings map[string]string) string {
	quote := strings.NewReplacer(`\`, `\\`, `'`, `\'`)
	var list []string
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if settings[name] != "" {
			list = append(list, name+"='"+quote.Replace(settings[name])+"'")
		}
	}
	return strings.Join(list, " ")
}

// configError keeps the driver's reason, such as "invalid port", and drops the text that it quotes.
func configError(err error) error {
	var parse *pgconn.ParseConfigError
	if !errors.As(err, &parse) {
		return message.Usage("the DSN or a PG* variable is not valid")
	}
	withoutDSN := *parse
	withoutDSN.ConnString = ""
	reason := strings.TrimPrefix(withoutDSN.Error(), "cannot parse ``: ")
	if !strings.HasPrefix(reason, "failed to configure TLS") {
		reason, _, _ = strings.Cut(reason, " (")
		reason, _, _ = strings.Cut(reason, ":")
	}
	return message.Usage("the DSN or a PG* variable is not valid: %s", reason)
}

// addHosts notes every host that a configuration may connect to.
func addHosts(target *engine.Target, config *pgconn.Config) {
	target.AddHost(config.Host)
	for _, fallback := range config.Fallbacks {
		target.AddHost(fallback.Host)
	}
}

func addressFor(config *pgconn.Config) string {
	if engine.IsSocket(config.Host) {
		return config.Host
	}
	return net.JoinHostPort(config.Host, strconv.Itoa(int(config.Port)))
}

func dsnFromEnvironment() string {
	if cmp.Or(os.Getenv("PGDATABASE"), os.Getenv("PGHOST"), os.Getenv("PGSERVICE")) == "" {
		return ""
	}
	return "postgres://"
}
