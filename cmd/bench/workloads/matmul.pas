program matmul(output);
{The algorithm of matmul.id.}
const
  n = 220;
type
  matrix = array [1..n, 1..n] of integer;
var
  a, b, c : matrix;

procedure fill(var a : matrix; p, q : integer);
var
  i, j : integer;
begin
  for i := 1 to n do
    for j := 1 to n do
      a[i, j] := (p * i + q * j + i * j) mod 100
end;

procedure multiply(var a, b, c : matrix);
var
  i, j, k, s : integer;
begin
  for i := 1 to n do
    for j := 1 to n do
    begin
      s := 0;
      for k := 1 to n do
        s := s + a[i, k] * b[k, j];
      c[i, j] := s
    end
end;

function checksum(var c : matrix) : integer;
var
  i, j, sum : integer;
begin
  sum := 0;
  for i := 1 to n do
    for j := 1 to n do
      sum := (sum * 31 + c[i, j]) mod 1000003;
  checksum := sum
end;

begin
  fill(a, 3, 5);
  fill(b, 7, 2);
  multiply(a, b, c);
  writeln(checksum(c):1)
end.
