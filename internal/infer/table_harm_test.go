package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/config"
)

const fiveInstalled = "a(n int) VALUES (1); b(n int) VALUES (1); c(n int) VALUES (1); d(n int) VALUES (1); e(n int) VALUES (1)"

func TestTablesWhereAnInventedRowDoesHarmStayEmpty(t *testing.T) {
	checkRoles(t, config.RoleEmpty, []roleCase{
		{"background_jobs(handler text, run_at timestamp)", "a job queue"},
		{"mail_queue_items(id int)", "a job queue"},
		{"sessions(token text) VALUES ('x')", "sessions"},
		{"api_keys(id int)", "tokens"},
		{"reset_codes(secret text)", "tokens"},
		{"rate_limits(hits int)", "locks"},
		{"cache_entries(id int)", "a cache"},
		{"user_preferences(id int)", "settings"},
		{"feature_flags(enabled bool)", "settings"},
		{"plugins(id int)", "how the application works"},
		{"banned_addresses(ip text)", "bans"},
		{"blocks(blocker_id int)", "bans"},
		{"ldap_servers(id int)", "another system"},
		{"zorks(host text, password text)", "how to reach another system"},
		{"emails(status text DEFAULT 'pending')", "wait to be sent"},
		{"pings(endpoint_id int! REFERENCES webhooks); webhooks(id int PRIMARY KEY)", "webhooks, which gets none"},
		{"user_zorks(user_id int!, zork_id int!); " + oneUser, "no table is known for zork_id"},
		{"role_statuses(role_id int!, status_id int!); roles(id int PRIMARY KEY) VALUES (1); " + twoStates, "what the reference rows in roles mean"},
		{"zorks(klass text!); " + fiveInstalled, "a klass that only the application knows"},
		{"zorks(klass text! DEFAULT ''); " + fiveInstalled, "a klass that only the application knows"},
		{
			"batches(id int PRIMARY KEY, status text DEFAULT 'pending'); emails(id int PRIMARY KEY, status text DEFAULT 'pending'); " +
				"email_recipients(email_id int! REFERENCES emails, batch_id int! REFERENCES batches)", "wait to be sent",
		},
	})
}

func TestBusinessTablesWithSuchNamesAreData(t *testing.T) {
	for _, tables := range []string{
		"jobs(title text, salary int, attempts int)",
		"tasks(name text, due_on date)",
		"sessions(speaker_id int, expires_at timestamp)",
		"training_sessions(starts_at timestamp)",
		"tokens(symbol text)",
		"product_options(name text)",
		"blocks(height int)",
		"zip_codes(city text)",
		"emails(status text DEFAULT 'draft')",
		"companies(url text, token text)",
		"pings(webhook_id int REFERENCES webhooks); webhooks(id int PRIMARY KEY)",
		"user_statuses(user_id int!, status_id int!); " + oneUser + "; " + twoStates,
		"zorks(klass text!)",
		"zorks(klass text! DEFAULT 'Plain'); " + fiveInstalled,
		"orders(type text!); " + fiveInstalled,
	} {
		checkRoles(t, config.RoleData, []roleCase{{tables, "nothing says otherwise"}})
	}
}
