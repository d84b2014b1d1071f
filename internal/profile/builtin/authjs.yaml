# Auth.js, formerly NextAuth.js.
version: 1
profile: authjs
detect:
  - account(provider, providerAccountId)

tables:
  user(emailVerified):
    columns:
      emailVerified: {nulls: 0}
  account(provider, providerAccountId):
    role: data
    columns:
      provider: "enum:github,google"
      type: {expr: 'provider == "google" ? "oidc" : "oauth"'}
      providerAccountId: "string:12,12,123456789"
      token_type: {value: bearer}
      scope: {value: openid profile email}
  session(sessionToken): {role: empty}
  verificationToken: {role: empty}
  authenticator(credentialID): {role: empty}
