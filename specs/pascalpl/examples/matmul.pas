program matmul(input, output);
{Loops and indexing: a checksum of the product of two n by n matrices.}
const
  most = 500;
type
  size = 1..most;
  matrix = array [size, size] of integer;
var
  n : size;
  a, b, c : matrix;

procedure fill(var m : matrix; n, p, q : integer);
var
  i, j : integer;
begin
  for i := 1 to n do
    for j := 1 to n do
      m[i, j] := (p * i + q * j + i * j) mod 100
end;

procedure multiply(var a, b, c : matrix; n : integer);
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

function checksum(var m : matrix; n : integer) : integer;
var
  i, j, sum : integer;
begin
  sum := 0;
  for i := 1 to n do
    for j := 1 to n do
      sum := (sum * 31 + m[i, j]) mod 1000003;
  checksum := sum
end;

begin
  read(n);
  fill(a, n, 3, 5);
  fill(b, n, 7, 2);
  multiply(a, b, c, n);
  writeln(checksum(c, n):1)
end.
