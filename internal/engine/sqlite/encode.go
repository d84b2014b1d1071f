package sqlite

import (
	"encoding/binary"
	"math"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/value"
)

// Workers hand cells to the connection ready to bind: a storage class, then
// eight bytes that hold a number or the length of the bytes that follow.
const (
	nullCell byte = iota
	integerCell
	realCell
	textCell
	blobCell

	cellHeader = 9
)

type cell struct {
	class byte
	n     uint64
	bytes []byte
}

// encoder stores what the dialect's literals would, so that a load and an export agree.
func encoder(table *plan.Table) sink.Encoder {
	asText := make([]bool, len(table.Columns))
	for i, column := range table.Columns {
		asText[i] = column.Def.Type.Kind == schema.Text
	}
	return func(b []byte, row []value.Value) ([]byte, error) {
		for i := range row {
			b = appendCell(b, &row[i], asText[i])
		}
		return b, nil
	}
}

func appendCell(b []byte, v *value.Value, asText bool) []byte {
	switch {
	case v.Kind == value.Null:
		return appendHeader(b, nullCell, 0)
	case v.Kind == value.Bytes:
		return append(appendHeader(b, blobCell, uint64(len(v.B))), v.B...)
	case asText:
	case v.Kind == value.Bool, v.Kind == value.Int, v.Kind == value.Decimal && v.Scale == 0:
		return appendHeader(b, integerCell, uint64(v.N))
	case v.IsNumber():
		return appendHeader(b, realCell, math.Float64bits(v.Float()))
	}
	start := len(b) + cellHeader
	b = v.AppendText(appendHeader(b, textCell, 0))
	binary.LittleEndian.PutUint64(b[start-8:], uint64(len(b)-start))
	return b
}

func appendHeader(b []byte, class byte, n uint64) []byte {
	return binary.LittleEndian.AppendUint64(append(b, class), n)
}

func nextCell(batch []byte) (cell, []byte) {
	c := cell{class: batch[0], n: binary.LittleEndian.Uint64(batch[1:])}
	batch = batch[cellHeader:]
	if c.class >= textCell {
		c.bytes, batch = batch[:c.n], batch[c.n:]
	}
	return c, batch
}
