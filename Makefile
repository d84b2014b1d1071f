VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
PACKAGES ?= ./...
# The worker pool, the pipeline, the daemon and the Go API.
RACE_PACKAGES ?= ./internal/sink ./internal/run ./internal/daemon .
TESTFLAGS ?=
BENCHFLAGS ?=
FUZZTIME ?= 30s
LINTER_VERSION := v2.15.0
LINTER := $(or $(shell command -v golangci-lint),$(or $(shell go env GOBIN),$(shell go env GOPATH)/bin)/golangci-lint)

# One setting for every target but race, so that they share compiled packages.
export CGO_ENABLED ?= 0

.PHONY: build demo test race bench lint cross fuzz clean

build:
	CGO_ENABLED=0 go build -ldflags '-s -w -X github.com/seeder/seeder/internal/cli.version=$(VERSION)' -o bin/seeder ./cmd/seeder

# Fills the example schema in a SQLite file. No server is needed.
demo: build
	bin/seeder refill --dsn demo.db --ddl migrations/examples/sqlite --yes

# Runs everything against real servers: see docs/testing.md.
test:
	@scripts/install-test-tools
	go run ./internal/testdb/withservers go test -timeout 30m $(TESTFLAGS) $(PACKAGES)

# Runs the concurrent packages under the race detector, which needs a C compiler.
race:
	@scripts/install-test-tools
	go run ./internal/testdb/withservers env CGO_ENABLED=1 go test -race -timeout 30m $(TESTFLAGS) $(RACE_PACKAGES)

# Times seeder beside the stock clients: see docs/performance.md.
bench: build
	@scripts/install-test-tools
	go run ./internal/bench $(BENCHFLAGS)

lint: $(LINTER)
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "Run gofmt -w on:"; echo "$$unformatted"; exit 1; }
	go vet $(PACKAGES)
	$(LINTER) run --allow-serial-runners $(PACKAGES)

$(LINTER):
	go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

cross:
	CGO_ENABLED=0 GOOS=darwin GOARCH=arm64 go build ./...
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 go build ./...

# Runs each fuzz target for FUZZTIME.
fuzz:
	scripts/fuzz $(FUZZTIME) $(PACKAGES)

clean:
	rm -rf bin dist demo.db
