package planner

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/password"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// describeLogin reads the first account back from the planned rows, so that no rule of the user's can make the claim false.
func describeLogin(p *plan.Plan, accounts *config.Accounts, word string) {
	if accounts == nil {
		return
	}
	users := plannedTable(p, accounts.Table)
	if users == nil {
		return
	}
	if accounts.Unknown != "" {
		if p.Mode == plan.Prime {
			users.Notes = append(users.Notes, "has no login, as "+accounts.Unknown+"; use an account that the installer made, or give the column a rule")
		}
		return
	}
	user := readRow(users, 0)
	hash := user[accounts.Password]
	if link := accounts.Link; link != nil {
		hash = linkedPassword(plannedTable(p, link.Table), accounts, user[link.ParentColumns[0]])
	}
	if user[accounts.Name] != "" && password.IsOurs(hash, word) {
		p.Login = &plan.Login{Table: accounts.Table, Column: accounts.Name, User: user[accounts.Name], Email: user[accounts.Email], Password: word}
	}
}

// plannedTable returns nil unless the table gets rows.
func plannedTable(p *plan.Plan, def *schema.Table) *plan.Table {
	return collection.Find(p.Tables, func(t *plan.Table) bool { return t.Def == def && t.Rows > 0 })
}

// linkedPassword looks among the first rows of a table of credentials, which may be nil, for a user's.
func linkedPassword(credentials *plan.Table, accounts *config.Accounts, userKey string) string {
	const mostRead = 100
	for i := int64(0); credentials != nil && i < min(credentials.Rows, mostRead); i++ {
		if row := readRow(credentials, i); row[accounts.Link.Columns[0]] == userKey && row[accounts.Password] != "" {
			return row[accounts.Password]
		}
	}
	return ""
}

// readRow returns the text of each written cell. The load reports an error when it comes to that row.
func readRow(t *plan.Table, i int64) map[*schema.Column]string {
	cells, _ := t.Open().Row(i)
	row := map[*schema.Column]string{}
	for n, cell := range cells {
		if !cell.IsNull() {
			row[t.Columns[n].Def] = cell.RawText()
		}
	}
	return row
}
