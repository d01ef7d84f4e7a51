program words(input, output);
{Text, strings, pointers and a procedure as a parameter: how often each word occurs.}
const
  longest = 12;
type
  spelling = packed array [1..longest] of char;
  tree = ^node;
  node = record
    word : spelling;
    count : integer;
    before, after : tree
  end;
var
  root : tree;
  next : spelling;

function letter(c : char) : boolean;
begin
  letter := c in ['a'..'z', 'A'..'Z']
end;

procedure scan(var word : spelling);
var
  length : 0..longest;
  c : char;
begin
  word := '            ';
  length := 0;
  while letter(input^) do
  begin
    read(c);
    if c <= 'Z' then c := chr(ord(c) - ord('A') + ord('a'));
    if length < longest then
    begin
      length := length + 1;
      word[length] := c
    end
  end
end;

procedure insert(var t : tree);
begin
  if t = nil then
  begin
    new(t);
    with t^ do
    begin
      word := next; count := 1; before := nil; after := nil
    end
  end
  else if next < t^.word then insert(t^.before)
  else if next > t^.word then insert(t^.after)
  else t^.count := t^.count + 1
end;

procedure walk(t : tree; procedure visit(var n : node));
begin
  if t <> nil then
  begin
    walk(t^.before, visit);
    visit(t^);
    walk(t^.after, visit)
  end
end;

procedure report;
var
  total : integer;

  procedure show(var n : node);
  begin
    writeln(n.word, n.count:4);
    total := total + n.count
  end;

begin
  total := 0;
  walk(root, show);
  writeln('in all', total:10)
end;

begin
  root := nil;
  while not eof do
    if letter(input^) then
    begin
      scan(next);
      insert(root)
    end
    else get(input);
  report
end.
