package infer

// jsonRule gives the JSON columns with certain names a kind of the json generator, which is an object or an array.
type jsonRule struct{ names, object, array string }

func jsonRules() []jsonRule {
	return []jsonRule{
		{names: "settings preferences prefs", object: "settings"},
		{names: "options config configuration params parameters args arguments limits policy", object: "options"},
		{names: "attributes attrs properties specs specifications dimensions", object: "attributes"},
		{names: "payload event body input request response", object: "payload"},
		{names: "address location", object: "address"},
		{names: "contact author user customer profile", object: "contact"},
		{names: "headers", object: "headers"},
		{names: "changes diff", object: "changes"},
		{names: "error exception", object: "error"},
		{names: "tags labels keywords categories features names", array: "tags"},
		{names: "permissions scopes roles", array: "permissions"},
		{names: "ids", array: "ids"},
		{names: "urls uris links images photos", array: "urls"},
		{names: "items lines products cart", array: "items"},
	}
}
