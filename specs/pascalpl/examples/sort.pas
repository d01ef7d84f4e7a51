program sort(input, output);
{Copying and recursion: a checksum of n pseudo-random numbers, sorted by a quicksort
 that deals them to two lists and joins these again.}
const
  most = 1500000;
type
  list = array [1..most] of integer;
var
  a, below, above : list;
  n : 0..most;
  i, x, sum : integer;

procedure quicksort(first, last : integer);
var
  middle, pivot, i, j, k : integer;
begin
  middle := first + (last - first + 1) div 2 - 1;
  pivot := a[middle];
  j := 0;
  k := 0;
  for i := first to last do
    if i <> middle then
      if a[i] < pivot then
      begin
        j := j + 1;
        below[j] := a[i]
      end
      else
      begin
        k := k + 1;
        above[k] := a[i]
      end;
  for i := 1 to j do
    a[first + i - 1] := below[i];
  a[first + j] := pivot;
  for i := 1 to k do
    a[first + j + i] := above[i];
  if j > 1 then quicksort(first, first + j - 1);
  if k > 1 then quicksort(last - k + 1, last)
end;

begin
  read(n);
  x := 1;
  for i := 1 to n do
  begin
    x := (x * 1021 + 24631) mod 1048576;
    a[i] := x
  end;
  if n > 1 then quicksort(1, n);
  sum := 0;
  for i := 1 to n do
    sum := (sum * 31 + a[i]) mod 1000003;
  writeln(sum:1)
end.
