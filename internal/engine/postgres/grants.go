package postgres

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// namesShown keeps a message about hundreds of tables readable.
const namesShown = 8

// grants collects missing privileges, so that one error can name them all.
type grants struct {
	privileges []string
	objects    map[string][]string
}

func (g *grants) need(missing bool, privilege, object string) {
	if !missing || slices.Contains(g.objects[privilege], object) {
		return
	}
	if g.objects == nil {
		g.objects = map[string][]string{}
	}
	if g.objects[privilege] == nil {
		g.privileges = append(g.privileges, privilege)
	}
	g.objects[privilege] = append(g.objects[privilege], object)
}

func (g *grants) err(role string) error {
	if len(g.privileges) == 0 {
		return nil
	}
	lacks := make([]string, len(g.privileges))
	for i, privilege := range g.privileges {
		lacks[i] = privilege + " on " + message.List(g.objects[privilege], namesShown)
	}
	return fmt.Errorf("permission denied: role %s lacks %s; GRANT those privileges (and USAGE on the schema), "+
		"connect as the owner, or leave the tables out with --exclude", role, strings.Join(lacks, "; "))
}
