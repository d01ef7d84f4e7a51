program queens(output);
{Sets, recursion and a goto out of it: the first way to place eight queens.}
label 1;
const
  size = 8;
type
  line = 1..size;
  lines = set of 0..16;
var
  column : array [line] of line;
  row, c : line;

procedure place(row : integer; columns, rising, falling : lines);
var
  c : line;
begin
  if row > size then goto 1;
  for c := 1 to size do
    if not ((c in columns) or (row + c in rising) or (size + row - c in falling)) then
    begin
      column[row] := c;
      place(row + 1, columns + [c], rising + [row + c], falling + [size + row - c])
    end
end;

begin
  place(1, [], [], []);
1:
  for row := 1 to size do
  begin
    for c := 1 to size do
      if column[row] = c then write('Q':2) else write('.':2);
    writeln
  end
end.
