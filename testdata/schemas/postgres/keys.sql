-- case: distinct values of every kind
-- large: 25000
-- extension: citext
CREATE TABLE t (
  id uuid PRIMARY KEY, email citext NOT NULL UNIQUE, name varchar(12) NOT NULL, code char(4) NOT NULL UNIQUE, phone text UNIQUE,
  n integer NOT NULL UNIQUE, price numeric(7, 2) NOT NULL UNIQUE, weight real NOT NULL UNIQUE, day date NOT NULL UNIQUE, at timestamptz NOT NULL UNIQUE,
  digest bytea NOT NULL UNIQUE, ip inet NOT NULL UNIQUE, doc jsonb NOT NULL UNIQUE, tags text[] NOT NULL UNIQUE, bits bit(20) NOT NULL UNIQUE,
  url text NOT NULL, title text NOT NULL, slug text GENERATED ALWAYS AS (lower(replace(title, ' ', '-'))) STORED UNIQUE, nick text, body text NOT NULL
);
CREATE UNIQUE INDEX ON t (lower(name));
CREATE UNIQUE INDEX ON t (left(url, 9));
CREATE UNIQUE INDEX ON t (coalesce(nick, ''));
CREATE UNIQUE INDEX ON t (md5(body));

-- case: link tables and one-to-one keys
-- large: 6000
-- holds: SELECT count(DISTINCT a_id) < count(*) FROM ab
CREATE TABLE a (id serial PRIMARY KEY, code text NOT NULL UNIQUE);
CREATE TABLE b (id uuid PRIMARY KEY);
CREATE TABLE ab (a_id integer REFERENCES a, b_id uuid REFERENCES b, PRIMARY KEY (a_id, b_id));
CREATE TABLE notes_on_ab (a_id integer NOT NULL, b_id uuid NOT NULL, line smallint NOT NULL, PRIMARY KEY (a_id, b_id, line), FOREIGN KEY (b_id, a_id) REFERENCES ab (b_id, a_id));
CREATE TABLE profile (code text PRIMARY KEY REFERENCES a (code), b_id uuid NOT NULL UNIQUE REFERENCES b);
CREATE TABLE ranked (a_id integer NOT NULL REFERENCES a, b_id uuid NOT NULL REFERENCES b, position smallint NOT NULL, UNIQUE (a_id, b_id), UNIQUE (a_id, position));
CREATE TABLE friends (x integer NOT NULL REFERENCES a, y integer NOT NULL REFERENCES a, CHECK (x <> y));
CREATE UNIQUE INDEX ON friends (least(x, y), greatest(x, y));
CREATE TABLE daily (a_id integer REFERENCES a, day date, kind boolean, PRIMARY KEY (a_id, day, kind));

-- case: tenants
-- large: 5000
-- holds: SELECT count(DISTINCT org) > 1 AND count(DISTINCT org) < count(*) AND count(reviewer) > 0 AND count(parent) > 0 FROM tasks
CREATE TABLE orgs (id uuid PRIMARY KEY, owner bigint);
CREATE TABLE people (org uuid NOT NULL REFERENCES orgs, id bigserial, login text NOT NULL, PRIMARY KEY (org, id), UNIQUE (org, login));
ALTER TABLE orgs ADD FOREIGN KEY (id, owner) REFERENCES people;
CREATE TABLE projects (org uuid NOT NULL REFERENCES orgs, id bigserial, PRIMARY KEY (org, id));
CREATE TABLE labels (org uuid NOT NULL, project bigint NOT NULL, id serial, PRIMARY KEY (org, project, id), FOREIGN KEY (org, project) REFERENCES projects);
CREATE TABLE tasks (org uuid NOT NULL REFERENCES orgs, project bigint NOT NULL, id serial, author bigint NOT NULL, reviewer bigint, parent integer,
  PRIMARY KEY (org, project, id), FOREIGN KEY (org, project) REFERENCES projects, FOREIGN KEY (org, author) REFERENCES people,
  FOREIGN KEY (org, reviewer) REFERENCES people, FOREIGN KEY (org, project, parent) REFERENCES tasks);
CREATE TABLE task_labels (org uuid, project bigint, task integer, label integer, PRIMARY KEY (org, project, task, label),
  FOREIGN KEY (org, project, task) REFERENCES tasks, FOREIGN KEY (org, project, label) REFERENCES labels);

-- case: tenants with no table of their own
-- large: 5000
CREATE TABLE cars (realm text NOT NULL, id integer NOT NULL, PRIMARY KEY (realm, id));
CREATE TABLE drivers (realm text NOT NULL, id uuid NOT NULL, PRIMARY KEY (realm, id));
CREATE TABLE trips (realm text NOT NULL, car integer NOT NULL, driver uuid NOT NULL, FOREIGN KEY (realm, car) REFERENCES cars, FOREIGN KEY (realm, driver) REFERENCES drivers);

-- case: one row for each tenant
-- large: 3000
CREATE TABLE orgs (id serial PRIMARY KEY);
CREATE TABLE people (org integer NOT NULL REFERENCES orgs, id serial, PRIMARY KEY (org, id));
CREATE TABLE cards (org integer NOT NULL REFERENCES orgs, id serial, PRIMARY KEY (org, id));
CREATE TABLE billing (org integer PRIMARY KEY REFERENCES orgs, payer integer NOT NULL, card integer NOT NULL,
  FOREIGN KEY (org, payer) REFERENCES people, FOREIGN KEY (org, card) REFERENCES cards);

-- case: one column with two parents
-- large: 3000
CREATE TABLE accounts (id uuid PRIMARY KEY);
CREATE TABLE logins (id uuid PRIMARY KEY);
CREATE TABLE audits (who uuid NOT NULL REFERENCES accounts REFERENCES logins);

-- case: children narrow their parents
-- large: 3000
-- gets: roots=1
CREATE TABLE scopes (id text PRIMARY KEY, kind text NOT NULL, UNIQUE (id, kind));
CREATE TABLE short_refs (scope varchar(9) NOT NULL REFERENCES scopes CHECK (scope LIKE 's\_%'));
CREATE TABLE roots (scope text PRIMARY KEY REFERENCES scopes CHECK (scope = 'root'));
CREATE TABLE cats (scope text NOT NULL, kind text NOT NULL CHECK (kind = 'cat'), FOREIGN KEY (scope, kind) REFERENCES scopes (id, kind));
CREATE TABLE dogs (scope text NOT NULL, kind text GENERATED ALWAYS AS ('dog') STORED, FOREIGN KEY (scope, kind) REFERENCES scopes (id, kind));
CREATE TABLE statuses (id serial PRIMARY KEY, code text UNIQUE);
CREATE TABLE tickets (status smallint NOT NULL REFERENCES statuses CHECK (status IN (2, 7000)), code text NOT NULL REFERENCES statuses (code));

-- case: NULLs in keys
-- since: 15
-- large: 5000
-- holds: SELECT count(x) > 0 AND count(x) < count(*) FROM whole
-- holds: SELECT count(*) FILTER (WHERE main) > 0 FROM addresses
CREATE TABLE p (x integer, y text, PRIMARY KEY (x, y));
CREATE TABLE whole (x integer, y text, FOREIGN KEY (x, y) REFERENCES p MATCH FULL);
CREATE TABLE forced (x integer NOT NULL, y text, FOREIGN KEY (x, y) REFERENCES p MATCH FULL);
CREATE TABLE collide (a text, b boolean, c integer, UNIQUE NULLS NOT DISTINCT (a), UNIQUE NULLS NOT DISTINCT (b, c));
CREATE TABLE owners (id serial PRIMARY KEY, flag boolean UNIQUE);
CREATE TABLE addresses (owner integer NOT NULL REFERENCES owners, main boolean NOT NULL, deleted_at date);
CREATE UNIQUE INDEX ON addresses (owner) WHERE main AND deleted_at IS NULL;

-- case: cycles
-- large: 3000
-- holds: SELECT count(next) > 0 FROM chain
CREATE TABLE x (id uuid PRIMARY KEY, z uuid NOT NULL UNIQUE);
CREATE TABLE y (id text PRIMARY KEY, x uuid NOT NULL REFERENCES x);
CREATE TABLE z (id uuid PRIMARY KEY, y text NOT NULL REFERENCES y);
ALTER TABLE x ADD FOREIGN KEY (z) REFERENCES z;
CREATE TABLE left_half (id integer PRIMARY KEY);
CREATE TABLE right_half (id integer PRIMARY KEY REFERENCES left_half);
ALTER TABLE left_half ADD FOREIGN KEY (id) REFERENCES right_half;
CREATE TABLE chain (id serial PRIMARY KEY, next integer UNIQUE REFERENCES chain, peer integer NOT NULL REFERENCES chain CHECK (peer <> id));
CREATE TABLE questions (id serial PRIMARY KEY, best integer NOT NULL);
CREATE TABLE answers (id serial PRIMARY KEY, question integer NOT NULL REFERENCES questions, UNIQUE (question, id));
ALTER TABLE questions ADD FOREIGN KEY (id, best) REFERENCES answers (question, id);

-- case: a subtype in a cycle with its settings
-- large: 3000
CREATE TABLE methods (id text PRIMARY KEY);
CREATE TABLE password_methods (id text PRIMARY KEY REFERENCES methods, current text NOT NULL);
CREATE TABLE limits (id text PRIMARY KEY, method text NOT NULL REFERENCES password_methods DEFERRABLE, UNIQUE (method, id));
ALTER TABLE password_methods ADD FOREIGN KEY (id, current) REFERENCES limits (method, id) DEFERRABLE;

-- case: exclusion constraints
-- large: 4000
-- extension: btree_gist
CREATE TABLE desks (id serial PRIMARY KEY);
CREATE TABLE uses (desk integer NOT NULL REFERENCES desks, during tstzrange NOT NULL, cancelled boolean NOT NULL,
  EXCLUDE USING gist (desk WITH =, during WITH &&) WHERE (NOT cancelled));
CREATE TABLE seasons (starts date NOT NULL, ends date, CHECK (ends > starts + 20), EXCLUDE USING gist (daterange(starts, ends, '[]') WITH &&));
CREATE TABLE bands (band numrange NOT NULL, EXCLUDE USING gist (band WITH &&));
CREATE TABLE cages (cage integer NOT NULL, animal text NOT NULL, EXCLUDE USING gist (cage WITH =, animal WITH <>));

-- case: exclusion of networks and shapes
-- extension: btree_gist
CREATE TABLE nets (site uuid NOT NULL, net cidr NOT NULL, EXCLUDE USING gist (net inet_ops WITH &&));
CREATE TABLE masts (channel integer NOT NULL CHECK (channel BETWEEN 1 AND 25), reach circle NOT NULL, EXCLUDE USING gist (channel WITH =, reach WITH &&));

-- case: small key spaces
-- large: 3000
-- gets: one=1 also_one=1 moods=3 grid=12 forty=40 each_mood=3 letters=26
CREATE TYPE mood AS ENUM ('sad', 'fine', 'glad');
CREATE TABLE one (id serial PRIMARY KEY CHECK (id = 1));
CREATE TABLE also_one (id serial PRIMARY KEY);
CREATE UNIQUE INDEX ON also_one ((true));
CREATE TABLE moods (mood mood PRIMARY KEY);
CREATE TABLE each_mood (mood mood NOT NULL UNIQUE REFERENCES moods);
CREATE TABLE grid (mood mood REFERENCES moods, lit boolean, side text CHECK (side IN ('l', 'r')), PRIMARY KEY (mood, lit, side));
CREATE TABLE forty (n integer NOT NULL UNIQUE CHECK (n BETWEEN 501 AND 540));
CREATE TABLE letters (letter text PRIMARY KEY CHECK (letter ~ '^[A-Z]$'));
