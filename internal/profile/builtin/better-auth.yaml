# better-auth, with its plugins.
version: 1
profile: better-auth
detect:
  - ["account(providerId, accountId)", user(emailVerified)]
password_scheme: better-auth
login: user.email

tables:
  user(emailVerified):
    columns:
      role: "enum:user,admin;possibility=92,8"
      emailVerified: {value: true}
      banned: {value: false}
      twoFactorEnabled: {value: false}
      isAnonymous: {value: false}
      displayUsername: {expr: username}
  # A password is the account whose provider is "credential", and whose id there is the user's own.
  account(providerId, accountId):
    role: data
    rows: {per: userId, min: 1, max: 1}
    first: [{providerId: credential}]
    columns:
      providerId: {value: credential}
      accountId: {expr: userId}
      password: {when: {providerId: credential}}
  session(token): {role: empty}
  verification(identifier): {role: empty}
  twoFactor: {role: empty}
  passkey: {role: empty}
  apikey: {role: empty}
  rateLimit: {role: empty}
  deviceCode: {role: empty}
  ssoProvider: {role: empty}
  oauth*: {role: empty}
  # The signing keys are encrypted with the application's secret.
  jwks: {role: reference}

  organization(slug):
    columns:
      metadata: {value: "{}"}
  member(organizationId, userId, role):
    role: data
    first: [{role: owner}]
    columns:
      userId: {cover: true}
      role: "enum:member,admin,owner;possibility=70,15,15"
  invitation(organizationId, inviterId):
    role: data
    columns:
      role: "enum:member,admin;possibility=85,15"
      status: "enum:pending,accepted,rejected,canceled;possibility=45,40,10,5"
  organizationRole(permission): {role: reference}
