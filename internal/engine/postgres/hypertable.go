package postgres

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// adoptChunks has each of TimescaleDB's hypertables treated as a partitioned table of another owner's.
// The extension refuses ONLY, and copies triggers and keys to the chunks, so they cannot be set aside.
func (c *catalog) adoptChunks(model *schema.Schema) {
	for _, table := range model.Tables {
		root := c.find(table)
		if root == nil || !table.Storage.Chunked {
			continue
		}
		root.partitioned, root.chunked, root.owned = true, true, false
		for _, name := range table.Storage.Chunks {
			if chunk := c.byName[[2]string{name.Namespace, name.Name}]; chunk != nil {
				chunk.root, chunk.owned = root, false
				root.tree = append(root.tree, chunk)
			}
		}
	}
}

// isTimescaleCatalog is true of the tables that the extension changes by itself as hypertables are made or emptied.
func (r *relation) isTimescaleCatalog() bool {
	return strings.HasPrefix(r.root.namespace, "_timescaledb_")
}
