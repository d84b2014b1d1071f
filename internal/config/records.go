package config

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
)

// shapeOf is List, Map, or String for any plain value.
func shapeOf(node *document.Node) document.Kind { return max(node.Kind, document.String) }

func (s *rawData) readNodes(nodes []*document.Node) error {
	read := s.nodeReader()
	for _, node := range nodes {
		if err := read(node); err != nil {
			return err
		}
	}
	return nil
}

// nodeReader returns a function that takes records which are all maps, all lists or all plain values.
func (s *rawData) nodeReader() func(*document.Node) error {
	columnOf := map[string]int{}
	var shape document.Kind
	return func(node *document.Node) error {
		if s.records.Len() == 0 {
			shape = shapeOf(node)
		}
		if shapeOf(node) != shape {
			return s.errorAt(node.Line, "this row is not written like the first; make every row a map of columns, or every row a list")
		}
		row := datafile.Record{Line: node.Line}
		switch node.Kind {
		case document.Map:
			row.Cells = s.keyedCells(node, columnOf)
		case document.List:
			row.Cells = collection.Map(node.Items, s.nodeCell)
		default:
			row.Cells = []datafile.Cell{s.nodeCell(node)}
			if s.columns == nil {
				s.names = []string{loneColumn}
			}
		}
		s.records.Add(row)
		if width := max(len(s.names), len(row.Cells)); s.records.Len()*width > maxDataCells {
			return s.tooManyCells()
		}
		return nil
	}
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
