version: "2"

linters:
  default: standard
  enable:
    - asasalint
    - bidichk
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - makezero
    - nilnesserr
    - nolintlint
    - reassign
    - revive
    - rowserrcheck
    - unconvert
    - usestdlibvars
    - wastedassign
  settings:
    depguard:
      rules:
        # Whatever is under internal/engine/ and not allowed here is an engine.
        only-the-registry-imports-an-engine:
          list-mode: lax
          files:
            - "$all"
            - "!**/internal/engine/*/**"
            - "!**/internal/plan/plantest/**"
            - "!$test"
          allow:
            - github.com/seeder/seeder/internal/engine/registry
          deny:
            - pkg: github.com/seeder/seeder/internal/engine/
        # What engines share knows none of them.
        shared-engine-code:
          list-mode: lax
          files:
            - "**/internal/engine/*.go"
            - "**/internal/engine/portable/**"
            - "!$test"
          deny:
            - pkg: github.com/seeder/seeder/internal/engine/
        # They go through the registry too.
        engine-test-helpers:
          list-mode: lax
          files:
            - "**/internal/engine/enginetest/**"
            - "!$test"
          allow:
            - github.com/seeder/seeder/internal/engine/registry
          deny:
            - pkg: github.com/seeder/seeder/internal/engine/
        # An engine imports no other, nor the registry.
        postgres:
          list-mode: lax
          files:
            - "**/internal/engine/postgres/**"
            - "!$test"
          allow:
            - github.com/seeder/seeder/internal/engine/postgres
            - github.com/seeder/seeder/internal/engine/portable
          deny:
            - pkg: github.com/seeder/seeder/internal/engine/
        # An engine imports no other, nor the registry.
        mysql:
          list-mode: lax
          files:
            - "**/internal/engine/mysql/**"
            - "!$test"
          allow:
            - github.com/seeder/seeder/internal/engine/mysql
            - github.com/seeder/seeder/internal/engine/portable
          deny:
            - pkg: github.com/seeder/seeder/internal/engine/
        # An engine imports no other, nor the registry.
        sqlite:
          list-mode: lax
          files:
            - "**/internal/engine/sqlite/**"
            - "!$test"
          allow:
            - github.com/seeder/seeder/internal/engine/sqlite
            - github.com/seeder/seeder/internal/engine/portable
          deny:
            - pkg: github.com/seeder/seeder/internal/engine/
        # Drivers and parsers of one engine stay in its folder, and in what starts servers for tests.
        drivers:
          list-mode: lax
          files:
            - "$all"
            - "!**/internal/engine/postgres/**"
            - "!**/internal/engine/mysql/**"
            - "!**/internal/engine/sqlite/**"
            - "!**/internal/engine/enginetest/**"
            - "!**/internal/testdb/**"
            - "!**/internal/bench/**"
            - "!$test"
          deny:
            - pkg: github.com/jackc/
            - pkg: github.com/go-sql-driver/
            - pkg: github.com/ncruces/
            - pkg: modernc.org/sqlite
            - pkg: github.com/pingcap/
        # These do not know that engines exist.
        engine-neutral:
          list-mode: lax
          files:
            - "**/internal/schema/**"
            - "**/internal/sql/**"
            - "**/internal/config/**"
            - "**/internal/infer/**"
            - "**/internal/plan/**"
            - "**/internal/gen/**"
            - "**/internal/rows/**"
            - "**/internal/sink/**"
            - "**/internal/guard/**"
            - "**/internal/value/**"
            - "**/internal/convert/**"
            - "!**/internal/plan/plantest/**"
            - "!$test"
          deny:
            - pkg: github.com/seeder/seeder/internal/engine
        # Guesses reach the planner as config.
        plans-come-from-config:
          list-mode: lax
          files:
            - "**/internal/plan/**"
            - "**/internal/rows/**"
            - "!**/internal/plan/plantest/**"
            - "!$test"
          deny:
            - pkg: github.com/seeder/seeder/internal/infer
        # No stage of the planner imports a later one.
        stage-constraints:
          list-mode: lax
          files: ["**/internal/plan/constraints/**", "!$test"]
          deny:
            - pkg: github.com/seeder/seeder/internal/plan/tables
            - pkg: github.com/seeder/seeder/internal/plan/domains
            - pkg: github.com/seeder/seeder/internal/plan/keys
            - pkg: github.com/seeder/seeder/internal/plan/recipes
            - pkg: github.com/seeder/seeder/internal/plan/planner
        stage-tables:
          list-mode: lax
          files: ["**/internal/plan/tables/**", "!$test"]
          deny:
            - pkg: github.com/seeder/seeder/internal/plan/domains
            - pkg: github.com/seeder/seeder/internal/plan/keys
            - pkg: github.com/seeder/seeder/internal/plan/recipes
            - pkg: github.com/seeder/seeder/internal/plan/planner
        stage-domains:
          list-mode: lax
          files: ["**/internal/plan/domains/**", "!$test"]
          deny:
            - pkg: github.com/seeder/seeder/internal/plan/keys
            - pkg: github.com/seeder/seeder/internal/plan/recipes
            - pkg: github.com/seeder/seeder/internal/plan/planner
        stage-keys:
          list-mode: lax
          files: ["**/internal/plan/keys/**", "!$test"]
          deny:
            - pkg: github.com/seeder/seeder/internal/plan/recipes
            - pkg: github.com/seeder/seeder/internal/plan/planner
        stage-recipes:
          list-mode: lax
          files: ["**/internal/plan/recipes/**", "!$test"]
          deny:
            - pkg: github.com/seeder/seeder/internal/plan/planner
        # It proposes config, and knows nothing of what is made from that.
        infer:
          list-mode: lax
          files:
            - "**/internal/infer/**"
            - "!$test"
          deny:
            - pkg: github.com/seeder/seeder/internal/plan
            - pkg: github.com/seeder/seeder/internal/rows
        # They leave SQL to run and export.
        ways-in:
          list-mode: lax
          files:
            - "**/internal/cli/**"
            - "**/internal/daemon/**"
            - "!$test"
          deny:
            - pkg: github.com/seeder/seeder/internal/sql/
    gocritic:
      disabled-checks: [ifElseChain]
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-keys-type
        - name: empty-block
        - name: error-naming
        - name: error-return
        - name: errorf
        - name: increment-decrement
        - name: indent-error-flow
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code
        - name: var-declaration
  exclusions:
    presets: [std-error-handling]
    rules:
      # Messages start with names such as PostgreSQL, and end with questions such as "did you mean ...?".
      - linters: [staticcheck]
        text: "ST1005"

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
