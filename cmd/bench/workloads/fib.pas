program calls(output);
{The algorithm of fib.id.}
const
  n = 34;

function fib(k : integer) : integer;
begin
  if k < 2 then fib := k else fib := fib(k - 1) + fib(k - 2)
end;

begin
  writeln(fib(n):1)
end.
