-- case: keys that are laid out from others
-- large: 2500
CREATE TABLE shops (id INTEGER PRIMARY KEY);
CREATE TABLE buyers (login TEXT PRIMARY KEY);
CREATE TABLE cards (
  id TEXT PRIMARY KEY CHECK (id = shop_id || ':' || buyer),
  number TEXT NOT NULL UNIQUE CHECK (number = printf('%04d-%s', shop_id, buyer)),
  shop_id INTEGER NOT NULL REFERENCES shops,
  buyer TEXT NOT NULL REFERENCES buyers
);
CREATE TABLE stamps (card_id TEXT NOT NULL REFERENCES cards);
CREATE TABLE routes (
  id INTEGER PRIMARY KEY AUTOINCREMENT CHECK (id = (origin << 32) + goal),
  origin INTEGER NOT NULL REFERENCES shops,
  goal INTEGER NOT NULL REFERENCES shops
);
