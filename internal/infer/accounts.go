package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/password"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	passwordGenerator = "password.hash"
	// accountNouns end the names of tables whose rows log in, from the likeliest.
	accountNouns = "user account member admin administrator person login staff employee customer"
)

// ProposeLogin says where the application keeps those who log in, or returns nil.
func (in *Inferrer) ProposeLogin() *config.Accounts { return in.application.login() }

// findLogin adds to the accounts what the existing rows say of their passwords.
func (in *Inferrer) findLogin() *config.Accounts {
	accounts := in.application.accounts()
	if accounts == nil || accounts.Password == nil {
		return accounts
	}
	described := *accounts
	described.Unknown = in.doubtAboutScheme(accounts)
	return &described
}

// findAccounts goes by names alone, as what the existing rows show depends on it.
func (in *Inferrer) findAccounts() *config.Accounts {
	users, name := cmp.Or(in.sources.LoginTable, in.sources.Profiles.LoginTable), cmp.Or(in.sources.Login, in.sources.Profiles.Login)
	if users == nil {
		if users = in.likeliestAccounts(); users == nil {
			return nil
		}
	}
	t := in.table(users)
	email := in.columnWith(t, "email")
	accounts := &config.Accounts{Table: users, Name: cmp.Or(name, in.columnWith(t, "username"), email), Password: in.columnWith(t, passwordGenerator)}
	if accounts.Name == nil {
		accounts.Name = collection.Find(users.Columns, func(def *schema.Column) bool { return inList(in.split(def.Name).last(), "name alias uid") })
	}
	if email != accounts.Name {
		accounts.Email = email
	}
	for _, def := range in.schema.Tables {
		if accounts.Password == nil && def != users && def.Protected == "" {
			accounts.Password, accounts.Link = in.credentialsIn(in.table(def), t)
		}
	}
	return accounts
}

// likeliestAccounts prefers a table with a password, then the likelier noun, then the shorter name.
func (in *Inferrer) likeliestAccounts() (best *schema.Table) {
	nouns := strings.Fields(accountNouns)
	var bestRank []int
	for _, def := range in.schema.Tables {
		n := in.split(def.Name)
		noun := slices.Index(nouns, singular(n.last()))
		if noun < 0 || def.Protected != "" || def.Unlisted {
			continue
		}
		t, lacksPassword := in.table(def), 0
		if in.columnWith(t, passwordGenerator) == nil {
			lacksPassword = 1
		}
		hasName := in.columnWith(t, "email") != nil || in.columnWith(t, "username") != nil
		if lacksPassword == 1 && (noun > 0 || !hasName) || !hasName && !t.hasColumn("name alias") {
			continue
		}
		// Users whose passwords are kept elsewhere still come before an unlikelier table that has some.
		if rank := []int{min(noun, 1), lacksPassword, noun, len(n.words)}; best == nil || slices.Compare(rank, bestRank) < 0 {
			best, bestRank = def, rank
		}
	}
	return best
}

// columnWith returns the column with the shortest name of those that get a generator, by a profile or by their names, or nil.
func (in *Inferrer) columnWith(t *table, generator string) (found *schema.Column) {
	for _, def := range t.def.Columns {
		c := in.column(t, def, schema.Limits{})
		if !c.isKind(schema.Text, schema.Bytes, schema.Any) || c.isElement || def.Generated != nil {
			continue
		}
		p := c.proposeByName()
		c.applyProfile(&p)
		isOwn := generator == passwordGenerator || p.settled || p.subject == "person" && p.nulls != oftenNull
		if generatorOf(p.spec) == generator && isOwn && (found == nil || len(def.Name) < len(found.Name)) {
			found = def
		}
	}
	return found
}

// credentialsIn returns a table's password column and its key to the users, if it keeps their passwords and not another system's.
func (in *Inferrer) credentialsIn(t, users *table) (*schema.Column, *schema.ForeignKey) {
	if !inList(t.lastNoun(), "account credential password identity login auth authentication") || t.hasColumn(outsideAddressNouns) {
		return nil, nil
	}
	key := collection.Find(t.def.ForeignKeys, func(key *schema.ForeignKey) bool { return key.Parent == users.def && len(key.Columns) == 1 })
	for _, def := range t.def.Columns {
		c := in.column(t, def, schema.Limits{})
		if key == nil && c.noun() == users.lastNoun()+"id" && c.referableKey(users.def) != nil {
			key = &schema.ForeignKey{Table: t.def, Columns: []*schema.Column{def}, Parent: users.def, ParentColumns: []*schema.Column{c.referableKey(users.def)}}
		}
	}
	if hash := in.columnWith(t, passwordGenerator); hash != nil && key != nil {
		return hash, key
	}
	return nil, nil
}

// passwordTable is the table that has the accounts' passwords.
func passwordTable(accounts *config.Accounts) *schema.Table {
	if accounts.Link != nil {
		return accounts.Link.Table
	}
	return accounts.Table
}

// isSetPassword is false of what applications write for an account that cannot log in.
func isSetPassword(cell *value.Value) bool {
	return !cell.IsNull() && len(cell.B) > 0 && cell.B[0] != '!' && cell.B[0] != '*'
}

// seenPasswords counts the hashes of the existing accounts, and returns the scheme of the first one that is recognized.
func (in *Inferrer) seenPasswords() (count int, scheme *password.Scheme) {
	accounts := in.application.accounts()
	if accounts == nil || accounts.Password == nil || !in.sources.FollowRows {
		return 0, nil
	}
	def := passwordTable(accounts)
	position := slices.Index(def.Columns, accounts.Password)
	for _, row := range in.sources.Rows[def] {
		if cell := &row[position]; isSetPassword(cell) {
			count, scheme = count+1, cmp.Or(scheme, password.Recognize(string(cell.B)))
		}
	}
	return count, scheme
}

func (in *Inferrer) findScheme() *password.Scheme {
	_, seen := in.seenPasswords()
	return cmp.Or(password.Find(in.sources.PasswordScheme), seen, password.Find(in.sources.Profiles.PasswordScheme))
}

// applyScheme names the application's scheme in a password's spec, if it is known and its hashes fit.
func (c *column) applyScheme(p *proposal) {
	scheme := c.in.application.scheme()
	if scheme == nil || strings.Contains(p.spec, "scheme=") || scheme.Length > c.maxLength() {
		return
	}
	reason := "a password hash, in the scheme of "
	switch _, seen := c.in.seenPasswords(); {
	case c.in.sources.PasswordScheme != "":
		reason += "the config"
	case seen != nil:
		reason += "the existing rows"
	default:
		reason += "the profile"
	}
	p.spec, p.reason, p.settled = withOption(passwordGenerator, "scheme", scheme.Name), reason, true
}

// doubtAboutScheme says why the application is unlikely to take our hash, or returns "".
func (in *Inferrer) doubtAboutScheme(accounts *config.Accounts) string {
	t, scheme := in.table(passwordTable(accounts)), in.application.scheme()
	column := t.def.Label + "." + accounts.Password.Name
	hasSalt := slices.ContainsFunc(t.columns, func(n name) bool { return n.last() == "salt" && !n.hasWord("otp token key") })
	switch count, seen := in.seenPasswords(); {
	case in.sources.PasswordScheme != "":
		return ""
	case hasSalt && (scheme == nil || scheme.Unsalted):
		return column + " is hashed with a salt from another column, in a way that only the application knows"
	case count > 0 && seen == nil && scheme == nil:
		return "the hashes in " + column + " are of no scheme that seeder knows"
	}
	return ""
}

// holdsEmails reports whether a table has the addresses of accounts that have none of their own.
func (in *Inferrer) holdsEmails(t *table, accounts *config.Accounts) bool {
	return (t.isNamed("email") || t.isNamed("emailaddress")) && in.columnWith(t, "email") != nil && in.columnWith(in.table(accounts.Table), "email") == nil
}

// coverAccounts gives every account a row in the tables of its password, its email address and its role.
func (f *tableFacts) coverAccounts() {
	accounts := f.in.application.accounts()
	if accounts == nil || f.table.profile.Rows != nil {
		return
	}
	if accounts.Link != nil && accounts.Link.Table == f.table.def {
		f.add(config.Totals, accounts.Link.Columns[0], config.Rule{Cover: new(true)}, "every account has a password")
	}
	if l := collection.Find(f.links, func(l *link) bool { return l.parent.def == accounts.Table && l.plain }); l != nil && f.in.holdsEmails(f.table, accounts) {
		f.add(config.Totals, l.column, config.Rule{Cover: new(true)}, "every account has an address")
	}
	if member, _ := f.in.roleAssignment(f.table); member != nil {
		f.add(config.Totals, member.column, config.Rule{Cover: new(true)}, "every account has a role")
	}
}
