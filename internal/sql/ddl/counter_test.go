package ddl_test

import (
	"strings"
	"testing"
)

func TestCountersAreFoundWithTheirTables(t *testing.T) {
	const tables = `CREATE TABLE ferries (id bigint PRIMARY KEY); CREATE TABLE port_call (call_no int PRIMARY KEY);
		CREATE TABLE cabins (id bigint PRIMARY KEY REFERENCES ferries); CREATE TABLE flags (code text PRIMARY KEY);`
	for definition, want := range map[string]string{
		"CREATE SEQUENCE hibernate_sequence":                                                   "ferries port_call",
		"CREATE SEQUENCE ferry_seq":                                                            "ferries",
		`CREATE SEQUENCE "PortCall_SEQ"`:                                                       "port_call",
		"CREATE SEQUENCE port_call_call_no_seq":                                                "port_call",
		"CREATE SEQUENCE seq_ferries":                                                          "ferries",
		"CREATE TABLE ferries_seq (id bigint, unique_key char(1))":                             "ferries",
		"CREATE TABLE ids (gen_name text, gen_value int)":                                      "ferries port_call",
		"CREATE TABLE openjpa_sequence_table (id smallint PRIMARY KEY, sequence_value bigint)": "ferries port_call",
		"CREATE SCHEMA b; CREATE SEQUENCE b.id_seq; CREATE TABLE b.tugs (id int PRIMARY KEY)":  "b.tugs",

		"CREATE SEQUENCE ticket_number": "",
		"CREATE SEQUENCE flags_seq":     "",
		"CREATE SEQUENCE ferry_seq; CREATE TABLE tickets (code text DEFAULT 'F' || nextval('ferry_seq'))": "",
		"CREATE TABLE tugs (id serial PRIMARY KEY)":                                                       "",
		"CREATE TABLE links (id int, next_id int)":                                                        "",
		"CREATE TABLE totals (name text, value int)":                                                      "",
		"CREATE TABLE gauges (name text, next_val int, unit text)":                                        "",
	} {
		var got []string
		for _, counter := range read(t, "postgres", tables+definition).Counters {
			for _, id := range counter.IDs {
				got = append(got, id.Table.Label)
			}
			if counter.Table != nil && counter.Table.Protected == "" {
				t.Errorf("%s: the counter would be filled", definition)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", definition, got, want)
		}
	}
}
