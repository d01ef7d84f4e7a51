package main

import (
	"fmt"
	"strings"
)

var (
	foreign = strings.Fields("café Zürich señal naïve Łódź привет данные δοκιμή 東京 注文 서울 مرحبا € — 🙂 🚀")
	escapes = strings.Fields(`\n \n \r\n \t \"quoted\" dir\\file a\/b \u00e9 \u2028 \ud83d\ude00 \b \f`)
)

// records writes an indented array of records like a web service's, all but
// its closing bracket.
func (w *writer) records(mb int) {
	for separator := "[\n"; w.written < mb*1e6; separator = ",\n" {
		w.put(separator, "  ", strings.ReplaceAll(w.record(), "\n", "\n  "))
	}
}

func enclose(open, end string, items []string) string {
	if len(items) == 0 {
		return open + end
	}
	return open + "\n  " + strings.ReplaceAll(strings.Join(items, ",\n"), "\n", "\n  ") + "\n" + end
}

// object takes keys and values in turn.
func object(pairs ...string) string {
	var members []string
	for i := 0; i < len(pairs); i += 2 {
		members = append(members, `"`+pairs[i]+`": `+pairs[i+1])
	}
	return enclose("{", "}", members)
}

// array has fewer items than limit.
func (w *writer) array(limit int, item func() string) string {
	items := make([]string, w.rng.IntN(limit))
	for i := range items {
		items[i] = item()
	}
	return enclose("[", "]", items)
}

func (w *writer) orNull(p float64, value string) string {
	if w.chance(p) {
		return value
	}
	return "null"
}

func (w *writer) record() string {
	return object(
		"id", fmt.Sprint(w.rng.Int64N(1e10)),
		"key", fmt.Sprintf(`"%016x"`, w.rng.Uint64()),
		"title", w.prose(3, 10),
		"body", w.orNull(0.8, w.prose(5, 70)),
		"open", w.pick("true", "false"),
		"created_at", w.timestamp(),
		"closed_at", w.orNull(0.5, w.timestamp()),
		"author", w.user(),
		"tags", w.array(5, func() string { return `"` + w.pick(words...) + `"` }),
		"location", object(
			"lat", fmt.Sprintf("%.6f", w.rng.Float64()*180-90),
			"lon", fmt.Sprintf("%.6f", w.rng.Float64()*360-180)),
		"samples", w.array(12, w.number),
		"comments", w.array(3, func() string {
			return object("author", w.user(), "at", w.timestamp(), "text", w.prose(2, 25))
		}),
		"attributes", w.attributes(3),
	)
}

func (w *writer) user() string {
	login := fmt.Sprint(w.pick(words...), w.rng.IntN(1000))
	return object("id", fmt.Sprint(w.rng.IntN(1e8)), "login", `"`+login+`"`, "name", w.prose(1, 3),
		"url", `"https://api.example.com/v2/users/`+login+`"`, "verified", w.pick("true", "false"))
}

func (w *writer) attributes(depth int) string {
	var pairs []string
	for range w.rng.IntN(6) {
		pairs = append(pairs, w.pick(words...)+"_"+w.pick(words...), w.attribute(depth))
	}
	return object(pairs...)
}

func (w *writer) attribute(depth int) string {
	switch {
	case depth == 0 || w.chance(0.7):
		return w.pick(w.number(), w.number(), w.number(), w.pick("true", "false"), "null", w.timestamp(), w.prose(1, 4))
	case w.chance(1.0 / 3):
		return w.array(5, func() string { return w.attribute(depth - 1) })
	}
	return w.attributes(depth - 1)
}

func (w *writer) prose(fewest, most int) string {
	text := make([]string, w.between(fewest, most))
	for i := range text {
		switch {
		case w.chance(0.06):
			text[i] = w.pick(foreign...)
		case w.chance(0.04):
			text[i] = w.pick(escapes...)
		default:
			text[i] = w.pick(words...)
		}
	}
	return `"` + strings.Join(text, " ") + `"`
}

func (w *writer) number() string {
	switch kind := w.rng.IntN(10); {
	case kind < 6:
		return w.digits(7)
	case kind < 9:
		return fmt.Sprintf("%.*f", w.between(1, 6), w.rng.Float64()*2000-500)
	}
	return fmt.Sprintf("%d.%d%s%d", w.between(1, 9), w.rng.IntN(1000), w.pick("e", "e-", "E+"), w.between(1, 30))
}

func (w *writer) timestamp() string {
	return fmt.Sprintf(`"20%02d-%02d-%02dT%02d:%02d:%02dZ"`,
		w.between(15, 25), w.between(1, 12), w.between(1, 28), w.rng.IntN(24), w.rng.IntN(60), w.rng.IntN(60))
}
