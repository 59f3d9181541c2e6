A [Aa]
%{
%}
%%
"if" |
{A}n\+ return IF;
<S>{
  (?i:"<=") { return LE; }
}
[0-9]+ return make_NUM(1);
%%
