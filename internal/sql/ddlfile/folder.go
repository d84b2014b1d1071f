package ddlfile

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/textfile"
)

// migrationFiles lists the SQL files below a folder in the order in which their tool would apply them.
func (l *loader) migrationFiles(folder string) ([]string, error) {
	names, err := l.sqlFiles(folder)
	if err != nil {
		return nil, err
	}
	slices.Sort(names)
	if names, err = l.inToolOrder(directory{folder, names}); err != nil {
		return nil, err
	}
	if len(names) == 0 {
		return nil, message.Usage("%s holds no .sql files to apply to %s; if the migrations are code, run them first and leave out --ddl", folder, l.client.Dialect.Name)
	}
	for i, name := range names {
		names[i] = filepath.Join(folder, filepath.FromSlash(name))
	}
	return names, nil
}

// withoutOverridden leaves out 1_users.up.sql where there is a 1_users.mysql.up.sql for this engine.
func (l *loader) withoutOverridden(names []string) []string {
	overridden := map[string]bool{}
	for _, name := range names {
		for _, tag := range l.client.Tags {
			if before, after, tagged := strings.Cut(name, "."+tag+".up."); tagged {
				overridden[before+".up."+after] = true
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return overridden[name] })
}

func (l *loader) sqlFiles(folder string) ([]string, error) {
	extensions := append([]string{".sql", ".ddl"}, l.client.Extensions...)
	var names []string
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		base := strings.ToLower(path.Base(name))
		unwanted := name != "." && l.isIgnored(base)
		switch {
		case unwanted && entry != nil && entry.IsDir():
			return fs.SkipDir
		case err != nil:
			return textfile.OpenError(filepath.Join(folder, name), err)
		case !unwanted && !entry.IsDir() && slices.Contains(extensions, path.Ext(base)):
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

func (l *loader) isIgnored(base string) bool {
	return strings.HasPrefix(base, ".") || base == "node_modules" || l.isForOtherEngine(base)
}

// isForOtherEngine goes by the first tag in the name of a file or a folder.
func (l *loader) isForOtherEngine(base string) bool {
	for part := range strings.SplitSeq(base, ".") {
		if slices.Contains(l.client.Tags, part) {
			return false
		}
		if slices.ContainsFunc(l.others, func(other *Client) bool { return slices.Contains(other.Tags, part) }) {
			return true
		}
	}
	return false
}

func withoutDownMigrations(names []string) []string {
	stems := map[string]bool{}
	for _, name := range names {
		stems[stem(name)] = true
	}
	return slices.DeleteFunc(names, func(name string) bool {
		for part := range strings.FieldsFuncSeq(stem(name), func(r rune) bool { return r == '/' || r == '.' }) {
			if slices.Contains([]string{"down", "undo", "rollback", "revert", "downgrade", "verify"}, part) {
				return true
			}
		}
		// 7_count_down.sql may be a migration like any other, so this spelling needs its other half.
		for _, separator := range []string{"_", "-"} {
			for _, word := range []string{"down", "rollback"} {
				rest, ok := strings.CutSuffix(stem(name), separator+word)
				hasUp := stems[rest+separator+"up"] || stems[rest]
				if ok && hasUp {
					return true
				}
			}
		}
		return false
	})
}

func stem(name string) string { return strings.ToLower(strings.TrimSuffix(name, path.Ext(name))) }
