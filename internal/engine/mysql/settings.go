package mysql

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
)

const (
	// The clauses overrule completion_type.
	commit   = "COMMIT AND NO CHAIN NO RELEASE"
	rollback = "ROLLBACK AND NO CHAIN NO RELEASE"
	// Only this level takes gap locks. It holds for the next transaction alone.
	repeatableRead = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
)

// A setting is a session variable and the SQL of its value.
type setting struct{ name, value string }

func runSettings(wait time.Duration) []setting {
	seconds := strconv.Itoa(wholeSeconds(wait))
	return []setting{
		{"character_set_client", "'utf8mb4'"},
		{"character_set_results", "'utf8mb4'"},
		// The constants in a CHECK have the character set's default collation, and any other would clash with them.
		{"collation_connection", "COLLATION(CONVERT('' USING utf8mb4))"},
		{"sql_mode", "'" + SQLMode + "'"},
		{"time_zone", utc},
		{"autocommit", "1"},
		// Off, a DELETE never cascades and a cycle needs no order. The tracker verifies the keys.
		{"foreign_key_checks", "0"},
		{"unique_checks", "1"},
		{"innodb_lock_wait_timeout", seconds},
		{"lock_wait_timeout", seconds},
		{"sql_safe_updates", "0"},
		{"sql_select_limit", "18446744073709551615"},
		{"sql_big_selects", "1"},
		{"sql_auto_is_null", "0"},
		{"sql_notes", "0"},
		{"sql_quote_show_create", "1"},
	}
}

// wholeSeconds rounds up, within what every time-out variable takes.
func wholeSeconds(wait time.Duration) int {
	const year = 365 * 24 * 60 * 60
	return int(min(max(math.Ceil(wait.Seconds()), 1), year))
}

func setStatement(settings []setting) string {
	parts := make([]string, len(settings))
	for i, s := range settings {
		parts[i] = "@@session." + s.name + " = " + s.value
	}
	return "SET " + strings.Join(parts, ", ")
}

// serverInfo is what a run needs to know of the server.
type serverInfo struct {
	database, connectionID string
	mariaDB                bool
	// loadData is true if the server takes LOAD DATA LOCAL and will list its warnings.
	loadData bool
}

// configure notes the connection's settings, and returns the statement that replaces them with ours.
func (c *connection) configure(ctx context.Context, wait time.Duration) (serverInfo, string, error) {
	c.wait = time.Duration(wholeSeconds(wait)) * time.Second
	ours := runSettings(wait)
	// The name is read as bytes, as the character set is not ours yet.
	query := "SELECT CAST(CONVERT(DATABASE() USING utf8mb4) AS BINARY), CONNECTION_ID(), VERSION(), @@max_allowed_packet, " +
		"@@local_infile AND @@max_error_count > 0"
	const fixed = 5
	for _, s := range ours {
		query += ", @@session." + s.name
	}
	results, err := c.query(ctx, query+" LIMIT 1")
	if err != nil {
		return serverInfo{}, "", err
	}
	if len(results[0].Rows) == 0 {
		return serverInfo{}, "", errors.New("the server did not report its settings")
	}
	row := results[0].Rows[0]
	for i, s := range ours {
		c.original = append(c.original, setting{s.name, settingSQL(row[fixed+i])})
	}
	database, connectionID, version, maxPacket, localInfile := row[0], row[1], row[2], row[3], row[4]
	const headroom = 64
	serverPacket, _ := strconv.Atoi(*maxPacket) // the server's own number
	c.maxStatement = min(serverPacket, clientPacket) - headroom
	f := serverInfo{connectionID: *connectionID}
	f.mariaDB = strings.Contains(*version, "MariaDB")
	f.loadData = localInfile != nil && *localInfile == "1"
	if database != nil {
		f.database = *database
	}
	return f, setStatement(ours), nil
}

func settingSQL(cell *string) string {
	if cell == nil {
		return "NULL"
	}
	if _, err := strconv.ParseUint(*cell, 10, 64); err == nil {
		return *cell
	}
	return myschema.Dialect.Quote(*cell)
}
