-- Facts that no constraint declares, in SQL that every engine takes. Each must hold after a fill too.

-- case: a shop's books
-- large: 2500
-- holds: SELECT count(*) = 0 FROM order_lines WHERE abs(line_total - round(quantity * unit_price * (1 - discount_percent / 100.0), 2)) > 0.011
-- holds: SELECT count(*) = 0 FROM orders o LEFT JOIN (SELECT order_id, sum(line_total) s, count(*) n FROM order_lines GROUP BY order_id) l ON l.order_id = o.id WHERE l.n IS NULL OR abs(subtotal - s) > 0.005 OR item_count <> n
-- holds: SELECT count(*) = 0 FROM orders WHERE abs(total - (subtotal - discount_amount + tax + coalesce(shipping, 0))) > 0.005 OR total <= 0
-- holds: SELECT count(*) = 0 FROM customers c LEFT JOIN (SELECT customer_id, count(*) n, max(created_at) latest FROM orders GROUP BY customer_id) o ON o.customer_id = c.id WHERE orders_count <> coalesce(n, 0) OR last_order_at <> latest OR (last_order_at IS NULL) <> (n IS NULL)
-- holds: SELECT count(*) = 0 FROM order_lines l JOIN products p ON p.id = product_id WHERE unit_price <> price OR product_name <> p.name
-- holds: SELECT count(*) = 0 FROM orders o JOIN customers c ON c.id = customer_id WHERE billing_city <> city
-- holds: SELECT count(*) = 0 FROM (SELECT 1 AS one FROM order_lines GROUP BY order_id HAVING min(line_number) <> 1 OR max(line_number) <> count(*)) q
-- holds: SELECT count(*) = 0 FROM payments p JOIN orders o ON o.id = order_id WHERE p.customer_id <> o.customer_id OR p.currency <> o.currency OR p.created_at < o.created_at
-- holds: SELECT count(*) = 0 FROM orders o LEFT JOIN (SELECT order_id, sum(amount) s FROM payments GROUP BY order_id) p ON p.order_id = o.id WHERE abs(s - total) > 0.005 OR abs(amount_paid - coalesce(s, 0)) > 0.005 OR abs(balance_due - total + amount_paid) > 0.005
-- holds: SELECT count(*) = 0 FROM refunds r JOIN order_lines l ON l.id = order_line_id JOIN orders o ON o.id = l.order_id WHERE r.created_at < o.created_at
CREATE TABLE customers (id int PRIMARY KEY, name varchar(80) NOT NULL, city varchar(60) NOT NULL, orders_count int NOT NULL,
  created_at timestamp NOT NULL, last_order_at timestamp NULL);
CREATE TABLE products (id int PRIMARY KEY, name varchar(80) NOT NULL, price decimal(10, 2) NOT NULL);
CREATE TABLE orders (id int PRIMARY KEY, customer_id int NOT NULL, billing_city varchar(60) NOT NULL, currency char(3) NOT NULL, item_count int NOT NULL,
  subtotal decimal(12, 2) NOT NULL, discount_amount decimal(12, 2) NOT NULL, tax decimal(12, 2) NOT NULL, shipping decimal(8, 2), total decimal(12, 2) NOT NULL,
  amount_paid decimal(12, 2) NOT NULL, balance_due decimal(12, 2) NOT NULL, created_at timestamp NOT NULL, CHECK (discount_amount <= subtotal), FOREIGN KEY (customer_id) REFERENCES customers (id));
CREATE TABLE order_lines (id int PRIMARY KEY, order_id int NOT NULL, line_number int NOT NULL, product_id int NOT NULL, product_name varchar(80) NOT NULL,
  quantity int NOT NULL, unit_price decimal(10, 2) NOT NULL, discount_percent decimal(5, 2) NOT NULL, line_total decimal(12, 2) NOT NULL,
  UNIQUE (order_id, line_number), UNIQUE (order_id, product_id),
  FOREIGN KEY (order_id) REFERENCES orders (id), FOREIGN KEY (product_id) REFERENCES products (id));
CREATE TABLE payments (id int PRIMARY KEY, order_id int NOT NULL, customer_id int NOT NULL, amount decimal(12, 2) NOT NULL, currency char(3) NOT NULL, created_at timestamp NOT NULL,
  FOREIGN KEY (order_id) REFERENCES orders (id), FOREIGN KEY (customer_id) REFERENCES customers (id));
CREATE TABLE refunds (id int PRIMARY KEY, order_line_id int NOT NULL, created_at timestamp NOT NULL, FOREIGN KEY (order_line_id) REFERENCES order_lines (id));

-- case: tenants, some way up
-- large: 2500
-- holds: SELECT count(*) = 0 FROM cards c JOIN lists l ON l.id = list_id JOIN boards b ON b.id = board_id JOIN users u ON u.id = assignee_id WHERE u.workspace_id <> b.workspace_id
-- holds: SELECT count(assignee_id) > count(*) / 2 FROM cards
-- holds: SELECT count(*) = 0 FROM card_labels x JOIN cards c ON c.id = card_id JOIN lists l ON l.id = list_id JOIN boards b ON b.id = board_id JOIN labels t ON t.id = label_id WHERE t.workspace_id <> b.workspace_id
-- holds: SELECT count(*) = 0 FROM messages m JOIN users s ON s.id = sender_id JOIN users r ON r.id = recipient_id WHERE s.id = r.id OR s.workspace_id <> m.workspace_id OR r.workspace_id <> m.workspace_id
-- holds: SELECT count(DISTINCT workspace_id) > 3 FROM messages
-- holds: SELECT count(*) = 0 FROM (SELECT 1 AS one FROM lists GROUP BY board_id HAVING min(position) <> 1 OR max(position) <> count(*)) q
CREATE TABLE workspaces (id int PRIMARY KEY, name varchar(80) NOT NULL);
CREATE TABLE users (id int PRIMARY KEY, workspace_id int NOT NULL, email varchar(120) NOT NULL, FOREIGN KEY (workspace_id) REFERENCES workspaces (id));
CREATE TABLE labels (id int PRIMARY KEY, workspace_id int NOT NULL, FOREIGN KEY (workspace_id) REFERENCES workspaces (id));
CREATE TABLE boards (id int PRIMARY KEY, workspace_id int NOT NULL, FOREIGN KEY (workspace_id) REFERENCES workspaces (id));
CREATE TABLE lists (id int PRIMARY KEY, board_id int NOT NULL, position int NOT NULL, FOREIGN KEY (board_id) REFERENCES boards (id));
CREATE TABLE cards (id int PRIMARY KEY, list_id int NOT NULL, assignee_id int,
  FOREIGN KEY (list_id) REFERENCES lists (id), FOREIGN KEY (assignee_id) REFERENCES users (id));
CREATE TABLE card_labels (card_id int NOT NULL, label_id int NOT NULL, PRIMARY KEY (card_id, label_id),
  FOREIGN KEY (card_id) REFERENCES cards (id), FOREIGN KEY (label_id) REFERENCES labels (id));
CREATE TABLE messages (id int PRIMARY KEY, workspace_id int NOT NULL, sender_id int NOT NULL, recipient_id int NOT NULL,
  FOREIGN KEY (workspace_id) REFERENCES workspaces (id), FOREIGN KEY (sender_id) REFERENCES users (id), FOREIGN KEY (recipient_id) REFERENCES users (id));

-- case: a tenant with no table
-- large: 2500
-- holds: SELECT count(*) = 0 FROM tasks t JOIN projects p ON p.id = project_id JOIN people u ON u.id = person_id WHERE t.tenant_id <> p.tenant_id OR t.tenant_id <> u.tenant_id
-- holds: SELECT count(DISTINCT tenant_id) = 3 FROM tasks
CREATE TABLE people (id int PRIMARY KEY, tenant_id int NOT NULL);
CREATE TABLE projects (id int PRIMARY KEY, tenant_id int NOT NULL);
CREATE TABLE tasks (id int PRIMARY KEY, tenant_id int NOT NULL, project_id int NOT NULL, person_id int NOT NULL);

-- case: a forum with no foreign keys
-- large: 2500
-- holds: SELECT count(*) = 0 FROM topics t LEFT JOIN (SELECT topic_id, count(*) n, max(id) newest FROM posts GROUP BY topic_id) p ON p.topic_id = t.id WHERE posts_count <> coalesce(n, 0) OR coalesce(last_post_id, 0) <> coalesce(newest, 0)
-- holds: SELECT count(*) = 0 FROM posts a JOIN posts b ON a.topic_id = b.topic_id AND a.post_number = b.post_number + 1 WHERE a.created_at < b.created_at
-- holds: SELECT count(*) = 0 FROM (SELECT 1 AS one FROM posts GROUP BY topic_id HAVING min(post_number) <> 1 OR max(post_number) <> count(*)) q
-- holds: SELECT count(*) = 0 FROM posts WHERE (deleted_at IS NULL) <> (deleted_by_id IS NULL) OR hidden <> (hidden_at IS NOT NULL)
-- holds: SELECT count(*) > 0 FROM posts p JOIN topics t ON t.id = topic_id WHERE p.user_id <> t.user_id
-- holds: SELECT count(*) = 0 FROM posts p LEFT JOIN (SELECT likeable_id, count(*) n FROM likes WHERE likeable_type = 'Post' GROUP BY likeable_id) l ON likeable_id = p.id WHERE likes_count <> coalesce(n, 0)
-- holds: SELECT count(*) = 0 FROM likes l JOIN posts p ON likeable_type = 'Post' AND p.id = likeable_id WHERE l.created_at < p.created_at
-- holds: SELECT count(*) = 0 FROM follows WHERE follower_id = followed_id
-- holds: SELECT count(*) = 0 FROM users u LEFT JOIN (SELECT followed_id, count(*) n FROM follows GROUP BY followed_id) f ON followed_id = u.id WHERE followers_count <> coalesce(n, 0)
CREATE TABLE users (id int PRIMARY KEY, followers_count int NOT NULL, created_at timestamp NOT NULL);
CREATE TABLE follows (follower_id int NOT NULL, followed_id int NOT NULL, PRIMARY KEY (follower_id, followed_id), FOREIGN KEY (followed_id) REFERENCES users (id));
CREATE TABLE topics (id int PRIMARY KEY, user_id int NOT NULL, posts_count int NOT NULL, last_post_id int, created_at timestamp NOT NULL);
CREATE TABLE posts (id int PRIMARY KEY, topic_id int NOT NULL, user_id int NOT NULL, post_number int NOT NULL, likes_count int NOT NULL, created_at timestamp NOT NULL,
  hidden boolean NOT NULL, hidden_at timestamp NULL, deleted_at timestamp NULL, deleted_by_id int, UNIQUE (topic_id, post_number));
CREATE TABLE likes (id int PRIMARY KEY, likeable_type varchar(20) NOT NULL, likeable_id int NOT NULL, created_at timestamp NOT NULL);

-- case: periods
-- large: 2500
-- holds: SELECT count(*) = 0 FROM room_rates a JOIN room_rates b ON a.room_id = b.room_id AND a.id <> b.id AND a.valid_from < b.valid_from WHERE a.valid_to IS NULL OR a.valid_to > b.valid_from
-- holds: SELECT count(*) = 0 FROM room_rates WHERE is_current <> (valid_to IS NULL)
-- holds: SELECT count(*) = 0 FROM bookings a JOIN bookings b ON a.room_id = b.room_id AND a.id <> b.id AND a.starts_at < b.starts_at WHERE a.ends_at > b.starts_at
-- holds: SELECT count(*) = 0 FROM loans a JOIN loans b ON a.copy_id = b.copy_id AND a.borrowed_at < b.borrowed_at WHERE a.returned_at IS NULL OR a.returned_at > b.borrowed_at
-- holds: SELECT count(*) = 0 FROM loans WHERE (status = 'returned') <> (returned_at IS NOT NULL)
-- holds: SELECT count(*) > 0 FROM loans WHERE returned_at IS NULL
CREATE TABLE rooms (id int PRIMARY KEY);
CREATE TABLE room_rates (id int PRIMARY KEY, room_id int NOT NULL, valid_from date NOT NULL, valid_to date, is_current boolean NOT NULL,
  UNIQUE (room_id, valid_from), CHECK (valid_to > valid_from), FOREIGN KEY (room_id) REFERENCES rooms (id));
CREATE TABLE bookings (id int PRIMARY KEY, room_id int NOT NULL, starts_at timestamp NOT NULL, ends_at timestamp NOT NULL,
  CHECK (ends_at > starts_at), FOREIGN KEY (room_id) REFERENCES rooms (id));
CREATE TABLE copies (id int PRIMARY KEY);
CREATE TABLE loans (id int PRIMARY KEY, copy_id int NOT NULL, status varchar(10) NOT NULL, borrowed_at timestamp NOT NULL, returned_at timestamp NULL,
  CHECK (status IN ('out', 'returned', 'overdue')), CHECK (returned_at >= borrowed_at), FOREIGN KEY (copy_id) REFERENCES copies (id));

-- case: a tree
-- large: 2500
-- holds: SELECT count(*) = 0 FROM folders c JOIN folders p ON p.id = c.parent_id WHERE NOT (p.lft < c.lft AND c.rgt < p.rgt) OR c.depth <> p.depth + 1 OR substr(c.path, 1, length(p.path)) <> p.path
-- holds: SELECT count(*) = 0 FROM folders WHERE parent_id IS NULL AND depth <> 0
-- holds: SELECT count(DISTINCT bound) = 2 * (SELECT count(*) FROM folders) AND max(bound) = count(*) FROM (SELECT lft AS bound FROM folders UNION ALL SELECT rgt FROM folders) q
-- holds: SELECT count(*) = 0 FROM folders f LEFT JOIN (SELECT parent_id, count(*) n FROM folders GROUP BY parent_id) c ON c.parent_id = f.id WHERE children_count <> coalesce(n, 0)
CREATE TABLE folders (id int PRIMARY KEY, parent_id int, name varchar(60) NOT NULL, lft int NOT NULL, rgt int NOT NULL, depth int NOT NULL,
  path varchar(200) NOT NULL, children_count int NOT NULL, CHECK (lft < rgt), UNIQUE (parent_id, name), FOREIGN KEY (parent_id) REFERENCES folders (id));

-- case: constraints that beat guesses
-- large: 2500
-- holds: SELECT count(*) = 0 FROM invoice_lines WHERE abs(amount - quantity * unit_price) > 0.005 AND quantity * unit_price < 100
CREATE TABLE customers (id int PRIMARY KEY, invoices_count int NOT NULL, CHECK (invoices_count > 500));
CREATE TABLE invoices (id int PRIMARY KEY, customer_id int NOT NULL, subtotal decimal(10, 2) NOT NULL, tax decimal(10, 2) NOT NULL, total decimal(10, 2) NOT NULL,
  CHECK (total < tax), FOREIGN KEY (customer_id) REFERENCES customers (id));
CREATE TABLE invoice_lines (invoice_id int NOT NULL, line_number int NOT NULL, quantity int NOT NULL, unit_price decimal(6, 2) NOT NULL, amount decimal(4, 2) NOT NULL,
  PRIMARY KEY (invoice_id, line_number), CHECK (line_number >= 10), FOREIGN KEY (invoice_id) REFERENCES invoices (id));
CREATE TABLE transfers (id int PRIMARY KEY, from_customer_id int NOT NULL, to_customer_id int NOT NULL, CHECK (from_customer_id = to_customer_id),
  FOREIGN KEY (from_customer_id) REFERENCES customers (id), FOREIGN KEY (to_customer_id) REFERENCES customers (id));

-- case: sums that a float must get exactly right
-- large: 2500
CREATE TABLE bills (net decimal(9, 2) NOT NULL, tax decimal(9, 2) NOT NULL, gross decimal(9, 2) NOT NULL, CHECK (gross = net + tax));
CREATE TABLE readings (a double precision NOT NULL, b double precision NOT NULL, c double precision NOT NULL, CHECK (c = a + 3 * b));
