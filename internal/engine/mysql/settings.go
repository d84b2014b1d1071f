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
		{"collation_connection", "'utf8mb4_general_ci'"},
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

func assign(settings []setting) string {
	parts := make([]string, len(settings))
	for i, s := range settings {
		parts[i] = "@@session." + s.name + " = " + s.value
	}
	return "SET " + strings.Join(parts, ", ")
}

// facts are what a run needs to know of the server.
type facts struct {
	database, connectionID string
	mariaDB                bool
	// loadData is true if the server takes LOAD DATA LOCAL and will list its warnings.
	loadData bool
}

// configure notes the connection's settings, and returns the statement that replaces them with ours.
func (l *link) configure(ctx context.Context, wait time.Duration) (facts, string, error) {
	l.wait = time.Duration(wholeSeconds(wait)) * time.Second
	ours := runSettings(wait)
	// The name is read as bytes, as the character set is not ours yet.
	query := "SELECT CAST(CONVERT(DATABASE() USING utf8mb4) AS BINARY), CONNECTION_ID(), VERSION(), @@max_allowed_packet, " +
		"@@local_infile AND @@max_error_count > 0"
	const fixed = 5
	for _, s := range ours {
		query += ", @@session." + s.name
	}
	results, err := l.query(ctx, query+" LIMIT 1")
	if err != nil {
		return facts{}, "", err
	}
	if len(results[0].Rows) == 0 {
		return facts{}, "", errors.New("the server did not report its settings")
	}
	row := results[0].Rows[0]
	for i, s := range ours {
		l.original = append(l.original, setting{s.name, settingSQL(row[fixed+i])})
	}
	const headroom = 64
	l.packet, _ = strconv.Atoi(*row[3]) // the server's own number
	l.packet = min(l.packet, clientPacket) - headroom
	f := facts{connectionID: *row[1], mariaDB: strings.Contains(*row[2], "MariaDB"), loadData: row[4] != nil && *row[4] == "1"}
	if row[0] != nil {
		f.database = *row[0]
	}
	return f, assign(ours), nil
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
