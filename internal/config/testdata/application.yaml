version: 1
password: "open sesame"
password_scheme: argon2id
login: members.handle
class_prefix: 'Shop\Models\'
follow_rows: false
profiles: {rails: false, django: true, profile.yaml: true, absent.yaml: false}
tables:
  members:
    role: data
    first: [{handle: demo, admin: true}, {handle: guest}]
    columns:
      handle: {limits: {required: true, min_length: 3, max_length: 20, format: slug, pattern: '^[a-z]\w+$'}}
      level: {gen: int, limits: {min: 0, max: 9}, usually: 1}
      state: {limits: {values: [new, "007", 2]}, usually: ""}
      seen_at: {stored_as: unix_ms}
      team_id: {ref: teams.id, guess: true, where: {kind: [club, guild], active: true}}
      owner_id: {ref: {by: owner_type, to: {Team: teams.id}}, guess: true}
  jobs: {role: empty}
