program sort(output);
{The algorithm of sort.id: a part is dealt out below and above its middle number.}
const
  n = 150000;
var
  a, above : array [1..n] of integer;

procedure numbers;
var
  i, x : integer;
begin
  x := 1;
  for i := 1 to n do
  begin
    x := (x * 1021 + 24631) mod 1048576;
    a[i] := x
  end
end;

procedure quicksort(first, last : integer);
var
  i, j, k, m, pivot : integer;
begin
  if first < last then
  begin
    m := first - 1 + (last - first + 1) div 2;
    pivot := a[m];
    j := first;
    k := 0;
    for i := first to last do
      if i <> m then
        if a[i] < pivot then
        begin
          a[j] := a[i];
          j := j + 1
        end
        else
        begin
          k := k + 1;
          above[k] := a[i]
        end;
    a[j] := pivot;
    for i := 1 to k do
      a[j + i] := above[i];
    quicksort(first, j - 1);
    quicksort(j + 1, last)
  end
end;

function checksum : integer;
var
  i, sum : integer;
begin
  sum := 0;
  for i := 1 to n do
    sum := (sum * 31 + a[i]) mod 1000003;
  checksum := sum
end;

begin
  numbers;
  quicksort(1, n);
  writeln(checksum:1)
end.
