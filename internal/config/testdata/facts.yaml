version: 1
facts: {totals: false, states: true}
tables:
  orders:
    facts: false
    checks:
      - ordered_at <= shipped_at
      - "priority IN (2, 4)"
    unique: [[customer_id, number]]
    same: [[customer_id, address_id.customer_id]]
    columns:
      total: {expr: "sum(lines.amount)", guess: true}
      shipped_at: {when: {status: [shipped, 3]}, before: delivered_at}
      hidden_at: {when: hidden}
      last_line_id: {auto: true, choose: last}
  lines:
    rows: {per: orders, min: 1, max: 40, dist: zipf}
    columns:
      order_id: {cover: true, distinct_from: replaces_order_id}
