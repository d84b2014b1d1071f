# Runs the tests against each supported server. .ci/run covers only those that Debian packages.
name: engines

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - {postgres: "13-3.5", mysql: "8.0"}
          - {postgres: "14-3.5", mysql: "8.4"}
          - {postgres: "15-3.5", mysql: "8.0"}
          - {postgres: "16-3.5", mysql: "8.4"}
          - {postgres: "17-3.5", mysql: "8.0"}
          - {postgres: "18-3.6", mysql: "8.4"}
    services:
      postgres:
        image: postgis/postgis:${{ matrix.postgres }}
        env:
          POSTGRES_HOST_AUTH_METHOD: trust
          POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C.UTF-8
        ports: ["55401:5432"]
        options: --health-cmd "pg_isready -h 127.0.0.1" --health-interval 2s --health-retries 60
      newest:
        image: postgres:18
        env:
          POSTGRES_HOST_AUTH_METHOD: trust
          POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C.UTF-8
        ports: ["55402:5432"]
        options: --health-cmd "pg_isready -h 127.0.0.1" --health-interval 2s --health-retries 60
      timescale:
        image: timescale/timescaledb:latest-pg17
        env:
          POSTGRES_HOST_AUTH_METHOD: trust
        ports: ["55403:5432"]
        options: --health-cmd "pg_isready -h 127.0.0.1" --health-interval 2s --health-retries 60
      mysql:
        image: mysql:${{ matrix.mysql }}
        env:
          MYSQL_ALLOW_EMPTY_PASSWORD: "yes"
        ports: ["53301:3306"]
        options: --health-cmd "mysqladmin ping -h 127.0.0.1" --health-interval 2s --health-retries 60
    env:
      SEEDER_TEST_POSTGRES: postgres://postgres@127.0.0.1:55401/postgres
      SEEDER_TEST_POSTGRES_NEWEST: postgres://postgres@127.0.0.1:55402/postgres
      SEEDER_TEST_TIMESCALE: postgres://postgres@127.0.0.1:55403/postgres
      SEEDER_TEST_MYSQL: mysql://root@127.0.0.1:53301/
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - name: Allow LOAD DATA LOCAL, which MySQL ships without
        run: mysql -h 127.0.0.1 -P 53301 -u root -e 'SET GLOBAL local_infile = ON, GLOBAL max_connections = 300'
      - run: make test
