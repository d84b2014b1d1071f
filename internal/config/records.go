package config

import (
	"slices"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
)

// recordsIn finds the records of a document: a list, a list under its only key, or maps under labels.
func recordsIn(top *document.Node) []*document.Node {
	if len(top.Entries) == 1 && top.Entries[0].Value.Kind == document.List {
		top = top.Entries[0].Value
	}
	if top.Kind == document.List {
		return top.Items
	}
	var labelled []*document.Node
	for _, entry := range top.Entries {
		if entry.Value.Kind == document.Map {
			labelled = append(labelled, entry.Value)
		}
	}
	if len(labelled) > 0 && len(labelled) == len(top.Entries) {
		return labelled
	}
	return []*document.Node{top}
}

// shapeOf is List, Map, or String for any plain value.
func shapeOf(node *document.Node) document.Kind { return max(node.Kind, document.String) }

// readNodes takes records that are all maps, all lists or all plain values.
func (s *rawData) readNodes(nodes []*document.Node) error {
	columnOf := map[string]int{}
	for _, node := range nodes {
		if shapeOf(node) != shapeOf(nodes[0]) {
			return s.errorAt(node.Line, "this row is not written like the first; make every row a map of columns, or every row a list")
		}
		row := record{line: node.Line}
		switch node.Kind {
		case document.Map:
			row.cells = s.keyedCells(node, columnOf)
		case document.List:
			for _, item := range node.Items {
				row.cells = append(row.cells, s.nodeCell(item))
			}
		default:
			row.cells = []datafile.Cell{s.nodeCell(node)}
			if s.columns == nil {
				s.names = []string{loneColumn}
			}
		}
		s.records = append(s.records, row)
		width := max(len(s.names), len(row.cells))
		if len(s.records)*width > maxDataCells {
			return s.tooManyCells()
		}
	}
	return nil
}

// keyedCells adds a column for each key that no earlier record had.
func (s *rawData) keyedCells(node *document.Node, columnOf map[string]int) []datafile.Cell {
	if s.names == nil {
		s.names = []string{}
	}
	for _, entry := range node.Entries {
		if _, known := columnOf[entry.Key]; !known {
			columnOf[entry.Key] = len(s.names)
			s.names = append(s.names, entry.Key)
		}
	}
	cells := make([]datafile.Cell, len(s.names))
	for _, entry := range node.Entries {
		cells[columnOf[entry.Key]] = s.nodeCell(entry.Value)
	}
	return cells
}

func (s *rawData) nodeCell(node *document.Node) datafile.Cell {
	if node.IsScalar() && slices.Contains(s.nullValues, node.Text) {
		return datafile.Cell{Form: datafile.Null}
	}
	return datafile.FromNode(node)
}
