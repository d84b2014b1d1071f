-- case: keys that are laid out from others
-- large: 2500
CREATE TABLE shops (id serial PRIMARY KEY, code text NOT NULL UNIQUE CHECK (code = 'S-' || to_char(id, 'FM000000')));
CREATE TABLE buyers (id uuid PRIMARY KEY);
CREATE TABLE cards (
  id text PRIMARY KEY CHECK (id = format('%s:%s', shop_id, buyer_id)),
  number text NOT NULL UNIQUE CHECK (number = buyer_id || '-' || lpad(shop_id::text, 6, '0')),
  token uuid NOT NULL UNIQUE CHECK (token = md5(shop_id || '/' || buyer_id)::uuid),
  shop_id integer NOT NULL REFERENCES shops,
  buyer_id uuid NOT NULL REFERENCES buyers
);
CREATE TABLE stamps (id text PRIMARY KEY, card_id text NOT NULL REFERENCES cards, CHECK (id LIKE card_id || '#%'));
CREATE TABLE routes (
  id bigint PRIMARY KEY CHECK (id = (origin::bigint << 32) | goal),
  name text NOT NULL UNIQUE CHECK (split_part(name, '>', 1) = origin::text AND split_part(name, '>', 2) = goal::text),
  origin integer NOT NULL REFERENCES shops,
  goal integer NOT NULL REFERENCES shops
);
CREATE TABLE tills (
  id bigserial PRIMARY KEY CHECK (id = shop_id * 100 + lane),
  shop_id integer NOT NULL REFERENCES shops,
  lane smallint NOT NULL CHECK (lane BETWEEN 1 AND 99),
  badge integer NOT NULL UNIQUE CHECK (badge / 1000 = shop_id)
);

-- case: a key with little room for its parts
-- large: 2500
CREATE TABLE teams (slug text PRIMARY KEY);
CREATE TABLE boards (
  id varchar(12) PRIMARY KEY CHECK (id = team || '/' || name),
  team text NOT NULL REFERENCES teams,
  name text NOT NULL
);
