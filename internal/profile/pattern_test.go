package profile

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

func labels(tables []*schema.Table) string {
	return strings.Join(collection.Map(tables, func(t *schema.Table) string { return t.Label }), " ")
}

func TestAPatternStandsForTablesHoweverTheyAreSpelled(t *testing.T) {
	index := newTableIndex(schemaOf(t, "RateLimit(userId, token) auth.users(email) pulse_entries(id) pulses(id) site_settings(reset_token) users(id, email)"))
	for pattern, want := range map[string]string{
		"rate_limit":      "RateLimit",
		"rate_limits":     "",
		"rate_*":          "RateLimit",
		"user":            "auth.users users",
		"auth.user":       "auth.users",
		"auth.*":          "auth.users",
		"other.users":     "",
		"user(id, email)": "users",
		"user (id,email)": "users",
		"user(id, name)":  "",
		"*(user_id)":      "RateLimit",
		"pulse*":          "pulse_entries pulses",
		"pulse_*":         "pulse_entries",
		"*_setting":       "site_settings",
		"*_user":          "",
		"*(*_token)":      "site_settings",
		"[":               "",
	} {
		found := index.matching(pattern)
		slices.SortFunc(found, func(a, b *schema.Table) int { return strings.Compare(a.Label, b.Label) })
		if got := labels(found); got != want {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
}

func TestOfSeveralTablesTheNearestIsMeant(t *testing.T) {
	for name, c := range map[string]struct{ tables, namespace, want string }{
		"the only one, wherever it is":  {"a.users(id)", "b", "a.users"},
		"the one in the same namespace": {"a.users(id) b.users(id)", "b", "b.users"},
		"none, if both are elsewhere":   {"a.users(id) b.users(id)", "c", ""},
		"the name before its plural":    {"a.Users(id) a.user(id)", "a", "a.user"},
		"the same from no namespace":    {"a.Users(id) a.user(id)", "", "a.user"},
		"none, if there is none":        {"a.pets(id)", "a", ""},
	} {
		got := ""
		if found := newTableIndex(schemaOf(t, c.tables)).nearest("user", c.namespace); found != nil {
			got = found.Label
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
