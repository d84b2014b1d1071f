package daemon

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

func fileOf(options *run.Options) *config.File { return cmp.Or(options.File, &config.File{}) }

// readConfigVersion returns text that changes when the config file or a file that it names does, or when one appears.
func (d *Daemon) readConfigVersion() string {
	paths := fileOf(d.options.Load()).Sources
	if len(paths) == 0 {
		found, _ := config.Find("")
		paths = []string{found}
	}
	version := ""
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			version += fmt.Sprintln(path, info.Size(), info.ModTime().UnixNano())
		}
	}
	return version
}

// reload adopts the config if it has changed, has stopped changing and is sound. Otherwise the old one stays.
func (l *lifecycle) reload(ctx context.Context) bool {
	version := l.readConfigVersion()
	if version == l.configVersion {
		return false
	}
	// A save may empty the file, and then write it piece by piece.
	pause(ctx, max(watchInterval, l.config.Settle))
	options, err := l.config.Load()
	if l.readConfigVersion() != version {
		return false
	}
	l.configVersion = version
	old := *l.options.Load()
	if err == nil {
		err = l.checkReplacement(ctx, old, options)
	}
	if err != nil {
		l.status.setProblem(err.Error())
		l.config.Log.Error("keeping the old config", "error", err.Error())
		return false
	}
	l.options.Store(&options)
	l.seenVersion = "" // the config may name other schemas
	if !slices.Equal(fileOf(&options).Sources, fileOf(&old).Sources) {
		l.configVersion = l.readConfigVersion()
	}
	l.config.Log.Info("config changed", "file", fileOf(&options).Path, "same_rows", l.isSeededAsConfigured())
	return true
}

// checkReplacement refuses a config that a failed save may have left, as what is missing from it may be the exclusions.
func (l *lifecycle) checkReplacement(ctx context.Context, old, options run.Options) error {
	before, now := fileOf(&old), fileOf(&options)
	switch {
	case before.Path != "" && now.Path != before.Path:
		return fmt.Errorf("%s is gone; restart to run without it", before.Path)
	case now.IsEmpty() && !before.IsEmpty():
		return fmt.Errorf("%s is empty; save it again, or restart to run with no settings", now.Path)
	}
	mayDeleteMore := options.Consent.Yes && (options.MayCoverMore(old) || options.MayKeepFewer(old))
	if err := run.Check(ctx, options); err != nil || !mayDeleteMore {
		return err
	}
	exposed, err := l.newlyAtRisk(ctx, old, options)
	if len(exposed) > 0 {
		return fmt.Errorf("%s no longer leaves out %s, whose rows a refill would delete; if you mean that, restart the daemon",
			now.Path, message.List(exposed, maxNamedTables))
	}
	return err
}

const maxNamedTables = 8

// newlyAtRisk lists the tables with rows that a refill would empty under the new options, and not under the old.
func (l *lifecycle) newlyAtRisk(ctx context.Context, old, options run.Options) ([]string, error) {
	refill, err := l.planRefill(ctx, options)
	if err != nil {
		return nil, err
	}
	keptForRole := map[string]bool{}
	if options.MayKeepFewer(old) {
		before, err := l.planRefill(ctx, old)
		if err != nil {
			return nil, fmt.Errorf("cannot tell which tables the old config kept; restart the daemon to use the new one: %w", err)
		}
		for _, skip := range before.Skipped {
			keptForRole[skip.Table.Label] = skip.Role != ""
		}
	}
	var exposed []string
	for _, table := range refill.Tables {
		if table.Existing > 0 && (keptForRole[table.Def.Label] || !old.Chooses(refill.Schema, table.Def)) {
			exposed = append(exposed, table.Def.Label)
		}
	}
	return exposed, nil
}

func (l *lifecycle) planRefill(ctx context.Context, options run.Options) (*plan.Plan, error) {
	options.Mode, options.SkipUnsolved = plan.Refill, true
	dryRun, err := l.preview(ctx, options)
	if err != nil {
		return nil, err
	}
	return dryRun.Plan, nil
}

// isSeededAsConfigured reports whether the last run that committed was for this schema, and for a config that means the same.
func (l *lifecycle) isSeededAsConfigured() bool {
	sameSchema := l.seededHash == "" || l.seededHash == l.schemaHash
	return l.seeded != nil && sameSchema && l.seeded.SameRows(*l.options.Load())
}
