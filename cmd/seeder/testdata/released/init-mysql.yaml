# yaml-language-server: $schema=https://raw.githubusercontent.com/seeder/seeder/main/seeder.schema.json
#
# What seeder infers for each column, and why. Change any rule, or delete it to have it inferred again.
# "seeder generators" lists the generators, and "seeder plan" shows sample rows.
version: 1
rows: 30

tables:
  attachments:
    columns:
      id: auto                                                # counter: id
      ticket_id: auto                                         # tickets.id: foreign key
      file_name: "phrase:file;of=file;length_max=160"         # named like a file name
      content_type: "phrase:file.type;of=file;length_max=80"  # named like a media type
      size_bytes: "int:2000,9000000;dist=exponential"         # named like a size in bytes
      sha256: sha256                                          # named like a digest
      uploaded_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [ticket_id.created_at]}  # named like a beginning

  comments:
    columns:
      id: auto                              # counter: id
      ticket_id: auto                       # tickets.id: foreign key
      author_id: auto                       # users.id: foreign key
      parent_id: {auto: true, nulls: 0.25}  # comments.id: foreign key
      body: "phrase:comment;of=comment"     # the text of a comment
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [ticket_id.created_at, author_id.created_at, parent_id.created_at]}  # named like a creation time

  offices:
    columns:
      id: auto                                          # counter: id
      organization_id: auto                             # organizations.id: foreign key
      street: "street:of=address"                       # named like a street
      city: "city:of=address"                           # named like a city
      state: {gen: "state:of=address", nulls: 0}        # named like a state
      postal_code: "postcode:of=address;length_max=12"  # named like a postcode
      country: "country:of=address;length_max=60"       # named like a country
      time_zone: "timezone:of=address;length_max=40"    # named like a time zone
      phone: {gen: "phone:of=address", nulls: 0.08}     # named like a phone number

  organizations:
    columns:
      id: auto                                                                 # counter: id
      name: "company:of=company"                                               # the name of a company
      slug: "company:of=company;as=slug"                                       # made from name, unique
      website: {gen: "phrase:website;of=company;length_max=255", nulls: 0.08}  # named like a website
      plan: "enum:free,team,enterprise;possibility=67,17,17"                   # one of the values allowed
      seats: "enum:5,3,10,8;possibility=67,11,11,11"                           # mostly its default, within its constraints
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true"}    # named like a creation time

  project_members:
    columns:
      project_id: auto                                                 # projects.id: foreign key
      user_id: auto                                                    # users.id: foreign key
      role: "enum:viewer,contributor,maintainer;possibility=17,67,17"  # one of the values allowed
      joined_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [project_id.start_date, user_id.created_at]}  # named like a beginning

  projects:
    columns:
      id: auto                                                            # counter: id
      organization_id: auto                                               # organizations.id: foreign key
      name: "phrase:project;of=project;length_max=120"                    # the name of a project
      description: {gen: "phrase:project.about;of=project", nulls: 0.08}  # the description of a project
      budget: {gen: "int:5000,500000;dist=exponential", nulls: 0}         # named like a large sum, within its constraints
      start_date: {gen: "date:min=now -3 year;max=now", rising: "true", after: [organization_id.created_at]}  # named like a start, within its constraints
      end_date: {gen: "date:min=now -3 year;max=now", within: "6000h", after: [start_date], nulls: 0.08}  # named like an end, within its constraints

  tickets:
    columns:
      id: auto                                                         # counter: id
      project_id: auto                                                 # projects.id: foreign key
      reporter_id: auto                                                # users.id: foreign key
      assignee_id: {auto: true, nulls: 0.08}                           # users.id: foreign key
      title: "phrase:ticket.title;of=ticket;length_max=160"            # the title of a ticket
      description: {gen: "phrase:ticket.body;of=ticket", nulls: 0.08}  # the description of a ticket
      status: "enum:open,in_progress,closed;possibility=67,17,17"      # one of the values allowed, within its constraints
      priority: "enum:3,4,5,2;possibility=67,11,11,11"                 # mostly its default, within its constraints
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [project_id.start_date, reporter_id.created_at, assignee_id.created_at]}  # named like a creation time
      closed_at: {gen: "datetime:min=now -3 year;max=now", within: "504h", after: [created_at], nulls: 0.25}  # named like a closing, within its constraints

  time_entries:
    columns:
      id: auto                                                # counter: id
      ticket_id: auto                                         # tickets.id: foreign key
      user_id: auto                                           # users.id: foreign key
      minutes: "int:5,240;dist=exponential"                   # named like minutes, within its constraints
      is_billable: "boolean:chance=0.85"                      # mostly its default
      note: {gen: "phrase:note;length_max=200", nulls: 0.25}  # named like a note
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [ticket_id.created_at, user_id.created_at]}  # named like a creation time

  user_settings:
    columns:
      user_id: auto                                         # users.id: foreign key
      theme: "enum:system,light,dark;possibility=67,17,17"  # one of the values allowed
      notify_by: 'enum:email,push,sms,email\,push,push\,sms;possibility=67,8,8,8,8'  # its type
      preferences: {gen: "json:settings", nulls: 0.08}      # JSON that suits its name

  users:
    columns:
      id: auto                                           # counter: id
      organization_id: auto                              # organizations.id: foreign key
      full_name: "person:of=person"                      # the name of a person
      username: "username:of=person;length_max=40"       # named like a user name, unique
      email: "email:of=person"                           # named like an email address, unique
      password_hash: password.hash                       # named like a password hash
      job_title: {gen: "job.title:of=person", nulls: 0}  # named like a job title
      is_admin: "boolean:chance=0.08"                    # by its name, true in 8% of rows
      created_at: {gen: "datetime:min=now -3 year;max=now", rising: "true", after: [organization_id.created_at]}  # named like a creation time
      last_login_at: {gen: "datetime:min=now -3 year;max=now", after: [created_at], nulls: 0.08}  # named like a last visit
      deleted_at: {gen: "datetime:min=now -3 year;max=now", after: [created_at], nulls: 0.93}  # named like a deletion
