package fasta

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
)

// dump returns each record as name=BASES, and then the error, if any.
func dump(in io.Reader, limit int) (records []string, lines []int64, err error) {
	return dumpReader(NewReader(in, ""), limit)
}

// dumpBatches is dump by way of a Cutter.
func dumpBatches(t *testing.T, file string, size int) (records []string, err error) {
	c := Cutter{Source: iotest.HalfReader(strings.NewReader(file)), Live: size == 7}
	for {
		var b Batch
		if err := c.Cut(&b, make([]byte, size), 1, size); errors.Is(err, io.EOF) {
			return records, nil
		} else if err != nil {
			return records, err
		}
		more, _, err := dumpReader(b.Reader(), 100)
		if got, cursorErr := dumpCursor(&b); fmt.Sprint(got, cursorErr) != fmt.Sprint(more, err) {
			t.Fatalf("in %q a cursor gives %q, %v; want %q, %v", b.Text, got, cursorErr, more, err)
		}
		if records = append(records, more...); err != nil {
			return records, err
		}
		if len(more) != len(b.Records) {
			t.Fatalf("%q is cut into %v, but holds %q", b.Text, b.Records, more)
		}
		for i, at := range b.Records {
			if alone, _, err := dump(strings.NewReader(string(b.Text[at.Start:at.End])), 100); err != nil || len(alone) != 1 || alone[0] != more[i] {
				t.Fatalf("%q alone gives %q, %v; want %s", b.Text[at.Start:at.End], alone, err, more[i])
			}
		}
	}
}

func dumpCursor(b *Batch) (records []string, err error) {
	c := Cursor{Batch: b}
	for range b.Records {
		bases, err := c.Append(nil)
		if err != nil {
			return records, err
		}
		records = append(records, fmt.Sprintf("%s=%s", c.Name(), bases))
	}
	return records, nil
}

func dumpReader(r *Reader, limit int) (records []string, lines []int64, err error) {
	for {
		name, _, err := r.Next()
		if errors.Is(err, io.EOF) {
			return records, lines, nil
		} else if err != nil {
			return records, lines, err
		}
		record := append([]byte(string(name)), '=')
		for {
			bases, line, err := r.Bases(limit)
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return records, lines, err
			}
			record = append(record, bases...)
			for range bases {
				lines = append(lines, line)
			}
		}
		records = append(records, string(record))
	}
}

var cases = []struct{ file, want string }{
	{"", ""},
	{"\n\n", ""},
	{">a first\nAC\ngt\n>b\tsecond\nN-*", "a=ACgt b=N-*"},
	{"; note\n\n> a\nA C\t\n;note\n\nG\n>empty\n>last", "a=ACG empty= last="},
	{">a\r\nAC\r\n\r\nGT\r\n>b\rA\rC\r", "a=ACGT b=AC"},
	{"@r1 x\nACGT\n+\n@III\n@r2\nAC\nGT\n+r2\n+I\n@>\n\n@r3\n\n+\n\n@r4\nA\n+\nI", "r1=ACGT r2=ACGT r3= r4=A"},
	{">a\nA\n>\nC\n> \n>b\nG", "a=A =C = b=G"},
	{"@a\nA\n+\nI\n@ b c\r\nAC\r\n+\r\nII\r\n@c\nA.\n+\nII\n@d\nG\n+d\nI\n", "a=A b=AC c=A. d=G"},
	{"@\nA\n+\nI\n@a\nACGTACGTAC\n+\nIIIIIIIIII\n@b\nA\n+\nI\n@c\nA\n+\nI\n@d\nA\n+\nI\n", "=A a=ACGTACGTAC b=A c=A d=A"}, // b to d look like one as wide as a
	{"@\nA\n+\nI\n", "=A"},
	{"@r\r\nAC\r\n+\r\nII \r\n", "r=AC"},

	{"\nACGT\n", "line 2: not FASTA or FASTQ: a record starts with '>' or '@', not 'A'"},
	{"\x00", `line 1: not FASTA or FASTQ: a record starts with '>' or '@', not '\x00'`},
	{">a\r\nAC\r\nA1\r\n", `line 3: '1' in the sequence of "a" is not a base`},
	{">a\nAС\n", `line 2: byte 0xD0 in the sequence of "a" is not a base`},
	{">a\nAC>b\nGT", `line 2: '>' inside the sequence of "a": a header needs a line of its own`},
	{"@a\nAC\n", `line 1: FASTQ record "a" has no '+' line and no qualities`},
	{"@a\nAC\n@b\nAC\n+\nII\n", `line 1: FASTQ record "a" has no '+' line and no qualities`},
	{"@a\nAC\n+\n", `line 4: FASTQ record "a" has 2 bases but 0 qualities`},
	{"@a\nAC\n+\nIII\n", `line 4: FASTQ record "a" has 2 bases but 3 qualities`},
	{"@a\nACG\n+\nII\n@b\nA\n+\nI\n", `line 4: FASTQ record "a" has 3 bases but 2 qualities`},
	{"@a\nAC\n+\nI\x01\n", `line 4: '\x01' cannot stand among the qualities of "a"`},
	{"@a\nA\n+\nI\n@b\nC\n+\nI\n@c\nA1\n+\nII\n", `a=A b=C line 10: '1' in the sequence of "c" is not a base`},
	{"@a\nA\n+\nI\n>b\nA\n", "a=A line 5: a FASTQ record starts with '@', not '>'"},
}

func TestReader(t *testing.T) {
	for _, c := range cases {
		got, _, err := dump(strings.NewReader(c.file), 100)
		if err != nil {
			got = append(got, err.Error())
		}
		if got := strings.Join(got, " "); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.file, got, c.want)
		}
	}
}

func TestAllUsualSeesEveryByte(t *testing.T) {
	for _, set := range []*byteSet{usualBases, qualities} {
		for _, text := range []string{"A", strings.Repeat("Az", 16), strings.Repeat("Za", 35)} {
			for at := range text {
				for c := range 256 {
					changed := []byte(text)
					changed[at] = byte(c)
					if got := set.allUsual(changed); got && !set.has(byte(c)) || !got && c == 'N' {
						t.Fatalf("%q: got %v", changed, got)
					}
				}
			}
		}
	}
}

func TestLongLines(t *testing.T) {
	long := strings.Repeat("A", 3*bufferSize)
	got, _, err := dump(strings.NewReader("@r "+long+"\n"+long+"\n+\n"+long), 1000)
	if err != nil || len(got) != 1 || got[0] != "r="+long {
		t.Errorf("long lines: %d records, error %v", len(got), err)
	}
	if _, _, err := dump(strings.NewReader(">"+long), 1); err == nil || !strings.Contains(err.Error(), "name is longer") {
		t.Errorf("long name: error %v", err)
	}
}

func TestNextSkipsUnreadBases(t *testing.T) {
	r := NewReader(strings.NewReader("@a\nAC\n+\n@I\n@b\n"), "")
	_, _, _ = r.Next()
	if name, line, err := r.Next(); string(name) != "b" || line != 5 || err != nil {
		t.Errorf("got %q, %d, %v; want b, 5", name, line, err)
	}
}

func TestReadErrorIsNeverTakenForTheEnd(t *testing.T) {
	broken := errors.New("broken")
	for _, file := range []string{">a b\nAC\n>c\nA\n", "@a\nAC\n+\nII\n@b\nA\n+\nI\n"} {
		for cut := range len(file) + 1 {
			if _, _, err := dump(io.MultiReader(strings.NewReader(file[:cut]), iotest.ErrReader(broken)), 9); !errors.Is(err, broken) {
				t.Errorf("%q, then a failure: error %v", file[:cut], err)
			}
		}
	}
}

var lineEnd = regexp.MustCompile("\r\n|\r|\n")

// naiveFASTA reads a well-formed FASTA file, given as lines.
func naiveFASTA(lines []string) (records []string) {
	for _, line := range lines {
		words := strings.FieldsFunc(line, func(c rune) bool { return c == ' ' || c == '\t' })
		switch {
		case len(words) == 0 || words[0][0] == ';':
		case words[0] == ">":
			records = append(records, strings.Join(words[1:min(2, len(words))], "")+"=")
		case words[0][0] == '>':
			records = append(records, words[0][1:]+"=")
		default:
			records[len(records)-1] += strings.Join(words, "")
		}
	}
	return records
}

func FuzzReader(f *testing.F) {
	for _, c := range cases {
		f.Add(c.file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		records, numbers, err := dump(strings.NewReader(file), bufferSize)
		lines, wantErr := lineEnd.Split(file, -1), err
		want := fmt.Sprint(records, numbers, err)
		for name, in := range map[string]io.Reader{
			"byte by byte":      iotest.OneByteReader(strings.NewReader(file)),
			"with an early EOF": iotest.DataErrReader(strings.NewReader(file)),
			"with CRLF":         iotest.OneByteReader(strings.NewReader(strings.Join(lines, "\r\n"))),
		} {
			if got := fmt.Sprint(dump(in, 2)); got != want {
				t.Fatalf("%s: %s, want %s", name, got, want)
			}
		}
		for _, size := range []int{1, 7, 100} {
			got, err := dumpBatches(t, file, size)
			if got := fmt.Sprint(got, err); got != fmt.Sprint(records, wantErr) {
				t.Fatalf("in batches of %d: %s, want %s", size, got, want)
			}
		}
		if err != nil {
			if e, ok := errors.AsType[*SyntaxError](err); !ok || e.Line < 1 || e.Line > int64(len(lines)) {
				t.Fatalf("error %v in a file of %d lines", err, len(lines))
			}
			return
		}
		if strings.HasPrefix(file, ">") && fmt.Sprint(records) != fmt.Sprint(naiveFASTA(lines)) {
			t.Fatalf("got %q, want %q", records, naiveFASTA(lines))
		}
	})
}
