package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// parsed returns a flag that stores what parse makes of its text. The placeholder stands for the value in help.
func parsed[T any](placeholder string, into *T, parse func(string) (T, error)) pflag.Value {
	return &parsedValue[T]{placeholder, into, parse}
}

type parsedValue[T any] struct {
	placeholder string
	into        *T
	parse       func(string) (T, error)
}

func (v *parsedValue[T]) Type() string   { return v.placeholder }
func (v *parsedValue[T]) String() string { return "" }

func (v *parsedValue[T]) Set(text string) (err error) {
	*v.into, err = v.parse(text)
	return err
}

// errEmpty keeps an unset shell variable from quietly meaning every table, or some other database.
var errEmpty = errors.New("the value is empty")

func nonEmpty(text string) (string, error) {
	if strings.TrimSpace(text) == "" {
		return "", errEmpty
	}
	return text, nil
}

func parseSeed(text string) (*uint64, error) {
	seed, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return nil, errors.New("expected a whole number, 0 or more")
	}
	return &seed, nil
}

func parseClock(text string) (time.Time, error) {
	text = strings.TrimSpace(text)
	switch strings.ToLower(text) {
	case "now":
		return time.Now().UTC().Truncate(time.Second), nil
	case "today":
		return time.Now().UTC().Truncate(24 * time.Hour), nil
	}
	instant, ok := value.ParseInstant(text)
	if !ok || instant.Instant().IsZero() {
		return time.Time{}, errors.New("expected a date such as 2025-06-30, a time such as 2025-06-30T12:00:00Z, today or now")
	}
	return instant.Instant(), nil
}

func parseDialect(text string) (schema.Dialect, error) {
	if e := registry.Find(schema.Dialect(text)); e != nil {
		return e.Name(), nil
	}
	return "", fmt.Errorf("expected %s%s", dialectChoices(), message.Hint(text, registry.Names()))
}

func dialectChoices() string { return registry.OneOf(registry.Names()) }

// parseDuration takes a bare number as seconds.
func parseDuration(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 || duration > maxWait {
		return 0, errors.New("expected a time such as 500ms, 60s or 5m, up to 24h")
	}
	return duration, nil
}

func parseTimeout(text string) (time.Duration, error) {
	duration, err := parseDuration(text)
	if err == nil && duration < time.Millisecond {
		return 0, errors.New("expected 1ms or more")
	}
	return duration, err
}

func between(low, high int) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < low || n > high {
			return 0, fmt.Errorf("expected a whole number from %d to %d", low, high)
		}
		return n, nil
	}
}

func oneOf(choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		for _, choice := range choices {
			if strings.EqualFold(text, choice) {
				return choice, nil
			}
		}
		return "", fmt.Errorf("expected one of %s%s", strings.Join(choices, ", "), message.Hint(text, choices))
	}
}

// listValue gathers names from a flag that is repeated or has commas.
type listValue struct {
	placeholder string
	into        *[]string
}

func (v listValue) Type() string   { return v.placeholder }
func (v listValue) String() string { return "" }

func (v listValue) Set(text string) error {
	before := len(*v.into)
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			*v.into = append(*v.into, item)
		}
	}
	if len(*v.into) == before {
		return errEmpty
	}
	return nil
}

// rowsValue reads N and table=N, repeated or joined by commas.
type rowsValue struct{ into *run.Options }

func (rowsValue) Type() string   { return "N" }
func (rowsValue) String() string { return "" }

func (v rowsValue) Set(text string) error {
	for i, item := range strings.Split(text, ",") {
		cut := strings.LastIndexByte(item, '=')
		namesTable := cut >= 0
		pattern := strings.TrimSpace(item[:max(cut, 0)])
		rows, err := config.ParseCount(strings.TrimSpace(item[cut+1:]))
		switch {
		case err != nil, namesTable && pattern == "":
			return errors.New("expected a count such as 30, 1_000, 50k or 1e6, or table=count")
		case namesTable:
			v.into.TableRows = append(v.into.TableRows, plan.TableRows{Pattern: pattern, Rows: rows})
		case i > 0:
			return errors.New("a comma starts another table=count; write thousands as 1_000 or 1k")
		default:
			v.into.Rows = &rows
		}
	}
	return nil
}
