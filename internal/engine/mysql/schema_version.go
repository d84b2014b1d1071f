package mysql

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
)

// counterOption is the one part of SHOW CREATE TABLE that a write changes. It follows the engine, after the last column.
var counterOption = regexp.MustCompile(`(\n\) ENGINE=\w+) AUTO_INCREMENT=\d+`)

// SchemaVersion goes by SHOW CREATE TABLE, which is many times quicker than information_schema.
func (s *session) SchemaVersion(ctx context.Context, namespaces []string) (string, error) {
	facts, err := s.schemaFacts(ctx, namespaces)
	if _, refused := errors.AsType[*mysql.MySQLError](err); refused {
		return "", nil // a privilege is lacking, or a table has just been dropped
	}
	slices.Sort(facts)
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", facts))), err
}

func (s *session) schemaFacts(ctx context.Context, namespaces []string) ([]string, error) {
	if len(namespaces) == 0 {
		namespaces = []string{s.database}
	}
	var facts []string
	for _, namespace := range namespaces {
		names, err := s.listTables(ctx, namespace, func(kind string) bool { return kind != "VIEW" })
		if err != nil {
			return nil, err
		}
		queries := []string{"SELECT CONCAT_WS(' ', event_object_table, trigger_name, action_timing, event_manipulation), action_statement " +
			"FROM information_schema.triggers WHERE event_object_schema = " + myschema.Dialect.Quote(namespace)}
		for _, name := range names {
			queries = append(queries, "SHOW CREATE TABLE "+myschema.Dialect.Qualified(namespace, name))
		}
		results, err := s.Query(ctx, queries...)
		if err != nil {
			return nil, err
		}
		for _, result := range results {
			for _, row := range result.Rows {
				facts = append(facts, namespace+" "+textIn(row[0])+" "+counterOption.ReplaceAllString(textIn(row[1]), "$1"))
			}
		}
	}
	return facts, nil
}

// listTables names the tables, views or sequences whose TABLE_TYPE is wanted.
func (s *session) listTables(ctx context.Context, namespace string, wanted func(kind string) bool) ([]string, error) {
	results, err := s.Query(ctx, "SHOW FULL TABLES FROM "+ident(namespace))
	if err != nil {
		return nil, err
	}
	var names []string
	for _, row := range results[0].Rows {
		if wanted(textIn(row[1])) {
			names = append(names, textIn(row[0]))
		}
	}
	return names, nil
}

func textIn(cell *string) string {
	if cell == nil {
		return ""
	}
	return *cell
}
