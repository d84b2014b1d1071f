package schema

// IsNumeric reports whether the type is of the kind Int, Decimal or Float.
func (t *Type) IsNumeric() bool { return t.Kind == Int || t.Kind == Decimal || t.Kind == Float }
