openapi: 3.1.0
info:
  title: seeder serve
  version: "1"
  description: |
    Refill the database that `seeder serve` was started with. Runs take turns, in order of arrival.
    If SEEDER_TOKEN is set, every route but /healthz and /readyz needs it as a bearer token.
    Fields may be added to responses in later releases.
servers:
  - url: http://127.0.0.1:8080
security:
  - {}
  - token: []
paths:
  /healthz:
    get:
      operationId: getHealth
      summary: Whether the process is running
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether the database is seeded and can be reached
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /v1/status:
    get:
      operationId: getStatus
      summary: The state, and the progress of any run
      responses:
        "200":
          description: The state now.
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Refused"}
  /v1/plan:
    get:
      operationId: getPlan
      summary: What a refill or a prime would do
      parameters:
        - {name: mode, in: query, schema: {type: string, enum: [refill, prime], default: refill}}
      responses:
        "200":
          description: The plan, as `seeder plan --format json` prints it.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Refused"}
        "429": {$ref: "#/components/responses/Busy"}
        "500": {$ref: "#/components/responses/Failed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/refill:
    post:
      operationId: refill
      summary: Replace the rows of the tables
      description: Rows are deleted only if the server was started with --yes. Closing the connection rolls the run back.
      requestBody: {$ref: "#/components/requestBodies/Run"}
      responses: &runResponses
        "200":
          description: The run is committed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Refused"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "500": {$ref: "#/components/responses/Failed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/fill:
    post:
      operationId: fill
      summary: Add rows to the tables, deleting nothing
      requestBody: {$ref: "#/components/requestBodies/Run"}
      responses: *runResponses
  /v1/prime:
    post:
      operationId: prime
      summary: Top up the tables that hold an application's data, deleting nothing
      requestBody: {$ref: "#/components/requestBodies/Run"}
      responses: *runResponses
  /v1/reset:
    post:
      operationId: reset
      summary: Put every row and sequence back as the last seeding left them
      description: It needs a server that was started with --yes, and takes no fields. Closing the connection rolls it back.
      requestBody:
        content: {application/json: {schema: {type: object, additionalProperties: false}}}
      responses:
        "200":
          description: The reset is committed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Reset"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Refused"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "500": {$ref: "#/components/responses/Failed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics
      responses:
        "200":
          description: The text exposition format.
          content: {text/plain: {schema: {type: string}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Refused"}
  /openapi.yaml:
    get:
      operationId: getDescription
      summary: This description
      responses:
        "200":
          description: This description.
          content: {application/yaml: {schema: {type: string}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Refused"}
  /:
    get:
      operationId: getPage
      summary: The page
      responses:
        "200":
          description: The page.
          content: {text/html: {schema: {type: string}}}
        "401":
          description: The same page, which holds no data and asks for the token.
          content: {text/html: {schema: {type: string}}}
        "403": {$ref: "#/components/responses/Refused"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  requestBodies:
    Run:
      description: What is left out stays as it was at start-up. An empty body changes nothing.
      content: {application/json: {schema: {$ref: "#/components/schemas/Request"}}}
  responses:
    Health:
      description: '"ok" from /healthz, and the state from /readyz.'
      content:
        application/json:
          schema: {type: object, required: [status], properties: {status: {type: string}}}
    BadRequest:
      description: The request or the config is wrong. Nothing was written.
      content: &problem {application/json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unauthorized: {description: The token is missing or wrong., content: *problem}
    Refused: {description: "A guard refused the run, or the Host or the Origin is not this server's.", content: *problem}
    TooLarge: {description: The body is over 64 KiB., content: *problem}
    Busy: {description: 100 requests are already waiting., content: *problem}
    Failed: {description: The run failed. The error says whether it was rolled back., content: *problem}
    Unavailable: {description: "The database is down, or is not seeded yet.", content: *problem}
    TimedOut: {description: The wait and the run took over 10 minutes., content: *problem}
  schemas:
    Problem:
      type: object
      required: [error]
      properties:
        error: {type: string}
    Request:
      type: object
      additionalProperties: false
      properties:
        rows: {type: integer, minimum: 0, maximum: 1000000, description: Rows for each table that has no size of its own.}
        seed: {type: integer, minimum: 0, description: As --seed.}
        tables:
          type: array
          description: Names or globs, among the tables that were chosen at start-up.
          minItems: 1
          maxItems: 1000
          items: {type: string, minLength: 1, maxLength: 256}
    Status:
      type: object
      required: [state, problem, can_delete, runs, progress, login]
      properties:
        state: {type: string, enum: [waiting-for-database, waiting-for-migrations, seeding, ready, failed]}
        problem: {type: string, description: "The latest error of the server's own work, or empty."}
        can_delete: {type: boolean, description: Whether the server was started with --yes.}
        runs: {type: integer, description: How many runs have committed.}
        login: {$ref: "#/components/schemas/Login"}
        progress:
          type: [object, "null"]
          required: [rows, total, table, table_rows, table_total, phase, seconds]
          properties:
            rows: {type: integer}
            total: {type: integer}
            table: {type: string}
            table_rows: {type: integer}
            table_total: {type: integer}
            phase: {type: string, description: "Work that is not counted in rows, or empty."}
            seconds: {type: number}
    Login:
      type: [object, "null"]
      description: The first account that was seeded, or null if there is none whose password is known.
      required: [table, column, user, password]
      properties:
        table: {type: string}
        column: {type: string, description: The column that holds user.}
        user: {type: string}
        email: {type: string, description: "The account's address, if that is not user."}
        password: {type: string}
    Role: {type: string, enum: [data, reference, empty], description: What prime does with a table.}
    Heading:
      type: object
      required: [mode, dialect, database, seed, now, repeat, rows, deleted, skipped, warnings, profiles, login]
      properties:
        mode: {type: string, enum: [refill, fill, prime, fill-empty]}
        dialect: {type: string, enum: [postgres, mysql, sqlite]}
        database: {type: string, description: "The name and the host, or the path of a SQLite file."}
        seed: {type: integer}
        now: {type: string, format: date-time}
        repeat: {type: string, description: The flags that give the same rows again.}
        rows: {type: integer, description: Rows added to all the tables.}
        deleted: {type: integer}
        warnings: {type: array, items: {type: string}}
        login: {$ref: "#/components/schemas/Login"}
        profiles:
          type: array
          items: {type: object, required: [name, why], properties: {name: {type: string}, why: {type: string}}}
        skipped:
          type: array
          items:
            type: object
            required: [name, reason, warning]
            properties:
              name: {type: string}
              reason: {type: string}
              warning: {type: boolean, description: "False where nothing is amiss, as with migration history."}
              role: {$ref: "#/components/schemas/Role"}
    Table:
      type: object
      required: [name, rows, deleted]
      properties:
        name: {type: string}
        rows: {type: integer}
        deleted: {type: integer}
        notes: {type: array, items: {type: string}}
    Summary:
      allOf:
        - $ref: "#/components/schemas/Heading"
        - type: object
          required: [tables, ddl_statements, triggers_suspended, method, seconds]
          properties:
            tables: {type: array, items: {$ref: "#/components/schemas/Table"}}
            ddl_statements: {type: integer}
            triggers_suspended: {type: integer}
            method: {type: string, description: "How rows were sent, such as COPY."}
            seconds: {type: number}
    Reset:
      type: object
      required: [mode, database, tables, sequences, schema_changed, seeded, warnings, seconds]
      properties:
        mode: {type: string, enum: [reset]}
        database: {type: string}
        tables:
          type: array
          description: The tables that had changed, and how many rows it took to put each back.
          items:
            type: object
            required: [name, inserted, updated, deleted]
            properties:
              name: {type: string}
              inserted: {type: integer}
              updated: {type: integer}
              deleted: {type: integer}
        sequences: {type: array, items: {type: string}, description: "The sequences that had moved, or the tables whose counter of ids had."}
        schema_changed: {type: boolean}
        seeded:
          description: The run that took the reset's place, if one had to. A warning says why.
          oneOf: [{type: "null"}, {$ref: "#/components/schemas/Summary"}]
        warnings: {type: array, items: {type: string}}
        seconds: {type: number}
    Plan:
      allOf:
        - $ref: "#/components/schemas/Heading"
        - type: object
          required: [from_ddl, refusals, tables]
          properties:
            from_ddl: {type: boolean, description: Whether the schema was read from DDL files.}
            refusals: {type: array, items: {type: string}, description: "What the guards would say, even with --yes."}
            tables: {type: array, items: {$ref: "#/components/schemas/TablePlan"}, description: In the order of loading.}
    TablePlan:
      allOf:
        - $ref: "#/components/schemas/Table"
        - type: object
          required: [role, role_why, existing, columns, references, facts, samples]
          properties:
            role: {$ref: "#/components/schemas/Role"}
            role_why: {type: string}
            existing: {type: integer, description: Rows that the table holds now.}
            held: {type: string, description: "What a run keeps in memory for each row, if anything."}
            columns:
              type: array
              items:
                type: object
                required: [name, type, source, why, guess, written]
                properties:
                  name: {type: string}
                  type: {type: string}
                  source: {type: string}
                  why: {type: string}
                  guess: {type: boolean}
                  written: {type: boolean}
            references:
              type: array
              items:
                type: object
                required: [columns, table, optional, guess]
                properties:
                  columns: {type: array, items: {type: string}}
                  table: {type: string}
                  optional: {type: boolean}
                  guess: {type: boolean}
            facts:
              type: array
              description: What the rows keep beyond their declared constraints.
              items:
                type: object
                required: [statement, why, guess]
                properties:
                  kind: {type: string, description: "The kind of an inferred fact, as seeder.yaml names it."}
                  statement: {type: string}
                  why: {type: string}
                  guess: {type: boolean}
                  gives_way: {type: string, description: Where and why a guess does not hold.}
            samples:
              type: array
              description: The first rows, as the text of each written column, cut at 200 characters.
              items: {type: object, additionalProperties: {type: [string, "null"]}}
