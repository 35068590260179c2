package grep

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"sync"

	"github.com/strand/strand/internal/files/fasta"
	"github.com/strand/strand/internal/files/scan"
)

// Pairs says that reads come in pairs, which are selected together.
type Pairs struct {
	// Mates gives the second read of each pair. If it is nil, that follows the first.
	Mates     io.Reader
	MatesName string
	// Out takes the second reads. If it is nil, each is printed after the first.
	Out io.Writer
}

// A recordSearch selects the records of FASTA or FASTQ. The sequences of a batch
// are made into lines, for the selector.
type recordSearch struct {
	*fileSearch
	cutters []fasta.Cutter // one, or one for each file of a pair
	reads   int            // that are selected together
	cut     int64          // selections so far: reads, or pairs
}

// A readBatch is the same stretch of each file.
type readBatch struct {
	files     [2]fasta.Batch
	mates     []byte // the buffer of files[1], and later what is printed of it
	sequences []byte
	name      []byte
	selected  []int
}

var readBatches = sync.Pool{New: func() any { return new(readBatch) }}

func (g *fileSearch) byRecords() error {
	r := &recordSearch{fileSearch: g, cutters: []fasta.Cutter{{Source: g.file, Live: g.file.Live()}}, reads: 1}
	if g.Pairs != nil {
		if r.reads = 2; g.Pairs.Mates != nil {
			r.cutters = append(r.cutters, fasta.Cutter{Source: g.Pairs.Mates, Live: true})
		}
	}
	return g.file.Each(r.next)
}

// next cuts a batch.
func (r *recordSearch) next(block *scan.Block) (func() error, error) {
	b := readBatches.Get().(*readBatch)
	unit := r.reads / len(r.cutters)
	err := r.cutters[0].Cut(&b.files[0], block.Buffer(scan.BlockSize), unit, math.MaxInt)
	n := len(b.files[0].Records) / unit
	var after error // what ends the search once this batch is done
	switch {
	case err != nil && !errors.Is(err, io.EOF):
	case len(r.cutters) == 2:
		n, after = r.cutMates(b, n)
	case len(b.files[0].Records)%unit != 0:
		after = fmt.Errorf("record %d has no mate", 2*(r.cut+int64(n))+1)
	}
	if err != nil && after == nil {
		return nil, err
	}
	before := r.cut
	r.cut += int64(n)
	return func() error {
		if err := r.choose(b, n, before); err != nil {
			after = err
		}
		block.Then(func() error {
			defer readBatches.Put(b)
			if err := r.print(block, b); err != nil {
				return err
			}
			return after
		})
		return nil
	}, nil
}

// cutMates cuts the mates of n reads, and returns how many there are. With no
// reads, it checks that no mates are left.
func (r *recordSearch) cutMates(b *readBatch, n int) (int, error) {
	if cap(b.mates) == 0 {
		b.mates = make([]byte, scan.BlockSize)
	}
	err := r.cutters[1].Cut(&b.files[1], b.mates[:cap(b.mates)], max(n, 1), max(n, 1))
	b.mates = b.files[1].Text
	switch mates := len(b.files[1].Records); {
	case err != nil && !errors.Is(err, io.EOF):
		return 0, r.inMates(err)
	case mates < n:
		return mates, fmt.Errorf("record %d has no mate: %s ends before it", r.cut+int64(mates)+1, r.Pairs.MatesName)
	case mates > n:
		return 0, fmt.Errorf("record %d of %s has no mate: this file ends before it", r.cut+1, r.Pairs.MatesName)
	case n > 0 && b.record(0, 0)[0] != b.record(1, 0)[0]:
		return 0, r.inMates(errors.New("one file is FASTA and the other FASTQ"))
	}
	return n, nil
}

// inMates says that an error is about the second file. It keeps only the words,
// or they would be taken for the first file's.
func (r *recordSearch) inMates(err error) error {
	if named, ok := errors.AsType[*fs.PathError](err); ok {
		err = named.Err
	}
	return errors.New("with " + r.Pairs.MatesName + ": " + err.Error())
}

func (b *readBatch) record(file, i int) []byte {
	at := b.files[file].Records[i]
	return b.files[file].Text[at.Start:at.End]
}

// choose sets b.selected, out of n reads or pairs. After an error it has those before it.
func (r *recordSearch) choose(b *readBatch, n int, before int64) error {
	n, err := r.join(b, n, before)
	b.selected = b.selected[:0]
	text, pos, line, unseen := r.query.Searched(b.sequences), 0, 0, 0
	passOver := func(end int) {
		for ; r.Invert && unseen < end; unseen++ {
			b.selected = append(b.selected, unseen)
		}
	}
	r.matching(text, func(at, next int) bool {
		line += bytes.Count(text[pos:at], []byte{'\n'})
		i := line / r.reads
		if passOver(min(i, n)); !r.Invert && unseen <= i && i < n {
			b.selected = append(b.selected, i)
		}
		pos, line, unseen = next, line+1, i+1
		return true
	})
	passOver(n)
	return err
}

// join puts the sequences of n reads or pairs on a line each, and returns how many are sound.
func (r *recordSearch) join(b *readBatch, n int, before int64) (int, error) {
	b.sequences = b.sequences[:0]
	first := &fasta.Cursor{Batch: &b.files[0]}
	second := first
	if len(r.cutters) == 2 {
		second = &fasta.Cursor{Batch: &b.files[1]}
	}
	for i := range n {
		if err := b.add(first); err != nil {
			return i, err
		}
		if r.reads == 1 {
			continue
		}
		b.name = append(b.name[:0], first.Name()...)
		err := b.add(second)
		switch mate, number := second.Name(), before+int64(i)+1; {
		case err != nil && second != first:
			return i, r.inMates(err)
		case err != nil:
			return i, err
		case fasta.AreMates(b.name, mate):
		case second != first:
			return i, fmt.Errorf("record %d is %q, but in %s it is %q: the files are out of step", number, b.name, r.Pairs.MatesName, mate)
		default:
			return i, fmt.Errorf("record %d is %q, but the next is %q: the mates are out of step", 2*number-1, b.name, mate)
		}
	}
	return n, nil
}

// add appends the next sequence of c as a line.
func (b *readBatch) add(c *fasta.Cursor) (err error) {
	b.sequences, err = c.Append(b.sequences)
	b.sequences = append(b.sequences, '\n')
	return err
}

// print runs in the batch's turn.
func (r *recordSearch) print(block *scan.Block, b *readBatch) error {
	selected := b.selected[:min(int64(len(b.selected)), r.limit-r.selected)]
	r.selected += int64(len(selected))
	if r.Report == Lines {
		mates, files := &block.Out, len(r.cutters)
		if b.sequences = b.sequences[:0]; r.Pairs != nil && r.Pairs.Out != nil {
			mates = &b.sequences
		}
		for _, i := range selected {
			i *= r.reads / files
			if block.Out = appendRecord(block.Out, b.record(0, i)); r.reads == 2 {
				*mates = appendRecord(*mates, b.record(files-1, i+2-files))
			}
		}
		if len(b.sequences) > 0 {
			if _, err := r.Pairs.Out.Write(b.sequences); err != nil {
				return scan.ErrStop // the writer's owner reports it
			}
		}
	}
	if r.done() {
		return scan.ErrDone
	}
	return nil
}

// appendRecord also ends the last line of a file, as more may follow.
func appendRecord(out, record []byte) []byte {
	if out = append(out, record...); !bytes.ContainsAny(record[len(record)-1:], "\r\n") {
		out = append(out, '\n')
	}
	return out
}
