package pgschema

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// callBuiltin applies the functions by which a SELECT changes the schema or the session.
func (r *ddlReader) callBuiltin(c sqltext.Cursor) {
	c.Next()
	name := ddl.TakeName(&c).Name
	var args []string
	for _, item := range c.Group().Items() {
		args = append(args, item.Peek().Text)
	}
	switch {
	case name == "set_config" && len(args) == 3 && args[0] == "search_path":
		r.setPath(sqltext.NewCursor(Dialect, args[1]))
	case name == "setval" && len(args) > 1:
		s := r.sequence(ddl.TakeName(sqltext.NewCursor(Dialect, args[0])))
		if last, err := strconv.ParseInt(args[1], 10, 64); err == nil && s != nil {
			r.lastIDs[s] = last
			if len(args) > 2 && sqltext.NewCursor(Dialect, args[2]).At("false") {
				r.lastIDs[s] -= s.Increment
			}
		}
	case name == "addgeometrycolumn":
		r.addGeometryColumn(args)
	}
}

// addGeometryColumn takes [[catalog,] schema,] table, column, SRID, shape and dimensions.
func (r *ddlReader) addGeometryColumn(args []string) {
	srid := slices.IndexFunc(args, func(arg string) bool {
		_, err := strconv.Atoi(arg)
		return err == nil || arg == "-"
	})
	if srid < 2 || srid+2 >= len(args) {
		return
	}
	name := ddl.Name{Name: args[srid-2]}
	if srid > 2 {
		name.Namespace = args[srid-3]
	}
	column, shape, dimensions := args[srid-1], args[srid+1], args[srid+2]
	measured := strings.HasSuffix(strings.ToUpper(shape), "M")
	if dimensions == "4" {
		shape += "ZM"
	} else if dimensions == "3" && shape != "" && !measured {
		shape += "Z"
	}
	if t := r.Find(name); t != nil && r.Column(t, column) == nil {
		columnType := fmt.Sprintf("geometry(%s,%s)", shape, args[srid])
		r.AddColumn(t, &ddl.Column{Name: column, Type: columnType}, len(t.Columns))
	}
}

// createExtension knows the one table of an extension that schemas commonly refer to.
func (r *ddlReader) createExtension(c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	if c.Name() != "postgis" {
		return
	}
	name := ddl.Name{Name: "spatial_ref_sys"}
	if c.Find("schema") {
		name.Namespace = c.Name()
	}
	name = r.Qualify(name)
	if r.FindExact(name) != nil {
		return
	}
	r.RunBlock(fmt.Sprintf(`CREATE TABLE %[1]s (srid integer PRIMARY KEY CHECK (srid > 0 AND srid <= 998999),
		auth_name varchar(256), auth_srid integer, srtext varchar(2048), proj4text varchar(2048));
		INSERT INTO %[1]s (srid) VALUES (3857), (4326)`, qualified(name)))
	if t := r.FindExact(name); t != nil {
		t.Protected = "part of the extension postgis"
	}
}

func qualified(name ddl.Name) string {
	return Dialect.Qualified(name.Namespace, name.Name)
}
