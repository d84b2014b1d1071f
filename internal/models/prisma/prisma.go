// Package prisma reads a Prisma schema, and writes the seeder.yaml for what it knows and the database does not.
//
// Start at Config. lexer.go and parser.go read the blocks, this file checks their names, and rules.go turns fields into rules.
package prisma

import (
	"cmp"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
)

var scalarTypes = []string{"String", "Boolean", "Int", "BigInt", "Float", "Decimal", "DateTime", "Json", "Bytes", "Unsupported"}

// schema is the blocks of all the files.
type schema struct {
	blocks []*block
	// types has the models, views, enums and composite types, by name.
	types map[string]*block
}

// Config returns the seeder.yaml for some schema files, or folders of them. A mistake is a usage error with its file and line.
func Config(paths ...string) (string, error) {
	s := &schema{types: map[string]*block{}}
	for _, path := range paths {
		files, err := filesAt(path)
		if err != nil {
			return "", err
		}
		for _, file := range files {
			if err := s.read(file); err != nil {
				return "", err
			}
		}
	}
	if len(s.withKeyword("model")) == 0 {
		return "", message.Usage("%s has no model; name the schema's file, or its folder if it is in several", strings.Join(paths, ", "))
	}
	if err := s.check(); err != nil {
		return "", err
	}
	return s.config()
}

func filesAt(path string) (files []string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil //nolint:nilerr // Reading it says what is wrong.
	}
	root := path + string(filepath.Separator) // which makes a link to a folder be followed
	err = filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != root && slices.Contains([]string{"node_modules", "generated"}, entry.Name()):
			return filepath.SkipDir // a client holds a copy of the schema
		case !entry.IsDir() && filepath.Ext(name) == ".prisma":
			files = append(files, name)
		}
		return nil
	})
	return files, err
}

func (s *schema) read(path string) error {
	text, err := config.ReadText(path)
	if err != nil {
		return err
	}
	blocks, err := parse(path, text)
	if err != nil {
		return err
	}
	for _, b := range blocks {
		s.blocks = append(s.blocks, b)
		if b.keyword == "datasource" || b.keyword == "generator" {
			continue
		}
		if earlier := s.types[b.name]; earlier != nil {
			return b.at.Errorf("%s is defined at %s too; rename one", b.name, earlier.at)
		}
		s.types[b.name] = b
	}
	return nil
}

func (s *schema) withKeyword(keyword string) []*block {
	return collection.Filter(s.blocks, func(b *block) bool { return b.keyword == keyword })
}

// hasSetting reports whether any block with a keyword gives a setting one of some values.
func (s *schema) hasSetting(keyword, key string, values ...string) bool {
	return slices.ContainsFunc(s.withKeyword(keyword), func(b *block) bool {
		return slices.ContainsFunc(b.settings[key].texts(), func(text string) bool { return slices.Contains(values, text) })
	})
}

func (b *block) field(name string) *field {
	return collection.Find(b.fields, func(f *field) bool { return f.name == name })
}

func (b *block) fieldNames() []string {
	return collection.Map(b.fields, func(f *field) string { return f.name })
}

func (s *schema) check() error {
	if s.hasSetting("datasource", "provider", "mongodb", "sqlserver") {
		return s.withKeyword("datasource")[0].at.Errorf("seeder fills PostgreSQL, MySQL and SQLite, and this datasource is none of them")
	}
	for _, model := range s.withKeyword("model") {
		for _, f := range model.fields {
			if err := s.checkField(model, f); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *schema) checkField(model *block, f *field) error {
	of := s.types[f.typeName]
	switch {
	case model.field(f.name) != f:
		return f.at.Errorf("%s has the field %s twice; remove one", model.name, f.name)
	case of == nil && !slices.Contains(scalarTypes, f.typeName):
		known := slices.Concat(scalarTypes, slices.Sorted(maps.Keys(s.types)))
		hint := cmp.Or(message.Hint(f.typeName, known), "; if it is in another file, name the schema's folder")
		return f.at.Errorf("there is no type %q%s", f.typeName, hint)
	case of == nil:
		return nil
	}
	if usual := f.attributes.find("default").argument("value", true); of.keyword == "enum" && usual != nil && !usual.isCall {
		return checkNames(f, of, usual.texts())
	}
	relation := f.attributes.find("relation")
	own, parents := relation.argument("fields", false).texts(), relation.argument("references", false).texts()
	if len(own) != len(parents) {
		return f.at.Errorf("the relation %s has %s and %s; give as many of each", f.name, message.Count(len(own), "field"), message.Count(len(parents), "reference"))
	}
	return cmp.Or(checkNames(f, model, own), checkNames(f, of, parents))
}

func checkNames(f *field, in *block, names []string) error {
	for _, name := range names {
		if in.field(name) == nil {
			return f.at.Errorf("the %s %s has no %q%s", in.keyword, in.name, name, message.Hint(name, in.fieldNames()))
		}
	}
	return nil
}
