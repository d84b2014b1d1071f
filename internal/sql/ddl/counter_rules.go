package ddl

// These lists say where ORMs keep the ids that they hand out. Case and underscores do not count in any of them.

// ownCounterNames are the names of a sequence, a counter table or a row of one that is for a single table.
// TABLE stands for that table's name, in the singular too, and ID for its key's.
const ownCounterNames = `TABLE_seq TABLE_sequence TABLE_sq TABLE_id_seq TABLE_id_sequence TABLE_ID_seq TABLE_pk_seq ID_seq
	seq_TABLE seq_TABLE_id seq_TABLE_ID sequence_TABLE sq_TABLE pk_TABLE
	TABLE_gen TABLE_generator TABLE_id_gen TABLE_id_generator TABLE_hilo TABLE_hilo_sequence`

// ownRowNames are further such names, for a row.
const ownRowNames = `TABLE TABLE_id`

// counterOwners gives the table for a counter whose name does not.
var counterOwners = map[string]string{"batch_job_seq": "batch_job_instance"} // Spring Batch

// sharedSequences are for every table.
const sharedSequences = `hibernate_sequence sequence_generator seq_gen seq_gen_sequence openjpa_sequence EntityFrameworkHiLoSequence
	default_seq entity_seq global_seq global_sequence global_id_seq global_id_sequence id_seq id_sequence id_generator primary_sequence`

// counterRowColumns name the rows of a counter table.
const counterRowColumns = `sequence_name seq_name gen_name gen_key table_name entity entity_name entity_type name`

// hibernateBlock is the usual allocation size. The pooled optimizer takes the stored value for the top of a block of that many ids.
const hibernateBlock = 50

// A counterShape is the columns of an ORM's counter table. The fields that it shares with schema.CounterTable mean the same.
type counterShape struct {
	// values are the names that the column with the counter may have.
	values string
	// others are the columns that there may be besides that and one of counterRowColumns.
	others string
	// needsOwnName means that the columns are telling only in a table that has one of ownCounterNames.
	needsOwnName    bool
	lead, blockSize int64
	// table is the ORM's own name for it. Only there are the names of its rows known.
	table, sharedRow string
	rowPerTable      bool
}

var counterShapes = []counterShape{
	// Hibernate and DataNucleus
	{values: "next_val", lead: hibernateBlock + 1, table: "hibernate_sequences", sharedRow: "default", rowPerTable: true},
	// The names in JPA's examples of a table generator
	{values: "gen_val gen_value", lead: hibernateBlock + 1},
	// Hi/lo in NHibernate, and in Hibernate before version 5
	{values: "next_hi next_high next_hi_value sequence_next_hi_value", lead: 1, blockSize: 32768, table: "hibernate_sequences", rowPerTable: true},
	// EclipseLink
	{values: "seq_count", lead: 1, table: "sequence", sharedRow: "SEQ_GEN"},
	// OpenJPA
	{values: "sequence_value", others: "id", lead: 1},
	// Cayenne and Torque
	{values: "next_id", others: "id_table_id quantity", lead: 1},
	// Spring's incrementers for an engine with no sequences, and PEAR's
	{values: "id value sequence next_value", others: "unique_key", needsOwnName: true, lead: 1},
}
