program sieve(input, output);
{Updates of one large array: the number of primes up to n.}
const
  most = 25000000;
var
  prime : array [1..most] of boolean;
  n : 1..most;
  i, j, count : integer;

begin
  read(n);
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
  writeln(count:1)
end.
