package check

import (
	"fmt"
	"slices"

	"github.com/irons/irons/meta/diag"
)

// A ledger judges sentences as they were typed. One of them has a copy in each
// pass, inside tokens and at each level of precedence, and is at fault only if
// all the copies in use are.
type ledger struct {
	accounts []*account
	byPlace  map[diag.Position]*account
}

type account struct {
	subject     string
	used        bool
	unreachable diag.List // the finding if no copy is used; empty for a group
	faults      diag.List // those that all used copies have
}

func newLedger() *ledger { return &ledger{byPlace: map[diag.Position]*account{}} }

// enter takes the faults of a pass's sentences, by their numbers.
func (l *ledger) enter(p *pass, faults map[int]diag.List) {
	for i := range p.Sentences {
		s := &p.Sentences[i]
		if s.Glue || s.Added {
			continue
		}
		subject := &p.Subjects[s.Subject]
		a := l.byPlace[s.Place]
		if a == nil {
			a = &account{subject: subject.Name}
			l.byPlace[s.Place], l.accounts = a, append(l.accounts, a)
		}
		if !p.reachable[s.Subject] {
			a.unreachable = diag.List{p.finding(i, fmt.Sprintf("%s is unreachable: nothing leads to it from %%start", subject.Name),
				"use it in a sentence, or remove it")}
			continue
		}
		a.agree(faults[i])
	}
}

func (a *account) agree(faults diag.List) {
	if !a.used {
		a.used, a.faults = true, faults
		return
	}
	a.faults = slices.DeleteFunc(a.faults, func(old diag.Diagnostic) bool {
		return !slices.ContainsFunc(faults, func(d diag.Diagnostic) bool { return d.Message == old.Message })
	})
}

// findings names each unreachable subject once, at its first sentence.
func (l *ledger) findings() diag.List {
	var findings, unreachable diag.List
	for _, a := range l.accounts {
		if a.used {
			findings = append(findings, a.faults...)
		} else {
			unreachable = append(unreachable, a.unreachable...)
		}
	}
	unreachable.Sort()
	named := map[string]bool{}
	for _, d := range unreachable {
		if !named[d.Message] {
			named[d.Message], findings = true, append(findings, d)
		}
	}
	return findings
}
