package infer

// harmRule knows a kind of table in which an invented row makes the application do something, or refuse somebody.
type harmRule struct {
	// endings are the nouns that the table's name may end in, and words may be anywhere in it.
	endings, words string
	// columns, if set, are nouns of which the table must have one.
	columns string
	// meaning completes "named like", for the plan.
	meaning string
	// installed means that the rows which such a table holds are reference rows.
	installed bool
}

const (
	// contentNouns are the columns of something that people enter, whatever its table is called: a conference's sessions, or a board's jobs.
	contentNouns = "title symbol price salary speakerid"
	// A table with one of the outsideAddressNouns and one of the outsideSecretNouns says how to reach another system.
	outsideAddressNouns = "host hostname url endpoint server serverurl baseurl dsn connectionstring"
	outsideSecretNouns  = "password secret token apikey accesstoken clientsecret port credential authpass"
)

func harmRules() []harmRule {
	const queueColumns = "queue queuename attempt retry retrycount retrie tries handler payload arg argument param worker class jobclass " +
		"runat lockedat lockedby scheduledat availableat nextrun nextrunat cron func command finished"
	return []harmRule{
		{endings: "job task work execution run schedule import export", columns: queueColumns, meaning: "a job queue"},
		{endings: "outbox cron crontab cronjob", words: "queue queued qrtz scheduler pgboss", meaning: "a job queue"},
		{endings: "session", columns: "token sid sessionid sessionkey sessiontoken sessiondata sess data payload value expire expiresat expiry expiredate " +
			"expiration ip ipaddress useragent lastactivity lastseen secret", meaning: "a table of sessions"},
		{endings: "token apikey nonce passkey jwk otp totp", words: "mfa 2fa totp webauthn twofactor", meaning: "a table of tokens or second factors"},
		{endings: "key code reset verification confirmation challenge factor", columns: "secret token expiresat expire privatekey hash", meaning: "a table of tokens or second factors"},
		{endings: "lock mutex semaphore shedlock", words: "ratelimit throttle", meaning: "a table of locks"},
		{endings: "cache", words: "cache", meaning: "a cache"},
		{endings: "setting config configuration preference pref sysconfig", meaning: "a table of settings", installed: true},
		{endings: "option parameter variable property flag", columns: "value optionvalue enabled autoload", meaning: "a table of settings", installed: true},
		{endings: "customfield plugin extension theme", meaning: "a table that changes how the application works", installed: true},
		{endings: "ban lockout suspension blacklist blocklist denylist ipblock", words: "banned blocked", meaning: "a table of bans"},
		{endings: "block mute", columns: "userid accountid blockerid blockedid ip reason expiry", meaning: "a table of bans"},
		{endings: "webhook hook integration authsource datasource identityprovider mirror", words: "ldap smtp saml sso webhook", meaning: "a connection to another system"},
	}
}

// referenceNouns end the names of tables whose installed rows are all that there should be, besides those of a lookup topic.
const referenceNouns = "enumeration enum lookup workflow transition template rule policy capability right acl menu module locale translation version"

// contentTopics are what people enter, so that an installer's rows there are only samples.
const contentTopics = "person company account product order payment coupon article comment message review ticket task project event course " +
	"notice question document file log book film music band playlist"
