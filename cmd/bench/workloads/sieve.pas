program sieve(output);
{The algorithm of sieve.id.}
const
  n = 2500000;
var
  prime : array [1..n] of boolean;

function primes : integer;
var
  i, j, count : integer;
begin
  for i := 1 to n do
    prime[i] := true;
  i := 2;
  while i * i <= n do
  begin
    if prime[i] then
    begin
      j := i * i;
      while j <= n do
      begin
        prime[j] := false;
        j := j + i
      end
    end;
    i := i + 1
  end;
  count := 0;
  for i := 2 to n do
    if prime[i] then count := count + 1;
  primes := count
end;

begin
  writeln(primes:1)
end.
