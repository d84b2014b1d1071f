# yaml-language-server: $schema=https://raw.githubusercontent.com/seeder/seeder/main/seeder.schema.json
#
# What seeder infers for each column, and why. Change any rule, or delete it to have it inferred again.
# "seeder generators" lists the generators, and "seeder plan" shows sample rows.
version: 1
rows: 30

tables:
  authors:
    columns:
      id: auto                                                                  # counter: id
      first_name: "firstname:of=person"                                         # named like a first name
      last_name: "lastname:of=person"                                           # named like a last name
      birth_date: {gen: "date:min=now -70 year;max=now -22 year", nulls: 0.08}  # named like a date of birth
      website: {gen: "phrase:personal_site;of=person", nulls: 0.08}             # named like a website

  book_authors:
    columns:
      book_id: auto    # books.id: foreign key
      author_id: auto  # authors.id: foreign key

  books:
    columns:
      id: auto                                                           # counter: id
      publisher_id: auto                                                 # publishers.id: foreign key
      genre_id: auto                                                     # genres.id: foreign key
      isbn: "isbn:in_order=true"                                         # named like an ISBN, unique
      title: "phrase:work;of=book"                                       # the title of a book
      summary: {gen: "phrase:plot;of=book", nulls: 0.08}                 # the description of a book
      format: "enum:paperback,hardcover,audiobook;possibility=67,17,17"  # one of the values allowed, within its constraints
      page_count: {gen: "int:90,720;dist=normal", nulls: 0.08}           # named like a count of pages, within its constraints
      price: "price:4,40"                                                # named like a price, within its constraints
      published_on: "date:min=now -30 year;max=now"                      # named like a date in the past

  genres:
    columns:
      id: auto                                    # counter: id
      parent_id: {auto: true, nulls: 0.25}        # genres.id: foreign key
      name: "phrase:genre;in_order=true"          # the name of a genre
      slug: "phrase:genre;in_order=true;as=slug"  # made from name, unique

  library_cards:
    columns:
      member_id: auto                                         # members.id: foreign key
      barcode: "barcode:in_order=true"                        # named like a barcode, unique
      tier: "enum:adult,student,senior;possibility=67,17,17"  # one of the values allowed, within its constraints
      issued_on: {gen: "date:min=now -3 year;max=now", rising: "true", after: [member_id.joined_at]}  # named like a beginning, within its constraints
      expires_on: {gen: "date:min=now -30 day;max=now +2 year", after: [issued_on]}  # named like an expiry, within its constraints

  loans:
    columns:
      id: auto                                 # counter: id
      book_id: auto                            # books.id: foreign key
      member_id: auto                          # members.id: foreign key
      borrowed_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [member_id.joined_at]}  # named like a beginning, within its constraints
      returned_at: {gen: "datetime:min=now -3 year;max=now", within: "504h", after: [borrowed_at], nulls: 0.25}  # named like a closing, within its constraints
      renewals: "int:0,3;dist=zipf"            # named like a count of tries, within its constraints
      late_fee: "price:0,40;dist=exponential"  # named like a fee, within its constraints

  members:
    columns:
      id: auto                                                              # counter: id
      name: "person:of=person"                                              # the name of a person
      email: "email:of=person"                                              # named like an email address, unique
      phone: {gen: "phone:of=address", nulls: 0.08}                         # named like a phone number
      password_hash: password.hash                                          # named like a password hash
      street: "street:of=address"                                           # named like a street
      city: "city:of=address"                                               # named like a city
      state: {gen: "state:of=address", nulls: 0}                            # named like a state
      postal_code: "postcode:of=address"                                    # named like a postcode
      preferences: 'json:like={"reminders"\: true\, "language"\: "en"}'     # shaped like its default, within its constraints
      joined_at: {gen: "datetime:min=now -3 year;max=now", rising: "true"}  # named like a beginning

  publishers:
    columns:
      id: auto                                                       # counter: id
      name: "phrase:publisher;of=publisher"                          # the name of a publisher
      email: {gen: "phrase:publisher.email;of=publisher", nulls: 0}  # named like an email address
      city: {gen: "city:of=address", nulls: 0}                       # named like a city

  reviews:
    columns:
      id: auto                                               # counter: id
      book_id: auto                                          # books.id: foreign key
      member_id: auto                                        # members.id: foreign key
      rating: "review.rating:of=review"                      # the rating of a review, within its constraints
      body: {gen: "phrase:review.body;of=review", nulls: 0}  # the text of a review
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [member_id.joined_at]}  # named like a creation time
