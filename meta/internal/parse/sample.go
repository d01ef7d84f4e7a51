package parse

// Sample sets a machine up for single calls of Skip, Probe and Starts on the
// job's input. Those panic with a limit.Stop at a limit.
func Sample(m *Machine, job Job) { m.begin(job)() }
