package main

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestProgress(t *testing.T) {
	const line = eraseLine + "irons: running, 2s (Ctrl-C stops)"
	for _, test := range []struct {
		name          string
		before, after string // what the command prints
		work          time.Duration
		want          string
	}{
		{name: "quick work shows none", work: time.Second, after: "7\n", want: "7\n"},
		{name: "it is erased at the end", work: 2100 * time.Millisecond, want: line + eraseLine},
		{name: "it gives way to output", work: 2100 * time.Millisecond, after: "7\n", want: line + eraseLine + "7\n"},
		{name: "it spares a prompt", before: "n? ", work: time.Minute, want: "n? "},
	} {
		t.Run(test.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var screen strings.Builder
				p := startProgress(&screen)
				p.set("running")
				out := yielding{p, screen.Write}
				fmt.Fprint(out, test.before)
				time.Sleep(test.work)
				if test.after != "" {
					fmt.Fprint(out, test.after)
				}
				p.stop()
				time.Sleep(time.Minute)
				if diff := cmp.Diff(test.want, screen.String()); diff != "" {
					t.Error(diff)
				}
			})
		})
	}
}
