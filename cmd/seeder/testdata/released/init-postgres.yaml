# yaml-language-server: $schema=https://raw.githubusercontent.com/seeder/seeder/main/seeder.schema.json
#
# What seeder infers for each column, and why. Change any rule, or delete it to have it inferred again.
# "seeder generators" lists the generators, and "seeder plan" shows sample rows.
version: 1
rows: 30

tables:
  addresses:
    columns:
      id: auto                                              # counter: id
      customer_id: auto                                     # customers.id: foreign key
      kind: "enum:shipping,billing;possibility=67,33"       # one of the values allowed, within its constraints
      street: "street:of=address"                           # named like a street
      city: "city:of=address"                               # named like a city
      state: {gen: "state:of=address", nulls: 0}            # named like a state
      postal_code: "postcode:of=address;length_max=12"      # named like a postcode
      country_code: "country.code:of=address;length_max=2"  # named like a country's code
      latitude: {gen: "latitude:of=address", nulls: 0}      # named like a latitude, within its constraints
      longitude: {gen: "longitude:of=address", nulls: 0}    # named like a longitude, within its constraints

  categories:
    columns:
      id: auto                                                      # counter: id
      parent_id: {auto: true, nulls: 0.25}                          # categories.id: foreign key
      name: "phrase:category;in_order=true;length_max=80"           # the name of a category
      slug: "phrase:category;in_order=true;as=slug;length_max=100"  # made from name, unique

  customer_profiles:
    columns:
      customer_id: auto                                                         # customers.id: foreign key
      birth_date: {gen: "date:min=now -70 year;max=now -22 year", nulls: 0.08}  # named like a date of birth
      bio: {gen: "phrase:bio;of=person", nulls: 0.08}                           # named like a biography
      avatar_url: {gen: "phrase:avatar_url", nulls: 0.08}                       # named like a picture's address
      loyalty_points: "int:0,5000;dist=exponential"                             # named like a count of views, within its constraints
      preferences: 'json:like={"newsletter"\: true\, "theme"\: "light"\, "language"\: "en"}'  # shaped like its default

  customers:
    columns:
      id: auto                                                               # counter: id
      first_name: "firstname:of=person;length_max=60"                        # named like a first name
      last_name: "lastname:of=person;length_max=60"                          # named like a last name
      email: "email:of=person"                                               # named like an email address, unique
      phone: {gen: "phone:of=address", nulls: 0.08}                          # named like a phone number
      password_hash: password.hash                                           # named like a password hash
      is_active: "boolean:chance=0.9"                                        # by its name, true in 90% of rows
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true"}  # named like a creation time, within its constraints
      updated_at: {gen: "datetime:min=now -3 year;max=now", after: [created_at]}  # named like an update, within its constraints
      deleted_at: {gen: "datetime:min=now -3 year;max=now", after: [created_at], nulls: 0.93}  # named like a deletion

  order_items:
    columns:
      id: auto                                    # counter: id
      order_id: auto                              # orders.id: foreign key
      product_id: auto                            # products.id: foreign key
      quantity: "int:1,8;dist=zipf"               # named like a quantity, within its constraints
      unit_price: "price:3,400;dist=exponential"  # named like a price, within its constraints
      # line_total                                # the database: generated column

  orders:
    columns:
      id: auto                                                    # counter: id
      customer_id: auto                                           # customers.id: foreign key
      order_number: "counter:start=10001;template=ORD-#"          # named like a reference number, unique
      status: "enum:pending,paid,shipped,delivered,cancelled;possibility=24,24,24,24,6"  # one of the values allowed, within its constraints
      currency: "enum:USD,EUR,GBP;possibility=67,17,17"           # named like a currency
      total: "price:5,900;dist=exponential"                       # named like an amount, within its constraints
      shipping_street: "street:of=shipping"                       # named like a street
      shipping_city: "city:of=shipping"                           # named like a city
      shipping_postal_code: "postcode:of=shipping;length_max=12"  # named like a postcode
      placed_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [customer_id.created_at]}  # named like a beginning, within its constraints
      shipped_at: {gen: "datetime:min=now -3 year;max=now", within: "96h", after: [placed_at], nulls: 0.25}  # named like a dispatch, within its constraints

  payments:
    columns:
      id: uuid                                                          # its type, unique
      order_id: auto                                                    # orders.id: foreign key
      method: "enum:card,bank_transfer,gift_card;possibility=67,17,17"  # one of the values allowed, within its constraints
      amount: "price:5,900;dist=exponential"                            # named like an amount, within its constraints
      ip_address: {gen: ipv4, nulls: 0.08}                              # its type
      paid_at: {gen: "datetime:min=now -3 year;max=now", within: "72h", after: [order_id.placed_at]}  # named like an approval

  products:
    columns:
      id: auto                                                               # counter: id
      category_id: auto                                                      # categories.id: foreign key
      sku: "phrase:sku;of=product;length_max=24"                             # named like a stock number, unique
      name: "product.name:of=product"                                        # the name of a product
      description: {gen: "product.description:of=product", nulls: 0.08}      # the description of a product
      price: "product.price:of=product"                                      # the price of a product, within its constraints
      stock_quantity: "int:0,400;dist=exponential"                           # named like a stock, within its constraints
      status: "enum:active,draft,archived;possibility=67,27,7"               # one of the values allowed
      attributes: "json:attributes"                                          # JSON that suits its name
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true"}  # named like a creation time

  reviews:
    columns:
      id: auto                                               # counter: id
      product_id: auto                                       # products.id: foreign key
      customer_id: auto                                      # customers.id: foreign key
      rating: "review.rating:of=review"                      # the rating of a review, within its constraints
      title: "phrase:review.title;of=review;length_max=120"  # the title of a review
      body: {gen: "phrase:review.body;of=review", nulls: 0}  # the text of a review
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [product_id.created_at, customer_id.created_at]}  # named like a creation time

  wishlist_items:
    columns:
      customer_id: auto  # customers.id: foreign key
      product_id: auto   # products.id: foreign key
      added_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [customer_id.created_at, product_id.created_at]}  # named like a beginning
