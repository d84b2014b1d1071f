-- What was bought, how it was paid for, and what people thought of it.

CREATE TYPE order_status AS ENUM ('pending', 'paid', 'shipped', 'delivered', 'cancelled');

CREATE TABLE orders (
    id                   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    customer_id          bigint NOT NULL REFERENCES customers,
    order_number         varchar(20) NOT NULL UNIQUE,
    status               order_status NOT NULL,
    currency             char(3) NOT NULL DEFAULT 'USD',
    total                numeric(12, 2) NOT NULL CHECK (total >= 0),
    shipping_street      varchar(120) NOT NULL,
    shipping_city        varchar(80) NOT NULL,
    shipping_postal_code varchar(12) NOT NULL,
    placed_at            timestamptz NOT NULL DEFAULT now(),
    shipped_at           timestamptz,
    CHECK (shipped_at >= placed_at),
    CHECK ((status IN ('shipped', 'delivered')) = (shipped_at IS NOT NULL))
);
CREATE INDEX ON orders (customer_id);

CREATE TABLE order_items (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    order_id   bigint NOT NULL REFERENCES orders ON DELETE CASCADE,
    position   smallint NOT NULL,
    product_id bigint NOT NULL REFERENCES products,
    quantity   smallint NOT NULL CHECK (quantity > 0),
    unit_price numeric(10, 2) NOT NULL CHECK (unit_price > 0),
    line_total numeric(12, 2) GENERATED ALWAYS AS (quantity * unit_price) STORED,
    UNIQUE (order_id, product_id)
);

CREATE TABLE payments (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    order_id   bigint NOT NULL REFERENCES orders,
    method     text NOT NULL DEFAULT 'card' CHECK (method IN ('card', 'bank_transfer', 'gift_card')),
    amount     numeric(12, 2) NOT NULL CHECK (amount > 0),
    ip_address inet,
    paid_at    timestamptz NOT NULL
);
CREATE INDEX ON payments (order_id);

CREATE TABLE reviews (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    product_id  bigint NOT NULL REFERENCES products ON DELETE CASCADE,
    customer_id bigint NOT NULL REFERENCES customers ON DELETE CASCADE,
    rating      smallint NOT NULL CHECK (rating BETWEEN 1 AND 5),
    title       varchar(120) NOT NULL,
    body        text,
    created_at  timestamptz NOT NULL DEFAULT now(),
    UNIQUE (product_id, customer_id)
);
