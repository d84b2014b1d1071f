package infer

import "strings"

func computingRules() []textRule {
	return []textRule{
		{names: "uuid guid", what: "a UUID", spec: "uuid"},
		{names: "id uid xid uuid guid identifier sid jti", what: "an identifier", refine: identifier},
		{names: "md5 md5_hash md5_checksum md5sum etag", what: "a digest", spec: "md5"},
		{names: "sha1 sha commit commit_hash commit_id revision", what: "a digest", spec: "sha1"},
		{names: "sha256 hash digest checksum fingerprint signature hmac md5 sha1 sha sha512 etag", what: "a digest", refine: hexDigest},
		{names: "salt nonce iv", what: "a salt", refine: random(32, hexDigits)},
		{names: "token secret key credential challenge verifier encrypted ciphertext csrf certificate cert pem", what: "a token", refine: token},
		{names: "ip ip_address ip_addr ipv4 remote_addr remote_address client_address ipv4_address gateway", what: "an IP address", spec: "ipv4"},
		{names: "ipv6 ipv6_address address6 ip6", what: "an IP address", spec: "ipv6"},
		{names: "cidr subnet network", what: "a network", spec: "phrase:network"},
		{names: "mac mac_address mac_addr hwaddr", what: "a MAC address", spec: "mac.address"},
		{names: "host hostname host_name server fqdn =node nameserver", what: "a host", spec: "phrase:hostname"},
		{names: "domain domain_name", what: "a domain", spec: "domain", of: "company"},
		{names: "subdomain namespace", what: "a short name", spec: "slug", refine: slugOfName},
		{names: "website web_site homepage home_page website_url homepage_url site_url =site =web =www blog", what: "a website", spec: "phrase:website", nulls: seldomNull, refine: whoseWebsite},
		{names: "=url", in: "company person publisher venue restaurant hotel school clinic", what: "a website", spec: "phrase:website", nulls: seldomNull, refine: whoseWebsite},
		{names: "=url download_url file_url", in: "file", what: "a file's address", spec: "phrase:file_url", of: "file"},
		{names: "avatar avatar_url avatar_path profile_image profile_picture gravatar", what: "a picture's address", spec: "phrase:avatar_url", nulls: seldomNull},
		{
			names: "image img photo picture thumbnail thumb logo cover poster background image_url img_url photo_url picture_url thumbnail_url logo_url cover_url " +
				"poster_url icon_url banner_url image_path photo_path",
			what: "a picture's address", spec: "phrase:picture_url", nulls: seldomNull,
		},
		{names: "webhook webhook_url hook_url", what: "a web address", spec: "phrase:webhook_url"},
		{names: "redirect_uri redirect_url callback callback_url return_url", what: "a web address", spec: "phrase:callback_url"},
		{names: "repository repo repository_url repo_url clone_url git_url", what: "a repository", spec: "phrase:repository_url"},
		{names: "endpoint api_url base_url audience", what: "a web address", spec: "phrase:endpoint"},
		{names: "url uri link href referer referrer web_page dsn", what: "a web address", spec: "url", nulls: seldomNull},
		{names: "user_agent useragent ua", what: "a user agent", spec: "phrase:client.agent", of: "client"},
		{names: "browser", what: "a browser", spec: "phrase:client.browser", of: "client"},
		{names: "os operating_system platform", what: "an operating system", spec: "phrase:client.os", of: "client", refine: unlessDefault},
		{names: "device device_type", what: "a device", spec: "phrase:client.device", of: "client"},
		{names: "file filename file_name attachment", what: "a file name", spec: "phrase:file", of: "file", refine: pictureFile},
		{names: "extension ext file_type", what: "a file extension", spec: "phrase:file.extension", of: "file"},
		{names: "mime mime_type mimetype content_type media_type", what: "a media type", spec: "phrase:file.type", of: "file", refine: unlessDefault},
		{names: "url_path request_path route", what: "a path", spec: "phrase:url_path"},
		{names: "path filepath file_path storage_key object_key", what: "a path", spec: "phrase:file_path", of: "file"},
		{names: "directory dir folder", what: "a folder", spec: "phrase:directory"},
		{names: "icon emoji", what: "an icon", spec: "phrase:icon", refine: unlessDefault},
		{names: "version semver release", what: "a version", spec: "phrase:version"},
		{names: "branch branch_name =ref", what: "a branch", spec: "phrase:branch", refine: unlessAddress},
		{names: "error exception failure error_message error_msg error_text failure_message error_description stack_trace backtrace", what: "an error", spec: "phrase:error", nulls: oftenNull},
		{names: "log output stdout stderr trace", what: "a log line", spec: "phrase:log", nulls: seldomNull},
		{names: "command cmd command_line script", what: "a command", spec: "phrase:command"},
		{names: "query sql statement", what: "a query", spec: "phrase:query"},
		{names: "regex regexp pattern", what: "a pattern", spec: "phrase:pattern"},
		{names: "cron schedule cron_expression", what: "a schedule", spec: "phrase:cron"},
		{names: "event event_type event_name", what: "an event", spec: "phrase:event_name", refine: unlessCalendar},
		{names: "queue handler worker job_name task_name function", what: "a job", spec: "phrase:job_name", refine: unlessDefault},
		{names: "service app application component module plugin package program", what: "a service", spec: "phrase:service", refine: unlessDefault},
		{names: "class_name klass entity entity_type resource_type object_type model_type record_type target_type", what: "a class", spec: "phrase:class_name", refine: unlessDefault},
		{names: "table table_name resource", what: "a table", spec: "phrase:resource"},
		{names: "field column attribute property", what: "a field", spec: "phrase:field_name"},
		{names: "permission scope privilege", what: "a permission", spec: "phrase:permission", refine: unlessDefault},
		{names: "expression filter condition rule", what: "a condition", spec: "phrase:condition", refine: unlessDefault},
		{names: "prefix", what: "a prefix", spec: "word", refine: unlessDefault},
		{names: "alias synonym term", what: "another name", spec: "slug", refine: unlessDefault},
		{names: "xml", what: "XML", spec: "phrase:xml", refine: roomFor(200, 60)},
		{
			names: "payload metadata meta settings preferences options config configuration params parameters properties attributes args arguments headers data extra context changes modifications",
			what:  "a document", refine: textDocument,
		},
	}
}

func identifier(c *column, d *draft, _ []string) bool {
	const shortID, usualID = 12, 24
	switch {
	case c.suits("uuid") && (!c.typ.Fixed || c.room() == 36):
		d.spec = "uuid"
	case c.room() <= shortID:
		d.spec = c.code(shortID)
	case !c.digest(d):
		d.spec = c.randomText(usualID, hexDigits)
	}
	d.nulls = seldomNull
	return true
}

func hexDigest(c *column, d *draft, _ []string) bool {
	switch {
	case c.has("sha512"):
		d.spec = c.randomText(128, hexDigits)
	case c.room() != 36 && c.digest(d):
	case c.suits("sha256") && !c.typ.Fixed:
		d.spec = "sha256"
	default:
		d.spec = c.randomText(64, hexDigits)
	}
	return true
}

func token(c *column, d *draft, qualifier []string) bool {
	const usualToken = 32
	secret := c.last() != "key" || anyAmong(qualifier, "api access secret private public license encryption signing session auth idempotency activation encrypted")
	switch {
	case c.digest(d):
	case secret:
		d.spec = c.randomText(usualToken, "")
	default:
		d.spec = "phrase:key"
	}
	d.nulls = seldomNull
	return true
}

func whoseWebsite(c *column, d *draft, _ []string) bool {
	const longestWebsite = 70
	switch about := c.table.topic; {
	case c.room() < longestWebsite:
		d.spec = "url"
	case about.id == "person" && !c.table.holds("company companyname"):
		d.spec, d.of = "phrase:personal_site", "person"
	case among(about.id, "publisher venue restaurant hotel school clinic"):
		d.spec, d.of = about.name+".website", about.id
	default:
		d.of = "company"
	}
	return true
}

func pictureFile(c *column, d *draft, _ []string) bool {
	if c.has("image photo picture thumbnail avatar logo") {
		d.spec = "phrase:picture"
	}
	return true
}

func unlessAddress(c *column, _ *draft, _ []string) bool {
	return !c.table.holds("city address iban accountnumber") && !among(c.table.topic.id, "order payment")
}

func unlessCalendar(c *column, _ *draft, _ []string) bool {
	return c.table.topic.id != "event" && !c.usableDefault()
}

// textDocument is for a text column that by its name holds JSON, unless its default shows that it does not.
func textDocument(c *column, d *draft, _ []string) bool {
	const shortestDocument = 100
	if strings.TrimSpace(string(c.usual.B)) != "" || c.room() < shortestDocument || c.listed {
		return false
	}
	*d = c.document()
	return true
}
