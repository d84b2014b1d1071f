package mysql

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
)

// errNoInfile means that the server refused LOAD DATA LOCAL before it read a row.
var errNoInfile = errors.New("LOAD DATA LOCAL is not allowed")

// fitsInfile is false where there is no column to list, or one that has no text form.
func fitsInfile(table *plan.Table) bool {
	for _, column := range table.Columns {
		if column.Def.Type.Name == "vector" {
			return false
		}
	}
	return len(table.Columns) > 0
}

// loadInfile streams rows through LOAD DATA LOCAL. That statement drops and clips
// bad rows even in strict mode, so any warning or missing row is an error here.
func (c *connection) loadInfile(ctx context.Context, s rowRange) error {
	source, pipe := io.Pipe()
	// The driver's readers are shared by the whole process, and any server may ask for one by name.
	name := rand.Text()
	mysql.RegisterReaderHandler(name, func() io.Reader { return source })
	defer mysql.DeregisterReaderHandler(name)

	sent := false
	made := make(chan error, 1)
	go func() {
		err := sink.Stream(ctx, s.table, s.from, s.to, sink.Options{Workers: s.workers}, infileEncoder(s.table), func(batch sink.Batch) error {
			if _, err := pipe.Write(batch.Data); err != nil {
				return err
			}
			sent = true
			s.wrote(int64(batch.Rows))
			return nil
		})
		pipe.CloseWithError(err)
		made <- err
	}()
	result, err := c.conn.ExecContext(ctx, infileStatement(s.table, name))
	err = c.explain(ctx, err)
	_ = source.Close() // never fails
	switch failure := <-made; {
	case failure != nil && !errors.Is(failure, io.ErrClosedPipe):
		return failure
	case !sent && isServerError(err, errNotAllowed, errLocalFilesOff, errLocalFilesOffMDB):
		return errNoInfile
	case err != nil:
		return err
	}
	warnings, err := c.Query(ctx, showWarnings)
	if err != nil {
		return err
	}
	if err := firstWarning(warnings[0]); err != nil {
		return err
	}
	stored, err := result.RowsAffected()
	if err == nil && stored != s.to-s.from {
		err = fmt.Errorf("the server stored %d of %d rows", stored, s.to-s.from)
	}
	return err
}

func infileStatement(table *plan.Table, reader string) string {
	var targets, conversions []string
	converts := slices.ContainsFunc(table.Columns, func(c *plan.Column) bool { return convertField(c.Def.Type, "") != "" })
	for i, column := range table.Columns {
		name, variable := ident(column.Def.Name), "@seeder_"+strconv.Itoa(i)
		conversion := convertField(column.Def.Type, variable)
		if converts && column.Def.Sequence != nil {
			conversion = variable // a SET clause makes the server forget that an id of 0 was given, unless it gives that too
		}
		if conversion == "" {
			targets = append(targets, name)
		} else {
			targets = append(targets, variable)
			conversions = append(conversions, name+" = "+conversion)
		}
	}
	sql := fmt.Sprintf("LOAD DATA LOCAL INFILE 'Reader::%s' INTO TABLE %s CHARACTER SET utf8mb4 (%s)",
		reader, quoted(table.Def), strings.Join(targets, ", "))
	if len(conversions) > 0 {
		sql += " SET " + strings.Join(conversions, ", ")
	}
	return sql
}

// convertField is empty for a type that the server reads straight from text.
func convertField(t *schema.Type, variable string) string {
	switch t.Kind {
	case schema.Bytes:
		return "UNHEX(" + variable + ")"
	case schema.Bit:
		return "CAST(CONV(" + variable + ", 2, 10) AS UNSIGNED)"
	case schema.Geometry:
		return string(myschema.AppendGeometryEnd([]byte("ST_GeomFromText("+variable), t))
	}
	return ""
}
