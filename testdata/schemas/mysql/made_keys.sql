-- case: keys that are laid out from others
-- large: 2500
CREATE TABLE shops (id int AUTO_INCREMENT PRIMARY KEY);
CREATE TABLE buyers (id char(36) PRIMARY KEY);
CREATE TABLE cards (
  id varchar(60) PRIMARY KEY,
  packed bigint NOT NULL UNIQUE,
  scaled bigint NOT NULL UNIQUE,
  shop_id int NOT NULL,
  buyer_id char(36) NOT NULL,
  issue int NOT NULL,
  FOREIGN KEY (shop_id) REFERENCES shops (id),
  FOREIGN KEY (buyer_id) REFERENCES buyers (id),
  CHECK (id = concat(lpad(shop_id, 5, '0'), '-', buyer_id)),
  CHECK (packed = (shop_id << 32) | issue),
  CHECK (scaled = shop_id * 1000000000 + issue)
);
CREATE TABLE stamps (card_id varchar(60) NOT NULL, FOREIGN KEY (card_id) REFERENCES cards (id));

-- case: patterns that look around
-- holds: SELECT count(*) = 0 FROM t WHERE instr(word, char(8))
CREATE TABLE t (
  login varchar(20) NOT NULL UNIQUE CHECK (login REGEXP '^(?:[0-9]|_(?![_0])){6,12}$'),
  word varchar(20) NOT NULL CHECK (word REGEXP '\\bv(?=[0-9])[0-9a-f]{4}\\b'),
  note varchar(20) NOT NULL CHECK (note REGEXP '(?<=id-)[0-9]{3}(?![0-9])')
);
