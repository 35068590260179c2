package output

import (
	"strings"
	"testing"
)

func TestTableAlignsByWidth(t *testing.T) {
	table := Table{Align: "lr"}
	table.Row("日本", "1", "x")
	table.Row("e\u0301", "100", "")
	table.Row("abc")
	var got strings.Builder
	if _, err := table.WriteTo(&got); err != nil || got.String() != "日本    1  x\ne\u0301     100\nabc\n" {
		t.Errorf("got %v and\n%s", err, got.String())
	}
}
