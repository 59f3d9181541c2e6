%%
list: %empty | list item [ it ] { use($it); }
item : NAME | NAME '=' value %prec LOW { set($1, $3); } | 'a' { one(); } 'b' ;
value: first_long_symbol second_long_symbol third_long_symbol fourth_long_symbol fifth_one
 | short { a_call_that_is_too_long_for_the_line($1, and_its_second_argument, third); }
 | ;
