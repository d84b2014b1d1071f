package dsn

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// postgresKeyword returns libpq's spelling of a parameter that matters here, or "".
// The rest are for other clients' pools and caches, and the server would refuse them.
func postgresKeyword(p param) string {
	for _, keyword := range []string{
		"host", "hostaddr", "port", "dbname", "user", "password", "passfile", "service", "servicefile",
		"sslmode", "sslcert", "sslkey", "sslrootcert", "sslpassword", "sslsni", "sslnegotiation",
		"connect_timeout", "target_session_attrs", "channel_binding", "require_auth", "krbsrvname",
		"application_name", "options", "search_path", "role", "schema",
	} {
		if p.key() == (param{name: keyword}).key() {
			return keyword
		}
	}
	switch p.key() {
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

func parsePostgresURL(p parts) (*Target, error) {
	var hosts, ports []string
	for _, a := range p.addresses {
		hosts, ports = append(hosts, a.host), append(ports, a.port)
	}
	settings := map[string]string{"user": p.user, "password": p.password, "dbname": p.database, "host": strings.Join(hosts, ",")}
	if slices.ContainsFunc(ports, isPort) {
		for i, port := range ports {
			if port == "" {
				ports[i] = "5432"
			}
		}
		settings["port"] = strings.Join(ports, ",")
	}
	for i, param := range p.params {
		// Go and Java encode its spaces as a form does.
		if param.name == "options" {
			p.params[i].value = strings.ReplaceAll(param.value, "+", " ")
		}
	}
	return postgresTarget(settings, p.params)
}

func postgresTarget(settings map[string]string, params []param) (*Target, error) {
	for _, p := range params {
		if keyword := postgresKeyword(p); keyword != "" {
			settings[keyword] = p.value
		}
	}
	translateTLS(settings, params)
	target := &Target{Dialect: schema.Postgres}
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
		return nil, postgresError(err)
	}
	target.Postgres, target.Hosts = config, postgresHosts(config)
	if hostaddr != "" {
		addresses := strings.Split(hostaddr, ",")
		config.LookupFunc = func(context.Context, string) ([]string, error) { return addresses, nil }
		for _, address := range addresses {
			target.Hosts = appendNew(target.Hosts, address)
		}
	}
	if target.Database = config.Database; target.Database == "" {
		target.Database = config.User
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	if config.RuntimeParams["application_name"] == "" {
		config.RuntimeParams["application_name"] = "seeder"
	}
	return target, nil
}

// translateTLS turns the TLS settings of JDBC, Prisma and node-postgres into libpq's.
func translateTLS(settings map[string]string, params []param) {
	for _, p := range params {
		switch {
		case p.key() == "ssl" && settings["sslmode"] == "" && isTrue(p.value):
			settings["sslmode"] = "require"
		case p.key() == "ssl" && settings["sslmode"] == "" && p.value != "false" && p.value != "0":
			settings["sslmode"] = p.value
		case p.key() == "sslaccept" && p.value == "strict":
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

// postgresHosts lists every host that a configuration may connect to.
func postgresHosts(config *pgconn.Config) []string {
	hosts := []string{config.Host}
	for _, fallback := range config.Fallbacks {
		hosts = appendNew(hosts, fallback.Host)
	}
	return hosts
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

// postgresError keeps the driver's reason, such as "invalid port", and drops the text that it quotes.
func postgresError(err error) error {
	var parse *pgconn.ParseConfigError
	if !errors.As(err, &parse) {
		return message.Usage("the DSN or a PG* variable is not valid")
	}
	bare := *parse
	bare.ConnString = ""
	reason := strings.TrimPrefix(bare.Error(), "cannot parse ``: ")
	if !strings.HasPrefix(reason, "failed to configure TLS") {
		reason, _, _ = strings.Cut(reason, " (")
		reason, _, _ = strings.Cut(reason, ":")
	}
	return message.Usage("the DSN or a PG* variable is not valid: %s", reason)
}
