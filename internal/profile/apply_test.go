package profile

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
)

func TestAProfilesRulesGetTheSchemasOwnNames(t *testing.T) {
	s := schemaOf(t, "Users(ID, loginName) Posts(userId, editorId, ownerType, ownerId, createdAt, editedAt)")
	post := func(rules string) string { return "tables: {post: {columns: {" + rules + "}}}" }
	for name, c := range map[string]struct{ yaml, want string }{
		"the login":                             {"login: user.login_name", "login Users.loginName"},
		"a reference":                           {post("user_id: {ref: user.id}"), "Posts.userId: {ref: Users.ID}"},
		"a polymorphic one":                     {post("owner_id: {ref: {by: owner_type, to: {User: user.id}}}"), "Posts.ownerId: {ref: {by: ownerType, to: {User: Users.ID}}}"},
		"a condition":                           {post("edited_at: {when: editor_id, before: created_at}"), "Posts.editedAt: {before: createdAt, when: editorId}"},
		"a lower bound":                         {post("edited_at: {after: created_at}"), "Posts.editedAt: {after: [createdAt]}"},
		"another key":                           {post("editor_id: {distinct_from: user_id}"), "Posts.editorId: {distinct_from: userId}"},
		"an option":                             {post("edited_at: {gen: date, min: {expr: created_at}}"), "Posts.editedAt: {gen: date, min: {expr: createdAt}}"},
		"a parent that rows are counted by":     {"tables: {post: {rows: {per: user_id, max: 1}}}", "Posts per userId"},
		"a path":                                {"tables: {post: {same: [[user_id, editor_id.id]]}}", "Posts same [userId editorId.id]"},
		"first rows, less what the table lacks": {"tables: {user: {first: [{login_name: root, absent: 1}, {id: 2}]}}", "Users first [map[loginName:root] map[ID:2]]"},
		"a glob over columns":                   {`columns: {"*_at": {nulls: 0}}`, "Posts.createdAt: {nulls: 0}\nPosts.editedAt: {nulls: 0}"},
		"a table's rule over a glob's":          {"columns: {'user.id': uuid}\ntables: {user: {columns: {id: ulid}}}", "Users.ID: ulid"},
		"nothing for a table that is absent":    {"login: pet.name\ntables: {pet: {role: empty}}", ""},
		"nothing for a column that is absent":   {post("title: word"), ""},
		"nothing for a parent that is absent":   {post("user_id: {ref: pet.id}, owner_id: {ref: {by: owner_type, to: {User: user.key}}}"), ""},
	} {
		if got := describe(s, match(t, s, "", "profile: acme\n"+c.yaml)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestOnlyTheRowsOwnColumnsAreRespelledInAnExpression(t *testing.T) {
	table := schemaOf(t, "t(userId, Lower)").Tables[0]
	const written, want = `lower(user_id.user_id) + "a \" user_id" + 'user_id' + lower`, `lower(userId.user_id) + "a \" user_id" + 'user_id' + Lower`
	if got := spellNames(table, written); got != want {
		t.Errorf("got %s", got)
	}
}

func TestOfTwoProfilesTheLaterWins(t *testing.T) {
	s := schemaOf(t, "t(a, b, c)")
	m := match(t, s, "",
		"profile: early\npassword_scheme: md5\nclass_prefix: App\ntables: {t: {role: empty, columns: {a: word, b: date, c: {stored_as: unix}}}}",
		"profile: late\npassword_scheme: sha1\ntables: {t: {role: data, columns: {a: email, b: {stored_as: unix_ms}, c: date}}}")
	const want = "scheme sha1\nclasses App\nt is data\nt.a: email\nt.b: {gen: date, stored_as: unix_ms}\nt.c: {gen: date, stored_as: unix}"
	if got := describe(s, m); got != want {
		t.Errorf("got:\n%s", got)
	}
	def := s.Tables[0]
	role, reason := m.Tables[def].Role, m.Tables[def].Rules[def.Columns[0]].Reason
	if role != (config.TableRole{Kind: config.RoleData, Reason: "the profile late fills it", FromProfile: true}) || reason != "the profile late" {
		t.Errorf("the role is %+v, and the rule's reason %q", role, reason)
	}
}

func TestMalformedFirstRowsAreAnErrorWhereTheyApply(t *testing.T) {
	p, err := config.ParseProfile("own.yaml", "profile: acme\ntables: {t: {first: {rows: [{a: 1}], drop: [b]}}}")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Match(schemaOf(t, "t(a)"), config.Profiles{Own: []*config.Profile{p}}); err == nil || !strings.HasPrefix(err.Error(), "own.yaml:2: ") {
		t.Errorf("got %v", err)
	}
}
