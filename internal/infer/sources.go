package infer

import (
	"sync"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/password"
	"github.com/seeder/seeder/internal/profile"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// SampleRows is how many of a table's existing rows are worth reading.
const SampleRows = 100

// Sources are what an Inferrer knows beyond names, types and defaults. With the zero value it knows nothing more.
type Sources struct {
	// NoGuess turns off the references that neither the schema nor a profile declares.
	NoGuess bool
	// PasswordScheme, ClassPrefix and Login are the user's, and may be left out. Login is a column of LoginTable.
	PasswordScheme, ClassPrefix string
	LoginTable                  *schema.Table
	Login                       *schema.Column

	// Rows has up to SampleRows rows of each table that was read, with a value for each column.
	Rows map[*schema.Table][][]value.Value
	// FollowRows makes new values like those in Rows. Otherwise they tell only of their tables' roles.
	FollowRows bool
	Profiles   profile.Matched
	// Cautious leaves a column at its default, or NULL, where its meaning is unknown or an application may parse it.
	Cautious bool
}

// application is what holds throughout a schema. Each part is found when it is first needed.
type application struct {
	accounts, login func() *config.Accounts
	// isInstalled is true if an installer has filled tables.
	isInstalled func() bool
	// scheme is nil if nothing shows it.
	scheme func() *password.Scheme
	// idSpec generates keys like those in the existing rows, or is empty.
	idSpec func() string
	// dateForms has the form of the existing dates, by the name of their columns' type.
	dateForms func() map[string]string
	roles     map[*table]config.TableRole
	// known is nil until a role is asked for.
	known config.Known
	// namesakes has the columns of the tables that hold rows, by their names.
	namesakes func() map[string][]*column
}

func newApplication(in *Inferrer) application {
	return application{
		accounts: sync.OnceValue(in.findAccounts), login: sync.OnceValue(in.findLogin),
		isInstalled: sync.OnceValue(in.hasInstalledRows), scheme: sync.OnceValue(in.findScheme),
		idSpec: sync.OnceValue(in.findIDSpec), dateForms: sync.OnceValue(in.findDateForms),
		roles: map[*table]config.TableRole{}, namesakes: sync.OnceValue(in.findNamesakes),
	}
}

// propose asks each source in turn, from the weakest: the column itself, a profile, and the existing rows.
func (c *column) propose() proposal {
	p := c.proposeByName()
	c.applyProfile(&p)
	if c.in.sources.FollowRows {
		c.followRows(&p)
	}
	if c.in.sources.Cautious {
		c.beCautious(&p)
	}
	if generatorOf(p.spec) == passwordGenerator {
		c.applyScheme(&p)
	}
	return p
}
