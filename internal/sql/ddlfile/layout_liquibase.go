package ddlfile

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/seeder/seeder/internal/message"
)

var (
	changelogName   = regexp.MustCompile(`(?i)(changelog|master|root).*\.(xml|ya?ml|json)$`)
	formattedHeader = regexp.MustCompile(`(?i)^\W*liquibase formatted sql`)
)

// A changelogEntry is an include, an includeAll or a change set.
type changelogEntry struct {
	File     string `xml:"file,attr" yaml:"file"`
	Path     string `xml:"path,attr" yaml:"path"`
	isChange bool
}

// liquibaseFiles follow a changelog that only includes SQL files. With none, formatted files go by path, as under includeAll.
func liquibaseFiles(d directory) ([]string, error) {
	var longest []string
	children, _ := os.ReadDir(d.path) // it has just been walked
	for _, child := range children {
		if !changelogName.MatchString(child.Name()) {
			continue
		}
		// The root changelog is the one that reaches the most.
		names, err := d.includedBy(child.Name(), nil)
		if err != nil {
			return nil, err
		}
		if len(names) > len(longest) {
			longest = names
		}
	}
	if longest == nil && len(d.names) > 0 && topLevelFile.MatchString(d.names[0]) && formattedHeader.MatchString(d.opening(d.names[0])) {
		return d.names, nil
	}
	return longest, nil
}

func (d directory) includedBy(changelog string, parents []string) ([]string, error) {
	if slices.Contains(parents, changelog) || len(parents) > maxIncludeDepth {
		return nil, message.Usage("%s: changelogs include each other in a loop, or too deeply", d.file(changelog))
	}
	entries, err := d.readChangelog(changelog)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, entry := range entries {
		if entry.isChange {
			return nil, message.Usage("%s has change sets that are not SQL files; apply them with Liquibase and leave out --ddl", d.file(changelog))
		}
		target, found := d.locate(changelog, entry.File+entry.Path)
		var included []string
		switch {
		case !found:
			return nil, message.Usage("%s includes %s, which is not in its folder; give --ddl a folder that holds both", d.file(changelog), entry.File+entry.Path)
		case entry.Path != "":
			included = slices.DeleteFunc(slices.Clone(d.names), func(name string) bool { return target != "." && !strings.HasPrefix(name, target+"/") })
		case strings.EqualFold(path.Ext(target), ".sql"):
			included = []string{target}
		default:
			if included, err = d.includedBy(target, append(parents, changelog)); err != nil {
				return nil, err
			}
		}
		// Liquibase runs a change set once, however often it is included.
		names = append(names, slices.DeleteFunc(included, func(name string) bool { return slices.Contains(names, name) })...)
	}
	return names, nil
}

// locate finds a path that is relative to its changelog, or to a class path whose root is somewhere above the directory.
func (d directory) locate(changelog, written string) (string, bool) {
	written = strings.Trim(strings.TrimPrefix(written, "classpath:"), "/")
	candidates := []string{path.Join(path.Dir(changelog), written)}
	for rest, more := written, true; more; _, rest, more = strings.Cut(rest, "/") {
		candidates = append(candidates, path.Clean(rest))
	}
	at := slices.IndexFunc(candidates, func(name string) bool { return !strings.HasPrefix(name, "..") && d.has(name) })
	return candidates[max(at, 0)], at >= 0
}

// readChangelog finds no entries in a file of another kind.
func (d directory) readChangelog(name string) (entries []changelogEntry, err error) {
	text, err := d.read(name)
	if err != nil || !strings.Contains(text, "databaseChangeLog") {
		return nil, err
	}
	if strings.EqualFold(path.Ext(name), ".xml") {
		entries, err = xmlEntries(text)
	} else {
		entries, err = yamlEntries(text)
	}
	if err != nil {
		return nil, message.Usage("%s is not a Liquibase changelog: %w", d.file(name), err)
	}
	return entries, nil
}

func xmlEntries(text string) ([]changelogEntry, error) {
	var entries []changelogEntry
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return entries, nil
		} else if err != nil {
			return nil, err
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "include", "includeAll", "sqlFile":
			var entry changelogEntry
			if err := decoder.DecodeElement(&entry, &element); err != nil {
				return nil, err
			}
			if element.Name.Local == "sqlFile" {
				entry = changelogEntry{File: entry.Path}
			}
			entries = append(entries, entry)
		case "rollback", "preConditions":
			if err := decoder.Skip(); err != nil {
				return nil, err
			}
		default:
			if !slices.Contains(inertElements, element.Name.Local) {
				entries = append(entries, changelogEntry{isChange: true})
			}
		}
	}
}

// inertElements change no schema themselves.
var inertElements = []string{"", "databaseChangeLog", "changeSet", "comment", "property", "tagDatabase", "validCheckSum"}

// yamlEntries also reads JSON.
func yamlEntries(text string) ([]changelogEntry, error) {
	var changelog struct {
		Items []struct {
			Include    *changelogEntry `yaml:"include"`
			IncludeAll *changelogEntry `yaml:"includeAll"`
			ChangeSet  struct {
				Changes []struct {
					SQLFile *changelogEntry `yaml:"sqlFile"`
					Tag     *struct{}       `yaml:"tagDatabase"`
				} `yaml:"changes"`
			} `yaml:"changeSet"`
		} `yaml:"databaseChangeLog"`
	}
	if err := yaml.Unmarshal([]byte(text), &changelog); err != nil {
		return nil, err
	}
	var entries []changelogEntry
	for _, item := range changelog.Items {
		for _, entry := range []*changelogEntry{item.Include, item.IncludeAll} {
			if entry != nil {
				entries = append(entries, *entry)
			}
		}
		for _, change := range item.ChangeSet.Changes {
			if change.SQLFile != nil {
				entries = append(entries, changelogEntry{File: change.SQLFile.Path})
			} else if change.Tag == nil {
				entries = append(entries, changelogEntry{isChange: true})
			}
		}
	}
	return entries, nil
}
