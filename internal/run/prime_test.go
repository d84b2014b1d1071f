package run_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

const installedForum = `
CREATE TABLE users (id integer PRIMARY KEY, login varchar(30) NOT NULL UNIQUE, password varchar(60) NOT NULL, is_admin boolean NOT NULL DEFAULT false);
CREATE TABLE posts (id integer PRIMARY KEY, user_id integer NOT NULL, title varchar(80) NOT NULL, kind varchar(20) NOT NULL, FOREIGN KEY (user_id) REFERENCES users (id));
CREATE TABLE settings (name varchar(40) PRIMARY KEY, value text);
INSERT INTO users VALUES (1, 'installer', '$P$Babcdefgh0123456789012345678901', true);
INSERT INTO posts VALUES (1, 1, 'Welcome', 'zq_note');
INSERT INTO settings VALUES ('theme', 'dark');`

func priming(db *testdb.DB) run.Options {
	o := options(db)
	o.Mode = plan.Prime
	return o
}

func TestPrimeFollowsTheInstallersRowsAndChangesNone(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, installedForum)
		installed := func() []string {
			return slices.Concat(db.Strings(t, "SELECT * FROM users WHERE id = 1"), db.Strings(t, "SELECT * FROM posts WHERE id = 1"), db.Strings(t, "SELECT * FROM settings"))
		}
		before := installed()
		login := execute(t, priming(db)).Login
		if after := installed(); !slices.Equal(after, before) {
			t.Errorf("the installer's rows became %q", after)
		}
		if login == nil {
			t.Fatal("there is no login")
		}
		wantRows(t, db, "users WHERE is_admin AND id > 1 AND login = '"+login.User+"'", 1)
		wantRows(t, db, "users WHERE password LIKE '$P$%'", 5)
		wantRows(t, db, "posts WHERE kind = 'zq_note'", 5)
		if again := execute(t, withSeed(priming(db), 2)); again.Rows != 0 || again.Login != nil {
			t.Errorf("a second prime added %d rows, and has the login %+v", again.Rows, again.Login)
		}
	})
}

func withSeed(o run.Options, seed uint64) run.Options {
	o.Seed = &seed
	return o
}

func TestWhichRunsFollowTheExistingRows(t *testing.T) {
	for name, c := range map[string]struct {
		mode    plan.Mode
		config  string
		follows bool
	}{
		"fill":                 {plan.Fill, "", true},
		"fill, if told not to": {plan.Fill, "follow_rows: false", false},
		"refill":               {plan.Refill, "", false},
	} {
		db := testdb.SQLite(t)
		db.Exec(t, installedForum)
		o := agreeing(db)
		o.Mode, o.File = c.mode, parseConfig(t, c.config)
		execute(t, o)
		if follows := db.Int(t, "SELECT count(*) FROM users WHERE password NOT LIKE '$P$%'") == 0; follows != c.follows {
			t.Errorf("%s: follows = %t", name, follows)
		}
	}
}

// A plan reads the rows to explain roles, which the refill itself does not.
func TestThePlanOfARefillDoesNotDependOnTheRowsThatItDeletes(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE users (id integer PRIMARY KEY, email varchar(60), password varchar(60), role varchar(20), status varchar(20))")
	samples := func() string {
		o := options(db)
		o.ExplainRoles = true
		report, err := preview(t, o).Report(5)
		if err != nil {
			t.Fatal(err)
		}
		text, _ := json.Marshal(report.Tables[0].Samples)
		return string(text)
	}
	before := samples()
	db.Exec(t, "INSERT INTO users VALUES (1, 'a@example.com', '$P$Babcdefgh0123456789012345678901', 'zq_chief', 'zq_live')")
	if after := samples(); after != before {
		t.Errorf("the samples were\n%s\nand are\n%s", before, after)
	}
}

func TestARefillKeepsWhatAFrameworkCannotLiveWithout(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+`CREATE TABLE django_content_type (id integer PRIMARY KEY, app_label varchar(100) NOT NULL, model varchar(100) NOT NULL);
			INSERT INTO django_content_type VALUES (1, 'shop', 'order');`)
		summary := execute(t, options(db))
		if len(summary.Profiles) != 1 || summary.Profiles[0].Name != "django" {
			t.Errorf("profiles = %+v", summary.Profiles)
		}
		if got := strings.Join(db.Strings(t, "SELECT app_label FROM django_content_type"), " "); got != "shop" {
			t.Errorf("the content types became %s", got)
		}
		o := agreeing(db)
		o.File = parseConfig(t, "profiles: {django: false}")
		execute(t, o)
		wantRows(t, db, "django_content_type WHERE app_label = 'shop'", 0)
	})
}

func TestAConfigThatMayKeepFewerTables(t *testing.T) {
	const base = "profiles: {rails: true}\ntables: {a: {role: reference}}\n"
	for text, want := range map[string]bool{
		base + "rows: 5":                              false,
		"profiles: {rails: true}":                     true,
		"tables: {a: {role: reference}}":              true,
		strings.Replace(base, "reference", "data", 1): true,
	} {
		old, now := run.Options{File: parseConfig(t, base)}, run.Options{File: parseConfig(t, text)}
		if now.MayKeepFewer(old) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}
