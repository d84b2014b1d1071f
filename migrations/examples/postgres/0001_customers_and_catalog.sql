-- An online shop: who buys, and what is for sale.

CREATE TYPE product_status AS ENUM ('active', 'draft', 'archived');

CREATE TABLE customers (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    first_name    varchar(60) NOT NULL,
    last_name     varchar(60) NOT NULL,
    email         varchar(254) NOT NULL UNIQUE,
    phone         varchar(24),
    password_hash char(60) NOT NULL,
    is_active     boolean NOT NULL DEFAULT true,
    orders_count  integer NOT NULL DEFAULT 0,
    created_at    timestamptz NOT NULL DEFAULT now(),
    updated_at    timestamptz NOT NULL DEFAULT now(),
    deleted_at    timestamptz,
    CHECK (updated_at >= created_at)
);

CREATE TABLE customer_profiles (
    customer_id    bigint PRIMARY KEY REFERENCES customers ON DELETE CASCADE,
    birth_date     date,
    bio            text,
    avatar_url     text,
    loyalty_points integer NOT NULL DEFAULT 0 CHECK (loyalty_points >= 0),
    preferences    jsonb NOT NULL DEFAULT '{"newsletter": true, "theme": "light", "language": "en"}'
);

CREATE TABLE addresses (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    customer_id  bigint NOT NULL REFERENCES customers ON DELETE CASCADE,
    kind         text NOT NULL DEFAULT 'shipping' CHECK (kind IN ('shipping', 'billing')),
    is_default   boolean NOT NULL DEFAULT false,
    street       varchar(120) NOT NULL,
    city         varchar(80) NOT NULL,
    state        varchar(80),
    postal_code  varchar(12) NOT NULL,
    country_code char(2) NOT NULL,
    latitude     numeric(8, 6) CHECK (latitude BETWEEN -90 AND 90),
    longitude    numeric(9, 6) CHECK (longitude BETWEEN -180 AND 180)
);
CREATE INDEX ON addresses (customer_id);

CREATE TABLE categories (
    id        integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    parent_id integer REFERENCES categories,
    name      varchar(80) NOT NULL,
    slug      varchar(100) NOT NULL UNIQUE
);

CREATE TABLE products (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    category_id    integer NOT NULL REFERENCES categories,
    sku            varchar(24) NOT NULL UNIQUE,
    name           varchar(120) NOT NULL,
    description    text,
    price          numeric(10, 2) NOT NULL CHECK (price > 0),
    stock_quantity integer NOT NULL DEFAULT 0 CHECK (stock_quantity >= 0),
    status         product_status NOT NULL DEFAULT 'active',
    attributes     jsonb NOT NULL DEFAULT '{}',
    created_at     timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON products (category_id);

CREATE TABLE wishlist_items (
    customer_id bigint NOT NULL REFERENCES customers ON DELETE CASCADE,
    product_id  bigint NOT NULL REFERENCES products ON DELETE CASCADE,
    added_at    timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (customer_id, product_id)
);
