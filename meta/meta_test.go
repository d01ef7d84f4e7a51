package meta_test

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/engine"
)

func loadText(text string, functions map[string]engine.Function) (*meta.Spec, error) {
	return meta.Load("spec.irons", meta.Config{ReadFile: func(string) ([]byte, error) { return []byte(text), nil }, Functions: functions})
}

func mustLoad(t *testing.T, text string) *meta.Spec {
	t.Helper()
	spec, err := loadText(text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func outcome(out []byte, err error) string {
	if err != nil {
		return "! " + err.Error()
	}
	return string(out)
}

func TestGoFunctions(t *testing.T) {
	const words = "%start all\n%skip \" \"\n%external f\nword* → all {ρ1[\\<p> ← P]}\n"
	count := 0
	counter := func([]string) (string, error) { count++; return fmt.Sprint(count), nil }
	shout := func(arguments []string) (string, error) { return strings.ToUpper(strings.Join(arguments, "+")), nil }
	same := func(arguments []string) (string, error) { return arguments[0], nil }
	refuse := func([]string) (string, error) { return "", errors.New("no") }
	for _, c := range []struct {
		name, spec  string
		f           engine.Function
		input, want string
	}{
		{"arguments", words + `/\w+/ → word {φf[ρ1; x]}`, shout, "a b", "A+XB+X"},
		{"private symbols", words + `/\S+/ → word {φf[ρ1\<p>]}`, shout, "a \U00100000", "AP\U00100000P"},
		{"other bytes", words + `/\S+/ → word {φf[ρ1]}`, same, "\xff\x80\x80\x83", "\xff\x80\x80\x83"},
		{"an error", words + `/\w+/ → word {φf}`, refuse, "a b", "! 1:1: φf: no\n1:3: φf: no"},
		{"none supplied", words + `/\w+/ → word {φf}`, nil, "a", "! 1:1: φf: no Go function of this name was supplied"},
		{
			"once, though the error makes its pass run again",
			words + "%pass one\n/\\w+/ → word {φf\\s}\n%pass two\n/[13]/ → word\n\"2\" → word {φerror[two]}",
			counter, "a b c", "! 1:3: two",
		},
	} {
		options := engine.Options{Functions: map[string]engine.Function{"f": c.f}}
		if diff := cmp.Diff(c.want, outcome(mustLoad(t, c.spec).AppendWith(nil, []byte(c.input), options))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
	if count != 3 {
		t.Errorf("the counter was called %d times, want 3", count)
	}
}

func TestOptionsReplaceTheConfigsFunctions(t *testing.T) {
	constant := func(text string) engine.Function { return func([]string) (string, error) { return text, nil } }
	spec, err := loadText("%start s\n→ s {φupper[a]φg}", map[string]engine.Function{"upper": constant("1"), "g": constant("2")})
	if err != nil {
		t.Fatal(err)
	}
	got := outcome(spec.AppendWith(nil, nil, engine.Options{Functions: map[string]engine.Function{"g": constant("3")}}))
	if got += outcome(spec.Translate(nil)); got != "1312" {
		t.Errorf("got %q, want 1312", got)
	}
}

const twoPasses = `%skip /\s+/
%start all
/\pL+/ → word
%pass swap
(word "=" word {ρ1 := ρ3\n})* → all
%pass emit
(to:word ":=" from:word {set ρto ρfrom;})* → all
`

func TestPassStopsEarly(t *testing.T) {
	spec := mustLoad(t, twoPasses)
	for pass, want := range map[string]string{
		"swap": "b := a\n", "emit": "set b a;", "": "set b a;", "swop": `! there is no pass "swop": the passes are swap, emit`,
	} {
		if got := outcome(spec.AppendWith(nil, []byte("a = b"), engine.Options{Pass: pass})); got != want {
			t.Errorf("pass %q gives %q, want %q", pass, got, want)
		}
	}
}

func TestOriginsGoThroughAllPasses(t *testing.T) {
	var origins engine.Origins
	out, err := mustLoad(t, twoPasses).AppendWith([]byte("kept"), []byte("é = bc\n  d =\ne"), engine.Options{Filename: "in", Origins: &origins})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for at, r := range string(out[len("kept"):]) {
		got = append(got, fmt.Sprintf("%c%s", r, strings.TrimPrefix(origins.Position(at).String(), "in:")))
	}
	const want = "s1:5|e1:5|t1:5| 1:5|b1:5|c1:6| 1:5|é1:1|;1:5|s3:1|e3:1|t3:1| 3:1|e3:1| 3:1|d2:3|;3:1"
	if diff := cmp.Diff(strings.Split(want, "|"), got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestConcurrentUse(t *testing.T) {
	spec := mustLoad(t, twoPasses)
	var work sync.WaitGroup
	for i := range 8 {
		work.Go(func() {
			name := strings.Repeat("x", i+1)
			for range 50 {
				if got := outcome(spec.Translate([]byte(name + "=y"))); got != "set y "+name+";" {
					t.Errorf("got %q", got)
				}
			}
		})
	}
	work.Wait()
}
