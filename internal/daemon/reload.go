package daemon

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/seeder/seeder/internal/config"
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
	// An editor empties a file before it writes it, and an empty config excludes no table.
	pause(ctx, watchInterval)
	options, err := l.config.Load()
	if l.readConfigVersion() != version {
		return false
	}
	l.configVersion = version
	old := fileOf(l.options.Load()).Path
	if err == nil && old != "" && fileOf(&options).Path != old {
		err = fmt.Errorf("%s is gone; restart to run without it", old)
	}
	if err == nil {
		err = run.Check(ctx, options)
	}
	if err != nil {
		l.status.setProblem(err.Error())
		l.config.Log.Error("keeping the old config", "error", err.Error())
		return false
	}
	l.options.Store(&options)
	l.configVersion = l.readConfigVersion()
	l.config.Log.Info("config changed", "file", fileOf(&options).Path)
	return true
}
