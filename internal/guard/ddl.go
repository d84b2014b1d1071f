package guard

import "github.com/seeder/seeder/internal/message"

// CheckDDLOutside refuses a schema file that would destroy rows outside the run. No flag waives that.
func CheckDDLOutside(outside Deletion) error {
	if len(outside) == 0 {
		return nil
	}
	return message.Refused("the DDL would delete, alter or drop rows outside the run, %s\n"+
		"Remove those statements, or put the intended schema's name before the table's. If you do mean those tables, apply the file yourself.", outside)
}

// DDLRefusal is Refusal for the rows that a schema file would destroy.
func (d Deletion) DDLRefusal() error {
	return message.Refused("%w, by statements in its DDL, %s\nPass --yes to allow that, or remove those statements.", ErrNoConsent, d)
}
